package syntax

import "github.com/rewrite/rewrite/internal/source"

// A Node is any part of a program. Its form says what its children are.
type Node struct {
	Form     Form
	Text     string
	Span     source.Span // of a compound statement or a function, only the head
	Children []*Node

	height  int  // of an expression
	garbled bool // a function has a syntax error, so parts of it may be missing
}

// Form is the grammar rule that made a node.
type Form string

// The forms, with their Text and Children.
const (
	Program  Form = "Program"  // statements, or functions
	Function Form = "Function" // name; Block, perhaps Return
	Return   Form = "Return"   // value
	Block    Form = "Block"    // statements

	Comment     Form = "Comment"     // statement
	Assign      Form = "Assign"      // target, value
	AssignArray Form = "AssignArray" // target, elements
	AssignSize  Form = "AssignSize"  // target, array
	AssignCall  Form = "AssignCall"  // target, Call
	Call        Form = "Call"        // name
	Print       Form = "Print"       // value or Text
	Println     Form = "Println"     // value or Text
	Scanf       Form = "Scanf"       // target, Text
	If          Form = "If"          // condition, Block, perhaps another
	While       Form = "While"       // condition, Block
	Do          Form = "Do"          // Block, Until
	Until       Form = "DoCondition" // condition
	For         Form = "For"         // assignment, condition, assignment, Block

	Number     Form = "Number"     // digits
	Text       Form = "String"     // characters
	Variable   Form = "Variable"   // name
	Index      Form = "Index"      // array, index
	Matrix     Form = "MatrixCell" // the Index that stands in brackets
	Arithmetic Form = "Arithmetic" // operator; operands
	Comparison Form = "Comparison" // operator; operands
	Connective Form = "Connective" // operator; operands
)

// Type returns "int" or "bool" for an expression, and else "".
func (n *Node) Type() string {
	switch n.Form {
	case Number, Variable, Index, Matrix, Arithmetic:
		return "int"
	case Comparison, Connective:
		return "bool"
	}
	return ""
}
