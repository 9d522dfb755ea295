package syntax

import (
	"math"
	"strconv"

	"github.com/rewrite/rewrite/internal/source"
)

// declarations reads what follows declare into the innermost block.
func (p *parser) declarations() {
	for {
		p.Lost = false
		first := p.Token.Span
		p.declaration()
		p.Lost = p.Lost || p.Token.Kind == Illegal
		for p.Lost && p.Token.Kind != Semicolon && !p.atCloser() && !p.atStatement() {
			p.Next()
		}
		if p.Lost {
			p.Doubt(first)
		}
		switch semicolon := p.Token; {
		case p.Accept(Semicolon):
			if p.atStatement() || p.atCloser() {
				p.Errorf(semicolon.Span, "a ; cannot follow the last declaration").
					Hintf("nothing stands between the declarations and the first statement")
				return
			}
		case p.atDeclaration():
			p.Errorf(p.Token.Span, "missing ; between two declarations")
		default:
			return
		}
	}
}

// declaration declares its names even if their types cannot be read, so that
// their uses are not blamed too.
func (p *parser) declaration() {
	var variables []*Variable
	for more := true; more; more = p.Accept(Comma) {
		if name := p.Token; p.Expect(Identifier) {
			variables = append(variables, &Variable{Name: name.Span.Text(), Span: name.Span})
		} else if p.Peek(1) == Comma || p.Peek(1) == Colon {
			p.Next()
		}
	}
	p.block.Variables = append(p.block.Variables, variables...)
	if !p.Expect(Colon) {
		return
	}
	first := p.Token.Span
	types := []Type{p.typeName()}
	for !p.Lost && p.Accept(Comma) {
		types = append(types, p.typeName())
	}
	switch {
	case len(types) > 1 && p.dialect == GCL:
		p.Errorf(p.Since(first), "a declaration has one type for all its names").Hintf("separate declarations with ;")
	case len(types) > 1 && len(types) != len(variables):
		p.Errorf(p.Since(first), "this declaration has %s but %d types", source.Count(len(variables), "name"), len(types)).
			Hintf("give one type for all the names, or one for each")
	case !p.Lost:
		for i, v := range variables {
			v.Type = types[min(i, len(types)-1)]
		}
	}
}

func (p *parser) typeName() Type {
	first := p.Token.Span
	switch {
	case p.Accept(kwInt):
		return Type{Kind: Int}
	case p.Accept(kwBool):
		return Type{Kind: Bool}
	case !p.Accept(kwArray):
		p.Expected("a type").Hintf("the types are int, bool and array[N..M]")
		return Type{}
	}
	p.Expect(OpenBracket)
	low, lowFits := p.bound()
	p.Expect(Range)
	high, highFits := p.bound()
	p.Expect(CloseBracket)
	switch {
	case p.Lost || !lowFits || !highFits:
	case low > high:
		p.Errorf(p.Since(first), "the lower bound %d is above the upper bound %d", low, high)
	case high-low >= MaxArray:
		p.Errorf(p.Since(first), "this array has %d elements; the limit is %d", high-low+1, MaxArray)
	default:
		return Type{Array, low, high}
	}
	return Type{}
}

func (p *parser) bound() (int64, bool) {
	first, sign := p.Token.Span, ""
	if p.Accept(Minus) {
		sign = "-"
	}
	if p.Token.Kind != Numeral {
		p.Expected("a number").Hintf("the bounds of an array are literals, as in array[-1..3]")
		return 0, false
	}
	least, most := int64(-1e18), int64(1e18)
	if p.dialect == GuardedUSB {
		least, most = math.MinInt32, math.MaxInt32
	}
	n, err := strconv.ParseInt(sign+p.Next().Span.Text(), 10, 64)
	if err != nil || n < least || n > most {
		p.Errorf(p.Since(first), "the bound of an array must lie in %d..%d", least, most)
		return 0, false
	}
	return n, true
}
