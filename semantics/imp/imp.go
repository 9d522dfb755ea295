// Package imp is the imperative language of Sergio García Sánchez's slides
// "Semánticas de lenguajes". Its meaning is imp.maude; the Go code only reads a
// program and lowers it to that file's operators.
package imp

import (
	_ "embed" // the rule file
	"strconv"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/imp/internal/syntax"
	"github.com/rewrite/rewrite/semantics/language"
)

//go:embed imp.maude
var rules string

// Language is imp.
var Language = &language.Language{
	Name:        "imp",
	Title:       "imp",
	Extensions:  []string{".imp", ".language"},
	Recognise:   recognise,
	Tokens:      tokens,
	Check:       check,
	Rules:       rules,
	SortsMemory: true,
}

// recognise goes by the first statement, as no other language starts with one.
func recognise(file *source.File) language.Likeness {
	first, _ := syntax.Tokens(file)
	if len(first) < 2 {
		return language.Unlike
	}
	if first[0].Kind == syntax.Name {
		return language.Possible
	}
	switch first[0].Text + " " + first[1].Text {
	case "print (", "println (", "scanf (", "if (", "while (", "for (", "do {", "( [":
		return language.Certain
	}
	if first[0].Text == "//" || first[1].Kind == syntax.Name && (first[0].Text == "(" || first[0].Text == "function") {
		return language.Certain
	}
	return language.Unlike
}

func tokens(file *source.File) (list []language.Token, problems source.Diagnostics) {
	all, problems := syntax.Tokens(file)
	for _, t := range all {
		list = append(list, language.Token{Kind: string(t.Kind), Span: t.Span})
	}
	return list, problems
}

type program struct{ root *syntax.Node }

func check(file *source.File) (language.Syntax, source.Diagnostics) {
	root, problems := syntax.Parse(file)
	return program{root}, problems
}

func (p program) Outline() *language.Outline { return outline(p.root) }

func outline(n *syntax.Node) *language.Outline {
	detail := n.Text
	if n.Form == syntax.Text {
		detail = strconv.Quote(detail)
	}
	o := &language.Outline{Label: strings.TrimSpace(string(n.Form) + " " + detail), Type: n.Type(), Span: n.Span}
	for _, child := range n.Children {
		o.Children = append(o.Children, outline(child))
	}
	return o
}

func (p program) Property(file *source.File) (*language.Tree, source.Diagnostics) {
	condition, problems := syntax.ParseCondition(file)
	if problems.HasErrors() {
		return nil, problems
	}
	return lower(condition), append(problems, p.unknownNames(condition)...)
}

// unknownNames warns of each name in n that the program lacks: it would read as 0.
func (p program) unknownNames(n *syntax.Node) (warnings source.Diagnostics) {
	known := map[string]bool{}
	eachVariable(p.root, func(v *syntax.Node) { known[v.Text] = true })
	eachVariable(n, func(v *syntax.Node) {
		if !known[v.Text] {
			known[v.Text] = true
			warnings.Add(source.Warningf(v.Span, "the program never names '%s", v.Text))
		}
	})
	return warnings
}

func eachVariable(n *syntax.Node, visit func(*syntax.Node)) {
	if n.Form == syntax.Variable {
		visit(n)
	}
	for _, child := range n.Children {
		eachVariable(child, visit)
	}
}
