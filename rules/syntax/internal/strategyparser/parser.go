// Package strategyparser reads strategy expressions and definitions.
//
// The combinators are read by recursive descent. Terms inside an expression
// have the user's own syntax, which may use ; | ? and : too, so a pattern or a
// condition is taken to be the longest run of tokens that parses and that ends
// where a combinator could go on.
package strategyparser

import (
	"slices"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/internal/strategic"
	"github.com/rewrite/rewrite/rules/syntax/internal/mixfix"
	"github.com/rewrite/rewrite/rules/syntax/internal/token"
	"github.com/rewrite/rewrite/term"
)

// maxDepth bounds the nesting of an expression, and so every walk over one.
const maxDepth = 1000

// A Scope is what an expression may name.
type Scope struct {
	Grammar    *mixfix.Grammar
	Labels     []string // of rules
	Strategies []Profile
}

// A Profile is the name of a strategy and the kinds of its arguments.
type Profile struct {
	Name   string
	Domain []*term.Kind
}

type parser struct {
	*Scope
	tokens      []token.Token
	closer      []int // for an opening bracket, where it is closed; else the token's own index
	next        int
	depth       int
	end         source.Span // blamed when tokens run out
	diagnostics source.Diagnostics
}

// failure unwinds the parser once an error has been recorded.
type failure struct{}

// Expression parses tokens, in which the variables of bound have values.
// It returns nil after an error; at is blamed if there are no tokens.
func (s *Scope) Expression(tokens []token.Token, bound strategic.Bound, at source.Span) (*strategic.Expr, source.Diagnostics) {
	var e *strategic.Expr
	diagnostics := s.parse(tokens, at, func(p *parser) {
		parsed := p.conditional()
		p.finish()
		p.checkVariables(parsed, bound)
		e = parsed
	})
	return e, diagnostics
}

func (s *Scope) parse(tokens []token.Token, at source.Span, read func(*parser)) (diagnostics source.Diagnostics) {
	p := &parser{Scope: s, tokens: tokens, end: at}
	if len(tokens) > 0 {
		p.end = tokens[len(tokens)-1].Span
	}
	defer func() {
		diagnostics = p.diagnostics
		if r := recover(); r != nil && r != (failure{}) {
			panic(r)
		}
	}()
	p.pairBrackets()
	read(p)
	return nil
}

// pairBrackets fills in closer. An operator may have a lone square bracket or
// brace in its syntax, so a bracket with no partner is an ordinary token.
func (p *parser) pairBrackets() {
	p.closer = make([]int, len(p.tokens))
	var open []int
	for i, t := range p.tokens {
		p.closer[i] = i
		switch t.Text {
		case "(", "[", "{":
			open = append(open, i)
		case ")", "]", "}":
			for t.Text == ")" && len(open) > 0 && p.tokens[open[len(open)-1]].Text != "(" {
				open = open[:len(open)-1]
			}
			if n := len(open) - 1; n >= 0 && closing(p.tokens[open[n]].Text) == t.Text {
				p.closer[open[n]], open = i, open[:n]
			}
		}
	}
}

func closing(bracket string) string {
	switch bracket {
	case "(":
		return ")"
	case "[":
		return "]"
	default:
		return "}"
	}
}

func (p *parser) text(i int) string {
	if i >= len(p.tokens) {
		return ""
	}
	return p.tokens[i].Text
}

func (p *parser) span(i int) source.Span {
	if i >= len(p.tokens) {
		return p.end
	}
	return p.tokens[i].Span
}

func (p *parser) since(start int) source.Span { return token.Span(p.tokens[start:p.next]) }

func (p *parser) accept(text string) bool {
	if p.text(p.next) != text {
		return false
	}
	p.next++
	return true
}

func (p *parser) expect(text, purpose string) {
	if !p.accept(text) {
		p.fail(source.Errorf(p.span(p.next), "expected %s %s, but %s", text, purpose, p.found()))
	}
}

func (p *parser) found() string {
	if p.next >= len(p.tokens) {
		return "the strategy ends here"
	}
	return "found " + p.text(p.next)
}

func (p *parser) finish() {
	if p.next < len(p.tokens) {
		p.fail(source.Errorf(p.span(p.next), "the strategy is complete before %s", p.text(p.next)).
			Hintf("strategies are joined by ; or | or or-else, with a space on each side"))
	}
}

func (p *parser) fail(d *source.Diagnostic) { p.report(source.Diagnostics{d}) }

// report keeps diagnostics, and stops the parser if one is an error.
func (p *parser) report(diagnostics source.Diagnostics) {
	p.diagnostics = append(p.diagnostics, diagnostics...)
	if diagnostics.HasErrors() {
		panic(failure{})
	}
}

func (p *parser) descend() {
	if p.depth++; p.depth > maxDepth {
		p.fail(source.Errorf(p.span(p.next), "the strategy is nested more than %d deep", maxDepth))
	}
}

func (p *parser) combine(kind strategic.Kind, start int, operands ...*strategic.Expr) *strategic.Expr {
	return &strategic.Expr{Kind: kind, Operands: operands, Span: p.since(start)}
}

func (p *parser) conditional() *strategic.Expr {
	p.descend()
	defer func() { p.depth-- }()
	start := p.next
	test := p.orElse()
	if !p.accept("?") {
		return test
	}
	then := p.conditional()
	p.expect(":", "between the branches of ?")
	return p.combine(strategic.Conditional, start, test, then, p.conditional())
}

func (p *parser) orElse() *strategic.Expr {
	start := p.next
	first := p.list(strategic.Union, "|", func() *strategic.Expr { return p.list(strategic.Sequence, ";", p.postfix) })
	if !p.accept("or-else") {
		return first
	}
	p.descend()
	defer func() { p.depth-- }()
	return p.combine(strategic.OrElse, start, first, p.orElse())
}

// list reads operands of an associative combinator.
func (p *parser) list(kind strategic.Kind, separator string, operand func() *strategic.Expr) *strategic.Expr {
	start := p.next
	e := operand()
	if p.text(p.next) != separator {
		return e
	}
	operands := []*strategic.Expr{e}
	for p.accept(separator) {
		operands = append(operands, operand())
	}
	return p.combine(kind, start, operands...)
}

func (p *parser) postfix() *strategic.Expr {
	start, depth := p.next, p.depth
	defer func() { p.depth = depth }()
	e := p.primary()
	for {
		i := slices.Index([]string{"*", "+", "!"}, p.text(p.next))
		if i < 0 {
			return e
		}
		p.descend()
		p.next++
		e = p.combine([]strategic.Kind{strategic.Star, strategic.Plus, strategic.Normalize}[i], start, e)
	}
}

func (p *parser) primary() *strategic.Expr {
	start, word := p.next, p.text(p.next)
	if word == "" || word != "(" && p.tokens[start].IsSpecial() {
		p.fail(source.Errorf(p.span(start), "expected a strategy, but %s", p.found()))
	}
	p.next++
	if kind, where, ok := matchKeyword(word); ok && (!p.names(word) || !p.endsTerm(p.next)) {
		return p.match(kind, where, start)
	}
	if i := slices.Index([]string{"not", "test", "try", "one"}, word); i >= 0 && p.text(p.next) == "(" && !p.callable(word) {
		return p.combine([]strategic.Kind{strategic.Not, strategic.Test, strategic.Try, strategic.One}[i], start, p.operand(word))
	}
	switch {
	case word == "(":
		e := p.conditional()
		p.expect(")", "to close the parenthesis")
		return e
	case word == "top" && p.text(p.next) == "(" && !p.callable(word):
		return p.top(start)
	case word == "idle" && !p.callable(word):
		return p.combine(strategic.Idle, start)
	case word == "fail" && !p.callable(word):
		return p.combine(strategic.Fail, start)
	case word == "all" && !p.callable(word):
		return p.combine(strategic.Apply, start)
	case slices.Contains(p.Labels, word) && p.text(p.next) != "(":
		return p.application(word, start)
	}
	return p.call(word, start)
}

func (p *parser) operand(combinator string) *strategic.Expr {
	p.next++
	e := p.conditional()
	p.expect(")", "to close "+combinator)
	return e
}

func (p *parser) top(start int) *strategic.Expr {
	e := p.operand("top")
	if e.Kind == strategic.Apply {
		e.Top = true
	} else {
		p.diagnostics.Add(source.Warningf(p.since(start), "top has no effect here: it restricts only a rule label or all"))
	}
	return e
}
