package syntax

import (
	"strconv"
	"unicode/utf8"

	"github.com/rewrite/rewrite/internal/source"
)

func (p *parser) expressions() []Expr {
	all := []Expr{p.expression()}
	for p.accept(",") {
		all = append(all, p.expression())
	}
	return all
}

func (p *parser) expression() Expr { return p.binary(1) }

// binary reads operators of the given level and tighter ones, grouping to the right.
func (p *parser) binary(level int) Expr {
	depth := p.depth
	start := p.token().Span
	left := p.unary()
	for p.token().Kind.Level() >= level {
		p.descend()
		op := p.take()
		b := &Binary{Op: op.Kind, At: op.Span, Left: left, Right: p.binary(op.Kind.Level())}
		b.Span = p.since(start)
		left = b
	}
	p.depth = depth
	return left
}

func (p *parser) unary() Expr {
	p.descend()
	var e Expr
	switch {
	case p.sees("-") && p.peek() == IntToken:
		e = p.integer(p.take().Span, "-") // so that -2147483648 can be written
	case p.sees("-", "!"):
		op := p.take()
		e = p.applied(op, p.unary())
	default:
		e = p.primary()
	}
	p.depth--
	return e
}

func (p *parser) applied(op Token, operand Expr) Expr {
	u := &Unary{Op: op.Kind, At: op.Span, Operand: operand}
	u.Span = p.since(op.Span)
	return u
}

func (p *parser) primary() Expr {
	t := p.token()
	switch t.Kind {
	case IntToken:
		return p.integer(t.Span, "")
	case DoubleToken:
		x, err := strconv.ParseFloat(t.Text, 64)
		if err != nil || x > MaxDouble {
			p.found.Add(source.Errorf(t.Span, "this number is too large for a double"))
		}
		return p.literal(Double, 0, x)
	case CharToken:
		c, _ := utf8.DecodeRuneInString(t.Text)
		return p.literal(Char, int64(c), 0)
	case "false":
		return p.literal(Boolean, 0, 0)
	case "true":
		return p.literal(Boolean, 1, 0)
	case "MIN_INT":
		return p.literal(Int, MinInt, 0)
	case "MAX_INT":
		return p.literal(Int, MaxInt, 0)
	case "MIN_DOUBLE":
		return p.literal(Double, 0, -MaxDouble)
	case "MAX_DOUBLE":
		return p.literal(Double, 0, MaxDouble)
	case "abs", "sqrt", "toInt", "toDouble", "toChar":
		p.take()
		return p.applied(t, p.bracketed())
	case "(":
		e := p.bracketed()
		e.base().bracketed = true
		if _, isBinary := e.(*Binary); isBinary {
			e.base().Span = p.since(t.Span)
		}
		return e
	case "(%":
		return p.quantifier()
	case Identifier:
		if p.peek() == "(" {
			return p.call()
		}
		return p.indexed()
	case StringToken:
		p.fail("an expression", "a string stands only in write, writeln and read … with")
	case "|":
		p.fail("an expression", `write \/ for "or"`)
	}
	p.fail("an expression")
	return nil
}

func (p *parser) bracketed() Expr {
	p.expect("(")
	e := p.expression()
	p.expect(")")
	return e
}

func (p *parser) literal(basic Basic, code int64, x float64) *Literal {
	return &Literal{expr{node: node{p.take().Span}, typ: Type{Basic: basic}}, code, x}
}

func (p *parser) integer(start source.Span, sign string) *Literal {
	n, err := strconv.ParseInt(sign+p.token().Text, 10, 32)
	l := p.literal(Int, n, 0)
	l.Span = p.since(start)
	if err != nil {
		p.found.Add(source.Errorf(l.Span, "this number does not fit in an int")).
			Hintf("an int is from %d to %d", MinInt, MaxInt)
	}
	return l
}

func (p *parser) name() *Name {
	t := p.identifier()
	return &Name{expr: expr{node: node{t.Span}}, Name: t.Text}
}

func (p *parser) indexed() Expr {
	depth := p.depth
	var e Expr = p.name()
	for p.sees("[") {
		p.descend()
		open := p.take().Span
		index := &Index{Array: e, Index: p.expression()}
		p.expect("]", "each index has its own brackets: m[i][j]")
		index.At, index.Span = p.since(open), p.since(e.Where())
		e = index
	}
	p.depth = depth
	return e
}

func (p *parser) call() *Call {
	name := p.take()
	c := &Call{Name: name.Text, At: name.Span}
	p.take()
	if !p.sees(")") {
		c.Arguments = p.expressions()
	}
	p.expect(")")
	c.Span = p.since(name.Span)
	return c
}

func (p *parser) quantifier() *Quantifier {
	const hint = `a quantifier is written (% forall i : int | 0 <= i /\ i < n | body %)`
	start := p.take().Span
	if !p.sees("forall", "exist", "sigma", "pi", "max", "min") {
		p.fail("forall, exist, sigma, pi, max or min")
	}
	q := &Quantifier{Op: p.take().Kind, Variable: p.variable(Quantified)}
	p.expect(":", hint)
	q.Variable.Type, _ = p.typ()
	p.expect("|", hint)
	if !p.sees("|") {
		q.Range = p.expression()
	}
	p.expect("|", hint)
	q.Body = p.expression()
	p.expect("%)", hint)
	q.Span = p.since(start)
	return q
}
