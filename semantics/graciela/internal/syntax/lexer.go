package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rewrite/rewrite/internal/source"
)

type lexer struct {
	file   *source.File
	at     int
	tokens []Token
	found  source.Diagnostics

	annotation  string // "pre" after {pre, until it closes
	quantifiers int    // how many are open
}

// Scan returns the tokens of a file, and its lexical errors and warnings.
func Scan(file *source.File) ([]Token, source.Diagnostics) {
	tokens, found := scan(file)
	return slices.DeleteFunc(tokens, func(t Token) bool { return t.Kind == illegal || t.Kind == endOfFile }), found
}

// Opening returns the kinds of the first n tokens of a file, or of all if there are fewer.
func Opening(file *source.File, n int) []Kind {
	l := &lexer{file: file}
	for l.at < len(file.Text) && len(l.tokens) < n {
		l.next()
	}
	kinds := make([]Kind, len(l.tokens))
	for i, t := range l.tokens {
		kinds[i] = t.Kind
	}
	return kinds
}

func scan(file *source.File) ([]Token, source.Diagnostics) {
	l := &lexer{file: file}
	for l.at < len(file.Text) {
		l.next()
	}
	end := len(strings.TrimRight(file.Text, " \t\n"))
	return append(l.tokens, Token{Kind: endOfFile, Span: file.Span(end, end)}), l.found
}

func (l *lexer) rest() string { return l.file.Text[l.at:] }

func (l *lexer) previous() Kind {
	if len(l.tokens) == 0 {
		return ""
	}
	return l.tokens[len(l.tokens)-1].Kind
}

func (l *lexer) emit(kind Kind, size int, text string) {
	l.tokens = append(l.tokens, Token{kind, l.file.Span(l.at, l.at+size), text})
	l.at += size
	switch kind {
	case "(%":
		l.quantifiers++
	case "%)":
		l.quantifiers = max(0, l.quantifiers-1)
	case ";", "}", "|[", "do", "end":
		l.annotation, l.quantifiers = "", 0
	}
}

func (l *lexer) errorf(size int, format string, args ...any) *source.Diagnostic {
	return l.found.Add(source.Errorf(l.file.Span(l.at, l.at+size), format, args...))
}

func (l *lexer) next() {
	rest := l.rest()
	c, size := utf8.DecodeRuneInString(rest)
	if kind := mathematical(c); kind != "" && (!unicode.IsLetter(c) || l.previous() == "(%" || len(word(rest)) == size) {
		l.emit(kind, size, "")
		return
	}
	if meant, _, warning := l.file.Pasted(l.at); meant != 0 {
		l.found.Add(warning)
		c = rune(meant)
	}
	switch {
	case strings.ContainsRune(" \t\n\r\f\v", c):
		l.at += size
	case strings.HasPrefix(rest, "//"):
		line, _, _ := strings.Cut(rest, "\n")
		l.at += len(line)
	case unicode.IsLetter(c):
		l.name(word(rest))
	case isDigit(c):
		l.number()
	case c == '"':
		l.text(size)
	case c == '\'':
		l.character(size)
	case c == '{':
		l.opener()
	case c == '-' && strings.HasPrefix(rest[size:], ">"):
		l.emit("->", size+1, "")
	case c == '-':
		l.emit("-", size, "")
	default:
		l.symbol(c, size)
	}
}

func isDigit(c rune) bool { return '0' <= c && c <= '9' }

func word(text string) string {
	for i, c := range text {
		if !unicode.IsLetter(c) && !isDigit(c) && c != '_' && c != '?' && !unicode.Is(unicode.Mn, c) {
			return text[:i]
		}
	}
	return text
}

// name takes "pre}" as a closer only after an operand, so that a variable may be called pre.
func (l *lexer) name(name string) {
	switch {
	case name == l.annotation && l.previous().endsOperand() && strings.HasPrefix(l.rest()[len(name):], "}"):
		l.annotation = ""
		l.emit(Kind(name+"}"), len(name)+1, "")
	case slices.Contains(keywords, name):
		l.emit(Kind(name), len(name), "")
	default:
		l.emit(Identifier, len(name), name)
	}
}

func (l *lexer) number() {
	const digits = "0123456789"
	kind, after := IntToken, strings.TrimLeft(l.rest(), digits)
	if fraction, found := strings.CutPrefix(after, "."); found {
		kind, after = DoubleToken, strings.TrimLeft(fraction, digits)
	}
	size := len(l.rest()) - len(after)
	l.emit(kind, size, l.rest()[:size])
}

// text reads a string whose opening quote takes open bytes; it is curly if they are several.
func (l *lexer) text(open int) {
	rest := l.rest()
	for i, c := range rest[open:] {
		switch {
		case c == '"' || open > 1 && source.Plain(c) == '"':
			l.emit(StringToken, open+i+utf8.RuneLen(c), strings.ReplaceAll(rest[open:open+i], `\n`, "\n"))
			return
		case c == '\n':
			l.unclosed(open + i)
			return
		}
	}
	l.unclosed(len(rest))
}

func (l *lexer) unclosed(size int) {
	l.errorf(size, "this string does not end on its line").Hintf(`close it with "; write \n for a line break`)
	l.emit(illegal, size, "")
}

func (l *lexer) character(open int) {
	rest := l.rest()
	c, size := utf8.DecodeRuneInString(rest[open:])
	quote, width := utf8.DecodeRuneInString(rest[open+size:])
	if c != '\n' && (quote == '\'' || source.Plain(quote) == '\'') {
		if c > MaxChar {
			l.errorf(open+size+width, "%s does not fit in a char", source.Describe(c)).
				Hintf("a char has 8 bits: ASCII, and the letters of Latin-1")
		}
		l.emit(CharToken, open+size+width, string(c))
		return
	}
	size = open
	if i := strings.IndexAny(rest[open:], "'\n"); i >= 0 && rest[open+i] == '\'' {
		size += i + 1
	}
	l.errorf(size, "a char is one character between single quotes").
		Hintf(`there are no escapes: write toChar(10) for a line break, and "text" for a string`)
	l.emit(illegal, size, "")
}

func (l *lexer) opener() {
	after := strings.TrimLeft(l.rest()[1:], " \t")
	name := word(after)
	if !slices.Contains([]string{"pre", "post", "inv", "bound", "a"}, name) {
		l.errorf(1, "'{' opens no annotation").Hintf("write {pre, {post, {inv, {bound or {a; a block is |[ … ]|")
		l.emit(illegal, 1, "")
		return
	}
	size := len(l.rest()) - len(after) + len(name)
	if size > 1+len(name) {
		_ = l.errorf(size, "write {%s without a space", name)
	}
	l.emit(Kind("{"+name), size, "")
	l.annotation, l.quantifiers = name, 0
}

func (l *lexer) symbol(c rune, size int) {
	rest := l.rest()
	for _, kind := range symbols {
		// In a quantifier, ]| closes an index and then the range.
		if strings.HasPrefix(rest, string(kind)) && (kind != "]|" || l.quantifiers == 0) {
			l.emit(kind, len(kind), "")
			return
		}
	}
	size = len(rest) - len(strings.TrimLeft(rest[size:], string(c)))
	d := l.errorf(size, "unexpected character %s", source.Describe(c))
	switch c {
	case '=':
		d.Hintf("write := to assign, and == to compare")
	case '&':
		d.Hintf(`write /\ for "and"`)
	case '%':
		d.Hintf("write mod for a remainder")
	case '¬', '~':
		d.Hintf(`write ! for "not"`)
	case '≢':
		d.Hintf("write != or ≠")
	}
	l.emit(illegal, size, "")
}
