package smt

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/rewrite/rewrite/semantics/internal/logic"
)

// A tactic is a way to look for a proof, with the recursive functions unfolded.
type tactic struct {
	depth  int  // how many times an equation is applied to its own result
	lemmas bool // state too what takes an induction to know of sums and powers
	euclid bool // know of a remainder only how it changes with subtraction, as z3 is weak at division
}

// tactics are tried in turn. What is stated but not needed can send z3 astray.
var tactics = []tactic{{depth: 1}, {lemmas: true}, {depth: 2, lemmas: true}, {depth: 3, euclid: true}}

// unsatisfiable asks one z3 about each list of formulas, for at most patience each.
func (p *Prover) unsatisfiable(ctx context.Context, t tactic, lists [][]*logic.Term, patience time.Duration) ([]bool, error) {
	var script strings.Builder
	for i, formulas := range lists {
		totals, err := p.induct(ctx, formulas)
		if err != nil {
			return nil, err
		}
		e := newEncoder(totals)
		e.unfolding = &unfolding{tactic: t, met: map[string]bool{}}
		fmt.Fprintf(&script, "(echo \"#%d\")%s%s%s(reset)\n", i, timeout(patience), e.script(formulas), checkSat)
	}
	said, err := p.run(ctx, script.String(), patience*time.Duration(len(lists)))
	found := make([]bool, len(lists))
	for i := range found {
		found[i] = strings.Contains(said, fmt.Sprintf("#%d\nunsat\n", i))
	}
	return found, err
}

// maxCases is how many parts a goal may be split into.
const maxCases = 12

// denials returns lists of formulas, one of which can be satisfied if goal can be false.
// A quantified variable becomes a constant, so that equations can be stated at it.
func denials(goal *logic.Term) [][]*logic.Term {
	var given *logic.Term
	switch goal.Op {
	case logic.Conjunction:
		var all [][]*logic.Term
		for _, part := range goal.Args {
			all = append(all, denials(part)...)
		}
		if len(all) <= maxCases {
			return all
		}
	case logic.Implication:
		given, goal = goal.Args[0], goal.Args[1]
	case logic.Forall:
		constant := *goal.Var
		fixed := map[*logic.Var]*logic.Term{goal.Var: constant.Term()}
		given, goal = goal.Args[0].Substitute(fixed), goal.Args[1].Substitute(fixed)
	}
	if given == nil {
		return [][]*logic.Term{{logic.Not(goal)}}
	}
	all := denials(goal)
	for i := range all {
		all[i] = append(all[i], given)
	}
	return all
}
