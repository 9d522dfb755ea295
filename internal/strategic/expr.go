// Package strategic is the abstract syntax of Maude's strategy language. The
// reader of modules builds it, and package strategy runs it.
package strategic

import (
	"slices"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// Kind says which construct an [Expr] is.
type Kind int

// The constructs. The comments name the fields that each one uses.
const (
	Idle        Kind = iota
	Fail             //
	Apply            // Name ("" for all), Top, Variables <- Terms, Operands for the rewrite conditions
	Match            // Pattern, Condition, Where
	Matchrew         // as Match, and Variables using Operands
	Call             // Name, Terms; or Inline, Terms
	Sequence         // Operands, two or more
	Union            // Operands, two or more
	Star             // one operand
	Plus             // one operand
	Normalize        // one operand
	Conditional      // three operands
	OrElse           // two operands
	Not              // one operand
	Test             // one operand
	Try              // one operand
	One              // one operand
)

// An Expr is a strategy expression. It is not changed once it is built.
type Expr struct {
	Kind      Kind
	Operands  []*Expr
	Name      string
	Top       bool
	Variables []term.Term
	Terms     []term.Term
	Pattern   term.Term
	Condition []rules.Fragment
	Where     rules.Where
	Inline    *Definition // what a view maps the called strategy to
	Span      source.Span
}

// A Definition is an sd or csd statement.
type Definition struct {
	Name      string
	Patterns  []term.Term // one for each argument
	Body      *Expr
	Condition []rules.Fragment
	Label     string
	Nonexec   bool
	Metadata  string
	Print     []rules.PrintItem
	Span      source.Span
}

// Answers reports whether d is a definition of the strategy that call names.
// Strategies, like operators, are told apart by the kinds of their arguments.
func (d *Definition) Answers(call *Expr) bool {
	return d.Name == call.Name && slices.EqualFunc(d.Patterns, call.Terms, func(a, b term.Term) bool {
		return a.Sort().Kind == b.Sort().Kind
	})
}

// A Tracer is a [rules.Tracer] that follows strategies too.
type Tracer interface {
	// TraceRule is told of a rule that a strategy applies. It has whole in place of e.Whole.
	TraceRule(e rules.Event, whole func(term.Term) term.Term)
	// TraceCall is told of each definition that a call enters.
	TraceCall(d *Definition, arguments []term.Term, subject term.Term, bindings rules.Substitution)
}

// Bound is a set of variables that have values, in the order that they got them.
type Bound []term.Term

// Has reports whether variable is in b.
func (b Bound) Has(variable term.Term) bool { return slices.ContainsFunc(b, variable.Equal) }

// With returns b and the variables of patterns. It leaves b as it is.
func (b Bound) With(patterns ...term.Term) Bound {
	b = slices.Clip(b)
	for _, pattern := range patterns {
		for _, v := range pattern.Vars() {
			if !b.Has(v) {
				b = append(b, v)
			}
		}
	}
	return b
}

// Missing returns the first variable of terms that is not in b.
func (b Bound) Missing(terms ...term.Term) (term.Term, bool) {
	for _, t := range terms {
		if t.IsNil() {
			continue
		}
		for _, v := range t.Vars() {
			if !b.Has(v) {
				return v, true
			}
		}
	}
	return term.Term{}, false
}

// Solving returns what is bound once condition holds, and the first variable,
// if any, that the condition uses before it is bound.
func (b Bound) Solving(condition []rules.Fragment) (after Bound, unbound term.Term) {
	for _, f := range condition {
		used, binds := []term.Term{f.LHS, f.RHS}, []term.Term(nil)
		switch f.Kind {
		case rules.Assignment:
			used, binds = used[1:], used[:1]
		case rules.Transition:
			used, binds = used[:1], used[1:]
		}
		if v, missing := b.Missing(used...); missing {
			return b, v
		}
		b = b.With(binds...)
	}
	return b, term.Term{}
}
