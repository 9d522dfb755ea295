package syntax

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/internal/descent"
)

// A Program is its globals and functions, each in the order of the text.
type Program struct {
	Span      source.Span
	Globals   []*Variable
	Functions []*Function
	Main      *Function
}

// A Base is a type that is no array.
type Base int

// The base types.
const (
	Invalid Base = iota // of what already has an error
	Int
	Bool
	Void
)

func (b Base) String() string { return [...]string{"", "int", "bool", "void"}[b] }

// A Type is a base type, or an array of them.
type Type struct {
	Base  Base
	Sizes []int // the outermost dimension first
}

// Equal reports whether t and u have the same base and sizes.
func (t Type) Equal(u Type) bool { return t.Base == u.Base && slices.Equal(t.Sizes, u.Sizes) }

// IsArray reports whether t has a dimension.
func (t Type) IsArray() bool { return len(t.Sizes) > 0 }

func (t Type) String() string {
	s := t.Base.String()
	for _, size := range t.Sizes {
		s += fmt.Sprintf("[%d]", size)
	}
	return s
}

// A Variable is a global, a parameter or a local.
type Variable struct {
	Name   string
	Type   Type
	Span   source.Span
	Global bool
	Hides  int // how many locals of this name are declared around it
	block  int // the number of the block that declares it
}

// Unique returns a name that no local around v has.
func (v *Variable) Unique() string { return descent.Primed(v.Name, v.Hides) }

// A Function is Result Name(Parameters) { Body Return }.
type Function struct {
	Name       string
	Span       source.Span // of the name
	Result     Type
	Parameters []*Variable
	Body       []Stmt
	Return     *Return     // nil in a void function
	End        source.Span // the closing brace
	garbled    bool        // it has a syntax error, so parts of it may be missing
}

// A Stmt is a *Declare, *Assign, *Invoke, *If or *While; or a *Return that is out of place.
type Stmt interface {
	// Span covers a simple statement, and the head of an if or a while.
	Span() source.Span
}

type stmt struct{ span source.Span }

func (s *stmt) Span() source.Span { return s.span }

// The statements.
type (
	// Declare makes a local.
	Declare struct {
		stmt
		Variable *Variable
	}
	// Assign is Target = Value;
	Assign struct {
		stmt
		Target *Access
		Value  Expr
	}
	// Invoke is a call as a statement, in a new thread or in this one.
	Invoke struct {
		stmt
		Call   *Call
		Thread bool
	}
	// If is if (Condition) { Then } else { Else }.
	If struct {
		stmt
		Condition  Expr
		Then, Else []Stmt
	}
	// While is while (Condition) { Body }.
	While struct {
		stmt
		Condition Expr
		Body      []Stmt
	}
	// Return ends a function that is not void.
	Return struct {
		stmt
		Value Expr
		Calls bool // Value holds a call
	}
)

// An Expr is a *Number, *Boolean, *Access, *Unary, *Binary, *Call or *Bad.
type Expr interface {
	Span() source.Span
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
	// Number is a numeral.
	Number struct {
		expr
		Value *big.Int
	}
	// Boolean is true or false.
	Boolean struct {
		expr
		Value bool
	}
	// Access is a variable with any number of indices.
	Access struct {
		expr
		Name     string
		Indices  []Expr
		Brackets source.Span
		Variable *Variable
	}
	// Unary is Op X, where Op is Minus or Not.
	Unary struct {
		expr
		Op Kind
		X  Expr
	}
	// Binary is X Op Y.
	Binary struct {
		expr
		Op        Kind
		OpSpan    source.Span
		X, Y      Expr
		bracketed bool
	}
	// Call is Name(Arguments).
	Call struct {
		expr
		Name      string
		Arguments []Expr
		Function  *Function
	}
	// Bad stands for what could not be read.
	Bad struct{ expr }
)
