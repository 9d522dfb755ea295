package strategy

import (
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/internal/strategic"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/rules/syntax"
	"github.com/rewrite/rewrite/strategy/internal/evaluate"
	"github.com/rewrite/rewrite/term"
)

// An Expression is a strategy in Maude's strategy language, ready to run in one
// module. It is safe for many goroutines.
type Expression struct {
	plan     *evaluate.Plan
	steering *evaluate.Steering
}

// Parse reads an expression over the rule labels and strategies of module.
// The name stands for a file's name in error messages.
func Parse(module *syntax.Module, name, text string) (*Expression, error) {
	file := source.New(name, text)
	tokens, diagnostics := syntax.Scan(file)
	if diagnostics.HasErrors() {
		return nil, diagnostics
	}
	parsed, diagnostics := module.ParseStrategy(tokens, file.Span(0, len(text)))
	if diagnostics.HasErrors() {
		return nil, diagnostics
	}
	return Compile(module, parsed), nil
}

// Compile prepares an expression that [syntax.Module.ParseStrategy] has read.
func Compile(module *syntax.Module, parsed *strategic.Expr) *Expression {
	plan := evaluate.Compile(module.Rules(), module.StrategyDefinitions(), parsed)
	return &Expression{plan, evaluate.NewSteering(plan)}
}

// Results are the terms that an expression takes one term to.
type Results struct{ search *evaluate.Search }

// Results starts a search from t, as srewrite does. It is fair: it comes to
// every result, even where other alternatives never end. With depthFirst it is
// dsrewrite, which finishes one alternative before it starts the next.
func (e *Expression) Results(m *rules.Machine, t term.Term, depthFirst bool) *Results {
	return &Results{evaluate.NewSearch(m, e.plan, t, depthFirst)}
}

// Next returns a result that it has not returned before, or false if there is none left.
func (r *Results) Next() (term.Term, bool, error) { return r.search.Next() }

// A Control is what remains of an expression between two steps. Equal remainders
// have equal numbers, and the whole expression is 0.
type Control = evaluate.Control

// Steps yields the rule applications that c allows from the reduced term t,
// leftmost alternative first, each with what then remains. It reports whether the
// expression may end at t, which is only certain if yield never returned false.
func (e *Expression) Steps(m *rules.Machine, t term.Term, c Control, yield func(rules.Step, Control) bool) (mayEnd bool, err error) {
	return e.steering.Next(m, t, c, yield)
}
