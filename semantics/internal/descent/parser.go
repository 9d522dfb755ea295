package descent

import (
	"github.com/rewrite/rewrite/internal/source"
)

// The limits that bound the recursion of every walk over a tree.
const (
	MaxNesting   = 1000    // statements, brackets and prefix operators inside one another
	MaxOperators = 100_000 // in one expression
)

// A Parser is at one token of a text.
type Parser[K Kind] struct {
	Token  Token[K]
	Errors source.Diagnostics

	// Lost is set by an error, and silences others until the language's parser has
	// read something that shows where it is, and clears it.
	Lost bool
	// GaveUp says that a limit was passed, and the rest of the text was not read.
	GaveUp bool
	// Doubtful holds the names in garbled declarations, whose uses are not to be blamed.
	Doubtful map[string]bool
	// Operators counts those of the expression being read.
	Operators int

	tokens    []Token[K]
	at, depth int
	reported  int
}

// NewParser starts on what a lexer has found.
func NewParser[K Kind](tokens []Token[K], errors source.Diagnostics) *Parser[K] {
	return &Parser[K]{Token: tokens[0], Errors: errors, Doubtful: map[string]bool{}, tokens: tokens}
}

// Next returns the token, and moves on unless it is the last.
func (p *Parser[K]) Next() Token[K] {
	t := p.Token
	p.at = min(p.at+1, len(p.tokens)-1)
	p.Token = p.tokens[p.at]
	return t
}

// Peek returns the kind of the token n ahead.
func (p *Parser[K]) Peek(n int) K { return p.tokens[min(p.at+n, len(p.tokens)-1)].Kind }

// Previous returns the last token read.
func (p *Parser[K]) Previous() Token[K] { return p.tokens[max(p.at-1, 0)] }

// Since returns the span from first to the last token read.
func (p *Parser[K]) Since(first source.Span) source.Span {
	first.End = max(first.Start, p.Previous().Span.End)
	return first
}

// Doubt adds to Doubtful the names that have been read from first on.
func (p *Parser[K]) Doubt(first source.Span) {
	for i := p.at - 1; i >= 0 && p.tokens[i].Span.Start >= first.Start; i-- {
		if t := p.tokens[i]; t.Kind == Identifier {
			p.Doubtful[t.Span.Text()] = true
		}
	}
}

// Accept reads the token if it is of the given kind.
func (p *Parser[K]) Accept(kind K) bool {
	if p.Token.Kind != kind {
		return false
	}
	p.Next()
	return true
}

// Expect is Accept, with an error if the token is of another kind.
func (p *Parser[K]) Expect(kind K) bool {
	if p.Accept(kind) {
		return true
	}
	p.Expected(kind.String())
	return false
}

// Errorf reports an error unless it may follow from an earlier one.
func (p *Parser[K]) Errorf(span source.Span, format string, args ...any) *source.Diagnostic {
	d := source.Errorf(span, format, args...)
	if !p.Lost && !p.GaveUp && p.Token.Kind != Illegal && p.Previous().Kind != Illegal {
		p.Errors.Add(d)
		if p.reported++; p.reported > MaxProblems {
			p.skipRest()
		}
	}
	return d
}

// Expected reports that the token is not what must come here, and is then Lost.
func (p *Parser[K]) Expected(what string) *source.Diagnostic {
	found := p.Token.Kind.String()
	switch {
	case p.Token.Kind == Identifier || p.Token.Kind == Numeral:
		found = p.Token.Span.Text()
	case found != "" && found == p.Token.Span.Text() && 'a' <= found[0] && found[0] <= 'z':
		found = "the keyword " + found
	}
	d := p.Errorf(p.Token.Span, "expected %s but found %s", what, found)
	p.Lost = true
	return d
}

// Descend counts one level of nesting, which Ascend gives back.
func (p *Parser[K]) Descend() {
	if p.depth++; p.depth > MaxNesting {
		p.giveUp("this is nested more than %d deep, which is the limit", MaxNesting)
	}
}

// Ascend undoes Descend.
func (p *Parser[K]) Ascend() { p.depth-- }

// Operator is Next for a token that makes an expression one node deeper.
func (p *Parser[K]) Operator() Token[K] {
	t := p.Next()
	if p.Operators++; p.Operators > MaxOperators {
		p.giveUp("this expression has more than %d operators, which is the limit", MaxOperators)
	}
	return t
}

func (p *Parser[K]) giveUp(format string, limit int) {
	if !p.GaveUp {
		p.Errors.Add(source.Errorf(p.Token.Span, format, limit))
	}
	p.skipRest()
}

func (p *Parser[K]) skipRest() {
	p.GaveUp = true
	p.at = len(p.tokens) - 1
	p.Token = p.tokens[p.at]
}
