package smt

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/semantics/internal/logic"
)

// A lifting turns the parts of terms that no binder reaches into parameters.
type lifting struct {
	parameters []*logic.Var
	arguments  []*logic.Term
	bound      []*logic.Var
	key        strings.Builder // the same for terms that differ only in those parts
}

func lift(v *logic.Var, terms ...*logic.Term) (*lifting, []*logic.Term) {
	l := &lifting{bound: []*logic.Var{v}}
	lifted := make([]*logic.Term, len(terms))
	for i, t := range terms {
		lifted[i] = l.term(t)
	}
	return l, lifted
}

func (l *lifting) term(t *logic.Term) *logic.Term {
	varies := slices.ContainsFunc(logic.Free(t), func(v *logic.Var) bool { return slices.Contains(l.bound, v) })
	if !varies && t != logic.True {
		p := &logic.Var{Name: "p", Sort: t.Sort}
		l.parameters, l.arguments = append(l.parameters, p), append(l.arguments, t)
		fmt.Fprintf(&l.key, "%v", t.Sort)
		return p.Term()
	}
	if t.Binds() {
		l.bound = append(l.bound, t.Var)
		defer func() { l.bound = l.bound[:len(l.bound)-1] }()
	}
	fmt.Fprintf(&l.key, "(%s %d %p %q", t.Op, slices.Index(l.bound, t.Var), t.Function, t.Name)
	defer l.key.WriteByte(')')
	return t.Map(func(arg *logic.Term) *logic.Term {
		if (t.Op == logic.Power || t.Op == logic.Quotient || t.Op == logic.Remainder) && arg.Op == logic.Numeral {
			fmt.Fprintf(&l.key, " %v ", arg.Value) // the arithmetic stays simple with the numeral in place
			return arg
		}
		return l.term(arg)
	})
}

// closed reports whether t means the same wherever it stands in the script.
func (e *encoder) closed(t *logic.Term) bool {
	return !slices.ContainsFunc(logic.Free(t), func(v *logic.Var) bool { return slices.Contains(e.bound, v) })
}

func (e *encoder) lemma(t *logic.Term) {
	defining, bound := e.defining, e.bound
	e.defining, e.bound = nil, nil
	if text := e.text(t); !slices.Contains(e.lemmas, text) {
		e.lemmas = append(e.lemmas, text)
	}
	e.defining, e.bound = defining, bound
}

// accumulation writes a sum or a product. Its definition takes off the last term,
// and a lemma takes off the first, for loops that count down.
func (e *encoder) accumulation(b *strings.Builder, t *logic.Term) {
	operation, unit := logic.Plus, logic.Number(0)
	if t.Op == logic.Product {
		operation, unit = logic.Times, logic.Number(1)
	}
	l, lifted := lift(t.Var, t.Args[4], t.Args[1])
	element := lifted[1]
	if lifted[0] != logic.True {
		element = logic.Make(logic.Conditional, lifted[0], element, unit)
	}
	one, key := logic.Number(1), string(t.Op)+l.key.String()
	f := e.folds[key]
	if f == nil {
		first, last := &logic.Var{Name: "first"}, &logic.Var{Name: "last"}
		f = &logic.Function{Name: string(t.Op), Parameters: append([]*logic.Var{first, last}, l.parameters...)}
		earlier := f.Apply(append([]*logic.Term{first.Term(), logic.Make(logic.Minus, last.Term(), one)}, logic.Terms(l.parameters)...)...)
		f.Body = logic.Make(logic.Conditional, logic.Make(logic.Less, last.Term(), first.Term()), unit,
			logic.Make(operation, earlier, element.Substitute(map[*logic.Var]*logic.Term{t.Var: last.Term()})))
		e.folds[key] = f
	}
	low, high := t.Args[2], t.Args[3]
	from := func(low *logic.Term) *logic.Term { return f.Apply(append([]*logic.Term{low, high}, l.arguments...)...) }
	e.write(b, from(low))
	if low.Op != logic.Numeral && e.closed(t) {
		head := element.Substitute(logic.Pair(append(l.parameters, t.Var), append(l.arguments, low)))
		e.lemma(logic.Implies(logic.Make(logic.AtMost, low, high),
			logic.Make(logic.Equal, from(low), logic.Make(operation, head, from(logic.Make(logic.Plus, low, one))))))
	}
}

// extreme writes a maximum or a minimum as a function that is described, not defined:
// where the range is not empty, its value is met and not passed. Ranges are finite.
func (e *encoder) extreme(b *strings.Builder, t *logic.Term) {
	l, lifted := lift(t.Var, t.Args[0], t.Args[1])
	name := e.declare(string(t.Op)+l.key.String(), string(t.Op), l.arguments, t.Sort)
	e.apply(b, name, l.arguments...)

	closed, args := e.closed(t), t.Args
	var call strings.Builder
	if closed {
		e.apply(&call, name, l.arguments...)
	} else {
		args = lifted
		e.apply(&call, name, logic.Terms(l.parameters)...)
	}
	if e.described[call.String()] || e.described[name] {
		return
	}
	e.described[call.String()], e.described[name] = true, !closed

	defining, bound := e.defining, e.bound
	e.defining, e.bound = nil, l.parameters
	value, relation := &logic.Var{Name: "extreme"}, logic.AtMost
	if t.Op == logic.Least {
		relation = logic.AtLeast
	}
	text := "(let ((" + e.name(value) + " " + call.String() + ")) " + e.text(logic.Implies(
		logic.Bind(logic.Exists, t.Var, args[0], logic.True),
		logic.And(
			logic.Bind(logic.Forall, t.Var, args[0], logic.Make(relation, args[1], value.Term())),
			logic.Bind(logic.Exists, t.Var, args[0], logic.Make(logic.Equal, args[1], value.Term()))))) + ")"
	if !closed {
		text = "(forall " + e.sorted(l.parameters...) + " (! " + text + " :pattern (" + call.String() + ")))"
	}
	e.lemmas = append(e.lemmas, text)
	e.defining, e.bound = defining, bound
}

// maxUnrolled is the largest exponent that is written as a product.
const maxUnrolled = 32

func (e *encoder) power(b *strings.Builder, t *logic.Term) {
	base, exponent := t.Args[0], t.Args[1]
	if n := exponent.Value; n != nil && n.IsInt64() && n.Int64() >= 0 && n.Int64() <= maxUnrolled {
		b.WriteString("(let ((base " + e.text(base) + ")) (* 1 1" + strings.Repeat(" base", int(n.Int64())) + "))")
		return
	}
	if e.folds["^"] == nil {
		x, n := &logic.Var{Name: "base"}, &logic.Var{Name: "exponent"}
		f := &logic.Function{Name: "power", Parameters: []*logic.Var{x, n}}
		zero, one := logic.Number(0), logic.Number(1)
		sign := logic.Make(logic.Conditional, logic.Make(logic.Equal, logic.Make(logic.Modulus, n.Term(), logic.Number(2)), zero), one, x.Term())
		inverse := logic.Make(logic.Conditional, logic.Make(logic.Equal, logic.Make(logic.Abs, x.Term()), one), sign, zero)
		f.Body = logic.Make(logic.Conditional, logic.Make(logic.Greater, n.Term(), zero),
			logic.Make(logic.Times, x.Term(), f.Apply(x.Term(), logic.Make(logic.Minus, n.Term(), one))),
			logic.Make(logic.Conditional, logic.Make(logic.Equal, n.Term(), zero), one, inverse))
		e.folds["^"] = f
	}
	e.write(b, e.folds["^"].Apply(base, exponent))
}
