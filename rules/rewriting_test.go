package rules_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/rules"
)

const pairs = `mod M is protecting NAT . sort S . op c : Nat -> S . ops p ice : S S -> S . op ice : S -> S [frozen] . vars N M : Nat . vars X Y : S .
  crl [up] : c(N) => c(s N) if N < 3 .
  rl [swap] : p(c(0), X) => p(X, c(7)) .
  crl [look] : ice(X) => c(100 + N) if X => c(N) /\ N > 1 .
  rl [set] : c(N) => c(M) [nonexec] .
endm`

func TestSuccessorsComeOutermostFirst(t *testing.T) {
	f := load(t, pairs)
	for path, m := range f.machines() {
		assert.Equal(t, []string{"swap: p(p(c(1), c(3)), c(7))", "up: p(c(1), p(c(1), c(3)))", "up: p(c(0), p(c(2), c(3)))"},
			f.successors(m, f.reduce(m, "p(c(0), p(c(1), c(3)))")), path)
	}
}

func TestARewriteConditionSearchesAndFrozenArgumentsStay(t *testing.T) {
	f := load(t, pairs)
	for path, m := range f.machines() {
		assert.Equal(t, []string{"look: c(102)", "look: c(103)"}, f.successors(m, f.reduce(m, "ice(c(0))")), path)
	}
}

func TestApplyGivesValuesToANonexecRule(t *testing.T) {
	f := load(t, pairs)
	m, set := f.machine(), f.module.Rules().Rules[3]
	var results []string
	record := func(s rules.Step) bool {
		results = append(results, s.Binding("N").String()+" "+s.Result.String())
		return true
	}
	subject := f.reduce(m, "p(c(1), c(2))")
	require.NoError(t, m.Apply(subject, rules.Application{Rule: set}, record))
	require.NoError(t, m.Apply(subject, rules.Application{Rule: set, Given: rules.Substitution{{Variable: f.term("M"), Value: f.term("9")}}}, record))
	assert.Equal(t, []string{"1 p(c(9), c(2))", "2 p(c(1), c(9))"}, results)
}

func TestRewriteCommandsGoOnFromTheirLimit(t *testing.T) {
	f := load(t, pairs)
	for mode, want := range map[rules.Mode]string{rules.RuleFair: "p(c(3), c(1))", rules.PositionFair: "p(c(2), c(2))"} {
		run := f.machine().Rewrite(f.term("p(c(1), c(1))"), mode, 1)
		got, err := run.Run(2)
		require.NoError(t, err)
		assert.Equal(t, want, got.String())
		assert.False(t, run.Finished())
		got, err = run.Run(-1)
		require.NoError(t, err)
		assert.Equal(t, "p(c(3), c(3))", got.String())
		assert.True(t, run.Finished())
	}
}

func TestAFailingConditionIsNotTriedForEverySubset(t *testing.T) {
	f := load(t, `mod M is protecting NAT . sort Soup . op none : -> Soup . op __ : Soup Soup -> Soup [assoc comm id: none] .
	  ops t many : Nat -> Soup . var N : Nat . eq many(0) = none . eq many(s N) = t(N) many(N) .
	  crl t(N) Rest:Soup => Rest:Soup if N > 100 . endm`)
	for path, m := range f.machines() {
		assert.Empty(t, f.successors(m, f.reduce(m, "many(60)")), path)
	}
}

func TestMatchAnywhereReplacesAPortion(t *testing.T) {
	f := load(t, `mod M is sort S . ops a b c : -> S . op f : S -> S . op __ : S S -> S [assoc] . endm`)
	var results []string
	p := f.module.Rules().NewPattern(f.term("a b"), nil, rules.Anywhere)
	require.NoError(t, f.machine().Match(p, f.term("f(a b) a b c"), nil, func(found rules.Match) bool {
		results = append(results, found.Replace(f.term("c")).String())
		return true
	}))
	assert.Equal(t, []string{"f(a b) c c", "f(c) a b c"}, results)
}
