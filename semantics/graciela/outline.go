package graciela

import (
	"strconv"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/graciela/internal/syntax"
	"github.com/rewrite/rewrite/semantics/language"
)

type outline = language.Outline

func branch(label string, span source.Span, children ...*outline) *outline {
	return &outline{Label: label, Span: span, Children: children}
}

func outlines[T any](items []T, of func(T) *outline) []*outline {
	all := make([]*outline, len(items))
	for i, item := range items {
		all[i] = of(item)
	}
	return all
}

func (p program) Outline() *outline {
	return branch("Program "+p.Name.Text, p.Name.Span, append(outlines(p.Routines, routineOutline), statementOutline(p.Main))...)
}

func routineOutline(r *syntax.Routine) *outline {
	o := branch("Procedure "+r.Name, r.Span, outlines(r.Parameters, variableOutline)...)
	if r.IsFunction {
		o.Label, o.Type = "Function "+r.Name, r.Result.String()
		o.Children = append(o.Children, expressionOutline(r.Value))
		return o
	}
	o.Children = append(o.Children, declarationOutlines(r.Locals)...)
	if r.Read != nil {
		read := branch("Read", r.Read.Span, outlines(r.Read.Targets, func(n *syntax.Name) *outline { return expressionOutline(n) })...)
		if r.Read.File != "" {
			read.Label += " with " + strconv.Quote(r.Read.File)
		}
		o.Children = append(o.Children, read)
	}
	o.Children = append(o.Children,
		annotationOutline("Precondition", r.Pre), statementOutline(r.Body), annotationOutline("Postcondition", r.Post))
	return o
}

func variableOutline(v *syntax.Variable) *outline {
	t := ""
	for _, size := range v.Sizes {
		t += "array [" + size.Where().Text() + "] of "
	}
	return &outline{Label: string(v.Mode) + " " + v.Name, Type: t + v.Type.Basic.String(), Span: v.Span}
}

func declarationOutlines(declarations []*syntax.Declaration) []*outline {
	var all []*outline
	for _, d := range declarations {
		variables := outlines(d.Variables, variableOutline)
		for i, value := range d.Values {
			variables[i].Children = []*outline{expressionOutline(value)}
		}
		all = append(all, variables...)
	}
	return all
}

func annotationOutline(label string, a *syntax.Annotation) *outline {
	return branch(label, a.Span, expressionOutline(a.Expr))
}

func guardOutline(g *syntax.Guard) *outline {
	if g.Value != nil {
		return branch("Guard", g.Condition.Where(), expressionOutline(g.Condition), expressionOutline(g.Value))
	}
	return branch("Guard", g.Condition.Where(), expressionOutline(g.Condition), statementOutline(g.Statement))
}

func statementOutline(s syntax.Statement) *outline {
	at := s.Where()
	switch s := s.(type) {
	case *syntax.Abort:
		return branch("Abort", at)
	case *syntax.Block:
		return branch("Block", at, append(declarationOutlines(s.Declarations), outlines(s.Statements, statementOutline)...)...)
	case *syntax.Asserted:
		return branch("Asserted", at, annotationOutline("Assertion", s.Assertion), statementOutline(s.Statement))
	case *syntax.Assign:
		return branch("Assign", at, append(outlines(s.Targets, expressionOutline), outlines(s.Values, expressionOutline)...)...)
	case *syntax.Random:
		return branch("Random", at, expressionOutline(s.Target))
	case *syntax.Write:
		label := "Write"
		if s.Newline {
			label = "Writeln"
		}
		if s.Value == nil {
			return branch(label, at, branch("String "+strconv.Quote(s.Text), at))
		}
		return branch(label, at, expressionOutline(s.Value))
	case *syntax.Call:
		return branch("Call "+s.Name, at, outlines(s.Arguments, expressionOutline)...)
	case *syntax.If:
		return branch("If", at, outlines(s.Guards, guardOutline)...)
	case *syntax.Do:
		contract := []*outline{annotationOutline("Invariant", s.Invariant), annotationOutline("Bound", s.Bound)}
		return branch("Do", at, append(contract, outlines(s.Guards, guardOutline)...)...)
	}
	return branch("Skip", at)
}

func expressionOutline(e syntax.Expr) *outline {
	o := &outline{Type: e.Type().String(), Span: e.Where()}
	switch e := e.(type) {
	case *syntax.Literal:
		o.Label = "Literal " + e.Span.Text()
	case *syntax.Name:
		o.Label = "Ident " + e.Name
	case *syntax.Index:
		o.Label = "Index"
	case *syntax.Unary:
		o.Label = "Unary " + string(e.Op)
	case *syntax.Binary:
		o.Label = "Binary " + string(e.Op)
	case *syntax.Call:
		o.Label = "Call " + e.Name
	case *syntax.Quantifier:
		o.Label, o.Children = "Quantifier "+string(e.Op), []*outline{variableOutline(e.Variable)}
	case *syntax.Select:
		o.Label, o.Children = "If", outlines(e.Guards, guardOutline)
		return o
	}
	o.Children = append(o.Children, outlines(syntax.Operands(e), expressionOutline)...)
	return o
}
