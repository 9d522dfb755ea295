package syntax

import "math/big"

// The levels of precedence, loosest first.
const (
	PrecOr = iota + 1
	PrecAnd
	PrecNot
	PrecEquality
	PrecOrder
	PrecSum
	PrecProduct
	PrecMinus
	PrecPostfix
)

// Precedence returns the level of a binary operator, and 0 for any other token.
func (k Kind) Precedence() int {
	switch k {
	case Or:
		return PrecOr
	case And:
		return PrecAnd
	case Equal, NotEqual:
		return PrecEquality
	case Less, LessEqual, Greater, GreaterEqual:
		return PrecOrder
	case Plus, Minus:
		return PrecSum
	case Times, Divide, Modulo:
		return PrecProduct
	}
	return 0
}

// expression reads a whole expression, which is Bad if any of it is.
func (p *parser) expression() Expr {
	p.Operators = 0
	e := p.binary(PrecOr)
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
	for last := 0; p.Token.Kind.Precedence() >= level && !p.atShortArrow(); {
		precedence := p.Token.Kind.Precedence()
		if precedence == PrecOrder && last == PrecOrder {
			p.Errorf(p.Token.Span, "comparisons cannot be chained").Hintf(`write a < b /\ b < c`)
			p.Lost = true
		}
		last = precedence
		op := p.Operator()
		y := p.binary(precedence + 1)
		x = &Binary{expr{span: p.Since(x.Span())}, op.Kind, op.Span, x, y}
	}
	return x
}

func (p *parser) operand() Expr {
	first := p.Token
	switch first.Kind {
	case Not:
		p.Operator()
		x := p.binary(PrecNot)
		return &Unary{expr{span: p.Since(first.Span)}, Not, x}
	case Minus:
		p.Operator()
		signed := p.Token.Kind == Numeral
		x := p.binary(PrecMinus)
		if n, ok := x.(*Number); ok && signed {
			return &Number{expr{span: p.Since(first.Span)}, n.Value.Neg(n.Value)}
		}
		return &Unary{expr{span: p.Since(first.Span)}, Minus, x}
	}
	x := p.atom()
	for !p.Lost && (p.Token.Kind == OpenBracket || p.Token.Kind == OpenParen) {
		x = p.postfix(x)
	}
	return x
}

func (p *parser) postfix(array Expr) Expr {
	open := p.Operator()
	at := p.binary(PrecOr)
	if open.Kind == OpenBracket {
		p.Expect(CloseBracket)
		return &Index{expr{span: p.Since(array.Span())}, array, at, p.Since(open.Span)}
	}
	if !p.Accept(Colon) {
		d := p.Expected(":").Hintf("a(i:v) is the array a with v at index i, and a[i] is its element")
		if name, ok := array.(*Name); ok && keyword(name.Name) >= Atoi {
			d.Hintf("%s is a function of GuardedUSB, not of GCL", name.Name)
		}
		return array
	}
	value := p.binary(PrecOr)
	p.Expect(CloseParen)
	return &Update{expr{span: p.Since(array.Span())}, array, at, value, p.Since(open.Span)}
}

func (p *parser) atom() Expr {
	first := p.Token
	switch first.Kind {
	case Numeral:
		value, _ := new(big.Int).SetString(p.Next().Span.Text(), 10)
		return &Number{expr{span: first.Span}, value}
	case kwTrue, kwFalse:
		return &Boolean{expr{span: p.Next().Span}, first.Kind == kwTrue}
	case Quoted:
		return &String{expr{span: p.Next().Span}, first.Value}
	case Identifier:
		if p.Peek(1) != Becomes || p.Previous().Span.Line() == first.Span.Line() {
			return newName(p.Next())
		}
	case OpenParen:
		p.Next()
		x := p.binary(PrecOr)
		if _, ok := x.(*String); ok {
			p.Errorf(x.Span(), "a string cannot be put in brackets")
		}
		if !p.Accept(CloseParen) {
			p.explain(p.Expected(")"))
		}
		x.base().span = p.Since(first.Span)
		return x
	case Atoi, Size, Min, Max:
		p.Operator()
		if p.Expect(OpenParen) {
			x := p.binary(PrecOr)
			p.Expect(CloseParen)
			return &Call{expr{span: p.Since(first.Span)}, first.Kind, x}
		}
	}
	p.Expected("an expression")
	return &Bad{expr{span: first.Span}}
}

func newName(t Token) *Name { return &Name{expr: expr{span: t.Span}, Name: t.Span.Text()} }
