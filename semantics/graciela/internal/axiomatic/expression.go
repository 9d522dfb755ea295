package axiomatic

import (
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/graciela/internal/syntax"
	"github.com/rewrite/rewrite/semantics/internal/logic"
)

func (f *frame) terms(all []syntax.Expr) []*logic.Term {
	terms := make([]*logic.Term, len(all))
	for i, e := range all {
		terms[i] = f.term(e)
	}
	return terms
}

// term returns the value of e, and adds the checks under which it has one.
func (f *frame) term(e syntax.Expr) *logic.Term {
	switch e := e.(type) {
	case *syntax.Literal:
		switch e.Type().Basic {
		case syntax.Double:
			return logic.Unknown(e.Span.Text(), logic.Double)
		case syntax.Boolean:
			return logic.Boolean(e.Code != 0)
		}
		return logic.Number(e.Code)
	case *syntax.Name:
		return f.bindings[e.Variable].value
	case *syntax.Index:
		array := f.term(e.Array)
		return logic.Make(logic.Select, array, f.index(e))
	case *syntax.Unary:
		return f.unary(e, f.term(e.Operand))
	case *syntax.Binary:
		if e.Op.IsConnective() {
			return f.connective(e)
		}
		left := f.term(e.Left)
		return f.binary(e, left, f.term(e.Right))
	case *syntax.Call:
		return f.application(e)
	case *syntax.Select:
		return f.selection(e.Guards, e.Keyword, e.Type())
	}
	return f.quantifier(e.(*syntax.Quantifier))
}

// sizes returns those of a variable or of a row in one.
func (f *frame) sizes(array syntax.Expr) []*logic.Term {
	all := f.bindings[syntax.Root(array)].sizes
	return all[len(all)-array.Type().Rank:]
}

func (f *frame) index(e *syntax.Index) *logic.Term {
	i := f.term(e.Index)
	f.check(logic.And(logic.Make(logic.AtMost, logic.Number(0), i), logic.Make(logic.Less, i, f.sizes(e.Array)[0])), "the index is in range", e.At)
	return i
}

func (f *frame) connective(e *syntax.Binary) *logic.Term {
	left := f.term(e.Left)
	switch e.Op {
	case `/\`:
		return logic.And(left, f.termIf(left, e.Right))
	case `\/`:
		return logic.Or(left, f.termIf(logic.Not(left), e.Right))
	case "==>":
		return logic.Implies(left, f.termIf(left, e.Right))
	}
	return logic.Implies(f.termIf(logic.Not(left), e.Right), left)
}

// selection takes the first true guard, as a function does whatever statements may do.
func (f *frame) selection(guards []*syntax.Guard, keyword source.Span, t syntax.Type) *logic.Term {
	if len(guards) == 0 {
		f.check(logic.False, "some guard is true", keyword)
		return zero(t)
	}
	condition := f.term(guards[0].Condition)
	value := f.termIf(condition, guards[0].Value)
	var rest *logic.Term
	otherwise := conjoin(f.checksOf(func() { rest = f.selection(guards[1:], keyword, t) }))
	f.check(logic.Or(condition, otherwise), "a later guard gives a value", keyword)
	return logic.Make(logic.Conditional, condition, value, rest)
}

// fitted checks an int that may overflow.
func (f *frame) fitted(t *logic.Term, at source.Span) *logic.Term {
	if f.Overflow {
		f.check(ints.Has(t), "the result fits in an int", at)
	}
	return t
}

// risky checks an operation on doubles, which may overflow or have no value.
func (f *frame) risky(t *logic.Term, at source.Span) *logic.Term {
	f.check(logic.Unknown("defined", logic.Bool, t), "the operation on doubles has a value", at)
	return t
}

func (f *frame) unary(e *syntax.Unary, t *logic.Term) *logic.Term {
	if e.Type().Is(syntax.Double) || t.Sort.Basic == logic.Double {
		result := logic.Unknown(string(e.Op), sortOf(e.Type()).Basic, t)
		switch {
		case e.Op == "sqrt" && t.Sort.Basic == logic.Int:
			f.check(logic.Make(logic.AtLeast, t, logic.Number(0)), "the operand of sqrt is not negative", e.At)
		case e.Op == "sqrt" || e.Op == "toInt" || e.Op == "toChar":
			f.risky(result, e.At)
		}
		return result
	}
	switch e.Op {
	case "!":
		return logic.Not(t)
	case "-":
		return f.fitted(logic.Make(logic.Negative, t), e.At)
	case "abs":
		return f.fitted(logic.Make(logic.Abs, t), e.At)
	case "toChar":
		f.check(chars.Has(t), "the result fits in a char", e.At)
	}
	return t
}

// code returns an int or a char as it is, and a boolean as 0 or 1.
func code(t *logic.Term) *logic.Term {
	if t.Sort.Basic == logic.Bool {
		return logic.Make(logic.Conditional, t, logic.Number(1), logic.Number(0))
	}
	return t
}

// binary relies on package logic spelling these operators as GraCieLa does.
func (f *frame) binary(e *syntax.Binary, a, b *logic.Term) *logic.Term {
	op, none := logic.Op(e.Op), logic.Number(0)
	safe := e.Op.IsComparison() || op == logic.Max || op == logic.Min
	switch {
	case a.Sort.Basic == logic.Double && safe:
		return logic.Unknown(string(op), sortOf(e.Type()).Basic, a, b)
	case a.Sort.Basic == logic.Double:
		return f.risky(logic.Unknown(string(op), logic.Double, a, b), e.At)
	case op == logic.Equal || op == logic.Unequal:
		return logic.Make(op, a, b)
	case safe:
		return logic.Make(op, code(a), code(b))
	case op == logic.Quotient || op == logic.Remainder:
		f.check(logic.Make(logic.Unequal, b, none), "the divisor is not zero", e.At)
	case op == logic.Power && (b.Op != logic.Numeral || b.Value.Sign() < 0):
		f.check(logic.Or(logic.Make(logic.Unequal, a, none), logic.Make(logic.AtLeast, b, none)), "zero is not raised to a negative power", e.At)
	}
	if op == logic.Remainder {
		return logic.Make(op, a, b)
	}
	return f.fitted(logic.Make(op, a, b), e.At)
}
