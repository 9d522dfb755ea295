package rules

import (
	"slices"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/term"
)

// A StatementKind tells equations, memberships and rules apart.
type StatementKind int

// The kinds of statement.
const (
	Equation StatementKind = iota
	Membership
	Rule
)

func (k StatementKind) String() string { return [...]string{"equation", "membership", "rule"}[k] }

// A Statement is an equation, a membership or a rule.
type Statement struct {
	Kind      StatementKind
	Label     string
	LHS, RHS  term.Term  // a membership has no RHS
	Sort      *term.Sort // of a membership
	Condition []Fragment
	Owise     bool
	Nonexec   bool
	Metadata  string
	Print     []PrintItem
	Span      source.Span
}

// A FragmentKind is the form of one part of a condition.
type FragmentKind int

// The kinds of fragment.
const (
	Equality   FragmentKind = iota // LHS = RHS
	SortTest                       // LHS : Sort
	Assignment                     // LHS := RHS
	Transition                     // LHS => RHS
)

// A Fragment is one part of a condition.
type Fragment struct {
	Kind     FragmentKind
	LHS, RHS term.Term
	Sort     *term.Sort
}

// A PrintItem is a text or a variable in a statement's print attribute.
type PrintItem struct {
	Text     string
	Variable term.Term
}

// A Binding gives a variable its value.
type Binding struct{ Variable, Value term.Term }

// A Substitution lists bindings in the order in which the variables first occur.
type Substitution []Binding

// Value returns what a variable is bound to, or no term.
func (s Substitution) Value(variable term.Term) term.Term {
	for _, b := range s {
		if b.Variable.Equal(variable) {
			return b.Value
		}
	}
	return term.Term{}
}

// sides returns the terms that a fragment evaluates, and the pattern that it matches, if any.
func (f Fragment) sides() (evaluated []term.Term, pattern term.Term) {
	switch f.Kind {
	case Equality:
		return []term.Term{f.LHS, f.RHS}, term.Term{}
	case Assignment:
		return []term.Term{f.RHS}, f.LHS
	case Transition:
		return []term.Term{f.LHS}, f.RHS
	}
	return []term.Term{f.LHS}, term.Term{}
}

// Unbound returns a variable that s uses before a pattern binds it. Such a statement
// runs only where a strategy gives the variable a value.
func (s *Statement) Unbound() (variable term.Term, found bool) { return s.unbound(nil) }

func (s *Statement) unbound(given []term.Term) (term.Term, bool) {
	bound := slices.Concat(given, s.LHS.Vars())
	missing := func(terms ...term.Term) (term.Term, bool) {
		for _, t := range terms {
			for _, v := range t.Vars() {
				if !slices.ContainsFunc(bound, v.Equal) {
					return v, true
				}
			}
		}
		return term.Term{}, false
	}
	for _, f := range s.Condition {
		evaluated, pattern := f.sides()
		if v, found := missing(evaluated...); found {
			return v, true
		}
		if !pattern.IsNil() {
			bound = append(bound, pattern.Vars()...)
		}
	}
	if s.RHS.IsNil() {
		return term.Term{}, false
	}
	return missing(s.RHS)
}
