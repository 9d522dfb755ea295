package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rewrite/rewrite/internal/source"
)

// Tokens splits a file into tokens, of which the last is End.
func Tokens(file *source.File, dialect Dialect) ([]Token, source.Diagnostics) {
	l := lexer{file: file, text: file.Text, dialect: dialect}
	for l.skipBlanks(); l.at < len(l.text); l.skipBlanks() {
		l.start = l.at
		switch c := l.text[l.at]; {
		case c == '"':
			l.quoted()
		case isWordPart(l.rune()):
			l.word()
		default:
			l.symbol()
		}
	}
	// The end is blamed where the text stops, not on a blank line after it.
	end := 0
	if len(l.tokens) > 0 {
		end = l.tokens[len(l.tokens)-1].Span.End
	}
	return append(l.tokens, Token{Kind: End, Span: file.Span(end, end)}), l.errors
}

type lexer struct {
	file      *source.File
	text      string
	dialect   Dialect
	start, at int
	tokens    []Token
	errors    source.Diagnostics
}

func (l *lexer) rune() rune {
	r, _ := utf8.DecodeRuneInString(l.text[l.at:])
	return r
}

func (l *lexer) advance() {
	_, size := utf8.DecodeRuneInString(l.text[l.at:])
	l.at += size
}

func (l *lexer) span() source.Span { return l.file.Span(l.start, l.at) }

func (l *lexer) emit(kind Kind) { l.tokens = append(l.tokens, Token{Kind: kind, Span: l.span()}) }

func (l *lexer) errorf(format string, args ...any) *source.Diagnostic {
	return l.errors.Add(source.Errorf(l.span(), format, args...))
}

func (l *lexer) skipBlanks() {
	for l.at < len(l.text) {
		switch {
		case strings.IndexByte(" \t\n\r\f\v", l.text[l.at]) >= 0:
			l.at++
		case strings.HasPrefix(l.text[l.at:], "//"):
			comment, _, _ := strings.Cut(l.text[l.at:], "\n")
			l.at += len(comment)
		default:
			return
		}
	}
}

func isWordPart(r rune) bool { return r == '_' || unicode.IsLetter(r) || '0' <= r && r <= '9' }

// word reads a name, keyword or numeral. A misspelt name is still a name, so
// that the rest of the program can be checked.
func (l *lexer) word() {
	for l.at < len(l.text) && isWordPart(l.rune()) {
		l.advance()
	}
	word := l.span().Text()
	rest := strings.TrimLeft(word, "0123456789")
	kind := Identifier
	switch accent := strings.IndexFunc(word, func(r rune) bool { return r >= utf8.RuneSelf }); {
	case rest == "" && len(word) > MaxDigits:
		l.errorf("this number has %d digits; the limit is %d", len(word), MaxDigits)
		kind = Illegal
	case rest == "":
		kind = Numeral
	case rest != word:
		l.errorf("%s is neither a number nor a name", word).Hintf("a name cannot start with a digit")
		kind = Illegal
	case accent >= 0:
		r, _ := utf8.DecodeRuneInString(word[accent:])
		l.errorf("a name cannot hold the letter %q", r).Hintf("use A to Z, a to z, digits and _")
	case l.dialect.has(keyword(word)):
		kind = keyword(word)
	}
	l.emit(kind)
}

func (l *lexer) quoted() {
	var value strings.Builder
	faulty := false
	for l.at++; l.at < len(l.text) && l.text[l.at] != '"' && l.text[l.at] != '\n'; {
		from := l.at
		r := l.rune()
		l.advance()
		switch {
		case r == '\\' && l.at < len(l.text) && l.text[l.at] != '\n':
			r = l.rune()
			l.advance()
			if r == 'n' {
				r = '\n'
			} else if r != '"' && r != '\\' {
				faulty = true
				l.errors.Add(source.Errorf(l.file.Span(from, l.at), "unknown escape in a string")).
					Hintf(`the escapes are \n, \" and \\`)
			}
		case unicode.IsControl(r) && r != '\t' && r != '\r':
			faulty = true
			l.errors.Add(source.Errorf(l.file.Span(from, l.at), "a string cannot hold the control character %U", r))
		}
		value.WriteRune(r)
	}
	if l.at == len(l.text) || l.text[l.at] == '\n' {
		if !faulty {
			l.errorf("this string is not closed on its line").Hintf(`end it with ", and write a line break as \n`)
		}
		l.emit(Illegal)
		return
	}
	l.at++
	l.tokens = append(l.tokens, Token{Kind: Quoted, Span: l.span(), Value: value.String()})
}

// symbol reads the longest symbol of either dialect.
func (l *lexer) symbol() {
	kind := Illegal
	for k := OpenBlock; k <= Modulo; k++ {
		if s := k.String(); s[0] == l.text[l.at] && len(s) > len(kind.String()) && strings.HasPrefix(l.text[l.at:], s) {
			kind = k
		}
	}
	if kind == Illegal {
		l.stray()
		return
	}
	l.at += len(kind.String())
	if !l.dialect.has(kind) {
		d := l.errorf("%s has no operator %s", l.dialect, kind)
		if kind == Dot || kind == Bars {
			kind = l.dialect.concatenation()
			d.Hintf(`the items of a print are joined by %s, and "or" is \/`, kind)
		} else {
			d.Hintf("its arithmetic is +, - and *; GuardedUSB (.gusb) has / and %%")
		}
	}
	l.emit(kind)
}

// stray reports a character that starts no token, once for a run of the same.
func (l *lexer) stray() {
	r := l.rune()
	for l.at < len(l.text) && l.rune() == r {
		l.advance()
	}
	d := l.errorf("unexpected character %q", r)
	if r >= utf8.RuneSelf {
		d.Message += fmt.Sprintf(" (%U)", r)
	}
	switch {
	case r == '=':
		d.Hintf("assign with := and compare with ==")
	case r == '|' && strings.HasSuffix(l.text[:l.start], "]|"):
		d.Hintf("]| closes a block; after an index, write ] || with a space")
	case r == '|':
		d.Hintf("a block is |[ … ]|, with no space inside either bracket")
	case r == '&':
		d.Hintf(`"and" is /\`)
	case r == '\'':
		d.Hintf(`a string is written between double quotes`)
	case r == '#':
		d.Hintf("a comment starts with //")
	case r == '{' || r == '}':
		d.Hintf("a block is |[ … ]|")
	}
	l.emit(Illegal)
}
