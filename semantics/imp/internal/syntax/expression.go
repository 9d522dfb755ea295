package syntax

import "github.com/rewrite/rewrite/internal/source"

// Conditions and integer expressions are read by one grammar, as a bracket may
// open either, and told apart by their types.

func precedence(t *Token) (Form, int) {
	if t.Kind != Keyword && t.Kind != Symbol {
		return "", 0
	}
	switch t.Text {
	case "||":
		return Connective, 1
	case "&&":
		return Connective, 2
	case "eq", "neq", "gt", "gte", "lt", "lte":
		return Comparison, 3
	case "sum", "less":
		return Arithmetic, 4
	case "mult":
		return Arithmetic, 5
	}
	return "", 0
}

const comparing = "imp compares with eq, neq, gt, gte, lt and lte"

func (p *parser) integer() *Node { return p.typed(p.expression(1), "int") }

func (p *parser) condition() *Node {
	n := p.expression(1)
	if t := p.peek(); t.is("=") || t.is("<") || t.is(">") {
		panic(syntaxError{source.Errorf(t.Span, "unexpected '%s'", t.Text).Hintf(comparing)})
	}
	if p.peek().isBad() {
		p.unexpected("an operator")
	}
	return p.typed(n, "bool")
}

func (p *parser) bracketedCondition() *Node {
	p.expect("(")
	n := p.condition()
	p.expect(")")
	return n
}

func (p *parser) typed(n *Node, wanted string) *Node {
	switch {
	case n.Type() == wanted:
	case wanted == "int":
		p.report(source.Errorf(n.Span, "expected an integer, but this is a condition"))
	default:
		p.report(source.Errorf(n.Span, "expected a condition, but this is an integer")).Hintf(comparing)
	}
	return n
}

func (p *parser) expression(least int) *Node {
	p.descend()
	start := p.peek().Span
	left := p.operand()
	for {
		form, level := precedence(p.peek())
		if level < least {
			p.depth--
			return left
		}
		operator, operands := p.advance().Text, "int"
		if form == Connective {
			operands = "bool"
		}
		left = p.join(form, operator, p.typed(left, operands), p.typed(p.expression(level+1), operands))
		left.Span = p.since(start)
	}
}

func (p *parser) join(form Form, operator string, left, right *Node) *Node {
	n := &Node{Form: form, Text: operator, Children: []*Node{left, right}, height: 1 + max(left.height, right.height)}
	if n.height > maxHeight {
		p.overflowed = true
		panic(syntaxError{source.Errorf(right.Span, "an expression has more than the limit of %d operators in a row", maxHeight)})
	}
	return n
}

func (p *parser) operand() *Node {
	t := p.peek()
	switch {
	case t.Kind == Integer:
		p.advance()
		return &Node{Form: Number, Text: t.Text, Span: t.Span}
	case t.Kind == Name:
		return p.variable()
	case !p.accept("("):
		p.unexpected("a number or a name")
	}
	n := p.expression(1)
	if n.Type() == "int" && p.peek().is("=") {
		panic(syntaxError{source.Errorf(p.peek().Span, "unexpected '='").Hintf(comparing)})
	}
	p.expect(")")
	return n
}

func (p *parser) variable() *Node {
	t := p.peek()
	if t.Kind != Name {
		p.unexpected("a variable")
	}
	p.advance()
	n := &Node{Form: Variable, Text: t.Text, Span: t.Span}
	depth := p.depth
	for p.accept("<") {
		p.descend() // a cell of many indices is a cell in a cell
		bracket := p.last()
		var index *Node
		if !p.peek().is("=") {
			index = p.integer()
		}
		if index != nil && p.peek().isBad() {
			p.unexpected("'>'")
		}
		if index == nil || !p.accept(">") {
			panic(syntaxError{source.Errorf(bracket, "this '<' opens an index, and no '>' closes it").Hintf(comparing)})
		}
		n = p.join(Index, "", n, index)
		n.Span = p.since(t.Span)
	}
	p.depth = depth
	return n
}
