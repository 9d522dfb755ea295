// Package modelcheck is the meaning of Maude's modelCheck and satSolve. It reads
// formulas from terms and writes runs as terms, by the operators that their hooks name.
package modelcheck

import (
	"fmt"
	"slices"

	"github.com/rewrite/rewrite/explore/internal/ltl"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// maxNesting keeps every recursion over a formula within one stack.
const maxNesting = 200_000

// A reader turns terms into formulas. What is no connective is a proposition.
type reader struct {
	*term.Hook
	logic        *ltl.Logic
	propositions []term.Term
	read         map[term.Term]ltl.Formula
	tooDeep      bool
}

// newReader checks that op's hook names the connectives, and the other operators and terms.
func newReader(op *term.Op, arity int, constant string, others map[string]int) (*reader, error) {
	wanted := map[string]int{"trueSymbol": 0, "falseSymbol": 0, "notSymbol": 1, "nextSymbol": 1,
		"andSymbol": 2, "orSymbol": 2, "untilSymbol": 2, "releaseSymbol": 2}
	complete := op.Hook != nil && op.Arity() == arity && !op.Hook.Terms[constant].IsNil()
	for _, names := range []map[string]int{wanted, others} {
		for name, arity := range names {
			complete = complete && op.Hook.Ops[name] != nil && op.Hook.Ops[name].Arity() == arity
		}
	}
	if !complete {
		return nil, &rules.UnsupportedError{Op: op}
	}
	return &reader{Hook: op.Hook, logic: ltl.New(), read: map[term.Term]ltl.Formula{}}, nil
}

func (r *reader) formula(t term.Term) (ltl.Formula, error) {
	f := r.convert(t, 0)
	if r.tooDeep {
		return f, &rules.LimitError{Reason: fmt.Sprintf("a temporal formula is nested more than %d deep", maxNesting)}
	}
	return f, nil
}

func (r *reader) convert(t term.Term, depth int) ltl.Formula {
	f, ok := r.read[t]
	if r.tooDeep = r.tooDeep || depth > maxNesting; ok || r.tooDeep {
		return f
	}
	fold := func(join func(a, b ltl.Formula) ltl.Formula) ltl.Formula {
		f := r.convert(t.Arg(0), depth+1)
		for _, arg := range t.Args()[1:] {
			f = join(f, r.convert(arg, depth+1))
		}
		return f
	}
	switch t.Op() {
	case r.Ops["trueSymbol"]:
		f = ltl.True
	case r.Ops["falseSymbol"]:
		f = ltl.False
	case r.Ops["notSymbol"]:
		f = r.convert(t.Arg(0), depth+1).Not()
	case r.Ops["nextSymbol"]:
		f = r.logic.Next(r.convert(t.Arg(0), depth+1))
	case r.Ops["andSymbol"]:
		f = fold(r.logic.And)
	case r.Ops["orSymbol"]:
		f = fold(r.logic.Or)
	case r.Ops["untilSymbol"]:
		f = fold(r.logic.Until)
	case r.Ops["releaseSymbol"]:
		f = fold(r.logic.Release)
	default:
		n := slices.IndexFunc(r.propositions, t.Equal)
		if n < 0 {
			n, r.propositions = len(r.propositions), append(r.propositions, t)
		}
		f = r.logic.Atom(n)
	}
	r.read[t] = f
	return f
}

// list joins items with the operator that the hook calls join; there being none, it is the constant called empty.
func (r *reader) list(join, empty string, items []term.Term) term.Term {
	op := r.Ops[join]
	switch {
	case len(items) == 0:
		return r.Ops[empty].Make()
	case len(items) > 1 && op.Assoc:
		return op.Make(items...)
	}
	list := items[0]
	for _, item := range items[1:] {
		list = op.Make(list, item)
	}
	return list
}
