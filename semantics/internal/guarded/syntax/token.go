package syntax

import "github.com/rewrite/rewrite/semantics/internal/descent"

// A Kind is a class of token. Those of operators also stand for them in the tree.
type Kind int

// The kinds of token.
const (
	End Kind = iota // these four are numbered as in package descent
	Illegal
	Identifier
	Numeral
	Quoted

	OpenBlock
	CloseBlock
	Box
	Arrow
	Becomes
	Range
	Comma
	Colon
	Semicolon
	OpenParen
	CloseParen
	OpenBracket
	CloseBracket
	Dot
	Bars
	Not
	Or
	And
	Equal
	NotEqual
	Less
	LessEqual
	Greater
	GreaterEqual
	Plus
	Minus
	Times
	Divide
	Modulo

	kwDeclare
	kwInt
	kwBool
	kwArray
	kwTrue
	kwFalse
	kwIf
	kwFi
	kwDo
	kwOd
	kwFor
	kwIn
	kwTo
	kwRof
	kwPrint
	kwSkip
	kwRead
	kwPrintln
	Atoi
	Size
	Min
	Max

	kinds
)

// The spelling of each kind, and its name in the courses' handouts.
var kindTable = [kinds]struct{ spelling, name string }{
	End: {"the end of the text", "TkEnd"}, Illegal: {"", "TkError"},
	Identifier: {"a name", "TkId"}, Numeral: {"a number", "TkNum"}, Quoted: {"a string", "TkString"},
	OpenBlock: {"|[", "TkOBlock"}, CloseBlock: {"]|", "TkCBlock"}, Box: {"[]", "TkGuard"},
	Arrow: {"-->", "TkArrow"}, Becomes: {":=", "TkAsig"}, Range: {"..", "TkSoForth"},
	Comma: {",", "TkComma"}, Colon: {":", "TkTwoPoints"}, Semicolon: {";", "TkSemicolon"},
	OpenParen: {"(", "TkOpenPar"}, CloseParen: {")", "TkClosePar"},
	OpenBracket: {"[", "TkOBracket"}, CloseBracket: {"]", "TkCBracket"},
	Dot: {".", "TkConcat"}, Bars: {"||", "TkConcat"},
	Not: {"!", "TkNot"}, Or: {`\/`, "TkOr"}, And: {`/\`, "TkAnd"},
	Equal: {"==", "TkEqual"}, NotEqual: {"!=", "TkNEqual"},
	Less: {"<", "TkLess"}, LessEqual: {"<=", "TkLeq"}, Greater: {">", "TkGreater"}, GreaterEqual: {">=", "TkGeq"},
	Plus: {"+", "TkPlus"}, Minus: {"-", "TkMinus"}, Times: {"*", "TkMult"}, Divide: {"/", "TkDiv"}, Modulo: {"%", "TkMod"},
	kwDeclare: {"declare", "TkDeclare"}, kwInt: {"int", "TkInt"}, kwBool: {"bool", "TkBool"}, kwArray: {"array", "TkArray"},
	kwTrue: {"true", "TkTrue"}, kwFalse: {"false", "TkFalse"},
	kwIf: {"if", "TkIf"}, kwFi: {"fi", "TkFi"}, kwDo: {"do", "TkDo"}, kwOd: {"od", "TkOd"},
	kwFor: {"for", "TkFor"}, kwIn: {"in", "TkIn"}, kwTo: {"to", "TkTo"}, kwRof: {"rof", "TkRof"},
	kwPrint: {"print", "TkPrint"}, kwSkip: {"skip", "TkSkip"}, kwRead: {"read", "TkRead"}, kwPrintln: {"println", "TkPrintln"},
	Atoi: {"atoi", "TkAtoi"}, Size: {"size", "TkSize"}, Min: {"min", "TkMin"}, Max: {"max", "TkMax"},
}

// String returns the spelling of a symbol or keyword, and describes any other token.
func (k Kind) String() string { return kindTable[k].spelling }

// Name returns what the courses call the kind: TkId, TkArrow.
func (k Kind) Name() string { return kindTable[k].name }

// has reports whether the dialect has tokens of kind k.
func (d Dialect) has(k Kind) bool {
	switch k {
	case Dot, kwSkip:
		return d == GCL
	case Bars, Divide, Modulo, kwRead, kwPrintln, Atoi, Size, Min, Max:
		return d == GuardedUSB
	}
	return true
}

// concatenation returns the token between the items of a print.
func (d Dialect) concatenation() Kind {
	if d == GCL {
		return Dot
	}
	return Bars
}

// keyword returns the keyword of either dialect that is spelled word, or Identifier.
func keyword(word string) Kind { return descent.Spelled(word, kwDeclare, Max) }

// A Token is a word, literal or symbol.
type Token = descent.Token[Kind]
