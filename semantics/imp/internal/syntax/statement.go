package syntax

import (
	"slices"

	"github.com/rewrite/rewrite/internal/source"
)

func (p *parser) program() *Node {
	program := &Node{Form: Program, Span: p.tokens[0].Span}
	for {
		program.Children = append(program.Children, p.statements()...)
		t := p.peek()
		switch {
		case p.overflowed, t.Kind == End:
			return program
		case t.is("function"):
			if f := p.function(); f.Text != "" {
				program.Children = append(program.Children, f)
			}
		default:
			p.report(source.Errorf(t.Span, "'%s' is out of place", t.Text)).Hintf("it belongs at the end of a block or function")
			p.advance()
			if t.is("#") || t.is("return") {
				p.skipStatement(p.at)
			}
		}
	}
}

func startsStatement(t *Token) bool {
	return t.Kind == Name || slices.ContainsFunc([]string{"(", "//", "print", "println", "scanf", "if", "while", "do", "for"}, t.is)
}

func endsStatements(t *Token) bool {
	return t.Kind == End || t.is("}") || t.is("#") || t.is("return") || t.is("function")
}

func (p *parser) statements() (list []*Node) {
	for !endsStatements(&p.tokens[p.at]) && !p.overflowed {
		if p.tokens[p.at].is("//") {
			if comment := p.comment(); comment != nil {
				list = append(list, comment)
			}
			continue
		}
		if p.trials > 0 {
			list = append(list, p.statement())
			continue
		}
		start := p.at
		if d := p.attempt(func() { list = append(list, p.statement()) }); d != nil {
			if p.report(d); !p.overflowed {
				p.skipStatement(start)
			}
		}
	}
	return list
}

// comment reads "//" and the statement after it. Where there is none, it skips the
// line and returns nil.
func (p *parser) comment() *Node {
	start, taken, problems := p.at, len(p.taken), len(p.problems)
	slashes := p.advance()
	for p.tokens[p.at].is("//") && p.tokens[p.at].line == slashes.line {
		p.advance()
	}
	first := &p.tokens[p.at]
	if p.trials > 0 && first.is("}") && first.line == slashes.line {
		// A block with "//" before each of its lines must not claim a later brace.
		panic(syntaxError{source.Errorf(first.Span, "the block ends in a comment")})
	}
	if !p.plainText[start] && first.line == slashes.line && startsStatement(first) {
		var statement *Node
		p.trials++
		failure := p.attempt(func() { statement = p.statement() })
		p.trials--
		if p.overflowed {
			p.report(failure)
			return nil
		}
		if failure == nil && !p.problems[problems:].HasErrors() && !p.proseFollows(slashes.line) {
			return &Node{Form: Comment, Span: slashes.Span.To(statement.Span), Children: []*Node{statement}}
		}
		if p.plainText[start] = true; failure != nil && p.trials > 0 && p.tokens[p.at].Kind == End {
			panic(syntaxError{failure}) // no brace is left for the outer trials either
		}
	}
	p.at, p.taken, p.problems = start, p.taken[:taken], p.problems[:problems]
	p.skipLine()
	return nil
}

func (p *parser) proseFollows(line int) bool {
	t := &p.tokens[p.at]
	return t.line == line && !startsStatement(t) && !endsStatements(t)
}

func (p *parser) statement() *Node {
	p.descend()
	n := p.bareStatement()
	p.depth--
	return n
}

func (p *parser) bareStatement() *Node {
	t := p.peek()
	n := &Node{}
	switch {
	case t.is("("):
		n = p.assignment()
	case t.Kind == Name && !p.tokens[p.at+1].is("("):
		panic(syntaxError{source.Errorf(t.Span, "expected a statement, but found %s", t.Span.Text()).
			Hintf("an assignment stands in brackets: ('%s = 1);", t.Text)})
	case t.Kind == Name:
		n = p.call()
	case p.accept("print"):
		n = &Node{Form: Print, Children: p.printed()}
	case p.accept("println"):
		n = &Node{Form: Println, Children: p.printed()}
	case p.accept("scanf"):
		n = p.scanf()
	case p.accept("do"):
		return p.doWhile(t.Span)
	case p.accept("if"), p.accept("while"), p.accept("for"):
		return p.compound(t)
	default:
		p.unexpected("a statement")
	}
	p.semicolon()
	n.Span = p.since(t.Span)
	return n
}

// semicolon carries on without one, if the statement has plainly ended.
func (p *parser) semicolon() {
	if p.accept(";") {
		return
	}
	if t := &p.tokens[p.at]; !startsStatement(t) && !endsStatements(t) {
		p.unexpected("';'")
	}
	p.report(source.Errorf(p.afterLast(), "expected ';' after the statement"))
}

func (p *parser) compound(keyword *Token) *Node {
	n := &Node{Form: While}
	if keyword.is("for") {
		n.Form, n.Children = For, p.forHead()
	} else {
		n.Children = []*Node{p.bracketedCondition()}
	}
	n.Span = p.since(keyword.Span)
	n.Children = append(n.Children, p.block())
	if keyword.is("if") {
		if n.Form = If; p.accept("else") {
			if t := p.peek(); t.is("if") {
				panic(syntaxError{source.Errorf(t.Span, "expected '{', but found 'if'").Hintf("write else { if(…) { … } }")})
			}
			n.Children = append(n.Children, p.block())
		}
	}
	return n
}

func (p *parser) forHead() (parts []*Node) {
	p.expect("(")
	for _, part := range []func() *Node{p.assignment, p.bracketedCondition, p.assignment} {
		parts = append(parts, part())
		p.expect(";")
	}
	p.expect(")")
	return parts
}

func (p *parser) doWhile(start source.Span) *Node {
	body := p.block()
	p.expect("while")
	until := &Node{Form: Until, Span: p.last(), Children: []*Node{p.bracketedCondition()}}
	until.Span = p.since(until.Span)
	p.semicolon()
	return &Node{Form: Do, Span: start, Children: []*Node{body, until}}
}

func (p *parser) block() *Node {
	p.expect("{")
	block := &Node{Form: Block, Span: p.last()}
	block.Children = p.statements()
	if t := p.peek(); t.Kind == End && !p.overflowed {
		panic(syntaxError{source.Errorf(block.Span, "this '{' is never closed")})
	}
	if !p.overflowed {
		p.expect("}")
	}
	return block
}

func (p *parser) call() *Node {
	t := p.peek()
	if t.Kind != Name {
		p.unexpected("the name of a function")
	}
	p.advance()
	p.expect("(")
	if !p.accept(")") {
		panic(syntaxError{source.Errorf(p.peek().Span, "expected ')'").Hintf("functions have no parameters: they share the memory")})
	}
	return &Node{Form: Call, Text: t.Text, Span: p.since(t.Span)}
}

func (p *parser) printed() []*Node {
	p.expect("(")
	var item *Node
	switch t := p.peek(); {
	case t.Kind == String:
		item = p.text()
	case t.is("["):
		item = p.target()
	default:
		item = p.integer()
	}
	p.expect(")")
	return []*Node{item}
}

func (p *parser) text() *Node {
	if p.peek().Kind != String {
		p.unexpected("a string")
	}
	t := p.advance()
	return &Node{Form: Text, Text: t.Text, Span: t.Span}
}

func (p *parser) scanf() *Node {
	p.expect("(")
	target := p.target()
	p.expect(",")
	prompt := p.text()
	p.expect(")")
	return &Node{Form: Scanf, Children: []*Node{target, prompt}}
}

func (p *parser) assignment() *Node {
	p.expect("(")
	n := &Node{Form: Assign, Span: p.last(), Children: []*Node{p.target()}}
	p.expect("=")
	switch t := p.peek(); {
	case n.Children[0].Form == Matrix:
		n.Children = append(n.Children, p.integer())
	case p.accept("["):
		for n.Form = AssignArray; !p.accept("]"); {
			if p.peek().is(",") {
				panic(syntaxError{source.Errorf(p.peek().Span, "unexpected ','").Hintf("spaces separate the elements: [1 2 3]")})
			}
			n.Children = append(n.Children, p.integer())
		}
	case p.accept("size"):
		p.expect("(")
		n.Form, n.Children = AssignSize, append(n.Children, p.variable())
		p.expect(")")
	case t.Kind == Name && p.tokens[p.at+1].is("("):
		n.Form, n.Children = AssignCall, append(n.Children, p.call())
	default:
		n.Children = append(n.Children, p.integer())
	}
	p.expect(")")
	n.Span = p.since(n.Span)
	return n
}

func (p *parser) target() *Node {
	if !p.accept("[") {
		return p.variable()
	}
	start := p.last()
	cell := p.variable()
	p.expect("]")
	if cell.Form != Index || cell.Children[0].Form != Index {
		p.report(source.Errorf(cell.Span, "square brackets are for a cell of a matrix, which has two indices"))
	}
	return &Node{Form: Matrix, Span: p.since(start), Children: []*Node{cell}}
}
