package wp

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/rewrite/rewrite/semantics/internal/hoare"
	"github.com/rewrite/rewrite/semantics/internal/logic"
	"github.com/rewrite/rewrite/semantics/internal/smt"
)

// A recursion is the calls among procedures that can all reach one another. Calls by
// contract would prove anything of one that never returns, and the language has no way
// to give it a bound. So measures are guessed: one that no call raises rules out the
// calls that lower it, and the search goes on with the cycles that are left.
type recursion struct {
	calls []*hoare.Descent // the first is made by the procedure that has the obligation
	found []measure        // in lexicographic order, once it is proved
}

// addRecursions gives the first procedure of each recursion the obligation that it ends.
func (p *Proof) addRecursions(calls []*hoare.Descent) {
	p.recursions = map[*hoare.Obligation]*recursion{}
	component, within := components(calls), map[string][]*hoare.Descent{}
	for _, c := range cyclic(calls) {
		within[component[c.Caller]] = append(within[component[c.Caller]], c)
	}
	for i, unit := range p.program.Units {
		if calls := within[component[unit.Title]]; calls != nil && calls[0].Caller == unit.Title {
			o := &hoare.Obligation{Assert: hoare.Assert{Formula: logic.False, Purpose: "the recursion ends", Span: unit.Span}}
			p.recursions[o], p.outlines[i] = &recursion{calls: calls}, append(p.outlines[i], hoare.Line{Obligation: o})
		}
	}
}

// components maps procedures that can reach each other to the same one of them, by Kosaraju's two searches.
func components(calls []*hoare.Descent) map[string]string {
	callees, callers := map[string][]string{}, map[string][]string{}
	for _, c := range calls {
		callees[c.Caller], callers[c.Callee] = append(callees[c.Caller], c.Callee), append(callers[c.Callee], c.Caller)
	}
	var finished []string
	var search func(edges map[string][]string, roots map[string]string, from, root string)
	search = func(edges map[string][]string, roots map[string]string, from, root string) {
		if roots[from] != "" {
			return
		}
		roots[from] = root
		for _, next := range edges[from] {
			search(edges, roots, next, root)
		}
		finished = append(finished, from)
	}
	seen, component := map[string]string{}, map[string]string{}
	for _, c := range calls {
		search(callees, seen, c.Caller, c.Caller)
	}
	for _, root := range slices.Backward(finished) {
		search(callers, component, root, root)
	}
	return component
}

// cyclic returns the calls that can lead back to their caller.
func cyclic(calls []*hoare.Descent) []*hoare.Descent {
	component := components(calls)
	return slices.DeleteFunc(slices.Clone(calls), func(c *hoare.Descent) bool { return component[c.Caller] != component[c.Callee] })
}

// A measure is an expression over the integer parameters of a procedure, by position.
type measure func(integers []*logic.Term) *logic.Term

// maxMeasured is how many parameters the guesses look at.
const maxMeasured = 6

// floor is below every measure that is made of ints. Any would do for the proof.
var floor = logic.Number(-1 << 33)

// guesses returns each parameter, its opposite and its size, their differences, and the sum of their sizes.
func guesses(n int) []measure {
	at := func(integers []*logic.Term, i int) *logic.Term {
		if i < len(integers) {
			return integers[i]
		}
		return logic.Number(0)
	}
	var plain, differences, others []measure
	for i := range n {
		plain = append(plain, func(x []*logic.Term) *logic.Term { return at(x, i) })
		for j := range n {
			if i != j {
				differences = append(differences, func(x []*logic.Term) *logic.Term { return logic.Make(logic.Minus, at(x, i), at(x, j)) })
			}
		}
		for _, op := range []logic.Op{logic.Negative, logic.Abs} {
			others = append(others, func(x []*logic.Term) *logic.Term { return logic.Make(op, at(x, i)) })
		}
	}
	return append(slices.Concat(plain, differences, others), func(x []*logic.Term) *logic.Term {
		sum := logic.Make(logic.Abs, at(x, 0))
		for i := 1; i < n; i++ {
			sum = logic.Make(logic.Plus, sum, logic.Make(logic.Abs, at(x, i)))
		}
		return sum
	})
}

var errTimeUp = errors.New("the time for one recursion is up")

func (r *recursion) decide(ctx context.Context, prover *smt.Prover, limit time.Duration) (smt.Result, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, limit, errTimeUp)
	defer cancel()
	n := 0
	for _, c := range r.calls {
		n = max(n, len(c.Before))
	}
	var found []measure
	all, open := guesses(min(n, maxMeasured)), r.calls
	for i := 0; i < len(all); i++ {
		left, err := unsettled(ctx, prover, all[i], open)
		switch {
		case errors.Is(err, errTimeUp):
			return smt.Result{Verdict: smt.Undecided, Reason: "z3 found no measure in " + limit.String()}, nil
		case err != nil:
			return smt.Result{}, err
		case len(left) == 0:
			r.found = append(found, all[i])
			return smt.Result{Verdict: smt.Proved}, nil
		case len(left) < len(open):
			found, open, i = append(found, all[i]), left, -1
		}
	}
	return smt.Result{Verdict: smt.Undecided, Reason: "no measure was found among the parameters; what else is proved holds of the calls that return"}, nil
}

// unsettled returns the calls that may still be repeated for ever, for all that m shows.
func unsettled(ctx context.Context, prover *smt.Prover, m measure, calls []*hoare.Descent) ([]*hoare.Descent, error) {
	if !slices.ContainsFunc(calls, func(c *hoare.Descent) bool { return !logic.Same(m(c.Before), m(c.After)) }) {
		return calls, nil
	}
	var questions []smt.Question
	for _, c := range calls {
		before, after := m(c.Before), m(c.After)
		questions = append(questions,
			smt.Question{Hypotheses: c.Hypotheses, Goal: logic.Make(logic.AtMost, after, before)},
			smt.Question{Hypotheses: c.Hypotheses, Goal: logic.And(logic.Make(logic.Less, after, before), logic.Make(logic.AtMost, floor, before))})
	}
	held, err := prover.Follow(ctx, questions)
	if err != nil {
		return nil, err
	}
	var left []*hoare.Descent
	for i, c := range calls {
		if neverRises, falls := held[2*i], held[2*i+1]; !neverRises {
			return calls, nil
		} else if !falls {
			left = append(left, c)
		}
	}
	return cyclic(left), nil
}

func (r *recursion) describe(printer *logic.Printer) string {
	if r.found == nil {
		return "some measure of the parameters falls, and is bounded below"
	}
	names := make([]string, len(r.found))
	for i, m := range r.found {
		names[i] = printer.String(m(r.calls[0].Before))
	}
	return strings.Join(names, ", or else ") + " falls, and is bounded below"
}
