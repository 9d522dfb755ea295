package syntax

import (
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/internal/descent"
)

// A Kind is a class of token. Those of operators also stand for them in the tree.
type Kind int

// The kinds of token.
const (
	End Kind = iota // these four are numbered as in package descent
	Illegal
	Identifier
	Numeral

	OpenBrace
	CloseBrace
	OpenParen
	CloseParen
	OpenBracket
	CloseBracket
	Comma
	Semicolon
	Becomes
	Not
	Equal
	NotEqual
	Less
	LessEqual
	Greater
	GreaterEqual
	Plus
	Minus
	Or
	Times
	Divide
	Modulo
	And

	kwInt
	kwBool
	kwVoid
	kwTrue
	kwFalse
	kwIf
	kwElse
	kwWhile
	kwThread
	kwReturn
)

var spellings = [...]string{
	End: "the end of the text", Identifier: "a name", Numeral: "a number",
	OpenBrace: "{", CloseBrace: "}", OpenParen: "(", CloseParen: ")", OpenBracket: "[", CloseBracket: "]",
	Comma: ",", Semicolon: ";", Becomes: "=", Not: "!",
	Equal: "==", NotEqual: "!=", Less: "<", LessEqual: "<=", Greater: ">", GreaterEqual: ">=",
	Plus: "+", Minus: "-", Or: "||", Times: "*", Divide: "/", Modulo: "%", And: "&&",
	kwInt: "int", kwBool: "bool", kwVoid: "void", kwTrue: "true", kwFalse: "false",
	kwIf: "if", kwElse: "else", kwWhile: "while", kwThread: "thread", kwReturn: "return",
}

// String returns the spelling of a symbol or keyword, and describes any other token.
func (k Kind) String() string { return spellings[k] }

// Class returns name, number, keyword, symbol or error.
func (k Kind) Class() string {
	switch {
	case k >= kwInt:
		return "keyword"
	case k >= OpenBrace:
		return "symbol"
	case k == Numeral:
		return "number"
	case k == Identifier:
		return "name"
	}
	return "error"
}

// IsType reports whether k is int, bool or void.
func (k Kind) IsType() bool { return kwInt <= k && k <= kwVoid }

// A Token is a word, numeral or symbol.
type Token = descent.Token[Kind]

// Tokens splits a file into tokens, of which the last is End.
func Tokens(file *source.File) ([]Token, source.Diagnostics) {
	l := descent.Lexer[Kind]{File: file}
	for l.More("#") {
		rest := file.Text[l.At:]
		switch {
		case l.AtWord():
			kind := l.Word()
			if kind == Identifier {
				kind = descent.Spelled(l.Span().Text(), kwInt, kwReturn)
			}
			l.Emit(kind, "")
		case strings.HasPrefix(rest, "//") || strings.HasPrefix(rest, "/*"):
			l.At += len("//")
			l.Errorf("a comment starts with # and ends with its line")
			closer := "\n"
			if rest[1] == '*' {
				closer = "*/"
			}
			_, after, _ := strings.Cut(rest[len("//"):], closer)
			l.At = len(file.Text) - len(after)
		default:
			if kind := l.Symbol(OpenBrace, And); kind != Illegal {
				l.Emit(kind, "")
			} else if d := l.Stray(); rest[0] == '&' || rest[0] == '|' {
				d.Hintf(`"and" is && and "or" is ||`)
			} else if rest[0] == '"' {
				d.Hintf("CABS has no strings and cannot print: a run shows the globals when it ends")
			}
		}
	}
	return l.Finish()
}
