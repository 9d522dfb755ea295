package syntax

import "math/big"

// The levels of precedence, loosest first. Unlike C, || goes with + and && with *.
const (
	comparison = iota + 1
	sum
	product
	prefix
)

func (k Kind) precedence() int {
	switch {
	case k < Equal || k > And:
		return 0
	case k < Plus:
		return comparison
	case k < Times:
		return sum
	}
	return product
}

// expression reads a whole expression, which is Bad if any of it is.
func (p *parser) expression() Expr {
	p.Operators = 0
	e := p.binary(comparison)
	if p.Lost || p.Token.Kind == Illegal {
		return &Bad{expr{span: e.Span()}}
	}
	return e
}

// binary reads operators of the given level and tighter.
func (p *parser) binary(level int) Expr {
	p.Descend()
	defer p.Ascend()
	x := p.operand()
	for last := 0; p.Token.Kind.precedence() >= level; {
		precedence := p.Token.Kind.precedence()
		if precedence == comparison && last == comparison {
			p.Errorf(p.Token.Span, "comparisons cannot be chained").Hintf(needsBrackets)
			p.Lost = true
		}
		last = precedence
		op := p.Operator()
		y := p.binary(precedence + 1)
		x = &Binary{expr: expr{span: p.Since(x.Span())}, Op: op.Kind, OpSpan: op.Span, X: x, Y: y}
	}
	return x
}

const needsBrackets = "&& and || bind tighter than a comparison, which needs brackets: (a < b) && (b < c)"

func (p *parser) operand() Expr {
	first := p.Token
	switch first.Kind {
	case Not, Minus:
		p.Operator()
		x := p.binary(prefix)
		return &Unary{expr{span: p.Since(first.Span)}, first.Kind, x}
	case Numeral:
		value, _ := new(big.Int).SetString(p.Next().Span.Text(), 10)
		return &Number{expr{span: first.Span}, value}
	case kwTrue, kwFalse:
		return &Boolean{expr{span: p.Next().Span}, first.Kind == kwTrue}
	case Identifier:
		if p.Peek(1) == OpenParen {
			return p.call()
		}
		return p.access()
	case OpenParen:
		p.Next()
		x := p.binary(comparison)
		p.Expect(CloseParen)
		if b, ok := x.(*Binary); ok {
			b.bracketed = true
		}
		x.base().span = p.Since(first.Span)
		return x
	}
	p.Expected("an expression")
	return &Bad{expr{span: first.Span}}
}

func (p *parser) access() *Access {
	name := p.Next().Span
	a := &Access{Name: name.Text(), Brackets: p.Token.Span}
	for !p.Lost && p.Token.Kind == OpenBracket {
		p.Operator()
		a.Indices = append(a.Indices, p.binary(comparison))
		p.Expect(CloseBracket)
	}
	a.span, a.Brackets = p.Since(name), p.Since(a.Brackets)
	return a
}

func (p *parser) call() *Call {
	p.calls++
	name := p.Next().Span
	call := &Call{Name: name.Text()}
	p.Operator()
	for more := p.Token.Kind != CloseParen; more; more = p.Accept(Comma) {
		call.Arguments = append(call.Arguments, p.binary(comparison))
	}
	p.Expect(CloseParen)
	call.span = p.Since(name)
	return call
}
