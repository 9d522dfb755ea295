package syntax

import (
	"math"
	"strconv"
)

// declarations reads what follows declare into the innermost block.
func (p *parser) declarations() {
	for {
		p.lost = false
		p.declaration()
		for p.lost && p.token.Kind != Semicolon && !p.atCloser() && !p.atStatement() {
			p.next()
		}
		switch semicolon := p.token; {
		case p.accept(Semicolon):
			if p.atStatement() || p.atCloser() {
				p.errorf(semicolon.Span, "a ; cannot follow the last declaration").
					Hintf("nothing stands between the declarations and the first statement")
				return
			}
		case p.atDeclaration():
			p.errorf(p.token.Span, "missing ; between two declarations")
		default:
			return
		}
	}
}

// declaration declares its names even if their types cannot be read, so that
// their uses are not blamed too.
func (p *parser) declaration() {
	var variables []*Variable
	for more := true; more; more = p.accept(Comma) {
		if name := p.token; p.expect(Identifier) {
			variables = append(variables, &Variable{Name: name.Span.Text(), Span: name.Span})
		} else if p.peek() == Comma || p.peek() == Colon {
			p.next()
		}
	}
	p.block.Variables = append(p.block.Variables, variables...)
	if !p.expect(Colon) {
		return
	}
	first := p.token.Span
	types := []Type{p.typeName()}
	for !p.lost && p.accept(Comma) {
		types = append(types, p.typeName())
	}
	switch {
	case len(types) > 1 && p.dialect == GCL:
		p.errorf(p.since(first), "a declaration has one type for all its names").Hintf("separate declarations with ;")
	case len(types) > 1 && len(types) != len(variables):
		p.errorf(p.since(first), "this declaration has %s but %d types", count(len(variables), "name"), len(types)).
			Hintf("give one type for all the names, or one for each")
	case !p.lost:
		for i, v := range variables {
			v.Type = types[min(i, len(types)-1)]
		}
	}
}

func (p *parser) typeName() Type {
	first := p.token.Span
	switch {
	case p.accept(kwInt):
		return Type{Kind: Int}
	case p.accept(kwBool):
		return Type{Kind: Bool}
	case !p.accept(kwArray):
		p.expected("a type").Hintf("the types are int, bool and array[N..M]")
		return Type{}
	}
	p.expect(OpenBracket)
	low, lowFits := p.bound()
	p.expect(Range)
	high, highFits := p.bound()
	p.expect(CloseBracket)
	switch {
	case p.lost || !lowFits || !highFits:
	case low > high:
		p.errorf(p.since(first), "the lower bound %d is above the upper bound %d", low, high)
	case high-low >= MaxArray:
		p.errorf(p.since(first), "this array has %d elements; the limit is %d", high-low+1, MaxArray)
	default:
		return Type{Array, low, high}
	}
	return Type{}
}

func (p *parser) bound() (int64, bool) {
	first, sign := p.token.Span, ""
	if p.accept(Minus) {
		sign = "-"
	}
	if p.token.Kind != Numeral {
		p.expected("a number").Hintf("the bounds of an array are literals, as in array[-1..3]")
		return 0, false
	}
	least, most := int64(-1e18), int64(1e18)
	if p.dialect == GuardedUSB {
		least, most = math.MinInt32, math.MaxInt32
	}
	n, err := strconv.ParseInt(sign+p.next().Span.Text(), 10, 64)
	if err != nil || n < least || n > most {
		p.errorf(p.since(first), "the bound of an array must lie in %d..%d", least, most)
		return 0, false
	}
	return n, true
}

// count returns "1 name" or "2 names".
func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
