package modelcheck

import (
	"context"
	"math"

	"github.com/rewrite/rewrite/explore/internal/graph"
	"github.com/rewrite/rewrite/explore/internal/lasso"
	"github.com/rewrite/rewrite/explore/internal/ltl"
	"github.com/rewrite/rewrite/explore/internal/store"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// A checker is one call of modelCheck.
type checker struct {
	*reader
	start    term.Term
	negation ltl.Formula
}

func newChecker(m *rules.Machine, op *term.Op, args []term.Term) (*checker, error) {
	r, err := newReader(op, 2, "trueTerm", map[string]int{"satisfiesSymbol": 2, "qidSymbol": 0, "unlabeledSymbol": 0,
		"deadlockSymbol": 0, "transitionSymbol": 2, "transitionListSymbol": 2, "nilTransitionListSymbol": 0, "counterexampleSymbol": 2})
	if err != nil {
		return nil, err
	}
	c := &checker{reader: r, start: args[0]}
	// Reducing the negation lets LTL-SIMPLIFIER, and a user's own equations, work on it.
	negation, err := m.Reduce(r.Ops["notSymbol"].Make(args[1]))
	if err == nil {
		c.negation, err = r.formula(negation)
	}
	return c, err
}

// walker returns m's rewrites, and the propositions that it finds true.
func (c *checker) walker(m *rules.Machine) graph.Walker {
	satisfies, truth := c.Ops["satisfiesSymbol"], c.Terms["trueTerm"]
	values := make([]bool, len(c.propositions))
	w := graph.Rewriter(m)
	w.Observe = func(s store.State, _ bool) (ltl.Letter, error) {
		for i, proposition := range c.propositions {
			answer, err := m.Reduce(satisfies.Make(s.Term, proposition))
			if err != nil {
				return "", err
			}
			values[i] = answer.Equal(truth)
		}
		return ltl.NewLetter(values), nil
	}
	return w
}

// Check rewrites op(args), which is modelCheck(state, formula).
func Check(m *rules.Machine, op *term.Op, args []term.Term) (term.Term, error) {
	c, err := newChecker(m, op, args)
	if err != nil {
		return term.Term{}, err
	}
	machines := graph.Machines(m)
	walker := func(ctx context.Context) graph.Walker { return c.walker(machines(ctx)) }
	g := graph.New(m.Context(), c.walker(m), graph.Options{NewWalker: walker, Jobs: graph.Jobs(m, 0), Edges: true})
	defer g.Pause()
	if _, _, err := g.Add(store.State{Term: c.start}, graph.None); err != nil {
		return term.Term{}, err
	}
	run, err := search(g, c.logic.Automaton(c.negation), m.Tracer != nil)
	if err != nil || len(run.Cycle) == 0 {
		return c.Terms["trueTerm"], err
	}
	w := walker(m.Context())
	prefix, err := c.transitions(g, w, run.Prefix)
	if err != nil {
		return term.Term{}, err
	}
	cycle, err := c.transitions(g, w, run.Cycle)
	if err != nil {
		return term.Term{}, err
	}
	return c.Ops["counterexampleSymbol"].Make(prefix, cycle), nil
}

// Each round of the search dives, and then widens the graph by several times as many states.
const (
	firstDive = 1 << 11
	widening  = 8
	growth    = 4
)

// search takes turns. Depth first, it finds a long cycle in a huge graph and visits
// only the states that matter to the formula. Breadth first, it finds a short cycle
// beside an endless branch and keeps all cores busy.
func search(g *graph.Graph, automaton *ltl.Automaton, diveOnly bool) (lasso.Result, error) {
	next := uint32(0)
	for dive := firstDive; ; dive *= growth {
		if diveOnly {
			dive = math.MaxInt
		}
		run, err := g.Lasso(automaton, automaton.Start(), []uint32{0}, dive)
		if err != nil || run.Complete || len(run.Cycle) > 0 {
			return run, err
		}
		for left := dive * widening; left > 0 && next < g.Len() && !diveOnly; next++ {
			if !g.Expanded(next) {
				// A state that fails is an error only if the formula needs it, which a dive finds out.
				_, err := g.Advance(next, nil)
				left, diveOnly = left-1, err != nil
			}
		}
		g.Pause()
	}
}

func (c *checker) transitions(g *graph.Graph, w graph.Walker, steps []lasso.Step) (term.Term, error) {
	items := make([]term.Term, len(steps))
	for i, step := range steps {
		state, name := g.State(step.State), c.Ops["deadlockSymbol"].Make()
		if left := step.Edge; left != lasso.Stay {
			err := w.Moves(state, func(m graph.Move) bool {
				name, left = c.ruleName(m.Rule), left-1
				return left >= 0
			})
			if err != nil {
				return term.Term{}, err
			}
		}
		items[i] = c.Ops["transitionSymbol"].Make(state.Term, name)
	}
	return c.list("transitionListSymbol", "nilTransitionListSymbol", items), nil
}

func (c *checker) ruleName(rule *rules.Statement) term.Term {
	if name := c.Ops["qidSymbol"].Text(rule.Label); rule.Label != "" && !name.IsNil() {
		return name
	}
	return c.Ops["unlabeledSymbol"].Make()
}
