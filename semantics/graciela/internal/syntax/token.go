package syntax

import (
	"slices"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
)

// A Kind classifies a token. That of a keyword or a symbol is its ASCII spelling.
type Kind string

// The kinds of token that have many spellings.
const (
	Identifier  Kind = "identifier"
	IntToken    Kind = "integer"
	DoubleToken Kind = "decimal"
	CharToken   Kind = "character"
	StringToken Kind = "string"
	illegal     Kind = "illegal" // the lexer has reported it
	endOfFile   Kind = "end of file"
)

// A Token is a word of a program.
type Token struct {
	Kind Kind
	Span source.Span
	Text string // a name, a number, or what stands between quotes
}

var keywords = []string{
	"program", "begin", "end", "func", "proc", "in", "out", "inout", "ref", "var", "const",
	"array", "of", "int", "double", "char", "boolean", "if", "fi", "do", "od", "skip", "abort",
	"random", "read", "with", "write", "writeln", "mod", "max", "min", "forall", "exist",
	"sigma", "pi", "true", "false", "MIN_INT", "MAX_INT", "MIN_DOUBLE", "MAX_DOUBLE",
	"abs", "sqrt", "toInt", "toDouble", "toChar",
}

// symbols has each symbol before its prefixes.
var symbols = []Kind{
	"==>", "<==", ":=", "->", "[]", "|[", "]|", "(%", "%)", "<=", ">=", "==", "!=", `/\`, `\/`,
	"(", ")", "[", "]", ",", ";", ":", "|", "}", "+", "-", "*", "/", "^", "<", ">", "!",
}

// mathematical returns the token that a Unicode character spells, or "".
func mathematical(c rune) Kind {
	switch c {
	case '×':
		return "*"
	case '÷':
		return "/"
	case '∧':
		return `/\`
	case '∨':
		return `\/`
	case '≡':
		return "=="
	case '≠':
		return "!="
	case '≤':
		return "<="
	case '≥':
		return ">="
	case '⇒':
		return "==>"
	case '⇐':
		return "<=="
	case '→':
		return "->"
	case '∀':
		return "forall"
	case '∃':
		return "exist"
	case '∑', 'Σ':
		return "sigma"
	case 'π':
		return "pi"
	case '√':
		return "sqrt"
	}
	return ""
}

// Level says how tightly a binary operator binds, from 1, or 0 if k is not one.
func (k Kind) Level() int {
	switch k {
	case "==>", "<==":
		return 1
	case `\/`:
		return 2
	case `/\`:
		return 3
	case "==", "!=":
		return 4
	case "<", "<=", ">", ">=":
		return 5
	case "+", "-":
		return 6
	case "*", "/", "mod", "max", "min":
		return 7
	case "^":
		return 8
	}
	return 0
}

// IsConnective reports whether k joins two booleans.
func (k Kind) IsConnective() bool { return k.Level() >= 1 && k.Level() <= 3 }

// IsComparison reports whether k compares two values.
func (k Kind) IsComparison() bool { return k.Level() == 4 || k.Level() == 5 }

func (k Kind) endsOperand() bool {
	switch k {
	case Identifier, IntToken, DoubleToken, CharToken, StringToken, illegal, ")", "]", "%)",
		"true", "false", "MIN_INT", "MAX_INT", "MIN_DOUBLE", "MAX_DOUBLE":
		return true
	}
	return false
}

// Class returns "keyword" or "symbol" for a kind that is one, and any other kind's name.
func (k Kind) Class() string {
	switch {
	case slices.Contains(keywords, string(k)):
		return "keyword"
	case slices.Contains(symbols, k) || strings.ContainsAny(string(k), "{}"):
		return "symbol"
	}
	return string(k)
}
