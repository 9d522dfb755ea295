package rules_test

import (
	"context"
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

func TestReduce(t *testing.T) {
	type answer struct{ subject, want string }
	for name, test := range map[string]struct {
		body    string
		answers []answer
	}{
		"machine integers overflow into big ones": {
			`op next : Nat -> Nat . op add : Int Int -> Int . op sub : Int Int -> Int . op mul : Int Int Int -> Int . vars I J K : Int .
			 eq next(N:Nat) = s N:Nat . eq add(I, J) = I + J . eq sub(I, J) = I - J . eq mul(I, J, K) = I * J * K .`,
			[]answer{
				{"next(9223372036854775807)", "NzNat: 9223372036854775808"},
				{"add(9223372036854775807, 9223372036854775807)", "NzNat: 18446744073709551614"},
				{"sub(-9223372036854775807, 1)", "NzInt: -9223372036854775808"},
				{"mul(4294967296, -4294967296, 2)", "NzInt: -36893488147419103232"},
			},
		},
		"numerals are matched as terms": {
			`op f : Int -> Int . var N : Nat . eq f(s s N) = N . eq f(- s N) = N .`,
			[]answer{{"f(5)", "NzNat: 3"}, {"f(1)", "Int: f(1)"}, {"f(-1)", "Zero: 0"}, {"f(100000000000000000000)", "NzNat: 99999999999999999998"}},
		},
		"owise comes last wherever it stands": {
			`op f : Nat -> Nat . eq f(N:Nat) = 0 [owise] . ceq f(N:Nat) = 1 if N:Nat > 3 .`,
			[]answer{{"f(4)", "NzNat: 1"}, {"f(3)", "Zero: 0"}},
		},
		"equal subterms are reduced once": {
			`op f : Nat -> Nat . eq f(0) = 1 . eq f(s N:Nat) = f(N:Nat) + f(N:Nat) .`,
			[]answer{{"f(80)", "NzNat: 1208925819614629174706176"}},
		},
		"memo": {
			`op fib : Nat -> Nat [memo] . var N : Nat . eq fib(0) = 0 . eq fib(1) = 1 . eq fib(s s N) = fib(N) + fib(s N) .`,
			[]answer{{"fib(90)", "NzNat: 2880067194370816120"}},
		},
		"lazy arguments wait": {
			`sort Stream . op _:_ : Nat Stream -> Stream [strat (1 0)] . op from : Nat -> Stream . op nth : Nat Stream -> Nat .
			 vars N M : Nat . eq from(N) = N : from(s N) . eq nth(0, N : S:Stream) = N . eq nth(s M, N : S:Stream) = nth(M, S:Stream) .`,
			[]answer{{"from(1 + 1)", "Stream: 2 : from(3)"}, {"nth(5, from(0))", "NzNat: 5"}},
		},
		"an undecided branch reduces both sides": {
			`op p : -> Bool . op f : Nat -> Nat . eq f(N:Nat) = if p then N:Nat + 1 else N:Nat * 2 fi .`,
			[]answer{{"f(3)", "NzNat: if p then 4 else 6 fi"}},
		},
		"memberships see the parts of a list": {
			`sorts List Sorted . subsorts Nat < Sorted < List . op _;_ : List List -> List [assoc] . op top : List -> Nat .
			 vars N M : Nat . cmb N ; M : Sorted if N <= M . cmb N ; M ; S:Sorted : Sorted if N <= M /\ M ; S:Sorted : Sorted .
			 eq top(N ; S:Sorted) = N .`,
			[]answer{{"1 ; 2 ; 3 ; 4", "Sorted: 1 ; 2 ; 3 ; 4"}, {"1 ; 3 ; 2", "List: 1 ; 3 ; 2"}, {"top(9 ; 1 ; 2 ; 3)", "NzNat: 9"}},
		},
		"extension": {
			`sorts Set List Z . subsorts Nat < Set List . op _#_ : Set Set -> Set [assoc comm] . op _;_ : List List -> List [assoc] .
			 op z : -> Z . op t : Z -> Z [iter] . vars N M : Nat .
			 eq N # N = N . ceq N ; M = M ; N if N > M . eq t(t(t(z))) = z .`,
			[]answer{{"3 # 1 # 3 # 2 # 1 # 3", "Set: 1 # 2 # 3"}, {"3 ; 1 ; 4 ; 2", "List: 1 ; 2 ; 3 ; 4"}, {"t^11(z)", "Z: t^2(z)"}},
		},
		"a pattern that collapses is tried under other operators": {
			`sort S . ops a b e : -> S . op _;_ : S S -> S [assoc id: e] . eq a ; X:S = b .`,
			[]answer{{"a", "S: b"}},
		},
		"many literals": {
			`op f : Nat -> Nat . eq f(1) = 10 . eq f(2) = 20 . eq f(3) = 30 . eq f(4) = 40 . eq f(5) = 50 . eq f(0) = 7 . eq f(N:Nat) = N:Nat [owise] .`,
			[]answer{{"f(4)", "NzNat: 40"}, {"f(0)", "NzNat: 7"}, {"f(6)", "NzNat: 6"}},
		},
	} {
		t.Run(name, func(t *testing.T) {
			f := load(t, "fmod M is protecting INT . "+test.body+" endfm")
			for path, m := range f.machines() {
				for _, a := range test.answers {
					got := f.reduce(m, a.subject)
					assert.Equal(t, a.want, got.Sort().Name+": "+got.String(), path)
				}
			}
		})
	}
}

const recursions = `fmod M is protecting NAT . var N : Nat . ops sum deep same grow test : Nat -> Nat .
  eq sum(0) = 0 . eq sum(s N) = s N + sum(N) .
  eq [deep] : deep(N) = 1 + deep(N) . eq [same] : same(N) = same(sd(1, N)) . eq [grow] : grow(N) = grow(s N) .
  ceq [test] : test(N) = 0 if test(N) = 1 . endfm`

func TestRecursionGoesAMillionDeep(t *testing.T) {
	f := load(t, recursions)
	assert.Equal(t, "500000500000", f.reduce(f.machine(), "sum(1000000)").String())
}

func TestEndlessRecursionNamesItsEquation(t *testing.T) {
	f := load(t, recursions)
	for path, m := range f.machines() {
		m.Limits = rules.Limits{Depth: 20_000, Chain: 20_000}
		for _, name := range []string{"deep", "same", "grow", "test"} {
			_, err := m.Reduce(f.term(name + "(0)"))
			limit, ok := errors.AsType[*rules.LimitError](err)
			require.True(t, ok, "%s %s: %v", path, name, err)
			assert.Equal(t, name, limit.Statement.Label, path)
		}
		assert.Equal(t, "6", f.reduce(m, "sum(3)").String(), "the machine is usable afterwards")
	}
}

func TestAContextStopsOneLongReduction(t *testing.T) {
	f := load(t, recursions)
	ctx, cancel := context.WithCancelCause(t.Context())
	cause := errors.New("enough")
	cancel(cause)
	_, err := f.module.Rules().NewMachine(ctx).Reduce(f.term("grow(0)"))
	assert.ErrorIs(t, err, cause)
}

func TestHooksFromAbove(t *testing.T) {
	f := load(t, `fmod M is protecting NAT . op oracle : Nat -> Nat [special (id-hook Oracle)] . endfm`)
	m := f.machine()
	_, err := m.Reduce(f.term("oracle(1)"))
	assert.ErrorContains(t, err, "oracle (Oracle) is not supported")
	m.Hooks["Oracle"] = func(m *rules.Machine, _ *term.Op, args []term.Term) (term.Term, error) {
		return m.Reduce(f.term("40 + " + args[0].String()))
	}
	assert.Equal(t, "43", f.reduce(m, "oracle(1 + 1) + 1").String())
}
