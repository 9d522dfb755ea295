package strategyparser

import (
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/internal/strategic"
	"github.com/rewrite/rewrite/rules/syntax/internal/token"
	"github.com/rewrite/rewrite/term"
)

// Definition parses call := strategy, followed by if and a condition when it is
// conditional. The keyword, the attributes and the period are not among tokens.
// It returns nil after an error.
func (s *Scope) Definition(tokens []token.Token, conditional bool, at source.Span) (*strategic.Definition, source.Diagnostics) {
	var result *strategic.Definition
	diagnostics := s.parse(tokens, at, func(p *parser) {
		head := p.head()
		p.expect(":=", "after the strategy that is being defined")
		d := &strategic.Definition{Name: head.Name, Patterns: head.Terms, Body: p.conditional(), Span: at}
		switch {
		case conditional:
			p.expect("if", "and a condition, since this is a csd")
			fragments, diagnostics := p.Grammar.Condition(p.tokens[p.next:], p.end)
			p.report(diagnostics)
			d.Condition = p.condition(fragments)
		case p.text(p.next) == "if":
			p.fail(source.Errorf(p.span(p.next), "a definition with a condition starts with csd, not sd"))
		default:
			p.finish()
		}
		bound, unbound := strategic.Bound{}.With(d.Patterns...).Solving(d.Condition)
		p.requireBound(unbound, token.Span(p.tokens[p.next:]))
		p.checkVariables(d.Body, bound)
		result = d
	})
	return result, diagnostics
}

// Call parses a strategy's name with its arguments, which may hold any variables.
// It returns nil after an error.
func (s *Scope) Call(tokens []token.Token, at source.Span) (*strategic.Expr, source.Diagnostics) {
	var result *strategic.Expr
	diagnostics := s.parse(tokens, at, func(p *parser) {
		call := p.head()
		p.finish()
		result = call
	})
	return result, diagnostics
}

func (p *parser) head() *strategic.Expr {
	name := p.text(0)
	if name == "" || p.tokens[0].IsSpecial() {
		p.fail(source.Errorf(p.span(0), "expected the name of a strategy, but %s", p.found()))
	}
	if len(p.profiles(name)) == 0 {
		p.fail(source.Errorf(p.span(0), "the strategy %s is not declared", name).
			Hintf("declare it with the sorts of its arguments and of its subject: strat %s : … @ … .", name))
	}
	p.next++
	return p.call(name, 0)
}

// checkVariables makes sure that each variable of e has a value where it is used.
func (p *parser) checkVariables(e *strategic.Expr, bound strategic.Bound) {
	unbound, _ := bound.Missing(e.Terms...)
	p.requireBound(unbound, e.Span)
	if !e.Pattern.IsNil() {
		bound, unbound = bound.With(e.Pattern).Solving(e.Condition)
		p.requireBound(unbound, e.Span)
	}
	for _, operand := range e.Operands {
		p.checkVariables(operand, bound)
	}
}

func (p *parser) requireBound(unbound term.Term, at source.Span) {
	if !unbound.IsNil() {
		p.fail(source.Errorf(at, "the variable %s is used before it is bound", unbound.VarName()).
			Hintf("a strategy gets variables from its arguments, from matchrew, and from := in a condition"))
	}
}
