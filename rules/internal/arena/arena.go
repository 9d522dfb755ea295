// Package arena reduces a term whose whole call graph uses only free operators.
//
// Such equations are a first-order functional program, and run as one. They are compiled
// for a register machine: the left sides of an operator become a decision tree (match.go),
// and conditions and right sides straight-line code with tail calls (expression.go).
// The machine (execute.go) has its own stack and its own heap. Neither holds a Go pointer,
// so Go's collector never looks inside, and a generational copying collector (collect.go)
// pays only for what survives. Terms enter and leave through convert.go.
//
// Three things make it faster than rewriting step by step. None changes the result, or
// the number of rewrites reported.
//
//   - A run of one unary operator, s(s(s(x))), is one word with a count (word.go), and an
//     equation that only walks down such runs takes all its steps at once (stride.go).
//   - A call that the conditions of two equations share is made once, and counted twice.
//   - Small operators that call nothing are compiled into their callers.
//
// Besides free operators it knows _==_, _=/=_, if_then_else_fi, and connectives such as
// _and_, whose truth tables it learns from the general engine. Sorts are checked while
// compiling, so a term's top operator decides its sort. Whatever does not fit is declined,
// before the run or during it, and then the general engine starts afresh.
package arena

import (
	"context"
	"errors"

	"github.com/rewrite/rewrite/term"
)

// An Equation is an executable equation: all its variables are bound before they are used.
type Equation struct {
	LHS, RHS  term.Term
	Condition []Fragment
}

// A Fragment of a condition is LHS : Sort if it has a sort, else LHS := RHS or LHS = RHS.
type Fragment struct {
	LHS, RHS term.Term
	Sort     *term.Sort
	Assigns  bool
}

// An Engine is what the machine needs of the general engine.
type Engine interface {
	// Equations returns those that have op on top, in the order to try them. It reports
	// false if any other statement could apply to a term with op on top.
	Equations(op *term.Op) ([]Equation, bool)
	// Connective reduces an operator with axioms that is applied to truth values.
	Connective(t term.Term) (result term.Term, rewrites int64)
}

// ErrDeclined says that the reduction needs the general engine.
var ErrDeclined = errors.New("the reduction needs more than free operators")

// ErrHeapFull says that the live terms no longer fit in the arena.
var ErrHeapFull = errors.New("the terms in use take more than 8 GB")

// Reduce returns the normal form of t, and the number of rewrites made until it ended or
// failed. An error is [ErrDeclined], [ErrHeapFull], an [*OverrunError], or the cause of ctx's end.
func Reduce(ctx context.Context, engine Engine, t term.Term, limits Limits) (term.Term, int64, error) {
	p, ok := compile(engine, t)
	if !ok {
		return term.Term{}, 0, ErrDeclined
	}
	m := newMachine(ctx, engine, p, limits)
	result, err := m.evaluateSubject()
	if err != nil {
		return term.Term{}, m.rewrites, err
	}
	return m.export(result), m.rewrites, nil
}
