package syntax

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/internal/descent"
)

// Limits on a program's shape, so that no walk over it overflows the stack.
const (
	maxNesting = 5_000
	maxHeight  = 100_000 // a long sum is a deep tree, though it nests no brackets
)

// A parser descends recursively. It panics with a syntaxError, which attempt turns
// into a result.
type parser struct {
	tokens   []Token
	at       int
	taken    []int // the tokens that are no comment
	problems source.Diagnostics
	depth    int

	trials     int          // how many "//" are being tried as statements
	plainText  map[int]bool // the "//" known to start no statement
	overflowed bool

	// skipped is the last run of comment lines that peek passed. A trial in each of
	// its lines would otherwise pass the rest again.
	skipped struct{ first, end int }
}

type syntaxError struct{ *source.Diagnostic }

func newParser(file *source.File) *parser {
	return &parser{tokens: tokenize(file), plainText: map[int]bool{}}
}

// Parse returns the program as far as it could be read, and its errors and warnings.
func Parse(file *source.File) (*Node, source.Diagnostics) {
	p := newParser(file)
	program := p.program()
	if !p.overflowed {
		p.checkFunctions(program)
	}
	return program, p.sortedProblems()
}

// ParseCondition reads a file that holds one condition.
func ParseCondition(file *source.File) (condition *Node, problems source.Diagnostics) {
	p := newParser(file)
	p.report(p.attempt(func() {
		condition = p.condition()
		if p.peek().Kind != End {
			p.unexpected("the end of the condition")
		}
	}))
	return condition, p.sortedProblems()
}

// Tokens returns the tokens outside comments of plain text, and their problems.
func Tokens(file *source.File) (tokens []Token, problems source.Diagnostics) {
	p := newParser(file)
	p.program()
	for _, i := range p.taken {
		if problems = append(problems, p.tokens[i].problems...); !p.tokens[i].isBad() {
			tokens = append(tokens, p.tokens[i])
		}
	}
	return tokens, problems
}

func (p *parser) sortedProblems() source.Diagnostics {
	slices.SortStableFunc(p.problems, func(a, b *source.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return slices.Compact(p.problems)
}

func (t *Token) is(text string) bool {
	return t.Text == text && (t.Kind == Symbol || t.Kind == Keyword)
}

// peek returns the next token where no statement can start, so that "//" is plain text.
func (p *parser) peek() *Token {
	if first := p.at; p.tokens[first].is("//") {
		if first < p.skipped.first || first >= p.skipped.end {
			for p.tokens[p.at].is("//") {
				p.skipLine()
			}
			p.skipped.first, p.skipped.end = first, p.at
		}
		p.at = p.skipped.end
	}
	return &p.tokens[p.at]
}

func (p *parser) skipLine() {
	for line := p.tokens[p.at].line; p.tokens[p.at].line == line && p.tokens[p.at].Kind != End; {
		p.at++
	}
}

func (p *parser) advance() *Token {
	t := &p.tokens[p.at]
	if t.Kind != End {
		p.taken = append(p.taken, p.at)
		p.problems = append(p.problems, t.diagnostics()...)
		p.at++
	}
	return t
}

// accept leaves comments alone if they do not lead to text: they may be statements.
func (p *parser) accept(text string) bool {
	at := p.at
	if !p.peek().is(text) {
		p.at = at
		return false
	}
	p.advance()
	return true
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.unexpected(fmt.Sprintf("'%s'", text))
	}
}

// since returns the span from start to the last token taken.
func (p *parser) since(start source.Span) source.Span { return start.To(p.last()) }

func (p *parser) last() source.Span {
	if len(p.taken) == 0 {
		return p.tokens[0].Span
	}
	return p.tokens[p.taken[len(p.taken)-1]].Span
}

func (p *parser) afterLast() source.Span { return p.last().File.Span(p.last().End, p.last().End) }

// unexpected blames the end of the line before, if what is wanted is missing there.
func (p *parser) unexpected(wanted string) {
	t := p.peek()
	if t.isBad() {
		problems := t.diagnostics()
		panic(syntaxError{problems[len(problems)-1]})
	}
	found, span := "'"+t.Span.Text()+"'", t.Span
	switch t.Kind {
	case End:
		found = "the end of the text"
	case Name, String:
		found = t.Span.Text()
	}
	if len(p.taken) > 0 && (t.Kind == End || len(wanted) == len("';'") && t.line > p.tokens[p.taken[len(p.taken)-1]].line) {
		span = p.afterLast()
	}
	d := source.Errorf(span, "expected %s, but found %s", wanted, source.Abridge(found, 40))
	if near, ok := source.Nearest(t.Text, keywords); ok && t.Kind == Word && len(t.Text) > 2 {
		d.Hintf("did you mean %s, or the name '%s?", near, t.Text)
	} else if t.Kind == Word {
		d.Hintf("a name starts with a quote: '%s", source.Abridge(t.Text, 40))
	}
	panic(syntaxError{d})
}

// attempt runs parse, and returns the syntax error that stopped it.
func (p *parser) attempt(parse func()) (failure *source.Diagnostic) {
	depth := p.depth
	defer func() {
		p.depth = depth
		switch r := recover().(type) {
		case nil:
		case syntaxError:
			failure = r.Diagnostic
		default:
			panic(r)
		}
	}()
	parse()
	return nil
}

func (p *parser) report(d *source.Diagnostic) *source.Diagnostic {
	if d != nil {
		p.problems.Add(d)
	}
	if len(p.problems) > descent.MaxProblems && p.trials == 0 && d != nil && d.Severity == source.Error {
		p.overflowed = true // no more would be shown
	}
	return d
}

// descend enters one more level of nesting; the caller leaves it with p.depth--.
func (p *parser) descend() {
	if p.depth++; p.depth > maxNesting {
		p.overflowed = true
		panic(syntaxError{source.Errorf(p.tokens[p.at].Span, "nesting is deeper than the limit of %d", maxNesting)})
	}
}

// skipStatement moves past what is left of a broken statement that began at token
// start, checking the blocks inside it.
func (p *parser) skipStatement(start int) {
	open := 0
	for _, t := range p.tokens[start:p.at] {
		open += opening(&t)
	}
	for line := p.tokens[max(start, p.at-1)].line; ; {
		t := p.peek()
		switch {
		case t.Kind == End, len(p.problems) > descent.MaxProblems, p.at > start && (t.is("}") || t.line > line && startsStatement(t)):
			return
		case t.is("{"):
			p.advance()
			p.depth++
			p.statements()
			p.depth--
			p.accept("}")
			if goesOn := p.peek().is("else") || p.tokens[start].is("do") && p.peek().is("while"); !goesOn {
				return
			}
			line = p.peek().line
			continue
		}
		line = t.line
		if open += opening(p.advance()); t.is(";") && open <= 0 {
			return
		}
	}
}

func opening(t *Token) int {
	switch {
	case t.is("("):
		return 1
	case t.is(")"):
		return -1
	}
	return 0
}
