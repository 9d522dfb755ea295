package strategic

import (
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// A Translation carries strategies into a module that imports, renames or
// instantiates the one that they were written in.
type Translation struct {
	Term  func(term.Term) term.Term
	Sort  func(*term.Sort) *term.Sort
	Label func(string) string
	// Strategy is given a strategy's name and untranslated arguments. It returns
	// the new name, or the (translated) definition that a view puts in its place.
	Strategy func(name string, arguments []term.Term) (string, *Definition)
}

// Definition translates d. It returns nil if a view replaces the strategy
// that d defines by an expression.
func (t *Translation) Definition(d *Definition) *Definition {
	name, inline := t.Strategy(d.Name, d.Patterns)
	if inline != nil {
		return nil
	}
	result := t.clauses(d)
	result.Name = name
	return result
}

func (t *Translation) clauses(d *Definition) *Definition {
	result := *d
	result.Patterns = mapped(d.Patterns, t.Term)
	result.Body = t.Expr(d.Body)
	result.Condition = mapped(d.Condition, t.fragment)
	if d.Label != "" {
		result.Label = t.Label(d.Label)
	}
	result.Print = mapped(d.Print, func(item rules.PrintItem) rules.PrintItem {
		item.Variable = t.optional(item.Variable)
		return item
	})
	return &result
}

// Expr translates e.
func (t *Translation) Expr(e *Expr) *Expr {
	result := *e
	result.Operands = mapped(e.Operands, t.Expr)
	result.Variables = mapped(e.Variables, t.Term)
	result.Terms = mapped(e.Terms, t.Term)
	result.Pattern = t.optional(e.Pattern)
	result.Condition = mapped(e.Condition, t.fragment)
	switch {
	case e.Inline != nil:
		result.Inline = t.clauses(e.Inline)
	case e.Kind == Call:
		result.Name, result.Inline = t.Strategy(e.Name, e.Terms)
	case e.Kind == Apply && e.Name != "":
		result.Name = t.Label(e.Name)
	}
	return &result
}

func (t *Translation) fragment(f rules.Fragment) rules.Fragment {
	f.LHS, f.RHS = t.optional(f.LHS), t.optional(f.RHS)
	if f.Sort != nil {
		f.Sort = t.Sort(f.Sort)
	}
	return f
}

func (t *Translation) optional(x term.Term) term.Term {
	if x.IsNil() {
		return x
	}
	return t.Term(x)
}

func mapped[T any](items []T, f func(T) T) []T {
	var result []T
	for _, item := range items {
		result = append(result, f(item))
	}
	return result
}
