package source

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/runenames"
)

// Pasted looks at the character at offset, which a lexer has found outside a string
// and has no use for. If it is one that slides and word processors put in place of
// a plain one (a non-breaking or invisible space, a curly quote, a dash), Pasted
// returns the plain character, the size in bytes of the one in the file, and a
// warning. Otherwise the size is 0. A string that opens with a curly quote may close
// with one; in a string that opens with a plain quote they are text.
func (f *File) Pasted(offset int) (meant byte, size int, warning *Diagnostic) {
	c, size := utf8.DecodeRuneInString(f.Text[offset:])
	meant = Plain(c)
	if meant == 0 {
		return 0, 0, nil
	}
	return meant, size, Warningf(f.Span(offset, offset+size), "%s", ReadAs(c, meant))
}

// ReadAs words the warning that c is taken for a plain character.
func ReadAs(c rune, meant byte) string {
	if meant == ' ' {
		return Describe(c) + " is read as a space"
	}
	return Describe(c) + " is read as " + string(meant)
}

// Plain returns the ASCII character that c stands for in pasted text, or 0.
func Plain(c rune) byte {
	if c < utf8.RuneSelf {
		return 0
	}
	switch c {
	case '\u200B', '\u200C', '\u200D', '\u2060', '\uFEFF', '\u2028', '\u2029':
		return ' '
	case '‘', '’', '‚', '‛', '′', '´':
		return '\''
	case '“', '”', '„', '‟', '″':
		return '"'
	case '‐', '‑', '‒', '–', '—', '―', '−':
		return '-'
	}
	if unicode.Is(unicode.Zs, c) {
		return ' '
	}
	return 0
}

// Describe names a character for a message: '#', or '¬' (U+00AC not sign).
func Describe(c rune) string {
	switch {
	case c == '\'':
		return `"'"`
	case c < utf8.RuneSelf && unicode.IsPrint(c):
		return fmt.Sprintf("'%c'", c)
	case unicode.IsPrint(c):
		return fmt.Sprintf("'%c' (%U %s)", c, c, lowerName(c))
	}
	return fmt.Sprintf("%U (%s)", c, lowerName(c))
}

func lowerName(c rune) string { return strings.ToLower(strings.Trim(runenames.Name(c), "<>")) }
