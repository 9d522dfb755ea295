package explore

import (
	"github.com/rewrite/rewrite/explore/internal/modelcheck"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// ModelCheck is the [rules.Hook] for ModelCheckerSymbol. It rewrites
// modelCheck(state, formula) to true or to a counterexample.
func ModelCheck(m *rules.Machine, op *term.Op, args []term.Term) (term.Term, error) {
	return modelcheck.Check(m, op, args)
}

// SatSolve is the [rules.Hook] for SatSolverSymbol. It rewrites satSolve(formula) to a model or to false.
func SatSolve(m *rules.Machine, op *term.Op, args []term.Term) (term.Term, error) {
	return modelcheck.Solve(m, op, args)
}

// CheckCounterexample returns nil if counterexample is a run that refutes call, which
// is modelCheck(state, formula). Otherwise it says what is wrong. It follows the run
// and evaluates the formula on it, and uses nothing of the model checker's search.
func CheckCounterexample(m *rules.Machine, call, counterexample term.Term) error {
	return modelcheck.Validate(m, call, counterexample)
}
