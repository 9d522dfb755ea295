package syntax

import (
	"fmt"
	"math/big"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/internal/descent"
)

// A Program is one block.
type Program struct {
	Dialect Dialect
	File    *source.File
	Block   *Block
}

// A TypeKind is a type without its bounds.
type TypeKind int

// The kinds of type.
const (
	Invalid TypeKind = iota // of what already has an error
	Int
	Bool
	Array
	Text // of a string, which can only be printed
)

// A Type is comparable: arrays are of one type if their bounds are equal.
type Type struct {
	Kind      TypeKind
	Low, High int64 // of an array, inclusive
}

// Len returns the number of elements of an array.
func (t Type) Len() int { return int(t.High-t.Low) + 1 }

func (t Type) String() string {
	if t.Kind == Array {
		return fmt.Sprintf("array[%d..%d]", t.Low, t.High)
	}
	return t.Kind.String()
}

func (k TypeKind) String() string {
	return [...]string{"invalid", "int", "bool", "array", "string"}[k]
}

// A Variable is declared by a block or a for.
type Variable struct {
	Name     string
	Type     Type
	Span     source.Span
	ReadOnly bool // the counter of a for
	Hides    int  // how many variables of this name are declared around it
	Position int  // how many variables are declared around and before it: its coordinate in a state
}

// Unique returns a name that no variable around v has: x, then x', x'2, x'3 and so on.
func (v *Variable) Unique() string { return descent.Primed(v.Name, v.Hides) }

// A Stmt is a *Block, *Skip, *Assign, *Print, *Read, *If, *Do or *For.
type Stmt interface {
	Span() source.Span
	isStmt()
}

type stmt struct{ span source.Span }

func (s *stmt) Span() source.Span { return s.span }
func (*stmt) isStmt()             {}

// The statements.
type (
	// Block is |[ declare Variables Body ]|.
	Block struct {
		stmt
		Variables []*Variable
		Body      []Stmt
	}
	// Skip does nothing.
	Skip struct{ stmt }
	// Assign is Target := Values.
	Assign struct {
		stmt
		Target *Name
		Values []Expr
	}
	// Print is print or println.
	Print struct {
		stmt
		Items   []Expr
		Newline bool
	}
	// Read is read Target.
	Read struct {
		stmt
		Target *Name
	}
	// If is if Guards fi.
	If struct {
		stmt
		Guards []Guard
	}
	// Do is do Guards od.
	Do struct {
		stmt
		Guards []Guard
	}
	// For is for Counter in From to To --> Body rof. The bounds do not see the counter.
	For struct {
		stmt
		Counter  *Variable
		From, To Expr
		Body     []Stmt
	}
)

// IsList reports whether Values are the elements of an array, and not one value
// of the target's type. A list may have one element.
func (a *Assign) IsList() bool {
	return a.Target.Type().Kind == Array && a.Values[0].Type().Kind == Int
}

// A Guard is Condition --> Body.
type Guard struct {
	Condition Expr
	Body      []Stmt
	Head      source.Span // the condition and its arrow
}

// An Expr is a *Number, *Boolean, *String, *Name, *Unary, *Binary, *Index, *Update, *Call or *Bad.
type Expr interface {
	Span() source.Span // with the brackets around it
	Type() Type
	base() *expr
}

type expr struct {
	span source.Span
	typ  Type
}

func (e *expr) Span() source.Span { return e.span }
func (e *expr) Type() Type        { return e.typ }
func (e *expr) base() *expr       { return e }

// The expressions.
type (
	// Number is a numeral, with the minus sign that stands right before it.
	Number struct {
		expr
		Value *big.Int
	}
	// Boolean is true or false.
	Boolean struct {
		expr
		Value bool
	}
	// String is an item of a print, its escapes undone.
	String struct {
		expr
		Value string
	}
	// Name is a use of a variable.
	Name struct {
		expr
		Name     string
		Variable *Variable
	}
	// Unary is Op X, where Op is Minus or Not.
	Unary struct {
		expr
		Op Kind
		X  Expr
	}
	// Binary is X Op Y, where Op is from Or to Modulo.
	Binary struct {
		expr
		Op     Kind
		OpSpan source.Span
		X, Y   Expr
	}
	// Index is Array[At].
	Index struct {
		expr
		Array, At Expr
		Brackets  source.Span
	}
	// Update is Array(At:Value), a new array.
	Update struct {
		expr
		Array, At, Value Expr
		Brackets         source.Span
	}
	// Call is Func(Array), where Func is Atoi, Size, Min or Max.
	Call struct {
		expr
		Func  Kind
		Array Expr
	}
	// Bad stands for what could not be read.
	Bad struct{ expr }
)
