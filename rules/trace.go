package rules

import "github.com/rewrite/rewrite/term"

// A Tracer is told of all that a machine does, in the order in which Maude's trace shows it.
type Tracer interface{ Trace(Event) }

// An EventKind says what happened.
type EventKind int

// The kinds of event. A trial is the attempt at a condition, for one match of a left side.
const (
	Applied   EventKind = iota // a statement applied
	Builtin                    // a built-in applied
	Trial                      // a trial starts
	Solving                    // a fragment is first tried
	Resolving                  // a fragment is asked for another solution
	Solved                     // it gave one
	Failed                     // it gave none
	Succeeded                  // the whole condition holds
	Rejected                   // the trial ends, and the condition never held
	Exhausted                  // the trial ends, after it held at least once
)

// An Event is one thing that a machine did.
type Event struct {
	Kind         EventKind
	Statement    *Statement   // nil for a built-in
	Substitution Substitution // a variable that is not yet bound has no term
	// Redex is the term that a statement or built-in applied to, and Replacement what it
	// became, not yet reduced. A membership has no Replacement: Sort is the sort that Redex had.
	Redex, Replacement term.Term
	Sort               *term.Sort
	Fragment           int // an index into the condition
	Trial              int // counts from 1 in each machine

	context *surrounding
}

// Whole returns the whole term that is being worked on, with t in place of the redex.
// It works only during the call of Trace.
func (e Event) Whole(t term.Term) term.Term {
	for c := e.context; c != nil; c = c.outer {
		t = c.fill(t)
	}
	return t
}

// A surrounding is what stands around the subterm that the plain path is at.
type surrounding struct {
	outer *surrounding
	fill  func(term.Term) term.Term
}

func (m *Machine) trace(e Event, p *program, values []term.Term) {
	if m.Tracer == nil {
		return
	}
	if e.context = m.context; p != nil {
		e.Statement, e.Substitution = p.Statement, p.substitution(values)
	}
	m.Tracer.Trace(e)
}
