package modelcheck

import (
	"errors"
	"fmt"
	"slices"

	"github.com/rewrite/rewrite/explore/internal/graph"
	"github.com/rewrite/rewrite/explore/internal/ltl"
	"github.com/rewrite/rewrite/explore/internal/store"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// Validate returns nil if counterexample refutes call, which is modelCheck(state, formula).
func Validate(m *rules.Machine, call, counterexample term.Term) error {
	if hook := call.Op().Hook; hook == nil || hook.Name != "ModelCheckerSymbol" || call.Len() != 2 {
		return errors.New("the term is no call of modelCheck")
	}
	start, err := m.Reduce(call.Arg(0))
	if err != nil {
		return err
	}
	c, err := newChecker(m, call.Op(), []term.Term{start, call.Arg(1)})
	if err != nil {
		return err
	}
	if counterexample, err = m.Reduce(counterexample); err != nil {
		return err
	}
	if counterexample.Op() != c.Ops["counterexampleSymbol"] {
		return errors.New("the result is no counterexample")
	}
	list := c.Ops["transitionListSymbol"]
	prefix, cycle := list.Elements(counterexample.Arg(0)), list.Elements(counterexample.Arg(1))
	run := slices.Concat(prefix, cycle)
	switch {
	case len(cycle) == 0:
		return errors.New("its cycle is empty")
	case slices.ContainsFunc(run, func(t term.Term) bool { return t.Op() != c.Ops["transitionSymbol"] }):
		return errors.New("it is no list of transitions")
	case !run[0].Arg(0).Equal(start):
		return errors.New("it does not begin at the initial state")
	}
	w, word := c.walker(m), make([]ltl.Letter, len(run))
	for i, transition := range run {
		after := cycle[0]
		if i+1 < len(run) {
			after = run[i+1]
		}
		if ok, err := c.leads(w, transition, after.Arg(0)); err != nil {
			return err
		} else if !ok {
			return fmt.Errorf("transition %d, by %s, does not lead to the state after it", i+1, transition.Arg(1))
		}
		if word[i], err = w.Observe(store.State{Term: transition.Arg(0)}, false); err != nil {
			return err
		}
	}
	if !c.logic.Holds(c.negation, word, len(prefix)) {
		return errors.New("the formula holds on its run")
	}
	return nil
}

func (c *checker) leads(w graph.Walker, transition, target term.Term) (bool, error) {
	state, name := transition.Arg(0), transition.Arg(1)
	stuck, found := true, false
	err := w.Moves(store.State{Term: state}, func(m graph.Move) bool {
		stuck, found = false, m.To.Term.Equal(target) && c.ruleName(m.Rule).Equal(name)
		return !found
	})
	return found || stuck && name.Op() == c.Ops["deadlockSymbol"] && state.Equal(target), err
}
