package token

import (
	"strings"
	"unicode/utf8"

	"github.com/rewrite/rewrite/internal/source"
)

// isPasted reports whether the character at offset is one that slides put in place of a plain one.
func (l *Lexer) isPasted(offset int) bool {
	c, _ := utf8.DecodeRuneInString(l.File.Text[offset:])
	return c >= utf8.RuneSelf && source.Plain(c) != 0
}

// plain returns what the pasted character at offset stands for, and its size.
// Each such character draws one warning, however often it occurs.
func (l *Lexer) plain(offset int) (byte, int) {
	meant, size, warning := l.File.Pasted(offset)
	if l.warned == nil {
		l.warned = map[string]bool{}
	}
	if character := l.File.Text[offset : offset+size]; !l.warned[character] {
		l.warned[character] = true
		l.Diagnostics.Add(warning)
	}
	return meant, size
}

const emDash = "—"

// atDashComment reports whether the lexer is at the dash that a word processor makes
// of ---: one that stands alone at the start of a line, or after a period.
func (l *Lexer) atDashComment() bool {
	if !strings.HasPrefix(l.File.Text[l.Offset:], emDash+" ") {
		return false
	}
	before := strings.TrimRight(l.File.Text[:l.Offset], " \t")
	return before == "" || strings.HasSuffix(before, "\n") || strings.HasSuffix(before, " .")
}

// pastedWord reads the word at the lexer's offset, whose first pasted character
// is at end. It reports false if there turns out to be only a space or a comment.
func (l *Lexer) pastedWord(end int) (Token, bool) {
	start := l.Offset
	if l.atDashComment() {
		l.Diagnostics.Add(source.Warningf(l.File.Span(start, start+len(emDash)), "this dash is read as ---, the start of a comment"))
		l.RestOfLine()
		return Token{}, false
	}
	word := []byte(l.File.Text[start:end])
	for l.isPasted(end) {
		meant, size := l.plain(end)
		rest := l.File.Text[end+size:]
		if meant == '"' {
			closing := strings.IndexFunc(rest, func(c rune) bool { return c == '"' || c == '\n' || source.Plain(c) == '"' })
			if closing < 0 || rest[closing] == '\n' {
				l.Diagnostics.Add(source.Warningf(l.File.Span(end, end+size), unclosedString))
				meant = ' '
			} else {
				_, width := utf8.DecodeRuneInString(rest[closing:])
				word, size = append(append(word, '"'), rest[:closing]...), size+closing+width
			}
		}
		if meant == ' ' {
			l.Offset = end + size
			return Token{string(word), l.File.Span(start, end)}, len(word) > 0
		}
		next := l.wordEnd(end + size)
		word, end = append(append(word, meant), l.File.Text[end+size:next]...), next
		if startsComment(string(word[:min(3, len(word))])) {
			l.RestOfLine()
			return Token{}, false
		}
	}
	l.Offset = end
	return Token{string(word), l.File.Span(start, end)}, true
}
