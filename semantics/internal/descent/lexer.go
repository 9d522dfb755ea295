// Package descent holds what recursive-descent front ends have in common: a
// [Lexer] for blanks, words and symbols, and a [Parser] that walks over the tokens,
// bounds their nesting, and keeps quiet about errors that follow from others.
package descent

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rewrite/rewrite/internal/source"
)

// A Kind is a class of token. Its String is the spelling of a symbol or keyword,
// and describes any other token. The first kinds of every language are those below.
type Kind interface {
	~int
	String() string
}

// The kinds that every language has.
const (
	End     = iota
	Illegal // what the lexer has already blamed
	Identifier
	Numeral
)

// The limits that bound the time and memory of reading a program.
const (
	MaxDigits   = 100_000 // of a numeral
	MaxTokens   = 3_000_000
	MaxProblems = 10 * source.MaxShown // errors, or warnings; no more would be shown
)

// TooManyTokens returns the error for the token that passes MaxTokens.
func TooManyTokens(at source.Span) *source.Diagnostic {
	return source.Errorf(at, "the program has more than %d tokens, which is the limit", MaxTokens)
}

// TooManyDigits returns the error for a numeral that passes MaxDigits.
func TooManyDigits(numeral source.Span) *source.Diagnostic {
	return source.Errorf(numeral, "this number has %d digits; the limit is %d", numeral.End-numeral.Start, MaxDigits)
}

// A Token is a word, literal or symbol.
type Token[K Kind] struct {
	Kind  K
	Span  source.Span
	Value string // of a string, its escapes undone
}

// A Lexer is reading the token from Start up to At.
type Lexer[K Kind] struct {
	File      *source.File
	Start, At int
	Errors    source.Diagnostics

	tokens   []Token[K]
	warnings int
	gaveUp   bool
}

// More skips blanks and comments, and reports whether a token starts after them.
func (l *Lexer[K]) More(comment string) bool {
	for l.At < len(l.File.Text) {
		switch c := l.Rune(); {
		case strings.ContainsRune(" \t\n\r\f\v", c) || source.Plain(c) == ' ':
			l.AdvancePasted()
		case strings.HasPrefix(l.File.Text[l.At:], comment):
			line, _, _ := strings.Cut(l.File.Text[l.At:], "\n")
			l.At += len(line)
		case len(l.tokens) == MaxTokens:
			l.Errors.Add(TooManyTokens(l.File.Span(l.At, l.At)))
			l.gaveUp = true
			return false
		case len(l.Errors)-l.warnings > MaxProblems:
			l.gaveUp = true
			return false
		default:
			l.Start = l.At
			return true
		}
	}
	return false
}

// Rune returns the next character. The text ends with a line break that is never passed.
func (l *Lexer[K]) Rune() rune {
	if l.At == len(l.File.Text) {
		return '\n'
	}
	c, _ := utf8.DecodeRuneInString(l.File.Text[l.At:])
	return c
}

// Advance passes one character.
func (l *Lexer[K]) Advance() {
	_, size := utf8.DecodeRuneInString(l.File.Text[l.At:])
	l.At += size
}

// AdvancePasted passes one character, with a warning if it stands for a plain one.
func (l *Lexer[K]) AdvancePasted() {
	if l.warnings < MaxProblems {
		if _, _, warning := l.File.Pasted(l.At); warning != nil {
			l.Errors.Add(warning)
			l.warnings++
		}
	}
	l.Advance()
}

// Warnf warns of what has been read of the token.
func (l *Lexer[K]) Warnf(format string, args ...any) {
	if l.warnings < MaxProblems {
		l.Errors.Add(source.Warningf(l.Span(), format, args...))
		l.warnings++
	}
}

// Span returns what has been read of the token.
func (l *Lexer[K]) Span() source.Span { return l.File.Span(l.Start, l.At) }

// Emit ends the token.
func (l *Lexer[K]) Emit(kind K, value string) {
	if n := len(l.tokens); n == cap(l.tokens) {
		// Growing by append's quarter would leave four times the tokens as garbage.
		l.tokens = slices.Grow(l.tokens, min(n+16, MaxTokens+1-n))
	}
	l.tokens = append(l.tokens, Token[K]{kind, l.Span(), value})
}

// Errorf blames what has been read of the token.
func (l *Lexer[K]) Errorf(format string, args ...any) *source.Diagnostic {
	return l.Errors.Add(source.Errorf(l.Span(), format, args...))
}

// Finish returns the tokens, of which the last is End. That stands where the text
// stops, not on a blank line after it. Past a limit there is only an Illegal before it.
func (l *Lexer[K]) Finish() ([]Token[K], source.Diagnostics) {
	if l.gaveUp {
		l.tokens = []Token[K]{{Kind: Illegal, Span: l.File.Span(l.At, l.At)}}
	}
	end := 0
	if len(l.tokens) > 0 {
		end = l.tokens[len(l.tokens)-1].Span.End
	}
	return append(l.tokens, Token[K]{Kind: End, Span: l.File.Span(end, end)}), l.Errors
}

// AtWord reports whether the next character can be part of a name or numeral.
func (l *Lexer[K]) AtWord() bool {
	c := l.Rune()
	return c == '_' || unicode.IsLetter(c) || '0' <= c && c <= '9' || c >= utf8.RuneSelf && unicode.Is(unicode.Mn, c)
}

// Word reads an Identifier, a Numeral or something Illegal. A name with an accent
// is blamed but is still a name, so that the rest of the program can be checked.
func (l *Lexer[K]) Word() K {
	for l.AtWord() {
		l.Advance()
	}
	word := l.Span().Text()
	switch rest := strings.TrimLeft(word, "0123456789"); {
	case rest == "" && len(word) > MaxDigits:
		l.Errors.Add(TooManyDigits(l.Span()))
		return Illegal
	case rest == "":
		return Numeral
	case rest != word:
		l.Errorf("%s is neither a number nor a name", word).Hintf("a name cannot start with a digit")
		return Illegal
	}
	for _, c := range word {
		if c >= utf8.RuneSelf {
			l.Errorf("a name cannot hold %s", source.Describe(c)).Hintf("use A to Z, a to z, digits and _")
			break
		}
	}
	return Identifier
}

// Symbol reads the longest of the symbols from first to last. If there is none, it
// reads nothing and returns Illegal.
func (l *Lexer[K]) Symbol(first, last K) K {
	longest, length := K(Illegal), 0
	for k := first; k <= last; k++ {
		if s := k.String(); len(s) > length && l.sees(s) {
			longest, length = k, len(s)
		}
	}
	for range length {
		c := l.Rune()
		if l.AdvancePasted(); c == typesetStar {
			l.Warnf("%s is read as *", source.Describe(c))
		}
	}
	return longest
}

// typesetStar is how LaTeX prints the * of a listing.
const typesetStar = '∗'

func (l *Lexer[K]) sees(symbol string) bool {
	rest := l.File.Text[l.At:]
	for i := range len(symbol) {
		c, size := utf8.DecodeRuneInString(rest)
		if c == typesetStar {
			c = '*'
		}
		if c != rune(symbol[i]) && (c < utf8.RuneSelf || source.Plain(c) != symbol[i]) {
			return false
		}
		rest = rest[size:]
	}
	return true
}

// Stray blames a character that starts no token, once for a run of the same.
func (l *Lexer[K]) Stray() *source.Diagnostic {
	c := l.Rune()
	for l.Rune() == c {
		l.Advance()
	}
	l.Emit(Illegal, "")
	return l.Errorf("unexpected character %s", source.Describe(c))
}

// Spelled returns the kind from first to last that is spelled word, or Identifier.
func Spelled[K Kind](word string, first, last K) K {
	for k := first; k <= last; k++ {
		if k.String() == word {
			return k
		}
	}
	return Identifier
}
