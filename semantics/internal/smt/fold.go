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

// A fold is the function of the sums or the products that have one form of term. Its
// parameters are the two limits and then the parts of the term that do not vary.
type fold struct {
	*logic.Function
	operation logic.Op
	unit      *logic.Term
	element   *logic.Term // the term for the upper limit
}

// accumulation writes a sum or a product. Its definition takes off the last term,
// and a lemma takes off the first, for loops that count down.
func (e *encoder) accumulation(b *strings.Builder, t *logic.Term) {
	l, lifted := lift(t.Var, t.Args[4], t.Args[1])
	key := string(t.Op) + l.key.String()
	if e.folds[key] == nil {
		e.folds[key] = newFold(t, l.parameters, lifted[0], lifted[1])
	}
	s := sum{e.folds[key], t.Args[2], t.Args[3], l.arguments}
	if u := e.unfolding; u != nil && e.closed(t) && !slices.ContainsFunc(u.sums, func(other sum) bool { return logic.Same(s.value(), other.value()) }) {
		u.sums = append(u.sums, s)
	}
	if e.write(b, s.value()); s.low.Op != logic.Numeral && e.closed(t) {
		e.lemma(s.head())
	}
}

func newFold(t *logic.Term, parameters []*logic.Var, filter, element *logic.Term) *fold {
	first, last := &logic.Var{Name: "first"}, &logic.Var{Name: "last"}
	f := &fold{Function: &logic.Function{Name: string(t.Op), Parameters: append([]*logic.Var{first, last}, parameters...)}, operation: logic.Plus, unit: zero}
	if t.Op == logic.Product {
		f.operation, f.unit = logic.Times, one
	}
	if filter != logic.True {
		element = logic.Make(logic.Conditional, filter, element, f.unit)
	}
	f.element = element.Substitute(map[*logic.Var]*logic.Term{t.Var: last.Term()})
	earlier := sum{f, first.Term(), minus(last.Term(), one), logic.Terms(parameters)}
	f.Body = logic.Make(logic.Conditional, logic.Make(logic.Less, last.Term(), first.Term()), f.unit, logic.Make(f.operation, earlier.value(), f.element))
	return f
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

// smallExponent returns the exponent of a power that is written as a product.
func smallExponent(t *logic.Term) (int, bool) {
	if n := t.Args[1].Value; n != nil && n.IsInt64() && n.Int64() >= 0 && n.Int64() <= maxUnrolled {
		return int(n.Int64()), true
	}
	return 0, false
}

// power is the function of the other powers. A negative exponent truncates.
var power = func() *logic.Function {
	x, n := &logic.Var{Name: "base"}, &logic.Var{Name: "exponent"}
	f := &logic.Function{Name: "power", Parameters: []*logic.Var{x, n}}
	sign := logic.Make(logic.Conditional, equal(logic.Make(logic.Modulus, n.Term(), logic.Number(2)), zero), one, x.Term())
	inverse := logic.Make(logic.Conditional, equal(logic.Make(logic.Abs, x.Term()), one), sign, zero)
	f.Body = logic.Make(logic.Conditional, logic.Make(logic.Greater, n.Term(), zero),
		times(x.Term(), f.Apply(x.Term(), minus(n.Term(), one))),
		logic.Make(logic.Conditional, equal(n.Term(), zero), one, inverse))
	return f
}()

func (e *encoder) power(b *strings.Builder, t *logic.Term) {
	if n, ok := smallExponent(t); ok {
		b.WriteString("(let ((base " + e.text(t.Args[0]) + ")) (* 1 1" + strings.Repeat(" base", n) + "))")
		return
	}
	if t = power.Apply(t.Args...); e.unfolding != nil {
		e.note(&e.unfolding.powers, t)
	}
	e.write(b, t)
}
