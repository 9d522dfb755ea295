package rules_test

import (
	"fmt"
	"math"
	"path"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/examples"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/semantics"
	"github.com/rewrite/rewrite/term"
)

// observe returns all that a caller can see of the steps from t, in order, and their results.
func observe(t *testing.T, m *rules.Machine, state term.Term) (seen []string, results []term.Term) {
	t.Helper()
	require.NoError(t, m.Successors(state, func(s rules.Step) bool {
		line := fmt.Sprintf("%s after %d rewrites: %d %v", s.Rule.Label, m.Rewrites, s.Result.Hash(), s.Result.Sort())
		for _, b := range s.Substitution() {
			line += fmt.Sprint(" ", b.Value.Hash())
		}
		seen, results = append(seen, line), append(results, s.Result)
		return len(seen) < 100
	}))
	return append(seen, fmt.Sprint(m.Rewrites, " rewrites")), results
}

// function writes equations for name, whose right sides may call those in callees.
func (g generator) function(signature fixture, name string, callees ...string) (text string) {
	for range 1 + g.IntN(4) {
		arguments := g.term(g.IntN(3), variables) + ", " + g.term(g.IntN(2), variables)
		condition, rhs := g.statement(signature, "top("+arguments+")")
		text += fmt.Sprintf("%s %s(%s) = %s%s %s .\n", keyword("eq", condition), name, arguments,
			g.calls(signature, "top("+arguments+")", rhs, callees), condition, g.pick([]string{"", "", "[owise]"}))
	}
	return text
}

// calls wraps a term in calls and choices over the variables of lhs, some of them repeated.
func (g generator) calls(signature fixture, lhs, t string, callees []string) string {
	leaves := []string{"a", "e"}
	for _, v := range signature.term(lhs).Vars() {
		leaves = append(leaves, v.VarName(), v.VarName())
	}
	for i := g.IntN(4); i > 0 && len(callees) > 0; i-- {
		call := g.pick(callees) + "(" + g.term(g.IntN(2), leaves) + ", " + g.pick(append(leaves, t, t)) + ")"
		t = g.pick([]string{call, call, "free(" + call + ", " + call + ")", "AU(" + t + ", " + call + ")",
			"if " + call + " == " + g.pick(leaves) + " then " + t + " else " + g.pick(callees) + "(" + g.pick(leaves) + ", a) fi"})
	}
	return t
}

func TestVariantsGiveTheSameStepsAsTheirRules(t *testing.T) {
	const walker = `ops g h walk : All All -> All .
	  eq walk(wrap(X), Y) = g(walk(X, Y), Y) . eq walk(AU(E, S), Y) = walk(S, h(E, Y)) . eq walk(free(X, Z), Y) = walk(X, walk(Z, Y)) .
	`
	signature := load(t, "mod M is protecting NAT ."+theories+walker+"endm")
	variants := 0
	for seed := range uint64(200) {
		g := newGenerator(seed)
		text, patterns := g.function(signature, "g")+g.function(signature, "h", "g"), []string{}
		for i := range 4 {
			lhs := "top(AU(pair(E, " + g.pick([]string{"X", "X", "wrap(X)", "free(X, S)"}) + "), Z), " + g.term(g.IntN(2), []string{"Y", "F", "Y", "E"}) + ")"
			condition, rhs := g.statement(signature, lhs)
			if condition == "" && g.IntN(3) == 0 {
				condition = " if " + g.calls(signature, lhs, "X", []string{"g", "h"}) + " =/= a"
			}
			text += fmt.Sprintf("%s [r%d] : %s => top(AU(X, Z), %s)%s .\n", keyword("rl", condition), i, lhs,
				g.calls(signature, lhs, rhs, []string{"g", "h", "walk"}), condition)
			patterns = append(patterns, lhs)
		}
		f := load(t, "mod M is protecting NAT ."+theories+walker+text+"endm")
		general, special := f.machine().UseVariantsAfter(math.MaxInt), f.machine().UseVariantsAfter(1)
		for i := range 6 * len(patterns) {
			subject, _ := g.instance(f, f.term(patterns[i%len(patterns)]))
			subject, err := f.machine().Reduce(subject)
			require.NoError(t, err)
			want, _ := observe(t, general, subject)
			got, _ := observe(t, special, subject)
			require.Equal(t, want, got, "%s\n%v", text, subject)
		}
		require.Zero(t, general.Variants())
		variants += special.Variants()
	}
	require.Greater(t, variants, 2000)
}

func TestVariantsRunEveryExampleAsTheRulesDo(t *testing.T) {
	for _, name := range examples.Names() {
		if path.Ext(name) == ".maude" {
			continue
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			program, err := semantics.Load("../examples/" + name)
			require.NoError(t, err)
			general := program.Rules.NewMachine(t.Context()).UseVariantsAfter(math.MaxInt)
			special := program.Rules.NewMachine(t.Context()).UseVariantsAfter(1)
			state, err := program.Rules.NewMachine(t.Context()).Reduce(program.Start)
			require.NoError(t, err)
			for step := range 1000 {
				want, _ := observe(t, general, state)
				got, results := observe(t, special, state)
				require.Equal(t, want, got, "step %d", step)
				if len(results) == 0 {
					break
				}
				state = results[step%len(results)]
				require.Positive(t, special.Variants())
			}
		})
	}
}

func TestAQueueOfEverNewHeadsIsNotKept(t *testing.T) {
	f := load(t, `mod M is protecting NAT .
	  sorts Data Job Jobs State . subsort Job < Jobs . op nil : -> Jobs . op __ : Jobs Jobs -> Jobs [assoc id: nil] .
	  op data : Nat -> Data . op job : Data -> Job . op <_|_> : Jobs Nat -> State .
	  var D : Data . var Js : Jobs . var N : Nat .
	  rl [work] : < job(D) Js | N > => < Js job(data(s N)) | s N > .
	endm`)
	m := f.machine()
	state := f.reduce(m, "< job(data(0)) | 0 >")
	for range 20_000 {
		_, results := observe(t, m, state)
		state = results[0]
	}
	assert.Equal(t, "< job(data(20000)) | 20000 >", strings.TrimSpace(state.String()))
	assert.Zero(t, m.HeadsKept())
}
