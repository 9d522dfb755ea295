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

	"golang.org/x/text/unicode/norm"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/internal/descent"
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
	pasted   int                // how many warnings of pasted characters there have been
	problems source.Diagnostics // of the token under way
}

// tokenize returns the tokens, of which the last is End. It counts them first: the
// slack of a growing slice would be most of the memory that a long program takes.
func tokenize(file *source.File) []Token {
	n := 1
	for l := (lexer{file: file}); ; n++ {
		t := l.next()
		if t.Kind == End {
			break
		}
		if n > descent.MaxTokens {
			refusal := Token{Kind: Illegal, Span: t.Span, problems: source.Diagnostics{descent.TooManyTokens(t.Span)}}
			return []Token{refusal, {Kind: End, Span: t.Span}}
		}
	}
	tokens, l := make([]Token, n), lexer{file: file}
	for i := range tokens {
		tokens[i] = l.next()
	}
	return tokens
}

func (l *lexer) next() Token {
	l.problems = nil
	l.skipBlanks()
	start := l.offset
	kind, text := l.token()
	return Token{kind, text, l.file.Span(start, l.offset), l.line, l.problems}
}

// peek returns the next character as it was meant, or -1.
func (l *lexer) peek() rune {
	if l.offset == len(l.file.Text) {
		return -1
	}
	c, _ := utf8.DecodeRuneInString(l.file.Text[l.offset:])
	return asMeant(c)
}

func asMeant(c rune) rune {
	if plain := source.Plain(c); plain != 0 {
		return rune(plain)
	}
	return c
}

func (l *lexer) take() rune {
	c := l.peek()
	written, size := utf8.DecodeRuneInString(l.file.Text[l.offset:])
	if written != c && l.pasted < descent.MaxProblems {
		_, _, warning := l.file.Pasted(l.offset)
		l.problems.Add(warning)
		l.pasted++
	}
	l.offset += size
	return c
}

func (l *lexer) takeWhile(belongs func(rune) bool) string {
	start := l.offset
	for c := l.peek(); c >= 0 && belongs(c); c = l.peek() {
		l.take()
	}
	return strings.Map(asMeant, l.file.Text[start:l.offset])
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
		digits := l.takeWhile(isDigit)
		if len(digits) >= descent.MaxDigits {
			l.problems.Add(descent.TooManyDigits(l.file.Span(start, l.offset)))
			return Illegal, "0"
		}
		return Integer, string(c) + digits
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
	return Name, norm.NFC.String(name) // an accent may be saved as a character of its own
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
