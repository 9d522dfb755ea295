package syntax

import (
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/internal/descent"
)

type parser struct {
	*descent.Parser[Kind]
	dialect Dialect
	awaited [kinds]int // how many open constructs each token would close or continue
	block   *Block     // the innermost
}

func newParser(file *source.File, dialect Dialect) *parser {
	return &parser{Parser: descent.NewParser(Tokens(file, dialect)), dialect: dialect}
}

func (p *parser) atCloser() bool {
	switch p.Token.Kind {
	case CloseBlock, Box, kwFi, kwOd, kwRof, End:
		return true
	}
	return false
}

func (p *parser) atStatement() bool {
	switch p.Token.Kind {
	case OpenBlock, kwIf, kwDo, kwFor, kwPrint, kwPrintln, kwRead, kwSkip:
		return true
	}
	return p.Token.Kind == Identifier && p.Peek(1) == Becomes
}

func (p *parser) atDeclaration() bool {
	return p.Token.Kind == Identifier && (p.Peek(1) == Comma || p.Peek(1) == Colon)
}

func (p *parser) atShortArrow() bool { return p.Token.Kind == Minus && p.Peek(1) == Greater }

// skipTo drops tokens up to one of kind, or to where a statement starts or ends.
func (p *parser) skipTo(kind Kind) {
	for p.Token.Kind != kind && p.Token.Kind != Semicolon && p.Token.Kind != kwDeclare && !p.atCloser() && !p.atStatement() {
		p.Next()
	}
}

func (p *parser) program() *Block {
	if p.Token.Kind != OpenBlock {
		p.Expected("|[").Hintf("a %s program is one block: |[ declare … statements ]|", p.dialect)
		if p.Token.Kind != kwDeclare {
			p.skipTo(OpenBlock)
		}
	}
	block := p.blockStatement()
	if p.Token.Kind != End {
		p.Expected("the end of the program").Hintf("the block opened on line %d has ended", block.span.Line())
	}
	return block
}

func (p *parser) blockStatement() *Block {
	open, outer := p.Token, p.block
	opened := p.Accept(OpenBlock)
	p.Lost = !opened
	block := &Block{}
	p.block = block
	misspelt := p.Token.Kind == Identifier && p.Peek(1) == Identifier && (p.Peek(2) == Comma || p.Peek(2) == Colon)
	if misspelt || p.atDeclaration() {
		p.Errorf(p.Token.Span, "declarations must start with the keyword declare")
		if misspelt {
			p.Next()
		}
		p.declarations()
	} else if p.Accept(kwDeclare) {
		p.declarations()
	}
	p.awaited[CloseBlock]++
	block.Body = p.sequence()
	p.Lost = p.Lost || !opened
	p.close(CloseBlock, open)
	block.span = p.Since(open.Span)
	p.block = outer
	return block
}

// close reads the token that ends the construct begun by open.
func (p *parser) close(closer Kind, open Token) {
	p.awaited[closer]--
	if p.Accept(closer) {
		p.Lost = false
		return
	}
	p.Expected(closer.String()).Hintf("the %s on line %d is still open", open.Kind, open.Span.Line())
}

// sequence reads statements up to a token that some open construct awaits.
func (p *parser) sequence() []Stmt {
	var body []Stmt
	for {
		if s := p.statement(); s != nil {
			body = append(body, s)
		}
		if !p.separator() {
			return body
		}
	}
}

// separator reads what follows a statement, and reports whether another comes.
func (p *parser) separator() bool {
	for {
		switch {
		case p.Token.Kind == Semicolon:
			semicolon := p.Next()
			if !p.atCloser() {
				p.Lost = false
				return true
			}
			if p.Token.Kind != End {
				p.Errorf(semicolon.Span, "a ; cannot come before %s", p.Token.Kind).
					Hintf("; separates two statements, so the last one has none")
			}
		case p.Token.Kind == End || p.atCloser() && p.awaited[p.Token.Kind] > 0:
			return false
		case p.atCloser():
			p.Errorf(p.Token.Span, "this %s belongs to no open %s", p.Token.Kind, opener(p.Token.Kind))
			if p.Next().Kind == Box { // one message serves for all the guards of a lost if or do
				p.strayGuards()
			}
			p.Lost = true
		case p.atStatement() || p.Token.Kind == kwDeclare:
			p.Errorf(p.Token.Span, "missing ; before this statement").Hintf("put it after the statement that ends on line %d", p.Previous().Span.Line())
			p.Lost = false
			return true
		default:
			p.explain(p.Expected("; or the end of the statements"))
			p.skipTo(Semicolon)
		}
	}
}

// strayGuards reads what follows a [] that nothing has opened.
func (p *parser) strayGuards() {
	p.Descend()
	defer p.Ascend()
	p.awaited[Box]++
	p.awaited[kwFi]++
	p.awaited[kwOd]++
	for more := true; more; more = p.Accept(Box) {
		p.before(Arrow)
		p.sequence()
	}
	p.awaited[Box]--
	p.awaited[kwFi]--
	p.awaited[kwOd]--
	if p.Token.Kind == kwFi || p.Token.Kind == kwOd {
		p.Next()
	}
}

func opener(closer Kind) string {
	switch closer {
	case kwFi:
		return "if"
	case kwOd:
		return "do"
	case kwRof:
		return "for"
	case Box:
		return "if or do"
	}
	return "block"
}

// explain adds a hint for a token that has a use in another place.
func (p *parser) explain(d *source.Diagnostic) {
	switch {
	case p.Token.Kind == p.dialect.concatenation():
		d.Hintf("%s joins the items of a print, and is no operator of expressions", p.Token.Kind)
	case p.Token.Kind == Arrow:
		d.Hintf("each guard but the first starts with []")
	case p.Token.Span.Text() == "else":
		d.Hintf("there is no else: write another guard, [] condition --> statements")
	}
}

// statement returns nil if what it read is no statement.
func (p *parser) statement() Stmt {
	p.Descend()
	defer p.Ascend()
	first := p.Token
	if p.atStatement() {
		p.Lost = false
	}
	switch first.Kind {
	case OpenBlock:
		return p.blockStatement()
	case kwSkip:
		return &Skip{stmt{p.Next().Span}}
	case kwPrint, kwPrintln:
		p.Next()
		items := p.list(p.dialect.concatenation())
		return &Print{stmt{p.Since(first.Span)}, items, first.Kind == kwPrintln}
	case kwRead:
		p.Next()
		name := p.Token
		if !p.Expect(Identifier) {
			return nil
		}
		return &Read{stmt{p.Since(first.Span)}, newName(name)}
	case kwIf:
		guards := p.guards(kwFi)
		return &If{stmt{p.Since(first.Span)}, guards}
	case kwDo:
		guards := p.guards(kwOd)
		return &Do{stmt{p.Since(first.Span)}, guards}
	case kwFor:
		return p.forStatement()
	case kwDeclare:
		p.Errorf(first.Span, "declare can only come once, at the start of a block")
		p.Next()
		p.declarations()
		p.Lost = true
		return nil
	case Identifier:
		return p.assignment()
	}
	p.Expected("a statement")
	return nil
}

func (p *parser) assignment() Stmt {
	name := p.Next()
	word := name.Span.Text()
	switch {
	case p.Accept(Becomes):
	case p.Token.Span.Text() == "=": // the lexer has said what to write
		p.Next()
	case keyword(word) != Identifier:
		p.Errorf(name.Span, "%s has no statement %s", p.dialect, word).
			Hintf("it belongs to %s; the extension or --lang chooses the language", p.dialect.Sister())
		p.Lost = true
		return nil
	case p.Token.Kind == Comma:
		p.Expected(":= after "+word).Hintf("%s assigns one variable at a time", p.dialect)
		for p.Token.Kind == Comma || p.Token.Kind == Identifier {
			p.Next()
		}
		return nil
	case word == "while":
		p.Errorf(name.Span, "%s has no while", p.dialect).Hintf("a loop is do condition --> statements od")
		p.Lost = true
		if p.skipTo(kwDo); p.Accept(kwDo) {
			p.awaited[kwOd]++
			p.sequence()
			p.awaited[kwOd]--
			p.Accept(kwOd)
		}
		return nil
	default:
		d := p.Expected(":= after " + word)
		if p.Token.Kind == OpenBracket || p.Token.Kind == OpenParen {
			d.Hintf("an array is assigned as a whole: %s := %s(index:value)", word, word)
		} else if near, ok := source.Nearest(word, []string{"print", "if", "do", "for", "declare"}); ok {
			d.Hintf("did you mean %s?", near)
		}
		return nil
	}
	values := p.list(Comma)
	return &Assign{stmt{p.Since(name.Span)}, newName(name), values}
}

// list reads expressions with separators between them. If what follows shows that
// the list was cut short, its last expression is Bad.
func (p *parser) list(separator Kind) []Expr {
	list := []Expr{p.expression()}
	for p.Accept(separator) {
		list = append(list, p.expression())
	}
	if last := &list[len(list)-1]; p.Token.Kind != Semicolon && !p.atCloser() && !p.atStatement() {
		*last = &Bad{expr{span: (*last).Span()}}
	}
	return list
}

func (p *parser) guards(closer Kind) []Guard {
	open := p.Next()
	p.awaited[closer]++
	p.awaited[Box]++
	var guards []Guard
	for more := true; more; more = p.Accept(Box) {
		p.Lost = false
		condition := p.before(Arrow)
		head := p.Since(condition.Span())
		guards = append(guards, Guard{Condition: condition, Head: head, Body: p.sequence()})
	}
	p.awaited[Box]--
	p.close(closer, open)
	return guards
}

// before reads an expression and the token that must follow it.
func (p *parser) before(follower Kind) Expr {
	e := p.expression()
	if follower == Arrow && p.atShortArrow() {
		p.Errorf(p.Next().Span.To(p.Next().Span), "expected --> but found ->").Hintf("the arrow has two dashes")
		p.Lost = false
		return e
	}
	if p.Token.Kind != follower {
		p.Expected(follower.String())
		e = &Bad{expr{span: e.Span()}}
		p.skipTo(Arrow)
	}
	if p.Accept(follower) {
		p.Lost = false
	}
	return e
}

func (p *parser) forStatement() *For {
	open := p.Next()
	s := &For{Counter: &Variable{Type: Type{Kind: Int}, Span: p.Token.Span, ReadOnly: true}}
	if p.Expect(Identifier) {
		s.Counter.Name = s.Counter.Span.Text()
		p.Expect(kwIn)
	}
	if p.Lost {
		p.skipTo(Arrow)
	}
	s.From = p.before(kwTo)
	s.To = p.before(Arrow)
	first := p.Token
	p.awaited[kwRof]++
	before := len(p.Errors)
	s.Body = p.sequence()
	if p.dialect == GuardedUSB && len(p.Errors) == before && len(s.Body) > 0 && (first.Kind != OpenBlock || len(s.Body) > 1) {
		if first.Kind == OpenBlock {
			first.Span = s.Body[1].Span()
		}
		p.Errorf(first.Span, "the body of a for must be one block").Hintf("write for … --> |[ statements ]| rof")
	}
	p.close(kwRof, open)
	s.span = p.Since(open.Span)
	return s
}
