package evaluate

import (
	"slices"

	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// splitting finds the matches of a matchrew, one a turn.
type splitting struct {
	node *node
	solutions
}

// A split is one match of a matchrew. Its subterms are rewritten side by side,
// each in a task of its own, and each new result is combined with those known.
type split struct {
	node     *node
	match    rules.Match
	bindings rules.Substitution
	pending  *frame
	results  [][]term.Term
}

// A part owns the task of one subterm.
type part struct {
	*split
	index int
}

func (j *splitting) turn(s *Search, p *process) (more bool, err error) {
	bindings, found, err := j.next(s.machine)
	if !found || err != nil {
		return false, err
	}
	subterms, err := values(s.machine, j.node.Variables, bindings)
	if err != nil {
		return false, err
	}
	sp := &split{node: j.node, match: j.first, bindings: bindings, pending: p.pending, results: make([][]term.Term, len(subterms))}
	env := s.environment(bindings)
	for i, subterm := range subterms {
		s.spawn(p.task.newChild(part{sp, i}), s.push(j.node.operands[i], env, nil), s.terms.id(subterm), nil)
	}
	return true, nil
}

func (p part) succeeded(s *Search, t *task, result termID) error {
	found := []term.Term{s.terms.terms[result]}
	if len(p.results) == 1 {
		return p.rebuild(s, t.parent, found)
	}
	p.results[p.index] = append(p.results[p.index], found...)
	if !slices.ContainsFunc(p.results, func(results []term.Term) bool { return len(results) == 0 }) {
		c := &combining{part: p, choices: slices.Clone(p.results), chosen: make([]int, len(p.results)), wheel: -1}
		c.choices[p.index] = found
		s.spawn(t.parent, p.pending, 0, c)
	}
	return nil
}

func (part) exhausted(*Search, *task) {}

// rebuild goes on with the subterms put back in place.
func (sp *split) rebuild(s *Search, t *task, subterms []term.Term) error {
	rebuilt := instantiate(sp.node.Pattern, append(bind(sp.node.Variables, subterms), sp.bindings...))
	result, err := s.machine.Reduce(sp.match.Replace(rebuilt))
	if err == nil {
		s.spawn(t, sp.pending, s.terms.id(result), nil)
	}
	return err
}

// combining counts through the results of the other subterms like an odometer.
// Each combination takes a turn, and so does each carry.
type combining struct {
	part
	choices [][]term.Term
	chosen  []int
	wheel   int // the one to turn next, or -1 at the start
}

func (c *combining) turn(s *Search, p *process) (more bool, err error) {
	if c.wheel >= 0 {
		if c.chosen[c.wheel]++; c.chosen[c.wheel] == len(c.choices[c.wheel]) {
			c.chosen[c.wheel], c.wheel = 0, c.before(c.wheel)
			return c.wheel >= 0, nil
		}
	}
	c.wheel = c.before(len(c.chosen))
	subterms := make([]term.Term, len(c.chosen))
	for i, choice := range c.chosen {
		subterms[i] = c.choices[i][choice]
	}
	return true, c.rebuild(s, p.task, subterms)
}

// before returns the wheel to the left of one. The subterm with the new result has none.
func (c *combining) before(wheel int) int {
	if wheel--; wheel == c.index {
		wheel--
	}
	return wheel
}
