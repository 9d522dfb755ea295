package syntax

import (
	"fmt"

	"github.com/rewrite/rewrite/internal/source"
)

func (p *parser) declarations() []*Declaration {
	var all []*Declaration
	for p.sees("var", "const") {
		all = append(all, p.declaration())
		p.supply(";", "a semicolon ends each declaration")
	}
	return all
}

// declaration keeps the names that come before a syntax error, with the type Invalid.
func (p *parser) declaration() *Declaration {
	keyword := p.take()
	d := &Declaration{}
	p.attempt(func() {
		for more := true; more; more = p.accept(",") {
			d.Variables = append(d.Variables, p.variable(Mode(keyword.Kind)))
		}
		var values []Expr
		if p.accept(":=") {
			values = p.expressions()
		} else if keyword.Kind == "const" {
			p.fail("':='", "a constant needs a value: const n := 10 : int")
		}
		p.expect(":", "a declaration is written var x, y := 1, 2 : int")
		t, sizes := p.typ()
		if p.sees(":=") {
			p.fail("';'", "the values come before the type: var x := 1 : int")
		}
		for _, v := range d.Variables {
			v.Type, v.Sizes = t, sizes
		}
		d.Values = values
	}, ";", "var", "const", "{pre", "{inv")
	d.Span = p.since(keyword.Span)
	return d
}

func (p *parser) block() *Block {
	open := p.expect("|[").Span
	b := &Block{Declarations: p.declarations()}
	for {
		if p.sees("var", "const") {
			p.quiet = min(p.quiet, p.at) // no error just before can have caused this one
			p.complain("a statement", "declarations come first in a block")
			b.Declarations = append(b.Declarations, p.declaration())
		} else {
			b.Statements = append(b.Statements, p.statement())
		}
		if !p.another() {
			break
		}
	}
	b.End = p.token().Span
	p.supply("]|", fmt.Sprintf("it closes the block of line %d", open.Line()))
	b.Span = p.since(open)
	return b
}

// another passes what follows a statement of a block, and reports whether the block goes on.
func (p *parser) another() bool {
	for {
		switch {
		case p.accept(";"):
			if p.sees("]|") {
				p.complain("a statement", "a semicolon separates statements, so none follows the last")
				return false
			}
			return true
		case p.sees("]|", "fi", "od", "[]", "{post", "end", "proc", "func", endOfFile):
			return false
		case p.startsStatement():
			p.complain("';' or ']|'", "a semicolon is missing before this")
			return true
		}
		p.complain("';' or ']|'")
		p.take()
		p.skipTo(";", "[]", "{post")
	}
}

func (p *parser) startsStatement() bool {
	if p.sees(Identifier) {
		next := p.peek()
		return next == ":=" || next == "," || next == "[" || next == "("
	}
	return p.sees("{a", "skip", "abort", "|[", "random", "write", "writeln", "if", "{inv", "do")
}

// statement never retreats.
func (p *parser) statement() Statement {
	start := p.token().Span
	var s Statement = &Skip{node{start}}
	p.attempt(func() {
		p.descend()
		if p.sees("{a") {
			assertion := p.annotation("a", "")
			action := p.action()
			s = &Asserted{node{p.since(start)}, assertion, action}
		} else {
			s = p.action()
		}
		p.depth--
	}, ";", "[]", "{post")
	return s
}

func (p *parser) action() Statement {
	start := p.token().Span
	switch p.token().Kind {
	case "skip":
		return &Skip{node{p.take().Span}}
	case "abort":
		return &Abort{node{p.take().Span}}
	case "|[":
		return p.block()
	case "random":
		p.take()
		p.expect("(")
		target := p.name()
		p.expect(")", "random takes the name of one variable")
		return &Random{node{p.since(start)}, target}
	case "write", "writeln":
		return p.write()
	case "if":
		p.take()
		guards := p.guards("fi", p.guardedStatement)
		return &If{node{p.since(start)}, start, guards}
	case "{inv", "{bound", "do":
		return p.loop()
	case "read":
		p.fail("a statement", "read stands only in a procedure, between its declarations and its precondition")
	case ";", "]|", "fi", "od":
		p.fail("a statement", "write skip to do nothing; an assertion comes before a statement")
	case Identifier:
		if p.peek() == "(" {
			return p.call()
		}
		return p.assignment()
	}
	p.fail("a statement")
	return nil
}

func (p *parser) assignment() *Assign {
	start := p.token().Span
	a := &Assign{}
	for more := true; more; more = p.accept(",") {
		a.Targets = append(a.Targets, p.indexed())
	}
	var hints []string
	if !p.sees(":=") {
		if word, ok := source.Nearest(start.Text(), keywords); ok && p.since(start) == start && len(word) > 3 {
			hints = append(hints, "did you mean "+word+"?")
		}
	}
	p.expect(":=", hints...)
	a.Values = p.expressions()
	a.Span = p.since(start)
	return a
}

func (p *parser) write() *Write {
	keyword := p.take()
	w := &Write{Newline: keyword.Kind == "writeln"}
	p.expect("(")
	if p.sees(StringToken) {
		w.Text = p.take().Text
	} else {
		w.Value = p.expression()
	}
	p.expect(")", string(keyword.Kind)+" takes one string or one expression")
	w.Span = p.since(keyword.Span)
	return w
}

func (p *parser) loop() *Do {
	const hint = "a loop is written {inv …} {bound …} do … od"
	start := p.token().Span
	d := &Do{Invariant: p.annotation("inv", hint)}
	d.Bound = p.annotation("bound", hint)
	d.Keyword = p.expect("do", hint).Span
	d.Guards = p.guards("od", p.guardedStatement)
	d.Span = p.since(start)
	return d
}

// guards reads the guards of an if or a do whose keyword was the last token, and the closer.
func (p *parser) guards(closer Kind, body func(*Guard)) []*Guard {
	open := p.tokens[p.at-1].Span
	var guards []*Guard
	for more := true; more; more = p.accept("[]") {
		g := &Guard{Condition: &hole{}}
		ok := p.attempt(func() {
			condition := p.expression()
			p.expect("->")
			g.Condition = condition
		}, "->", "[]", "|[")
		if ok || p.accept("->") || p.sees("|[") {
			body(g)
			guards = append(guards, g)
		}
		if !p.sees("[]", closer) {
			hint := fmt.Sprintf("it closes the %s of line %d", open.Text(), open.Line())
			if p.sees(";") {
				hint += "; a guard has one statement, so put several in |[ … ]|"
			}
			p.complain("'[]' or '"+string(closer)+"'", hint)
			p.resume(closer)
		}
	}
	p.accept(closer)
	return guards
}

// resume skips to the next guard or to the closer, which may be misspelt as the other one.
func (p *parser) resume(closer Kind) {
	if p.sees("fi", "od") {
		p.take()
		return
	}
	for p.skipTo("[]", "{post"); closer == "od" && p.sees("]|") && p.peek() == closer; {
		p.take()
	}
}

func (p *parser) guardedStatement(g *Guard) { g.Statement = p.statement() }
