package syntax

import (
	"github.com/rewrite/rewrite/internal/source"
)

type parser struct {
	dialect Dialect
	tokens  []Token
	at      int
	token   Token // tokens[at]
	errors  source.Diagnostics

	lost      bool       // since an error, nothing has been read that shows where we are
	gaveUp    bool       // a limit was passed, and the rest of the text is not read
	awaited   [kinds]int // how many open constructs each token would close or continue
	block     *Block     // the innermost
	depth     int
	operators int // in this expression so far
}

func newParser(file *source.File, dialect Dialect) *parser {
	tokens, errors := Tokens(file, dialect)
	return &parser{dialect: dialect, tokens: tokens, token: tokens[0], errors: errors}
}

// next returns the token, and moves on unless it is the last.
func (p *parser) next() Token {
	t := p.token
	p.at = min(p.at+1, len(p.tokens)-1)
	p.token = p.tokens[p.at]
	return t
}

func (p *parser) peek() Kind { return p.tokens[min(p.at+1, len(p.tokens)-1)].Kind }

func (p *parser) previous() Token { return p.tokens[max(p.at-1, 0)] }

// since returns the span from first to the last token read.
func (p *parser) since(first source.Span) source.Span {
	first.End = max(first.Start, p.previous().Span.End)
	return first
}

func (p *parser) accept(kind Kind) bool {
	if p.token.Kind != kind {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(kind Kind) bool {
	if p.accept(kind) {
		return true
	}
	p.expected(kind.String())
	return false
}

// errorf reports an error unless it may follow from an earlier one.
func (p *parser) errorf(span source.Span, format string, args ...any) *source.Diagnostic {
	d := source.Errorf(span, format, args...)
	if !p.lost && !p.gaveUp && p.token.Kind != Illegal && p.previous().Kind != Illegal {
		p.errors.Add(d)
	}
	return d
}

// expected reports that the token is not what must come here.
func (p *parser) expected(what string) *source.Diagnostic {
	found := p.token.Span.Text()
	switch {
	case p.token.Kind == End || p.token.Kind == Quoted:
		found = p.token.Kind.String()
	case p.token.Kind.isKeyword():
		found = "the keyword " + found
	}
	d := p.errorf(p.token.Span, "expected %s but found %s", what, found)
	p.lost = true
	return d
}

// giveUp reports that a limit was passed and jumps to the end of the text.
func (p *parser) giveUp(format string, limit int) {
	if !p.gaveUp {
		p.errors.Add(source.Errorf(p.token.Span, format, limit))
	}
	p.gaveUp = true
	p.at = len(p.tokens) - 1
	p.token = p.tokens[p.at]
}

// descend counts one level of nesting, which ascend gives back.
func (p *parser) descend() {
	if p.depth++; p.depth > MaxNesting {
		p.giveUp("this is nested more than %d deep, which is the limit", MaxNesting)
	}
}

func (p *parser) ascend() { p.depth-- }

func (p *parser) atCloser() bool {
	switch p.token.Kind {
	case CloseBlock, Box, kwFi, kwOd, kwRof, End:
		return true
	}
	return false
}

func (p *parser) atStatement() bool {
	switch p.token.Kind {
	case OpenBlock, kwIf, kwDo, kwFor, kwPrint, kwPrintln, kwRead, kwSkip:
		return true
	}
	return p.token.Kind == Identifier && p.peek() == Becomes
}

func (p *parser) atDeclaration() bool {
	return p.token.Kind == Identifier && (p.peek() == Comma || p.peek() == Colon)
}

// skipTo drops tokens up to one of kind, or to where a statement starts or ends.
func (p *parser) skipTo(kind Kind) {
	for p.token.Kind != kind && p.token.Kind != Semicolon && p.token.Kind != kwDeclare && !p.atCloser() && !p.atStatement() {
		p.next()
	}
}

func (p *parser) program() *Block {
	if p.token.Kind != OpenBlock {
		p.expected("|[").Hintf("a %s program is one block: |[ declare … statements ]|", p.dialect)
		if p.token.Kind != kwDeclare {
			p.skipTo(OpenBlock)
		}
	}
	block := p.blockStatement()
	if p.token.Kind != End {
		p.expected("the end of the program").Hintf("the block opened on line %d has ended", block.span.Line())
	}
	return block
}

func (p *parser) blockStatement() *Block {
	open, outer := p.token, p.block
	opened := p.accept(OpenBlock)
	p.lost = !opened
	block := &Block{}
	p.block = block
	if p.atDeclaration() {
		p.errorf(p.token.Span, "declarations must start with the keyword declare")
		p.declarations()
	} else if p.accept(kwDeclare) {
		p.declarations()
	}
	p.awaited[CloseBlock]++
	block.Body = p.sequence()
	p.lost = p.lost || !opened
	p.close(CloseBlock, open)
	block.span = p.since(open.Span)
	p.block = outer
	return block
}

// close reads the token that ends the construct begun by open.
func (p *parser) close(closer Kind, open Token) {
	p.awaited[closer]--
	if p.accept(closer) {
		p.lost = false
		return
	}
	p.expected(closer.String()).Hintf("the %s on line %d is still open", open.Kind, open.Span.Line())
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
		case p.token.Kind == Semicolon:
			p.lost = false
			semicolon := p.next()
			if !p.atCloser() {
				return true
			}
			if p.token.Kind != End {
				p.errorf(semicolon.Span, "a ; cannot come before %s", p.token.Kind).
					Hintf("; separates two statements, so the last one has none")
			}
		case p.token.Kind == End || p.atCloser() && p.awaited[p.token.Kind] > 0:
			return false
		case p.atCloser():
			p.errorf(p.token.Span, "this %s belongs to no open %s", p.token.Kind, opener(p.token.Kind))
			p.next()
			p.lost = true
		case p.atStatement() || p.token.Kind == kwDeclare:
			p.errorf(p.token.Span, "missing ; before this statement").Hintf("put it after the statement that ends on line %d", p.previous().Span.Line())
			p.lost = false
			return true
		default:
			p.explain(p.expected("; or the end of the statements"))
			p.skipTo(Semicolon)
		}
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
	case p.token.Kind == p.dialect.concatenation():
		d.Hintf("%s joins the items of a print, and is no operator of expressions", p.token.Kind)
	case p.token.Kind == Arrow:
		d.Hintf("each guard but the first starts with []")
	case p.token.Span.Text() == "else":
		d.Hintf("there is no else: write another guard, [] condition --> statements")
	}
}

// statement returns nil if what it read is no statement.
func (p *parser) statement() Stmt {
	p.descend()
	defer p.ascend()
	first := p.token
	if p.atStatement() {
		p.lost = false
	}
	switch first.Kind {
	case OpenBlock:
		return p.blockStatement()
	case kwSkip:
		return &Skip{stmt{p.next().Span}}
	case kwPrint, kwPrintln:
		p.next()
		items := p.list(p.dialect.concatenation())
		return &Print{stmt{p.since(first.Span)}, items, first.Kind == kwPrintln}
	case kwRead:
		p.next()
		name := p.token
		if !p.expect(Identifier) {
			return nil
		}
		return &Read{stmt{p.since(first.Span)}, newName(name)}
	case kwIf:
		guards := p.guards(kwFi)
		return &If{stmt{p.since(first.Span)}, guards}
	case kwDo:
		guards := p.guards(kwOd)
		return &Do{stmt{p.since(first.Span)}, guards}
	case kwFor:
		return p.forStatement()
	case kwDeclare:
		p.errorf(first.Span, "declare can only come once, at the start of a block")
		p.next()
		p.declarations()
		p.lost = true
		return nil
	case Identifier:
		return p.assignment()
	}
	p.expected("a statement")
	return nil
}

func (p *parser) assignment() Stmt {
	name := p.next()
	word := name.Span.Text()
	switch {
	case p.accept(Becomes):
	case p.token.Span.Text() == "=": // the lexer has said what to write
		p.next()
	case keyword(word) != Identifier:
		p.errorf(name.Span, "%s has no statement %s", p.dialect, word).
			Hintf("it belongs to %s; the extension or --lang chooses the language", GCL+GuardedUSB-p.dialect)
		p.lost = true
		return nil
	default:
		d := p.expected(":= after " + word)
		if p.token.Kind == OpenBracket || p.token.Kind == OpenParen {
			d.Hintf("an array is assigned as a whole: %s := %s(index:value)", word, word)
		} else if near, ok := source.Nearest(word, []string{"print", "if", "do", "for", "declare"}); ok {
			d.Hintf("did you mean %s?", near)
		}
		return nil
	}
	values := p.list(Comma)
	return &Assign{stmt{p.since(name.Span)}, newName(name), values}
}

// list reads expressions with separators between them. If what follows shows that
// the list was cut short, its last expression is Bad.
func (p *parser) list(separator Kind) []Expr {
	list := []Expr{p.expression()}
	for p.accept(separator) {
		list = append(list, p.expression())
	}
	if last := &list[len(list)-1]; p.token.Kind != Semicolon && !p.atCloser() && !p.atStatement() {
		*last = &Bad{expr{span: (*last).Span()}}
	}
	return list
}

func (p *parser) guards(closer Kind) []Guard {
	open := p.next()
	p.awaited[closer]++
	p.awaited[Box]++
	var guards []Guard
	for more := true; more; more = p.accept(Box) {
		p.lost = false
		condition := p.before(Arrow)
		guards = append(guards, Guard{condition, p.sequence()})
	}
	p.awaited[Box]--
	p.close(closer, open)
	return guards
}

// before reads an expression and the token that must follow it.
func (p *parser) before(follower Kind) Expr {
	e := p.expression()
	if p.token.Kind != follower {
		p.expected(follower.String())
		e = &Bad{expr{span: e.Span()}}
		p.skipTo(Arrow)
	}
	if p.accept(follower) {
		p.lost = false
	}
	return e
}

func (p *parser) forStatement() *For {
	open := p.next()
	s := &For{Counter: &Variable{Type: Type{Kind: Int}, Span: p.token.Span, ReadOnly: true}}
	if p.expect(Identifier) {
		s.Counter.Name = s.Counter.Span.Text()
		p.expect(kwIn)
	}
	if p.lost {
		p.skipTo(Arrow)
	}
	s.From = p.before(kwTo)
	s.To = p.before(Arrow)
	first := p.token
	p.awaited[kwRof]++
	before := len(p.errors)
	s.Body = p.sequence()
	if p.dialect == GuardedUSB && len(p.errors) == before && len(s.Body) > 0 && (first.Kind != OpenBlock || len(s.Body) > 1) {
		if first.Kind == OpenBlock {
			first.Span = s.Body[1].Span()
		}
		p.errorf(first.Span, "the body of a for must be one block").Hintf("write for … --> |[ statements ]| rof")
	}
	p.close(kwRof, open)
	s.span = p.since(open.Span)
	return s
}
