package ltl

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rewrite/rewrite/internal/source"
)

// maxConnectives bounds the size of a formula, and with it every recursion over one.
const maxConnectives = 10_000

// Maude's precedences: a higher number binds more loosely.
const (
	prefixPrecedence = 53
	loosest          = 65
)

type infix struct {
	text       string
	precedence int
	leftward   bool
	build      func(l *Logic, a, b Formula) Formula
}

var infixes = [...]infix{
	{`/\`, 55, true, (*Logic).And},
	{`\/`, 59, true, (*Logic).Or},
	{"U", 63, false, (*Logic).Until},
	{"R", 63, false, (*Logic).Release},
	{"W", 63, false, (*Logic).WeakUntil},
	{"|->", 63, false, (*Logic).LeadsTo},
	{"->", 65, false, (*Logic).Implies},
	{"<->", 65, false, (*Logic).Iff},
	{"=>", 65, false, func(l *Logic, a, b Formula) Formula { return l.Always(l.Implies(a, b)) }},
	{"<=>", 65, false, func(l *Logic, a, b Formula) Formula { return l.Always(l.Iff(a, b)) }},
}

// spellings gives Maude's way to write what other tools write differently.
var spellings = [...][2]string{
	{"G", "[]"}, {"F", "<>"}, {"X", "O"}, {"!", "~"}, {"not", "~"}, {"&&", `/\`}, {"and", `/\`}, {"||", `\/`}, {"or", `\/`},
	{"true", "True"}, {"false", "False"}, {"always", "[]"}, {"eventually", "<>"},
}

// Parse reads a formula written with Maude's connectives over atoms in braces.
// Atom n is the text between the braces at atoms[n]; equal texts are one atom.
// The error is a [*source.Diagnostic].
func (l *Logic) Parse(file *source.File) (f Formula, atoms []source.Span, err error) {
	p := &parser{logic: l, file: file}
	f = p.formula(loosest)
	if p.skipSpace(); p.offset < len(file.Text) {
		p.unexpected("a connective such as /\\, -> or U")
	}
	if p.failure != nil {
		return False, nil, p.failure
	}
	return f, p.atoms, nil
}

type parser struct {
	logic       *Logic
	file        *source.File
	offset      int
	connectives int
	atoms       []source.Span
	failure     *source.Diagnostic
}

func (p *parser) rest() string { return p.file.Text[p.offset:] }

func (p *parser) skipSpace() {
	p.offset = len(p.file.Text) - len(strings.TrimLeftFunc(p.rest(), unicode.IsSpace))
}

// fail keeps the first error and skips the rest of the text.
func (p *parser) fail(d *source.Diagnostic) {
	if p.failure == nil {
		p.failure = d
	}
	p.offset = len(p.file.Text)
}

func inWord(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }

// at reports whether text comes next, and is not just the start of a longer word.
func (p *parser) at(text string) bool {
	p.skipSpace()
	after, ok := strings.CutPrefix(p.rest(), text)
	following, _ := utf8.DecodeRuneInString(after)
	return ok && (!inWord(rune(text[0])) || !inWord(following))
}

func (p *parser) take(text string) bool {
	if !p.at(text) {
		return false
	}
	p.offset += len(text)
	return true
}

func (p *parser) unexpected(wanted string) {
	if p.skipSpace(); p.rest() == "" {
		p.fail(source.Errorf(p.file.Span(p.offset, p.offset), "the formula ends where %s should follow", wanted))
		return
	}
	_, size := utf8.DecodeRuneInString(p.rest())
	size = max(size, len(p.rest())-len(strings.TrimLeftFunc(p.rest(), inWord)))
	span := p.file.Span(p.offset, p.offset+size)
	d := source.Errorf(span, "expected %s, found %q", wanted, span.Text())
	if i := slices.IndexFunc(spellings[:], func(s [2]string) bool { return p.at(s[0]) }); i >= 0 {
		d.Hintf("%s is written %s in a formula", spellings[i][0], spellings[i][1])
	} else if span.Text() != ")" {
		d.Hintf("an expression of the program goes in braces, as in [] {x >= 0}")
	}
	p.fail(d)
}

func (p *parser) formula(precedence int) Formula {
	if p.connectives++; p.connectives > maxConnectives {
		p.fail(source.Errorf(p.file.Span(p.offset, p.offset), "the formula has more than %d connectives", maxConnectives))
		return False
	}
	f := p.operand()
	for {
		i := slices.IndexFunc(infixes[:], func(op infix) bool { return op.precedence <= precedence && p.take(op.text) })
		if i < 0 {
			return f
		}
		op := infixes[i]
		if op.leftward {
			op.precedence--
		}
		f = op.build(p.logic, f, p.formula(op.precedence))
	}
}

func (p *parser) operand() Formula {
	switch {
	case p.take("~"):
		return p.formula(prefixPrecedence).Not()
	case p.take("O"):
		return p.logic.Next(p.formula(prefixPrecedence))
	case p.take("<>"):
		return p.logic.Eventually(p.formula(prefixPrecedence))
	case p.take("[]"), p.take("[ ]"):
		return p.logic.Always(p.formula(prefixPrecedence))
	case p.take("True"):
		return True
	case p.take("False"):
		return False
	case p.take("("):
		f := p.formula(loosest)
		if !p.take(")") {
			p.unexpected("a connective or )")
		}
		return f
	case p.take("{"):
		return p.atom()
	}
	p.unexpected("a formula")
	return False
}

// atom reads up to the brace that closes the one just taken.
func (p *parser) atom() Formula {
	text, start, depth := p.file.Text, p.offset, 1
	for i := start; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\'' && i+2 < len(text) && text[i+2] == '\'' && strings.IndexByte(`{}"`, text[i+1]) >= 0:
			i += 2
		case c == '"':
			for i++; i < len(text) && text[i] != '"'; i++ {
				if text[i] == '\\' {
					i++
				}
			}
		case c == '{':
			depth++
		case c == '}':
			if depth--; depth == 0 {
				p.offset = i + 1
				return p.number(p.file.Span(start, i))
			}
		}
	}
	p.fail(source.Errorf(p.file.Span(start-1, start), "this { is never closed"))
	return False
}

func (p *parser) number(span source.Span) Formula {
	text := strings.TrimSpace(span.Text())
	if text == "" {
		p.fail(source.Errorf(p.file.Span(span.Start-1, span.End+1), "there is no expression in these braces"))
		return False
	}
	n := slices.IndexFunc(p.atoms, func(old source.Span) bool { return strings.TrimSpace(old.Text()) == text })
	if n < 0 {
		n, p.atoms = len(p.atoms), append(p.atoms, span)
	}
	return p.logic.Atom(n)
}
