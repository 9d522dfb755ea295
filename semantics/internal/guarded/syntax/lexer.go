package syntax

import (
	"strings"
	"unicode"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/internal/descent"
)

// Tokens splits a file into tokens, of which the last is End.
func Tokens(file *source.File, dialect Dialect) ([]Token, source.Diagnostics) {
	l := lexer{descent.Lexer[Kind]{File: file}, dialect}
	for l.More("//") {
		switch c := l.Rune(); {
		case c == '"' || source.Plain(c) == '"':
			l.quoted()
		case l.AtWord():
			l.word()
		default:
			l.symbol()
		}
	}
	return l.Finish()
}

type lexer struct {
	descent.Lexer[Kind]
	dialect Dialect
}

func (l *lexer) word() {
	if l.Rune() == 'ﬁ' { // as a PDF gives the keyword
		if l.Advance(); !l.AtWord() {
			l.Warnf("%s is read as fi", source.Describe('ﬁ'))
			l.Emit(kwFi, "")
			return
		}
	}
	kind := l.Word()
	if k := keyword(l.Span().Text()); kind == Identifier && l.dialect.has(k) {
		kind = k
	}
	l.Emit(kind, "")
}

func (l *lexer) quoted() {
	var value strings.Builder
	curly, faulty := l.Rune() != '"', false
	l.AdvancePasted()
	for c := l.Rune(); c != '"' && (!curly || source.Plain(c) != '"'); c = l.Rune() {
		if c == '\n' {
			if !faulty {
				l.Errorf("this string is not closed on its line").Hintf(`end it with ", and write a line break as \n`)
			}
			l.Emit(Illegal, "")
			return
		}
		from := l.At
		l.Advance()
		switch {
		case c == '\\' && l.Rune() != '\n':
			c = l.Rune()
			l.Advance()
			if c == 'n' {
				c = '\n'
			} else if c != '"' && c != '\\' {
				faulty = true
				l.Errors.Add(source.Errorf(l.File.Span(from, l.At), "unknown escape in a string")).
					Hintf(`the escapes are \n, \" and \\`)
			}
		case unicode.IsControl(c) && c != '\t' && c != '\r':
			faulty = true
			l.Errors.Add(source.Errorf(l.File.Span(from, l.At), "a string cannot hold %s", source.Describe(c)))
		}
		value.WriteRune(c)
	}
	l.AdvancePasted()
	l.Emit(Quoted, value.String())
}

// symbol reads the longest symbol of either dialect.
func (l *lexer) symbol() {
	c := l.Rune()
	kind := l.Symbol(OpenBlock, Modulo)
	switch {
	case kind == Illegal:
		l.explain(c, l.Stray())
		return
	case kind == Minus && (c == '–' || c == '—') && l.Rune() == '>':
		// A word processor has made one long dash of the two in an arrow.
		l.Advance()
		kind = Arrow
		if last := l.Errors[len(l.Errors)-1]; last.Span.Start == l.Start {
			last.Message += "-, in the arrow -->"
		}
	case l.dialect.has(kind):
	case kind == Dot || kind == Bars:
		l.Errorf("%s has no operator %s", l.dialect, kind).
			Hintf(`the items of a print are joined by %s, and "or" is \/`, l.dialect.concatenation())
		kind = Illegal
	default:
		l.Errorf("%s has no operator %s", l.dialect, kind).Hintf("its arithmetic is +, - and *; GuardedUSB has / and %%")
	}
	l.Emit(kind, "")
}

func (l *lexer) explain(stray rune, d *source.Diagnostic) {
	switch stray {
	case '=':
		d.Hintf("assign with := and compare with ==")
	case '|', '{', '}':
		if strings.HasSuffix(l.File.Text[:l.Start], "]|") {
			d.Hintf("]| closes a block; after an index, write ] || with a space")
		} else {
			d.Hintf("a block is |[ … ]|, with no space inside either bracket")
		}
	case '&':
		d.Hintf(`"and" is /\`)
	case '\'', '‘', '’':
		d.Hintf("a string is written between double quotes")
	case '#':
		d.Hintf("a comment starts with //")
	case '→':
		d.Hintf("an arrow is written -->")
	}
}
