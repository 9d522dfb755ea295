// Package token cuts Maude text into tokens.
//
// Maude has no fixed vocabulary. Each of ( ) [ ] { } and the comma is a token
// by itself; any other run of visible characters is one token, so "1;" and
// "X:Nat" are single tokens. A backquote joins a special character, or another
// word, to a token, and a string literal may hold anything but a line break.
package token

import (
	"strings"

	"github.com/rewrite/rewrite/internal/source"
)

// A Token is a word of Maude text. Text is as written, quotes and backquotes included.
type Token struct {
	Text string
	Span source.Span
}

// IsSpecial reports whether c is a token by itself.
func IsSpecial(c byte) bool {
	switch c {
	case '(', ')', '[', ']', '{', '}', ',':
		return true
	}
	return false
}

// IsSpecial reports whether t is a bracket or a comma.
func (t Token) IsSpecial() bool { return len(t.Text) == 1 && IsSpecial(t.Text[0]) }

// IsString reports whether t is one string literal.
func (t Token) IsString() bool {
	return len(t.Text) >= 2 && t.Text[0] == '"' && stringEnd(t.Text, 0) == len(t.Text)
}

// Span returns the span from the first of tokens to the last.
func Span(tokens []Token) source.Span {
	if len(tokens) == 0 {
		return source.Span{}
	}
	first, last := tokens[0].Span, tokens[len(tokens)-1].Span
	if first.File != last.File || last.End < first.Start {
		return first
	}
	return first.To(last)
}

// Name returns the single token that names an operator written as several:
// `[_`,_`] for [_,_], and a`b for a b.
func Name(tokens []Token) string {
	if len(tokens) == 1 && !tokens[0].IsSpecial() {
		return tokens[0].Text
	}
	var b strings.Builder
	afterWord := false
	for _, t := range tokens {
		if t.IsSpecial() || afterWord && t.Text[0] != '_' && t.Text[0] != '`' {
			b.WriteByte('`')
		}
		b.WriteString(t.Text)
		last := t.Text[len(t.Text)-1]
		afterWord = last != '_' && !IsSpecial(last)
	}
	return b.String()
}

// Text returns tokens on one line, with a space wherever they were written apart.
func Text(tokens []Token) string {
	var b strings.Builder
	for i, t := range tokens {
		if i > 0 && (t.Span.File == nil || t.Span.Start != tokens[i-1].Span.End) {
			b.WriteByte(' ')
		}
		b.WriteString(t.Text)
	}
	return b.String()
}
