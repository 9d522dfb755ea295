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
	whole, env := p.task.newChild(sp), s.environment(bindings)
	for i, subterm := range subterms {
		s.spawn(whole.newChild(part{sp, i}), s.push(j.node.operands[i], env, nil), s.terms.id(subterm), nil)
	}
	return true, nil
}

// The task of a split holds only the tasks of its parts, so it has no results itself.
func (*split) succeeded(*Search, *task, termID) error { return nil }

func (*split) exhausted(*Search, *task) {}

func (p part) succeeded(s *Search, t *task, result termID) error {
	p.results[p.index] = append(p.results[p.index], s.terms.terms[result])
	if slices.ContainsFunc(p.results, func(results []term.Term) bool { return len(results) == 0 }) {
		return nil
	}
	c := &combining{split: p.split, choices: slices.Clone(p.results), chosen: make([]int, len(p.results))}
	c.choices[p.index] = []term.Term{s.terms.terms[result]}
	s.spawn(t.parent.parent, p.pending, 0, c)
	return nil
}

// exhausted gives up the whole match if this subterm has no result.
func (p part) exhausted(s *Search, t *task) {
	if len(p.results[p.index]) == 0 {
		s.stop(t.parent)
	}
}

// combining puts results of the subterms back in place, one combination a turn.
type combining struct {
	*split
	choices [][]term.Term
	chosen  []int
}

func (c *combining) turn(s *Search, p *process) (more bool, err error) {
	rebuilt := c.node.Pattern.Substitute(func(v term.Term) term.Term {
		if i := slices.IndexFunc(c.node.Variables, v.Equal); i >= 0 {
			return c.choices[i][c.chosen[i]]
		}
		return lookup(c.bindings, v)
	})
	result, err := s.machine.Reduce(c.match.Replace(rebuilt))
	if err != nil {
		return false, err
	}
	s.spawn(p.task, p.pending, s.terms.id(result), nil)
	for i := range c.chosen {
		if c.chosen[i]++; c.chosen[i] < len(c.choices[i]) {
			return true, nil
		}
		c.chosen[i] = 0
	}
	return false, nil
}
