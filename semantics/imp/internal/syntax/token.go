// Package syntax reads imp: tokens, the tree, and a parser that reports every
// independent error.
//
// The whole file is cut into tokens first, comments too, because "//" comments out
// a statement where one follows and else the rest of its line. A token therefore
// carries its own error or warning, which counts only if the parser takes it.
package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rewrite/rewrite/internal/source"
)

// Kind is the class of a token.
type Kind string

// The kinds of tokens.
const (
	Keyword Kind = "keyword"
	Symbol  Kind = "symbol"
	Name    Kind = "name"
	Integer Kind = "integer"
	String  Kind = "string"
	Word    Kind = "word"  // letters that are no keyword
	Stray   Kind = "stray" // a character that starts no token
	Illegal Kind = "illegal"
	End     Kind = "end"
)

// A Token is a word of a program.
type Token struct {
	Kind Kind
	Text string // as meant: a name without its quote, a string without its escapes
	Span source.Span

	line     int
	problems source.Diagnostics
}

var keywords = []string{
	"print", "println", "scanf", "if", "else", "while", "do", "for", "function", "return", "size",
	"sum", "less", "mult", "eq", "neq", "gt", "gte", "lt", "lte",
}

type lexer struct {
	file     *source.File
	offset   int
	line     int
	problems source.Diagnostics // of the token under way
}

func (l *lexer) tokens() []Token {
	tokens := make([]Token, 0, len(l.file.Text)/4)
	for {
		l.skipBlanks()
		start := l.offset
		kind, text := l.token()
		tokens = append(tokens, Token{kind, text, l.file.Span(start, l.offset), l.line, l.problems})
		if l.problems = nil; kind == End {
			return tokens
		}
	}
}

// peek returns the next character as it was meant, or -1.
func (l *lexer) peek() rune {
	if l.offset == len(l.file.Text) {
		return -1
	}
	c, _ := utf8.DecodeRuneInString(l.file.Text[l.offset:])
	if plain := source.Plain(c); plain != 0 {
		return rune(plain)
	}
	return c
}

func (l *lexer) take() rune {
	c := l.peek()
	if _, size, warning := l.file.Pasted(l.offset); size > 0 {
		l.problems.Add(warning)
	}
	_, size := utf8.DecodeRuneInString(l.file.Text[l.offset:])
	l.offset += size
	return c
}

func (l *lexer) takeWhile(belongs func(rune) bool) string {
	var b strings.Builder
	for c := l.peek(); c >= 0 && belongs(c); c = l.peek() {
		b.WriteRune(l.take())
	}
	return b.String()
}

func (l *lexer) skipBlanks() {
	for c := l.peek(); c >= 0 && unicode.IsSpace(c); c = l.peek() {
		if l.take() == '\n' {
			l.line++
			l.problems = nil // they may be in a comment, and at the end of a line do no harm
		}
	}
}

func (l *lexer) errorf(start int, format string, args ...any) *source.Diagnostic {
	return l.problems.Add(source.Errorf(l.file.Span(start, l.offset), format, args...))
}

func (l *lexer) token() (Kind, string) {
	start := l.offset
	if l.peek() < 0 {
		return End, ""
	}
	c := l.take()
	switch {
	case c == '\'':
		return l.name(start)
	case c == '"':
		return l.string(start)
	case isDigit(c), c == '-' && isDigit(l.peek()):
		return Integer, string(c) + l.takeWhile(isDigit)
	case unicode.IsLetter(c) || c == '_':
		return word(string(c) + l.takeWhile(func(c rune) bool { return unicode.IsLetter(c) || isDigit(c) || c == '_' }))
	case strings.ContainsRune("&|/", c) && l.peek() == c:
		return Symbol, string(c) + string(l.take())
	case strings.ContainsRune("()[]{},;=<>#", c):
		return Symbol, string(c)
	}
	return Stray, string(c)
}

// diagnostics words a stray character only when asked, as comments are full of them.
func (t *Token) diagnostics() source.Diagnostics {
	if t.Kind == Stray {
		c, _ := utf8.DecodeRuneInString(t.Span.Text())
		d := source.Errorf(t.Span, "unexpected character %s", source.Describe(c))
		if i := strings.Index("+-*!&|", t.Text); i >= 0 {
			d.Hintf("imp writes %s", [...]string{"sum", "less", "mult", "neq", "&&", "||"}[i])
		}
		t.Kind, t.problems = Illegal, source.Diagnostics{d}
	}
	return t.problems
}

func (t *Token) isBad() bool { return t.Kind == Stray || t.Kind == Illegal }

func isDigit(c rune) bool { return '0' <= c && c <= '9' }

func word(text string) (Kind, string) {
	for _, keyword := range keywords {
		if text == keyword {
			return Keyword, text
		}
	}
	return Word, text
}

// name ends where Maude's token would, and at the symbols of imp, so that 'v<2> is
// 'v < 2 >.
func (l *lexer) name(start int) (Kind, string) {
	name := l.takeWhile(func(c rune) bool {
		return unicode.IsGraphic(c) && !unicode.IsSpace(c) && !strings.ContainsRune("()[]{},;=<>#&|/\"`\\", c)
	})
	if name == "" {
		l.errorf(start, "a name must follow the quote")
		return Illegal, "'"
	}
	if i := strings.IndexAny(name, "+*-"); i > 0 && (name[i] != '-' || strings.IndexAny(name[i+1:], "'0123456789") == 0) {
		l.problems.Add(source.Warningf(l.file.Span(start, l.offset), "'%s is read as one name", name)).
			Hintf("imp's operators are sum, less and mult, with spaces around them")
	}
	return Name, name
}

func (l *lexer) string(start int) (Kind, string) {
	text := l.file.Text
	curly := text[start] != '"'
	var b strings.Builder
	for l.offset < len(text) && text[l.offset] != '\n' {
		switch {
		case text[l.offset] == '"', curly && l.peek() == '"':
			l.take()
			return String, b.String()
		case text[l.offset] == '\\' && l.offset+1 < len(text) && text[l.offset+1] != '\n':
			b.WriteString(l.escape())
		default:
			b.WriteByte(text[l.offset])
			l.offset++
		}
	}
	d := l.errorf(start, "this string is not closed on its line")
	if i := strings.IndexAny(text[start+1:l.offset], "“”"); i >= 0 && !curly {
		c, _ := utf8.DecodeRuneInString(text[start+1+i:])
		d.Hintf("%s is text in a string that opens with a plain quote", source.Describe(c))
	}
	return Illegal, `"`
}

// escape reads one of Maude's escapes.
func (l *lexer) escape() string {
	text, start := l.file.Text, l.offset
	l.offset++
	code := 0
	for ; l.offset < min(len(text), start+4) && '0' <= text[l.offset] && text[l.offset] <= '7'; l.offset++ {
		code = code*8 + int(text[l.offset]-'0')
	}
	if l.offset > start+1 {
		return string([]byte{byte(code)})
	}
	c, size := utf8.DecodeRuneInString(text[l.offset:])
	l.offset += size
	if i := strings.IndexRune(`abfnrtv\"'?`, c); i >= 0 {
		return "\a\b\f\n\r\t\v\\\"'?"[i : i+1]
	}
	l.problems.Add(source.Warningf(l.file.Span(start, l.offset), `\%c is no escape, and is read as %[1]c`, c))
	return string(c)
}
