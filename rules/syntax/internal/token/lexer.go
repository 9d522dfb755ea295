package token

import (
	"strings"
	"unicode/utf8"

	"github.com/rewrite/rewrite/internal/source"
)

// A Lexer reads the tokens of a file one at a time.
type Lexer struct {
	File   *source.File
	Offset int
	// More, if set, is called at the end of the text. It appends whole lines to
	// File.Text and reports whether there were any.
	More        func() bool
	Diagnostics source.Diagnostics

	foreseen int             // where the last forecast ended
	warned   map[string]bool // the pasted characters seen so far
}

// Scan returns all the tokens of file.
func Scan(file *source.File) ([]Token, source.Diagnostics) {
	lexer := Lexer{File: file}
	var tokens []Token
	for t, ok := lexer.Next(); ok; t, ok = lexer.Next() {
		tokens = append(tokens, t)
	}
	return tokens, lexer.Diagnostics
}

// Next returns the next token, or false at the end of the input.
func (l *Lexer) Next() (Token, bool) {
	for l.Offset < len(l.File.Text) || l.more() {
		text, start := l.File.Text, l.Offset
		switch c := text[start]; {
		case isBlank(c):
			l.Offset++
		case IsSpecial(c):
			l.Offset++
			return Token{text[start:l.Offset], l.File.Span(start, l.Offset)}, true
		case startsComment(text[start:]):
			l.skipComment()
		default:
			end := l.wordEnd(start)
			if l.isPasted(end) {
				if t, ok := l.pastedWord(end); ok {
					return t, true
				}
				continue
			}
			if end > start {
				l.Offset = end
				word := l.File.Text[start:end]
				if c == '"' {
					word = l.plainString(word, l.File.Span(start, end))
				}
				return Token{word, l.File.Span(start, end)}, true
			}
			l.skipStray()
		}
	}
	return Token{}, false
}

// Forecast returns about how many tokens there are up to the word end, and rather more than fewer.
// Counting twice is cheaper than growing a slice.
func (l *Lexer) Forecast(end string) int {
	const guess = 64
	if l.Offset < l.foreseen { // no text is counted again
		return guess
	}
	text, count, inWord := l.File.Text[l.Offset:], 4, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case isBlank(c):
			inWord = false
		case IsSpecial(c):
			count, inWord = count+1, false
		case inWord:
		case startsComment(text[i:]):
			i += max(strings.IndexByte(text[i:], '\n'), 0)
		case c == 'e' && strings.HasPrefix(text[i:], end):
			l.foreseen = l.Offset + i
			return count
		default:
			count, inWord = count+1, true
		}
	}
	l.foreseen = len(l.File.Text)
	return guess
}

// AtLineEnd reports whether nothing but blanks or a comment is left on the line.
func (l *Lexer) AtLineEnd() bool {
	rest := strings.TrimLeftFunc(l.File.Text[l.Offset:], func(c rune) bool {
		return c == ' ' || c == '\t' || c == '\r' || source.Plain(c) == ' '
	})
	return rest == "" || rest[0] == '\n' || rest[0] == '\f' || startsComment(rest)
}

// Line returns the line that is being read, without the blanks around it. Of a very long line it returns a part.
func (l *Lexer) Line() string {
	const reach = 1000
	before, after := l.File.Text[max(0, l.Offset-reach):l.Offset], l.File.Text[l.Offset:min(len(l.File.Text), l.Offset+reach)]
	after, _, _ = strings.Cut(after, "\n")
	return strings.TrimSpace(before[strings.LastIndexByte(before, '\n')+1:] + after)
}

// RestOfLine returns what is left of the line, without the blanks around it.
func (l *Lexer) RestOfLine() Token {
	line, _, _ := strings.Cut(l.File.Text[l.Offset:], "\n")
	start := l.Offset + len(line) - len(strings.TrimLeft(line, " \t"))
	l.Offset += len(line)
	line = strings.TrimRight(l.File.Text[start:l.Offset], " \t\r")
	return Token{line, l.File.Span(start, start+len(line))}
}

func (l *Lexer) more() bool { return l.More != nil && l.More() }

func isBlank(c byte) bool { return c <= ' ' || c == 0x7f }

func startsComment(text string) bool {
	return strings.HasPrefix(text, "***") || strings.HasPrefix(text, "---")
}

func (l *Lexer) skipComment() {
	start := l.Offset
	rest := strings.TrimLeft(l.File.Text[start+3:], " \t")
	if !strings.HasPrefix(rest, "(") {
		l.RestOfLine()
		return
	}
	l.Offset = len(l.File.Text) - len(rest)
	open := l.File.Span(start, l.Offset+1)
	depth, escaped := 0, false
	for l.Offset < len(l.File.Text) || l.more() {
		c := l.File.Text[l.Offset]
		l.Offset++
		switch {
		case escaped:
		case c == '(':
			depth++
		case c == ')':
			if depth--; depth == 0 {
				return
			}
		}
		escaped = c == '`'
	}
	l.Diagnostics.Add(source.Warningf(open, "this comment is never closed, so it hides the rest of the file")).
		Hintf("a comment that starts with ( runs to the matching ), not to the end of the line")
}

// plainString joins the lines of a string literal, and like Maude reads a tab in it as a space.
func (l *Lexer) plainString(literal string, at source.Span) string {
	if strings.Contains(literal, "\t") {
		l.Diagnostics.Add(source.Warningf(at, "a tab in a string is read as a space")).Hintf(`write \t for a tab`)
		literal = strings.ReplaceAll(literal, "\t", " ")
	}
	return strings.ReplaceAll(literal, "\\\n", "")
}

const unclosedString = "this string is not closed on its line; the quote is skipped"

func (l *Lexer) skipStray() {
	span := l.File.Span(l.Offset, l.Offset+1)
	l.Offset++
	if span.Text() == `"` {
		l.Diagnostics.Add(source.Warningf(span, unclosedString))
		return
	}
	l.Diagnostics.Add(source.Warningf(span, "this backquote joins nothing, and is skipped"))
}

// wordEnd returns the end of the word at start, which is start if there is none.
// It stops early at a pasted character.
func (l *Lexer) wordEnd(start int) int {
	text, i := l.File.Text, start
	for i < len(text) {
		switch c := text[i]; {
		case isBlank(c) || IsSpecial(c) || c >= utf8.RuneSelf && l.isPasted(i):
			return i
		case c == '"':
			end := stringEnd(text, i)
			for end < 0 && strings.HasSuffix(text, "\\\n") && l.more() {
				text = l.File.Text
				end = stringEnd(text, i)
			}
			if end < 0 {
				return i
			}
			i = end
		case c != '`':
			i++
		case i+1 < len(text) && IsSpecial(text[i+1]):
			i += 2
		case i > start && i+1 < len(text) && joinable(text[i-1]) && joinable(text[i+1]):
			i++
		default:
			return i
		}
	}
	return i
}

// joinable reports whether c can stand beside a backquote that joins two words.
func joinable(c byte) bool { return !isBlank(c) && !IsSpecial(c) && c != '_' && c != '`' }

// stringEnd returns the end of the string literal that opens at start, or -1.
func stringEnd(text string, start int) int {
	for i := start + 1; i < len(text); i++ {
		switch text[i] {
		case '"':
			return i + 1
		case '\\':
			i++
		case '\n':
			return -1
		}
	}
	return -1
}
