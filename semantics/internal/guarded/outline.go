package guarded

import (
	"strconv"

	"github.com/rewrite/rewrite/semantics/internal/guarded/syntax"
	"github.com/rewrite/rewrite/semantics/language"
)

// Outline returns the typed tree.
func (p Program) Outline() *language.Outline { return outlineStatement(p.Block) }

func outlineAll[T any](nodes []T, outline func(T) *language.Outline) []*language.Outline {
	outlines := make([]*language.Outline, len(nodes))
	for i, node := range nodes {
		outlines[i] = outline(node)
	}
	return outlines
}

func typeLabel(t syntax.Type) string {
	if t.Kind == syntax.Invalid {
		return ""
	}
	return t.String()
}

func outlineVariable(v *syntax.Variable) *language.Outline {
	return &language.Outline{Label: "Declare " + v.Name, Type: typeLabel(v.Type), Span: v.Span}
}

func outlineGuard(g syntax.Guard) *language.Outline {
	children := append([]*language.Outline{outlineExpression(g.Condition)}, outlineAll(g.Body, outlineStatement)...)
	return &language.Outline{Label: "Guard", Span: g.Head, Children: children}
}

func outlineStatement(s syntax.Stmt) *language.Outline {
	node := func(label string, children ...*language.Outline) *language.Outline {
		return &language.Outline{Label: label, Span: s.Span(), Children: children}
	}
	switch s := s.(type) {
	case *syntax.Block:
		return node("Block", append(outlineAll(s.Variables, outlineVariable), outlineAll(s.Body, outlineStatement)...)...)
	case *syntax.Assign:
		return node("Assign", outlineAll(append([]syntax.Expr{s.Target}, s.Values...), outlineExpression)...)
	case *syntax.Print:
		if s.Newline {
			return node("Println", outlineAll(s.Items, outlineExpression)...)
		}
		return node("Print", outlineAll(s.Items, outlineExpression)...)
	case *syntax.Read:
		return node("Read", outlineExpression(s.Target))
	case *syntax.If:
		return node("If", outlineAll(s.Guards, outlineGuard)...)
	case *syntax.Do:
		return node("Do", outlineAll(s.Guards, outlineGuard)...)
	case *syntax.For:
		head := []*language.Outline{outlineVariable(s.Counter), outlineExpression(s.From), outlineExpression(s.To)}
		return node("For", append(head, outlineAll(s.Body, outlineStatement)...)...)
	}
	return node("Skip")
}

func outlineExpression(e syntax.Expr) *language.Outline {
	node := func(label string, operands ...syntax.Expr) *language.Outline {
		return &language.Outline{Label: label, Type: typeLabel(e.Type()), Span: e.Span(), Children: outlineAll(operands, outlineExpression)}
	}
	switch e := e.(type) {
	case *syntax.Number:
		return node("Literal " + e.Value.String())
	case *syntax.Boolean:
		return node("Literal " + strconv.FormatBool(e.Value))
	case *syntax.String:
		return node("String " + strconv.Quote(e.Value))
	case *syntax.Name:
		return node("Ident " + e.Name)
	case *syntax.Unary:
		return node("Unary "+e.Op.String(), e.X)
	case *syntax.Binary:
		return node("Binary "+e.Op.String(), e.X, e.Y)
	case *syntax.Index:
		return node("ReadArray", e.Array, e.At)
	case *syntax.Update:
		return node("WriteArray", e.Array, e.At, e.Value)
	case *syntax.Call:
		return node("Call "+e.Func.String(), e.Array)
	}
	return node("Error")
}
