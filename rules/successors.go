package rules

import (
	"slices"

	"github.com/rewrite/rewrite/rules/internal/match"
	"github.com/rewrite/rewrite/term"
)

// A Step is one application of a rule. Its methods work only while it is being yielded.
type Step struct {
	Rule   *Statement
	Result term.Term // the whole term afterwards, reduced

	machine *Machine
	program *program
	frame   frame       // on the compiled path
	values  []term.Term // on the plain one
}

// Binding returns the value of the rule's variable called name, or no term if it has none.
func (s Step) Binding(name string) term.Term {
	for i, v := range s.program.scope.Variables {
		if v.VarName() != name {
			continue
		}
		if s.values != nil {
			return s.values[i]
		}
		return s.program.places[i].get(s.machine, s.frame)
	}
	return term.Term{}
}

// Substitution returns the values of all the rule's variables.
func (s Step) Substitution() Substitution {
	if s.values == nil {
		s.values = s.program.values(s.machine, s.frame)
	}
	return s.program.substitution(s.values)
}

// Successors yields each way in which one rule rewrites t, which must be reduced, until
// yield returns false. The order is that of Maude's search: positions breadth first, then
// rules as they were declared, then matches.
func (m *Machine) Successors(t term.Term, yield func(Step) bool) (err error) {
	defer m.recover(m.registers, &err)
	x := m.begin()
	x.yield = yield
	x.expand(m, t, m.free)
	m.end(x)
	return nil
}

// An Application says how to apply one rule.
type Application struct {
	Rule  *Statement   // it may be nonexec
	Given Substitution // values for some of its variables
	Top   bool         // only at the top of the term
	// Solve, if set, yields the terms that start may become, for the rule's index-th rewrite condition.
	Solve func(index int, start term.Term, yield func(term.Term) bool) error
}

// Apply is Successors for one rule. A rule that would use an unbound variable has no steps.
func (m *Machine) Apply(t term.Term, a Application, yield func(Step) bool) (err error) {
	defer m.recover(m.registers, &err)
	p := m.module.programs[a.Rule]
	how := solving{solve: a.Solve}
	if p == nil || len(a.Given) > 0 {
		var given []term.Term
		for _, b := range a.Given {
			given, how.given = append(given, b.Variable), append(how.given, b.Value)
		}
		if _, unbound := a.Rule.unbound(given); unbound {
			return nil
		}
		p = m.module.analyse(a.Rule, given, true)
	}
	x := m.begin()
	x.yield, x.only, x.how, x.topOnly = yield, p, how, a.Top
	x.expand(m, t, m.free)
	m.end(x)
	return nil
}

// An expansion is one walk over the positions of a term. Machines keep them for reuse.
type expansion struct {
	positions []position
	at        int
	outer     *expansion

	yield  func(Step) bool // gets the results; if nil, search does
	search conditionSearch

	fair    *fairness // set for the rewrite commands
	only    *program
	how     solving
	topOnly bool
	raw     bool // results are not reduced
}

type position struct {
	term          term.Term
	parent, index int32
	lazy          bool // what is put here is not reduced
}

func (m *Machine) begin() *expansion {
	if m.nesting == len(m.expansions) {
		m.expansions = append(m.expansions, new(expansion))
	}
	x := m.expansions[m.nesting]
	if x.outer, x.yield = m.expansion, nil; x.fair != nil || x.only != nil || x.topOnly || x.raw {
		x.fair, x.only, x.how, x.topOnly, x.raw = nil, nil, solving{}, false, false
	}
	m.nesting++
	m.expansion = x
	return x
}

func (m *Machine) end(x *expansion) {
	m.nesting--
	m.expansion = x.outer
}

// expand reports whether it was stopped.
func (x *expansion) expand(m *Machine, t term.Term, f frame) bool {
	if m.beyond(f) {
		return x.expandOnNextChunk(m, t)
	}
	x.positions = append(x.positions[:0], position{term: t, parent: -1})
	for x.at = 0; x.at < len(x.positions); x.at++ {
		fn := m.module.function(x.positions[x.at].term.Op())
		if (len(fn.rules.all) > 0 || x.only != nil || x.fair != nil) && x.tryRules(m, fn, f) {
			return true
		}
		if !x.topOnly {
			x.positions = appendChildren(x.positions, x.at, fn, x.only == nil || x.only.order > 0)
		}
	}
	return false
}

func (x *expansion) expandOnNextChunk(m *Machine, t term.Term) (stop bool) {
	m.onNextChunk(0, func(g frame) { stop = x.expand(m, t, g) })
	return stop
}

// appendChildren adds the positions just below one that are not frozen, and a repeated element of a multiset once.
func appendChildren(positions []position, at int, fn *function, skipQuiet bool) []position {
	parent := positions[at]
	t := parent.term
	if t.Len() == 0 || skipQuiet && t.Has(term.Quiet) {
		return positions
	}
	var previous term.Term
	for i := 0; i < t.Len(); {
		run := t.Run(i)
		if fn.op.Iter {
			run = children(t)
		}
		for _, child := range run {
			if (!skipQuiet || !child.Has(term.Quiet)) && !fn.freezes(i) && (!fn.op.Comm || !child.Equal(previous)) {
				lazy := parent.lazy || !fn.eager(i) && hookName(fn.op) != "BranchSymbol"
				positions, previous = append(positions, position{child, int32(at), int32(i), lazy}), child
			}
			i++
		}
	}
	return positions
}

func (x *expansion) tryRules(m *Machine, fn *function, f frame) bool {
	here := &x.positions[x.at]
	*f.at(0) = here.term
	candidates, possible := fn.rules.candidates(f)
	first := 0
	compiled := !m.interpreting() && !x.raw && !here.lazy && here.term.Has(term.Normal)
	switch {
	case x.only != nil && x.only.Statement.LHS.Op().Result != here.term.Op().Result:
		return false
	case x.only != nil && x.only.lhs.CollapsesUnder(here.term.Op()):
		candidates, possible, compiled = []*program{x.only}, everyProgram, false
	case x.only != nil && x.only.order > 0 && !slices.Contains(candidates, x.only):
		return false
	case x.only != nil:
		candidates, possible, compiled = []*program{x.only}, everyProgram, compiled && x.only.order > 0 && x.how.solve == nil
	case x.fair != nil && fn.op != nil && hookName(fn.op) == "CounterSymbol":
		return x.count(m, fn.op, f)
	case x.fair != nil:
		first = x.fair.turn(fn, candidates)
	}
	for i := range candidates {
		if i += first; i >= len(candidates) {
			i -= len(candidates)
		}
		p := candidates[i]
		if possible.has(p) && (compiled && p.match(m, f) || !compiled && x.tryPlainly(m, p, f)) {
			if x.fair != nil {
				x.fair.took(fn, p)
			}
			return true
		}
	}
	return false
}

// found takes the normal form that a compiled rule gave at the current position.
func (x *expansion) found(m *Machine, p *program, f frame, t term.Term) bool {
	free := f.plus(p.size)
	for at := &x.positions[x.at]; at.parent >= 0; at = &x.positions[at.parent] {
		t = m.normalize(withChild(x.positions[at.parent].term, int(at.index), t), free)
	}
	if x.yield == nil {
		return x.search.arrive(m, t, free)
	}
	return x.hand(m, Step{Rule: p.Statement, Result: t, machine: m, program: p, frame: f}, free)
}

func (x *expansion) hand(m *Machine, s Step, free frame) bool {
	if x.yield == nil {
		return x.search.arrive(m, s.Result, free)
	}
	saved := m.lend(free)
	more := x.yield(s)
	m.free = saved
	return !more
}

// whole returns the term being expanded with t at a position, not reduced.
func whole(positions []position, at int, t term.Term) term.Term {
	for p := positions[at]; p.parent >= 0; p = positions[p.parent] {
		t = withChild(positions[p.parent].term, int(p.index), t)
	}
	return t
}

func (x *expansion) tryPlainly(m *Machine, p *program, f frame) bool {
	defer m.lend(m.lend(f.plus(1)))
	redex := x.positions[x.at].term
	return m.solve(p, redex, x.how, func(values []term.Term, e match.Extension) bool {
		m.solutions++
		m.applied(p)
		return x.replace(m, Event{Kind: Applied, Redex: redex, Replacement: e.Fill(p.instance(p.RHS, values))}, p, values)
	})
}

// replace puts an unreduced replacement at the current position.
func (x *expansion) replace(m *Machine, e Event, p *program, values []term.Term) bool {
	outer := m.context
	m.context = &surrounding{outer, func(t term.Term) term.Term { return whole(x.positions, x.at, t) }}
	m.trace(e, p, values)
	m.context = outer
	s := Step{Result: whole(x.positions, x.at, e.Replacement), program: p, values: values}
	if p != nil {
		s.Rule = p.Statement
	}
	if !x.raw {
		s.Result = m.reduce(s.Result)
	}
	return x.hand(m, s, m.free)
}
