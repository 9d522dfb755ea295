package syntax

import "github.com/rewrite/rewrite/internal/source"

// A Program is a whole file.
type Program struct {
	Name     Token
	Routines []*Routine
	Main     *Block
}

// A Routine is a function or a procedure.
type Routine struct {
	Name       string
	Span       source.Span // of the name
	Parameters []*Variable
	IsFunction bool

	Result Type // of a function
	Value  Expr

	Locals    []*Declaration // of a procedure
	Read      *Read          // may be nil
	Pre, Post *Annotation
	Body      *Block
	End       source.Span

	unsure bool // its heading has a syntax error
}

// A Mode says how a variable was introduced.
type Mode string

// The modes.
const (
	Var        Mode = "var"
	Const      Mode = "const"
	In         Mode = "in"
	Out        Mode = "out"
	InOut      Mode = "inout"
	Ref        Mode = "ref"
	Argument   Mode = "parameter" // of a function
	Quantified Mode = "quantified"
)

// A Variable is what a name stands for. Every use of it points to one Variable.
type Variable struct {
	Name  string
	Span  source.Span
	Mode  Mode
	Type  Type
	Sizes []Expr // of an array, outermost first: each a *Literal or a *Name
}

// A Declaration introduces variables of one type.
type Declaration struct {
	Span      source.Span
	Variables []*Variable
	Values    []Expr // one for each variable, or none
}

// A Read gives values to variables before a precondition.
type Read struct {
	Span    source.Span
	Targets []*Name
	File    string // "" for standard input
}

// An Annotation is a precondition, a postcondition, an invariant, a bound or an assertion.
type Annotation struct {
	Span source.Span
	Expr Expr
}

type node struct{ Span source.Span }

// Where returns all the text of a statement or an expression.
func (n *node) Where() source.Span { return n.Span }

// A Statement is one of the types that follow.
type Statement interface{ Where() source.Span }

type (
	// Skip does nothing. It also fills the hole that a syntax error leaves.
	Skip struct{ node }

	// Abort ends the run.
	Abort struct{ node }

	// Block is |[ … ]|.
	Block struct {
		node
		Declarations []*Declaration
		Statements   []Statement
		End          source.Span
	}

	// Asserted is {a … a} and the statement after it.
	Asserted struct {
		node
		Assertion *Annotation
		Statement Statement
	}

	// Assign stores each value in its target, a *Name or an *Index.
	Assign struct {
		node
		Targets, Values []Expr
	}

	// Random gives a variable any value of its type.
	Random struct {
		node
		Target *Name
	}

	// Write prints Value, or Text if Value is nil.
	Write struct {
		node
		Value   Expr
		Text    string
		Newline bool
	}

	// If takes a guard that is true.
	If struct {
		node
		Keyword source.Span
		Guards  []*Guard
	}

	// Do takes a guard while one is true.
	Do struct {
		node
		Keyword          source.Span
		Invariant, Bound *Annotation
		Guards           []*Guard
	}
)

// A Guard is a condition and what it allows: a statement, or in a function an expression.
type Guard struct {
	Condition Expr
	Statement Statement
	Value     Expr
}

// An Expr is one of the types that follow.
type Expr interface {
	Where() source.Span
	Type() Type
	base() *expr
}

type expr struct {
	node
	typ       Type
	bracketed bool
}

// Type returns the type that the checker found.
func (e *expr) Type() Type { return e.typ }

func (e *expr) base() *expr { return e }

type (
	// hole stands for an expression with a syntax error.
	hole struct{ expr }

	// Literal is a constant: Double if it is one, else Code, with false as 0 and true as 1.
	Literal struct {
		expr
		Code   int64
		Double float64
	}

	// Name is a use of a variable.
	Name struct {
		expr
		Name     string
		Variable *Variable
	}

	// Index is a cell or a row of an array.
	Index struct {
		expr
		Array, Index Expr
		At           source.Span // the brackets and what is in them
	}

	// Unary applies "-", "!" or a built-in function.
	Unary struct {
		expr
		Op      Kind
		At      source.Span
		Operand Expr
	}

	// Binary applies an infix operator.
	Binary struct {
		expr
		Op          Kind
		At          source.Span
		Left, Right Expr
	}

	// Call is the call of a function or, as a statement, of a procedure.
	Call struct {
		expr
		Name      string
		At        source.Span // the name
		Arguments []Expr
		Routine   *Routine
	}

	// Select is the if … fi of a function.
	Select struct {
		expr
		Keyword source.Span
		Guards  []*Guard
	}

	// Quantifier is (% Op Variable | Range | Body %).
	Quantifier struct {
		expr
		Op          Kind
		Variable    *Variable
		Range, Body Expr // Range may be nil
		Domain      Domain
		size        int // with the copies of its limits that the Domain makes
	}
)
