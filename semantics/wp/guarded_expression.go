package wp

import (
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/internal/guarded/syntax"
	"github.com/rewrite/rewrite/semantics/internal/logic"
)

// term returns the value of e, and asserts that it has one. Every operand is evaluated.
func (g *translator) term(e syntax.Expr) *logic.Term {
	switch e := e.(type) {
	case *syntax.Number:
		return logic.Big(e.Value)
	case *syntax.Boolean:
		return logic.Boolean(e.Value)
	case *syntax.Name:
		return g.name(e)
	case *syntax.Unary:
		if e.Op == syntax.Not {
			return logic.Not(g.term(e.X))
		}
		return g.fitted(logic.Make(logic.Negative, g.term(e.X)), e.Span())
	case *syntax.Binary:
		return g.binary(e, g.term(e.X), g.term(e.Y))
	case *syntax.Index:
		return logic.Make(logic.Select, g.term(e.Array), g.index(e.At, e.Array.Type()))
	case *syntax.Update:
		return logic.Make(logic.Store, g.term(e.Array), g.index(e.At, e.Array.Type()), g.term(e.Value))
	}
	return g.builtin(e.(*syntax.Call))
}

func (g *translator) name(e *syntax.Name) *logic.Term {
	switch v := e.Variable; {
	case g.assigned[v]:
	case g.isSet[v] != nil:
		g.check(g.isSet[v].Term(), v.Name+" has a value", e.Span())
	default:
		g.inputs[v] = true
	}
	return g.variables[e.Variable].Term()
}

func (g *translator) index(e syntax.Expr, array syntax.Type) *logic.Term {
	i := g.term(e)
	g.check(logic.Range{Least: array.Low, Greatest: array.High}.Has(i), "the index is in range", e.Span())
	return i
}

func (g *translator) fitted(t *logic.Term, at source.Span) *logic.Term {
	if g.Overflow {
		g.check(int32s.Has(t), "the result fits in an int", at)
	}
	return t
}

func (g *translator) binary(e *syntax.Binary, a, b *logic.Term) *logic.Term {
	op := logic.Op(e.Op.String()) // package logic spells the rest as the languages do
	switch e.Op {
	case syntax.And:
		return logic.And(a, b)
	case syntax.Or:
		return logic.Or(a, b)
	case syntax.Divide, syntax.Modulo:
		g.check(logic.Make(logic.Unequal, b, logic.Number(0)), "the divisor is not zero", e.OpSpan)
		if e.Op == syntax.Modulo {
			return logic.Make(logic.Modulus, a, b)
		}
		op = logic.FloorQuotient
	}
	if e.Type().Kind == syntax.Bool {
		return logic.Make(op, a, b)
	}
	return g.fitted(logic.Make(op, a, b), e.OpSpan)
}

func (g *translator) builtin(e *syntax.Call) *logic.Term {
	array, t := g.term(e.Array), e.Array.Type()
	switch e.Func {
	case syntax.Size:
		return logic.Number(int64(t.Len()))
	case syntax.Min:
		return logic.Number(t.Low)
	case syntax.Max:
		return logic.Number(t.High)
	}
	return logic.Make(logic.Select, array, logic.Number(t.Low))
}
