package denote

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/rewrite/rewrite/semantics/internal/guarded/syntax"
)

var symbols = [...]string{
	syntax.Or: "∨", syntax.And: "∧", syntax.Equal: "=", syntax.NotEqual: "≠",
	syntax.Less: "<", syntax.LessEqual: "≤", syntax.Greater: ">", syntax.GreaterEqual: "≥",
	syntax.Plus: "+", syntax.Minus: "-", syntax.Times: "·",
}

// expression writes e as mathematics, in brackets if it binds looser than level. An
// array is a function: a(i) applies it, and a[i ↦ v] changes it at one point.
func (p *printer) expression(e syntax.Expr, level int) string {
	var b strings.Builder
	p.writeExpression(&b, e, level)
	return b.String()
}

func precedence(e syntax.Expr) int {
	switch e := e.(type) {
	case *syntax.Binary:
		return e.Op.Precedence()
	case *syntax.Unary:
		if e.Op == syntax.Not {
			return syntax.PrecNot
		}
		return syntax.PrecSum // so that two signs never meet
	case *syntax.Number:
		if e.Value.Sign() < 0 {
			return syntax.PrecSum
		}
	}
	return syntax.PrecPostfix
}

func (p *printer) writeExpression(b *strings.Builder, e syntax.Expr, level int) {
	if precedence(e) < level {
		b.WriteString("(")
		defer b.WriteString(")")
	}
	switch e := e.(type) {
	case *syntax.Number:
		b.WriteString(e.Value.String())
	case *syntax.Boolean:
		b.WriteString(p.word(strconv.FormatBool(e.Value)))
	case *syntax.Name:
		b.WriteString(p.variable(e.Variable))
	case *syntax.Unary:
		if e.Op == syntax.Not {
			b.WriteString("¬")
		} else {
			b.WriteString("-")
		}
		p.writeExpression(b, e.X, syntax.PrecPostfix)
	case *syntax.Binary:
		left, right := e.Op.Precedence(), e.Op.Precedence()+1
		if left == syntax.PrecEquality || left == syntax.PrecOrder { // a = b = c would read as a chain
			left, right = syntax.PrecSum, syntax.PrecSum
		}
		p.writeExpression(b, e.X, left)
		b.WriteString(" " + symbols[e.Op] + " ")
		p.writeExpression(b, e.Y, right)
	case *syntax.Index:
		p.writeExpression(b, e.Array, syntax.PrecPostfix)
		b.WriteString("(")
		p.writeExpression(b, e.At, syntax.PrecOr)
		b.WriteString(")")
	case *syntax.Update:
		p.writeExpression(b, e.Array, syntax.PrecPostfix)
		b.WriteString("[")
		p.writeExpression(b, e.At, syntax.PrecOr)
		b.WriteString(" ↦ ")
		p.writeExpression(b, e.Value, syntax.PrecOr)
		b.WriteString("]")
	}
}

// inBounds returns the conditions under which the expressions have values: one for
// each index but those that are literals within their bounds.
func (p *printer) inBounds(expressions ...syntax.Expr) (conditions []string) {
	seen := map[string]bool{}
	index := func(array, at syntax.Expr) {
		t := array.Type()
		if n, ok := at.(*syntax.Number); ok && n.Value.IsInt64() && t.Low <= n.Value.Int64() && n.Value.Int64() <= t.High {
			return
		}
		if c := fmt.Sprintf("%d ≤ %s ≤ %d", t.Low, p.expression(at, syntax.PrecSum), t.High); !seen[c] {
			seen[c] = true
			conditions = append(conditions, c)
		}
	}
	var visit func(...syntax.Expr)
	visit = func(list ...syntax.Expr) {
		for _, e := range list {
			switch e := e.(type) {
			case *syntax.Unary:
				visit(e.X)
			case *syntax.Binary:
				visit(e.X, e.Y)
			case *syntax.Index:
				visit(e.Array, e.At)
				index(e.Array, e.At)
			case *syntax.Update:
				visit(e.Array, e.At, e.Value)
				index(e.Array, e.At)
			}
		}
	}
	visit(expressions...)
	return conditions
}
