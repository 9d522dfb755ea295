package match

import (
	"math/big"

	"github.com/rewrite/rewrite/term"
)

// An Engine is what matching needs from the machine that it works for.
type Engine interface {
	// HasSort reports whether memberships give t a sort that its declarations do not.
	HasSort(t term.Term, sort *term.Sort) bool
	// Tick is called at each choice, so that a long match can be stopped.
	Tick()
	// Solutions counts the matches that have passed their conditions.
	Solutions() int
}

// A Matcher extends a substitution. Values has a slot for each variable, with no term for an unbound one.
type Matcher struct {
	Engine Engine
	Values []term.Term
	// GiveUp, if set, is called once the matcher has made MaxChoices choices. It must not return.
	GiveUp func()
	// Greedy says that only the first solution that passes a condition is wanted. Where no
	// condition can tell them apart, Maude then starts with the one that leaves least out.
	Greedy bool

	choices int
}

// MaxChoices bounds the work of one match, which can be exponential in the size of the subject.
const MaxChoices = 10_000_000

func (m *Matcher) tick() {
	if m.choices++; m.choices > MaxChoices && m.GiveUp != nil {
		m.GiveUp()
	}
	m.Engine.Tick()
}

// Match calls next for each way in which p matches t, until next returns true.
// It reports whether next did; if not, Values is as it was.
func (m *Matcher) Match(p *Pattern, t term.Term, next func() bool) bool {
	switch p.Shape {
	case Ground:
		return p.Term.Equal(t) && next()
	case Variable:
		return m.bind(p, t, next)
	case Free:
		return t.Op() == p.Op && m.free(p, t, 0, next)
	case Iterated:
		rest := Unwrap(t, p.Op, p.Count)
		return !rest.IsNil() && m.Match(p.Args[0], rest, next)
	case Binary:
		return m.binary(p, t, next)
	case List:
		return m.list(p, t, false, func(Extension) bool { return next() })
	}
	return m.Multiset(p.Op, p.Parts, t, NoExtension, func(Extension) bool { return next() })
}

func (m *Matcher) bind(p *Pattern, t term.Term, next func() bool) bool {
	if value := m.Values[p.Slot]; !value.IsNil() {
		return value.Equal(t) && next()
	}
	if sort := p.Term.Sort(); !t.Sort().Leq(sort) && !m.Engine.HasSort(t, sort) {
		return false
	}
	if m.Values[p.Slot] = t; next() {
		return true
	}
	m.Values[p.Slot] = term.Term{}
	return false
}

func (m *Matcher) free(p *Pattern, t term.Term, done int, next func() bool) bool {
	i := p.Order[done]
	if done == len(p.Order)-1 {
		return m.Match(p.Args[i], t.Arg(i), next)
	}
	return m.Match(p.Args[i], t.Arg(i), func() bool { return m.free(p, t, done+1, next) })
}

// value returns what p is bound to, if it is a variable.
func (m *Matcher) value(p *Pattern) term.Term {
	if p.Shape != Variable {
		return term.Term{}
	}
	return m.Values[p.Slot]
}

// Extend is Match, but p may also match a portion of t: some elements of a list or
// multiset, or the inner part of a tower f(f(f(x))).
func (m *Matcher) Extend(p *Pattern, t term.Term, next func(Extension) bool) bool {
	op := t.Op()
	if p.Shape == Ground && p.Op == op && (op.Assoc || op.Iter) {
		p = new(Scope).Pattern(p.Term, true) // it is what remains of a pattern that has collapsed
	} else if p.Shape == Variable && op.Assoc {
		p = &Pattern{Op: op, Parts: []Part{{Pattern: p, Times: 1, Many: true}}}
	}
	switch {
	case p.Op == op && op.Assoc && op.Comm:
		return m.Multiset(op, p.Parts, t, 2, next)
	case p.Op == op && op.Assoc:
		return m.list(p, t, true, next)
	case p.Op == op && op.Iter:
		return m.tower(p.Args[0], p.Count, t, next)
	case p.Shape == Variable && op.Iter:
		return m.tower(p, new(big.Int), t, next)
	case p.CollapsesUnder(op) && !t.Equal(p.Op.Identity):
		return m.collapse(p, t, next)
	}
	return m.Match(p, t, func() bool { return next(Extension{}) })
}

// An Extension is what a match left out of its subject. The zero Extension is nothing.
type Extension struct {
	op            *term.Op
	before, after term.Term // a multiset has only after; a tower has only before, of the height that is left out
}

// Around returns the extension of a match under op. Either side may be no term.
func Around(op *term.Op, before, after term.Term) Extension {
	if before.IsNil() && after.IsNil() {
		return Extension{}
	}
	return Extension{op: op, before: before, after: after}
}

// Sides returns what [Around] makes e from.
func (e Extension) Sides() (before, after term.Term) { return e.before, e.after }

// Whole reports whether nothing was left out.
func (e Extension) Whole() bool { return e.op == nil }

// Fill returns the subject with t in place of the portion that matched.
func (e Extension) Fill(t term.Term) term.Term {
	switch {
	case e.op == nil:
		return t
	case e.op.Iter:
		_, height := e.before.Iterated()
		return e.op.Iterate(t, height)
	case e.before.IsNil():
		return e.op.Make(t, e.after)
	case e.after.IsNil():
		return e.op.Make(e.before, t)
	}
	return e.op.Make(e.before, t, e.after)
}
