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
	p.operators = 0
	e := p.binary(PrecOr)
	if p.lost || p.token.Kind == Illegal {
		return &Bad{expr{span: e.Span()}}
	}
	return e
}

func (p *parser) operator() Token {
	if p.operators++; p.operators > MaxOperators {
		p.giveUp("this expression has more than %d operators, which is the limit", MaxOperators)
	}
	return p.next()
}

// binary reads operators of the given level and tighter.
func (p *parser) binary(level int) Expr {
	p.descend()
	defer p.ascend()
	x := p.operand()
	for last := 0; p.token.Kind.Precedence() >= level; {
		precedence := p.token.Kind.Precedence()
		if precedence == PrecOrder && last == PrecOrder {
			p.errorf(p.token.Span, "comparisons cannot be chained").Hintf(`write a < b /\ b < c`)
			p.lost = true
		}
		last = precedence
		op := p.operator()
		y := p.binary(precedence + 1)
		x = &Binary{expr{span: p.since(x.Span())}, op.Kind, op.Span, x, y}
	}
	return x
}

func (p *parser) operand() Expr {
	first := p.token
	switch first.Kind {
	case Not:
		p.operator()
		x := p.binary(PrecNot)
		return &Unary{expr{span: p.since(first.Span)}, Not, x}
	case Minus:
		p.operator()
		signed := p.token.Kind == Numeral
		x := p.binary(PrecMinus)
		if n, ok := x.(*Number); ok && signed {
			return &Number{expr{span: p.since(first.Span)}, n.Value.Neg(n.Value)}
		}
		return &Unary{expr{span: p.since(first.Span)}, Minus, x}
	}
	x := p.atom()
	for !p.lost && (p.token.Kind == OpenBracket || p.token.Kind == OpenParen) {
		x = p.postfix(x)
	}
	return x
}

func (p *parser) postfix(array Expr) Expr {
	open := p.operator()
	at := p.binary(PrecOr)
	if open.Kind == OpenBracket {
		p.expect(CloseBracket)
		return &Index{expr{span: p.since(array.Span())}, array, at}
	}
	if !p.accept(Colon) {
		d := p.expected(":").Hintf("a(i:v) is the array a with v at index i, and a[i] is its element")
		if name, ok := array.(*Name); ok && keyword(name.Name) >= Atoi {
			d.Hintf("%s is a function of GuardedUSB, not of GCL", name.Name)
		}
		return array
	}
	value := p.binary(PrecOr)
	p.expect(CloseParen)
	return &Update{expr{span: p.since(array.Span())}, array, at, value}
}

func (p *parser) atom() Expr {
	first := p.token
	switch first.Kind {
	case Numeral:
		value, _ := new(big.Int).SetString(p.next().Span.Text(), 10)
		return &Number{expr{span: first.Span}, value}
	case kwTrue, kwFalse:
		return &Boolean{expr{span: p.next().Span}, first.Kind == kwTrue}
	case Quoted:
		return &String{expr{span: p.next().Span}, first.Value}
	case Identifier:
		if p.peek() != Becomes || p.previous().Span.Line() == first.Span.Line() {
			return newName(p.next())
		}
	case OpenParen:
		p.next()
		x := p.binary(PrecOr)
		if _, ok := x.(*String); ok {
			p.errorf(x.Span(), "a string cannot be put in brackets")
		}
		if !p.accept(CloseParen) {
			p.explain(p.expected(")"))
		}
		x.base().span = p.since(first.Span)
		return x
	case Atoi, Size, Min, Max:
		p.operator()
		if p.expect(OpenParen) {
			x := p.binary(PrecOr)
			p.expect(CloseParen)
			return &Call{expr{span: p.since(first.Span)}, first.Kind, x}
		}
	}
	p.expected("an expression")
	return &Bad{expr{span: first.Span}}
}

func newName(t Token) *Name { return &Name{expr: expr{span: t.Span}, Name: t.Span.Text()} }
