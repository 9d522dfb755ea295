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
	}
)

// Root returns the variable that a *Name or an *Index is in, and nil for any other expression.
func Root(e Expr) *Variable {
	for {
		switch x := e.(type) {
		case *Name:
			return x.Variable
		case *Index:
			e = x.Array
		default:
			return nil
		}
	}
}

// Operands returns the expressions directly inside e, in the order of the text.
func Operands(e Expr) []Expr {
	switch e := e.(type) {
	case *Index:
		return []Expr{e.Array, e.Index}
	case *Unary:
		return []Expr{e.Operand}
	case *Binary:
		return []Expr{e.Left, e.Right}
	case *Call:
		return e.Arguments
	case *Select:
		var operands []Expr
		for _, g := range e.Guards {
			operands = append(operands, g.Condition, g.Value)
		}
		return operands
	case *Quantifier:
		if e.Range == nil {
			return []Expr{e.Body}
		}
		return []Expr{e.Range, e.Body}
	}
	return nil
}

// Inspect calls visit on e and on every expression inside it.
func Inspect(e Expr, visit func(Expr)) {
	visit(e)
	for _, operand := range Operands(e) {
		Inspect(operand, visit)
	}
}

// Free returns the first use of each variable that e reads and does not quantify.
func Free(e Expr) []*Name {
	var names []*Name
	seen := map[*Variable]bool{}
	Inspect(e, func(e Expr) {
		switch e := e.(type) {
		case *Quantifier:
			seen[e.Variable] = true
		case *Name:
			if !seen[e.Variable] {
				seen[e.Variable] = true
				names = append(names, e)
			}
		}
	})
	return names
}

// Walk calls visit on s and on every statement inside it.
func Walk(s Statement, visit func(Statement)) {
	visit(s)
	var guards []*Guard
	switch s := s.(type) {
	case *Block:
		for _, inner := range s.Statements {
			Walk(inner, visit)
		}
	case *Asserted:
		Walk(s.Statement, visit)
	case *If:
		guards = s.Guards
	case *Do:
		guards = s.Guards
	}
	for _, g := range guards {
		Walk(g.Statement, visit)
	}
}
