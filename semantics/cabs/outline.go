package cabs

import (
	"slices"
	"strconv"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/cabs/internal/syntax"
	"github.com/rewrite/rewrite/semantics/language"
)

// Outline returns the typed tree, with globals and functions in the order of the text.
func (p program) Outline() *language.Outline {
	root := &language.Outline{Label: "Program", Span: p.Span}
	for _, v := range p.Globals {
		root.Children = append(root.Children, outlineVariable("Global", v))
	}
	for _, f := range p.Functions {
		node := &language.Outline{Label: "Function " + f.Name, Type: f.Result.String(), Span: f.Span}
		for _, v := range f.Parameters {
			node.Children = append(node.Children, outlineVariable("Parameter", v))
		}
		node.Children = append(node.Children, outlineBlock("Body", f.Span, f.Body))
		if f.Return != nil {
			node.Children = append(node.Children, outlineStatement(f.Return))
		}
		root.Children = append(root.Children, node)
	}
	slices.SortFunc(root.Children, func(a, b *language.Outline) int { return a.Span.Start - b.Span.Start })
	return root
}

func outlineVariable(role string, v *syntax.Variable) *language.Outline {
	return &language.Outline{Label: role + " " + v.Name, Type: v.Type.String(), Span: v.Span}
}

func outlineBlock(label string, span source.Span, body []syntax.Stmt) *language.Outline {
	node := &language.Outline{Label: label, Span: span}
	for _, s := range body {
		node.Children = append(node.Children, outlineStatement(s))
	}
	return node
}

func outlineStatement(s syntax.Stmt) *language.Outline {
	span := s.Span()
	node := func(label string, e syntax.Expr, more ...*language.Outline) *language.Outline {
		return &language.Outline{Label: label, Span: span, Children: append([]*language.Outline{outlineExpression(e)}, more...)}
	}
	switch s := s.(type) {
	case *syntax.Declare:
		return outlineVariable("Declare", s.Variable)
	case *syntax.Assign:
		return node("Assign", s.Target, outlineExpression(s.Value))
	case *syntax.Invoke:
		if s.Thread {
			return node("Thread", s.Call)
		}
		return outlineExpression(s.Call)
	case *syntax.If:
		if len(s.Else) == 0 {
			return node("If", s.Condition, outlineBlock("Then", span, s.Then))
		}
		return node("If", s.Condition, outlineBlock("Then", span, s.Then), outlineBlock("Else", s.Else[0].Span(), s.Else))
	case *syntax.While:
		return node("While", s.Condition, outlineBlock("Body", span, s.Body))
	case *syntax.Return:
		return node("Return", s.Value)
	}
	return &language.Outline{Label: "Error", Span: span}
}

func outlineExpression(e syntax.Expr) *language.Outline {
	label, operands := "Error", []syntax.Expr(nil)
	switch e := e.(type) {
	case *syntax.Number:
		label = "Literal " + e.Value.String()
	case *syntax.Boolean:
		label = "Literal " + strconv.FormatBool(e.Value)
	case *syntax.Access:
		label, operands = "Variable "+e.Name, e.Indices
	case *syntax.Unary:
		label, operands = "Unary "+e.Op.String(), []syntax.Expr{e.X}
	case *syntax.Binary:
		label, operands = "Binary "+e.Op.String(), []syntax.Expr{e.X, e.Y}
	case *syntax.Call:
		label, operands = "Call "+e.Name, e.Arguments
	}
	node := &language.Outline{Label: label, Type: e.Type().String(), Span: e.Span()}
	for _, operand := range operands {
		node.Children = append(node.Children, outlineExpression(operand))
	}
	return node
}
