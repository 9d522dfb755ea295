package rules

import (
	"slices"
	"strconv"

	"github.com/rewrite/rewrite/rules/internal/builtin"
	"github.com/rewrite/rewrite/term"
)

// A Hook is the meaning of a special operator that a layer above supplies. It gets
// reduced arguments, and returns no term if it does not apply to them.
type Hook func(m *Machine, op *term.Op, args []term.Term) (term.Term, error)

// A nativeFunc is a built-in meaning. Its result need not be reduced. It may use the machine's free frame.
type nativeFunc func(m *Machine, args []term.Term) term.Term

// passiveHooks name data or external objects: equational reduction leaves their terms alone.
var passiveHooks = []string{
	"", "SystemTrue", "SystemFalse", "SuccSymbol", "StringSymbol", "FloatSymbol", "QuotedIdentifierSymbol", "CounterSymbol",
	"ObjectConstructorSymbol", "StreamManagerSymbol", "LoopSymbol", "Bubble",
}

func hookName(op *term.Op) string {
	if op.Hook == nil {
		return ""
	}
	return op.Hook.Name
}

func bindHook(op *term.Op) nativeFunc {
	name := hookName(op)
	switch {
	case slices.Contains(passiveHooks, name):
		return nil
	case name == "BranchSymbol" && op.Arity() > 1:
		tests := branchTests(op)
		return func(_ *Machine, args []term.Term) term.Term {
			if i := slices.IndexFunc(tests, args[0].Equal); i >= 0 {
				return args[i+1]
			}
			return term.Term{}
		}
	case name == "EqualitySymbol" && op.Arity() == 2:
		equal, unequal := op.Hook.Terms["equalTerm"], op.Hook.Terms["notEqualTerm"]
		return func(_ *Machine, args []term.Term) term.Term { return choose(args[0].Equal(args[1]), equal, unequal) }
	case name == "SortTestSymbol" && op.Arity() == 1 && len(op.Hook.Data) > 0:
		return bindSortTest(op)
	}
	if f := builtin.Bind(op); f != nil {
		return func(_ *Machine, args []term.Term) term.Term {
			result, err := f(args)
			if err != nil { // a built-in fails only on a result that is too large
				panic(halt{&LimitError{Reason: err.Error()}})
			}
			return result
		}
	}
	return func(m *Machine, args []term.Term) term.Term {
		hook := m.Hooks[name]
		if hook == nil {
			panic(halt{&UnsupportedError{op}})
		}
		return m.must(hook(m, op, args))
	}
}

func choose(test bool, yes, no term.Term) term.Term {
	if test {
		return yes
	}
	return no
}

// branchTests returns the value of the first argument that selects each of the others.
func branchTests(op *term.Op) []term.Term {
	tests := make([]term.Term, op.Arity()-1)
	for i := range tests {
		tests[i] = op.Hook.Terms[strconv.Itoa(i+1)]
	}
	return tests
}

func bindSortTest(op *term.Op) nativeFunc {
	sorts := op.Domain[0].Sorts
	sort := sorts[max(0, slices.IndexFunc(sorts, func(s *term.Sort) bool { return s.Name == op.Hook.Data[0] }))]
	yes, no := op.Hook.Terms["trueTerm"], op.Hook.Terms["falseTerm"]
	return func(m *Machine, args []term.Term) term.Term {
		return choose(m.leastSort(args[0], m.free).Leq(sort), yes, no)
	}
}
