package rules

import (
	"fmt"

	"github.com/rewrite/rewrite/rules/internal/match"
	"github.com/rewrite/rewrite/term"
)

// solving is what a caller may add to a statement.
type solving struct {
	given []term.Term // the values of its first variables
	solve func(index int, start term.Term, yield func(term.Term) bool) error
	quiet bool // it is no statement of the module, so its trials are not traced
}

// A trial solves a condition for one match of the left side.
type trial struct {
	solving
	machine *Machine
	program *program
	matcher *match.Matcher
	number  int
	held    bool
	found   func() bool
}

// solve calls found for each match of p in t that satisfies the condition, until it returns true.
func (m *Machine) solve(p *program, t term.Term, how solving, found func([]term.Term, match.Extension) bool) bool {
	if p.lhs.Op != t.Op() && p.lhs.Stable() {
		return false
	}
	matcher := p.newMatcher(m)
	copy(matcher.Values, how.given)
	matched := func(e match.Extension) (stop bool) {
		if len(p.Condition) == 0 {
			return found(matcher.Values, e)
		}
		context := m.context // a condition's terms stand on their own
		tr := &trial{solving: how, machine: m, program: p, matcher: matcher, found: func() bool {
			m.context = context
			defer func() { m.context = nil }()
			return found(matcher.Values, e)
		}}
		m.context, m.last = nil, p.Statement
		m.descend(func() { stop = tr.run() })
		m.context = context
		return stop
	}
	if p.extend {
		return matcher.Extend(p.lhs, t, matched)
	}
	return matcher.Match(p.lhs, t, func() bool { return matched(match.Extension{}) })
}

func (tr *trial) tell(kind EventKind, fragment int) {
	if !tr.quiet {
		tr.machine.trace(Event{Kind: kind, Fragment: fragment, Trial: tr.number}, tr.program, tr.matcher.Values)
	}
}

func (tr *trial) run() bool {
	if !tr.quiet {
		tr.machine.trials++
		tr.number = tr.machine.trials
	}
	tr.tell(Trial, 0)
	switch {
	case tr.from(0, 0):
		return true
	case tr.held:
		tr.tell(Exhausted, 0)
	default:
		tr.tell(Rejected, 0)
	}
	return false
}

// from solves the fragments from one on, after some rewrite conditions.
func (tr *trial) from(i, transitions int) bool {
	m, p := tr.machine, tr.program
	if i == len(p.Condition) {
		tr.held = true
		tr.tell(Succeeded, 0)
		return tr.found()
	}
	f := p.Condition[i]
	next := func() bool {
		tr.tell(Solved, i)
		done := transitions
		if f.Kind == Transition {
			done++
		}
		if tr.from(i+1, done) {
			return true
		}
		tr.tell(Resolving, i)
		return false
	}
	value := func(t term.Term) term.Term { return m.reduce(p.instance(t, tr.matcher.Values)) }
	matches := func(t term.Term) bool { return tr.matcher.Match(p.patterns[i], t, next) }
	tr.tell(Solving, i)
	var stop bool
	switch f.Kind {
	case Equality:
		stop = value(f.LHS).Equal(value(f.RHS)) && next()
	case SortTest:
		stop = value(f.LHS).Sort().Leq(f.Sort) && next()
	case Assignment:
		stop = matches(value(f.RHS))
	case Transition:
		stop = tr.transition(transitions, value(f.LHS), matches)
	}
	if !stop {
		tr.tell(Failed, i)
	}
	return stop
}

func (tr *trial) transition(index int, start term.Term, visit func(term.Term) bool) (stop bool) {
	m := tr.machine
	if tr.solve != nil {
		m.must(start, tr.solve(index, start, func(t term.Term) bool {
			stop = stop || visit(t)
			return !stop
		}))
		return stop
	}
	x := m.begin()
	x.search.visit = visit
	return x.reach(m, start, m.free)
}

// newMatcher returns the plain matcher for p's patterns. A rule is matched greedily by the
// rewrite commands alone: a search wants all its matches.
func (p *program) newMatcher(m *Machine) *match.Matcher {
	greedy := p.order > 0 && (p.Kind != Rule || m.expansion != nil && m.expansion.fair != nil)
	return &match.Matcher{Engine: (*engine)(m), Values: make([]term.Term, len(p.scope.Variables)), GiveUp: p.giveUp, Greedy: greedy}
}

// giveUp stops a match of one of p's patterns that has made too many choices.
func (p *program) giveUp() {
	err := &LimitError{Reason: fmt.Sprintf("a pattern here has too many ways to match: %d million choices were tried in one term", match.MaxChoices/1_000_000)}
	if p.Span.File != nil { // a command's pattern is no statement
		err.Statement = p.Statement
	}
	panic(halt{err})
}
