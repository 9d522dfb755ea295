package rules_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/rules/syntax"
	"github.com/rewrite/rewrite/term"
)

func loadFree(t testing.TB, declarations string) *syntax.Module {
	t.Helper()
	m, diagnostics := syntax.Load(source.New("test", "fmod FREE is\n"+declarations+"\nendfm"))
	require.NotNil(t, m, diagnostics)
	for _, d := range diagnostics {
		require.Equal(t, source.Warning, d.Severity, d.Render())
	}
	return m
}

func parseFree(t testing.TB, m *syntax.Module, text string) term.Term {
	t.Helper()
	subject, err := m.ParseTerm(text, nil)
	require.NoError(t, err, text)
	return subject
}

// reduceBothWays checks that the arena, unless it declines, gives the general engine's result and count.
func reduceBothWays(t *testing.T, m *syntax.Module, text string, nursery int, about string) (term.Term, bool) {
	t.Helper()
	subject := parseFree(t, m, text)
	general, arena := m.Rules().NewMachine(t.Context()), m.Rules().NewMachine(t.Context())
	want, err := general.ReduceWithoutArena(subject)
	require.NoError(t, err, text)
	got, ok, err := arena.ReduceInArena(subject, nursery)
	require.NoError(t, err, text)
	if !ok {
		assert.Zero(t, arena.Rewrites, text)
		return want, false
	}
	if !want.Equal(got) || want.Sort() != got.Sort() {
		require.Fail(t, "the results differ", "%s\nwant %v\ngot  %v\n%s", text, want, got, about)
	}
	require.Equal(t, general.Rewrites, arena.Rewrites, "rewrites for %s\n%s", text, about)
	return got, true
}

const peano = `
	sorts N L T .
	op z : -> N .  op s : N -> N .  op nil : -> L .  op _:_ : N L -> L .
	op tip : -> T .  op fork : T N T -> T .
	vars X Y : N .  vars A B : L .  vars Left Right : T .

	ops add sum mul : N N -> N .  ops pow2 fib half : N -> N .  op less : N N -> Bool .  op ten : -> N .
	eq ten = s(s(s(s(s(s(s(s(s(s(z)))))))))) .
	eq add(z, Y) = Y .       eq add(s(X), Y) = s(add(X, Y)) .
	eq sum(z, Y) = Y .       eq sum(s(X), Y) = sum(X, s(Y)) .
	eq mul(z, Y) = z .       eq mul(s(X), Y) = add(Y, mul(X, Y)) .
	eq pow2(z) = s(z) .      eq pow2(s(X)) = sum(pow2(X), pow2(X)) .
	eq half(s(s(X))) = s(half(X)) .  eq half(X) = z [owise] .
	eq fib(z) = z .          eq fib(s(z)) = s(z) .  eq fib(s(s(X))) = add(fib(s(X)), fib(X)) .
	eq less(X, z) = false .  eq less(z, s(Y)) = true .  eq less(s(X), s(Y)) = less(X, Y) .
	op small : N -> Bool .
	eq small(s(s(s(z)))) = true .  eq small(s(s(s(s(X))))) = X == z .  eq small(X) = false [owise] .

	op down : N -> L .  op join : L L -> L .  ops flip sort : L -> L .  op place : N L -> L .
	eq down(z) = nil .       eq down(s(X)) = X : down(X) .
	eq join(nil, B) = B .    eq join(X : A, B) = X : join(A, B) .
	eq flip(nil) = nil .     eq flip(X : A) = join(flip(A), X : nil) .
	eq sort(nil) = nil .     eq sort(X : A) = place(X, sort(A)) .
	eq place(X, nil) = X : nil .
	ceq place(X, Y : A) = X : Y : A if less(X, Y) .
	ceq place(X, Y : A) = Y : place(X, A) if not less(X, Y) .

	ops shared separate : N -> T .  op mirror : T -> T .
	eq shared(z) = tip .     eq shared(s(X)) = fork(shared(X), X, shared(X)) .
	eq separate(z) = tip .   eq separate(s(X)) = fork(separate(X), X, mirror(separate(X))) .
	eq mirror(tip) = tip .   eq mirror(fork(Left, X, Right)) = fork(mirror(Right), X, mirror(Left)) .
`

func TestArenaOnLargeTerms(t *testing.T) {
	m := loadFree(t, peano)
	const long = "pow2(add(ten, s(s(s(s(s(s(s(z)))))))))" // twice as long as the count of a run can say
	for subject, want := range map[string]string{
		long:                                  "",
		"less(" + long + ", s(" + long + "))": "true",
		"add(half(" + long + "), half(" + long + ")) == " + long: "true",
		"small(s(s(s(" + long + "))))":                           "false",
		"join(down(" + long + "), nil) == nil":                   "",
		"sort(down(mul(ten, ten))) == flip(down(mul(ten, ten)))": "true",
		"separate(ten) == shared(ten)":                           "true",
		"shared(mul(ten, ten))":                                  "",
		"shared(mul(ten, ten)) == shared(sum(z, mul(ten, ten)))": "true",
	} {
		for _, nursery := range []int{50} {
			result, ok := reduceBothWays(t, m, subject, nursery, "")
			require.True(t, ok, subject)
			if want != "" {
				assert.Equal(t, want, result.String(), subject)
			}
		}
	}
}

func TestArenaTakesADeepSubject(t *testing.T) {
	m := loadFree(t, peano)
	subject := parseFree(t, m, "ten")
	s, add := parseFree(t, m, "s(z)").Op(), parseFree(t, m, "add(z, z)")
	for range 50_000 {
		subject = s.Make(add.Replace(1, subject))
	}
	machine := m.Rules().NewMachine(t.Context())
	result, ok, err := machine.ReduceInArena(subject, 0)
	require.NoError(t, err)
	require.True(t, ok)
	assert.Equal(t, strings.Repeat("s(", 50_010)+"z"+strings.Repeat(")", 50_010), result.String())
	assert.EqualValues(t, 50_001, machine.Rewrites)
}

func TestArenaDeclines(t *testing.T) {
	const signature = "sorts S T . subsort T < S . ops a b c : -> S . op g : T -> S . op f : S -> S . var X : S . "
	for why, declarations := range map[string]string{
		"axioms":                 "op _+_ : S S -> S [comm] . eq f(X) = X + b .",
		"an equation collapses":  "op _+_ : S S -> S [assoc id: c] . eq X + a = b . eq f(X) = X .",
		"a membership":           "mb a : T . eq f(X:T) = b .",
		"a strategy":             "op h : S -> S [strat (0)] . eq f(X) = h(f(X)) .",
		"overloading":            "op h : S -> S . op h : T -> T . eq f(X) = h(X) .",
		"a term without a sort":  "eq f(X) = g(X) .",
		"a sort that rises":      "op h : S -> T . eq h(X) = X . eq f(X) = g(h(X)) .",
		"an undecided condition": "op p : -> Bool . eq f(X) = if p then b else c fi .",
		"an undecided operand":   "op p : -> Bool . ceq f(X) = b if p or X == a .",
		"numbers":                "pr NAT . op h : Nat -> S . eq f(X) = h(1) .",
	} {
		_, ok := reduceBothWays(t, loadFree(t, signature+declarations), "f(a)", 0, why)
		assert.False(t, ok, why)
	}
}

func TestArenaDeclinesAnExponentialDecisionTree(t *testing.T) {
	const pairs = 24
	text := "sort S . ops a b : -> S . op f : " + strings.Repeat("S S ", pairs) + "-> S ."
	for i := range pairs {
		var args []string
		for j := range 2 * pairs {
			args = append(args, fmt.Sprintf("X%d:S", j))
		}
		args[2*i], args[2*i+1] = "a", "a"
		text += " eq f(" + strings.Join(args, ", ") + ") = b ."
	}
	_, ok := reduceBothWays(t, loadFree(t, text), "f(a"+strings.Repeat(", a", 2*pairs-1)+")", 0, "")
	assert.False(t, ok)
}

func TestArenaNamesTheEquationThatNeverEnds(t *testing.T) {
	m := loadFree(t, peano+`ops deep long circle : N -> N .  op turn : T -> T .
		eq deep(z) = deep(s(z)) .  eq [deep] : deep(s(X)) = s(deep(s(X))) .
		eq [long] : long(X) = long(s(X)) .
		eq [circle] : turn(fork(Left, X, Right)) = turn(fork(Right, X, Left)) .`)
	for subject, want := range map[string][2]string{
		"deep(z)":                          {"deep", "too deep"},
		"s(long(z))":                       {"long", "100000 times in a row"},
		"turn(fork(tip, z, shared(s(z))))": {"circle", "same term"},
	} {
		machine := m.Rules().NewMachine(t.Context())
		machine.Limits = rules.Limits{Depth: 10_000, Chain: 100_000}
		_, err := machine.Reduce(parseFree(t, m, subject))
		var limit *rules.LimitError
		require.ErrorAs(t, err, &limit, subject)
		assert.Equal(t, want[0], limit.Statement.Label)
		assert.Contains(t, limit.Reason, want[1])
	}
}

func TestArenaStopsWithItsContext(t *testing.T) {
	m := loadFree(t, peano+`op spin : N -> N .  op walk : T -> Bool .
		eq spin(X) = spin(s(X)) .
		eq walk(tip) = true .  eq walk(fork(Left, X, Right)) = walk(Left) == walk(Right) .`)
	stopped := errors.New("stopped")
	for _, subject := range []string{"spin(z)", "walk(shared(mul(ten, ten)))"} {
		ctx, cancel := context.WithTimeoutCause(t.Context(), 10*time.Millisecond, stopped)
		_, _, err := m.Rules().NewMachine(ctx).ReduceInArena(parseFree(t, m, subject), 0)
		cancel()
		assert.ErrorIs(t, err, stopped, subject)
	}
}

func BenchmarkFreeOperators(b *testing.B) {
	m := loadFree(b, peano)
	for name, text := range map[string]string{
		"numerals": "fib(add(ten, add(ten, s(s(z))))) == z",
		"lists":    "flip(down(pow2(ten))) == nil",
		"sorting":  "sort(down(mul(ten, mul(ten, s(s(z)))))) == nil",
		"trees":    "separate(add(ten, half(ten))) == tip",
	} {
		subject := parseFree(b, m, text)
		for engine, reduce := range map[string]func(*rules.Machine, term.Term) (term.Term, error){
			"arena": (*rules.Machine).Reduce, "general": (*rules.Machine).ReduceWithoutArena,
		} {
			b.Run(name+"/"+engine, func(b *testing.B) {
				machine := m.Rules().NewMachine(b.Context())
				for b.Loop() {
					_, err := reduce(machine, subject)
					require.NoError(b, err)
				}
				b.ReportMetric(float64(b.Elapsed())/float64(machine.Rewrites), "ns/rewrite")
			})
		}
	}
}
