package axiomatic

import (
	"fmt"

	"github.com/rewrite/rewrite/semantics/graciela/internal/syntax"
	"github.com/rewrite/rewrite/semantics/internal/logic"
)

// A function of the program is two of the logic: its value, and whether it has one.
// The size of each array follows the arguments.
//
// A recursive function is zero where it faults or never returns. So the two equations
// have a solution, the real one, even for f(x) = f(x) + 1, and prove nothing false.
type function struct {
	value, defined logic.Function
	recursive      bool
}

func (t *translator) defineFunctions(routines []*syntax.Routine) {
	t.functions = map[*syntax.Routine]*function{}
	for _, r := range routines {
		if r.IsFunction {
			t.functions[r] = &function{
				value:     logic.Function{Name: r.Name, Result: sortOf(r.Result), Shown: len(r.Parameters)},
				defined:   logic.Function{Name: r.Name + ".defined", Result: logic.Sort{Basic: logic.Bool}, Shown: len(r.Parameters)},
				recursive: recursive(r),
			}
		}
	}
	for _, r := range routines {
		if r.IsFunction {
			t.define(r)
		}
	}
}

func (t *translator) define(r *syntax.Routine) {
	fn := t.functions[r]
	if fn.value.Body != nil || fn.defined.Defines {
		return
	}
	fn.defined.Defines = fn.recursive
	f := t.newFrame()
	var parameters, sizes []*logic.Var
	var large []*logic.Term // each array is as large as declared
	for _, v := range r.Parameters {
		b := binding{variable: t.newVar(v.Name, v.Type)}
		b.value = b.variable.Term()
		for _, declared := range v.Sizes {
			size := &logic.Var{Name: "size(" + v.Name + ")"}
			sizes, b.sizes = append(sizes, size), append(b.sizes, size.Term())
			large = append(large, logic.Make(logic.AtMost, f.term(declared), size.Term()))
		}
		f.bindings[v], parameters = b, append(parameters, b.variable)
	}
	all := append(parameters[:len(parameters):len(parameters)], sizes...)
	fn.value.Parameters, fn.defined.Parameters = all, all
	body, defined := f.known(r.Value)
	if fn.recursive {
		body = logic.Make(logic.Conditional, fn.defined.Apply(logic.Terms(all)...), body, zero(r.Result))
		fn.defined.Domains = domains(parameters, sizes, logic.And(large...))
	}
	fn.value.Body, fn.defined.Body = body, defined
}

// maxGuessed is how many int parameters the guesses at a domain look at.
const maxGuessed = 4

// domains guesses where a recursive function has a value: everywhere, where one int
// is not negative, where all are not or all are positive, and where all can index its arrays.
func domains(parameters, sizes []*logic.Var, large *logic.Term) []*logic.Term {
	var typed, natural, positive, within []*logic.Term
	for _, v := range parameters {
		if v.Sort.Rank == 0 {
			typed = append(typed, v.Typed())
		}
		if v.Sort == (logic.Sort{}) && len(natural) < maxGuessed {
			natural = append(natural, logic.Make(logic.AtLeast, v.Term(), logic.Number(0)))
			positive = append(positive, logic.Make(logic.Greater, v.Term(), logic.Number(0)))
			for _, size := range sizes {
				within = append(within, logic.Make(logic.AtMost, v.Term(), size.Term()))
			}
		}
	}
	guesses := append([]*logic.Term{logic.True, logic.And(natural...), logic.And(positive...)}, natural...)
	if sizes != nil {
		guesses = append(guesses, logic.And(logic.And(natural...), large), logic.And(logic.And(natural...), logic.And(within...)))
	}
	for i, guess := range guesses {
		guesses[i] = logic.And(logic.And(typed...), guess)
	}
	return guesses
}

func (f *frame) application(c *syntax.Call) *logic.Term {
	f.define(c.Routine)
	fn, arguments := f.functions[c.Routine], f.terms(c.Arguments)
	for _, argument := range c.Arguments {
		if argument.Type().Rank > 0 {
			arguments = append(arguments, f.sizes(argument)...)
		}
	}
	if fn.recursive || fn.defined.Body != logic.True {
		f.check(fn.defined.Apply(arguments...), fmt.Sprintf("%s returns without a fault", c.Name), c.Span)
	}
	return fn.value.Apply(arguments...)
}
