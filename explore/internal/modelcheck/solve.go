package modelcheck

import (
	"context"

	"github.com/rewrite/rewrite/explore/internal/lasso"
	"github.com/rewrite/rewrite/explore/internal/ltl"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// Solve rewrites op(args), which is satSolve(formula).
func Solve(m *rules.Machine, op *term.Op, args []term.Term) (term.Term, error) {
	r, err := newReader(op, 1, "falseTerm", map[string]int{"formulaListSymbol": 2, "nilFormulaListSymbol": 0, "modelSymbol": 2})
	if err != nil {
		return term.Term{}, err
	}
	f, err := r.formula(args[0])
	if err != nil {
		return term.Term{}, err
	}
	g := &guesses{ctx: m.Context(), automaton: r.logic.Automaton(f), leaving: map[int][]uint32{}}
	starts, err := g.from(g.automaton.Start())
	if err != nil {
		return term.Term{}, err
	}
	run, err := lasso.Find(g.ctx, g, starts, onlyState)
	if err != nil || len(run.Cycle) == 0 {
		return r.Terms["falseTerm"], err
	}
	var prefix, cycle []term.Term
	for _, step := range run.Prefix {
		prefix = append(prefix, r.conjunction(g.all[step.State].Assumed))
	}
	for _, step := range run.Cycle {
		cycle = append(cycle, r.conjunction(g.all[step.State].Assumed))
	}
	for len(prefix) > 0 && len(cycle) == 1 && prefix[len(prefix)-1].Equal(cycle[0]) {
		prefix = prefix[:len(prefix)-1]
	}
	return r.Ops["modelSymbol"].Make(
		r.list("formulaListSymbol", "nilFormulaListSymbol", prefix),
		r.list("formulaListSymbol", "nilFormulaListSymbol", cycle)), nil
}

func (r *reader) conjunction(literals []ltl.Literal) term.Term {
	items := make([]term.Term, len(literals))
	for i, literal := range literals {
		if items[i] = r.propositions[literal.Atom]; !literal.Value {
			items[i] = r.Ops["notSymbol"].Make(items[i])
		}
	}
	return r.list("andSymbol", "trueSymbol", items)
}

// guesses is the graph whose states are an automaton's transitions. It is searched
// with an automaton of one state, which only repeats what each transition puts off.
type guesses struct {
	ctx       context.Context
	automaton *ltl.Automaton
	all       []ltl.Transition
	leaving   map[int][]uint32 // by the automaton's state
}

const onlyState = ltl.Satisfied + 1

func (g *guesses) from(state int) ([]uint32, error) {
	numbers, ok := g.leaving[state]
	if ok {
		return numbers, nil
	}
	transitions, err := g.automaton.Guess(g.ctx, state)
	for _, t := range transitions {
		numbers, g.all = append(numbers, uint32(len(g.all))), append(g.all, t)
	}
	g.leaving[state] = numbers
	return numbers, err
}

func (g *guesses) Node(n uint32, discover bool) (lasso.Node, bool, error) {
	if _, known := g.leaving[g.all[n].To]; !known && !discover {
		return lasso.Node{}, false, nil
	}
	targets, err := g.from(g.all[n].To)
	return lasso.Node{Letter: n, Targets: targets}, err == nil, err
}

func (g *guesses) Read(_ int, n uint32) ([]ltl.Transition, error) {
	if len(g.leaving[g.all[n].To]) == 0 {
		return nil, nil // a dead end is no run
	}
	return []ltl.Transition{{To: onlyState, Postponed: g.all[n].Postponed}}, nil
}
