package smt

import (
	"cmp"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/semantics/internal/logic"
)

// A value is a number, a truth as 0 or 1, or an array.
type value struct {
	n     int64
	cells func(int64) int64
}

func truth(b bool) value {
	if b {
		return value{n: 1}
	}
	return value{}
}

// reach is past every index that the ranges of these tests hold.
const reach = 9

func evaluate(t *logic.Term, env map[*logic.Var]value) value {
	arg := func(i int) int64 { return evaluate(t.Args[i], env).n }
	switch t.Op {
	case logic.Variable:
		return env[t.Var]
	case logic.Numeral:
		return value{n: t.Value.Int64()}
	case logic.Truth, logic.Falsity:
		return truth(t == logic.True)
	case logic.Conjunction, logic.Disjunction:
		for i := range t.Args {
			if v := truth(t.Op == logic.Disjunction); arg(i) == v.n {
				return v
			}
		}
		return truth(t.Op == logic.Conjunction)
	case logic.Implication:
		return truth(arg(0) == 0 || arg(1) == 1)
	case logic.Conditional:
		return evaluate(t.Args[2-arg(0)], env)
	case logic.Abs:
		return value{n: max(arg(0), -arg(0))}
	case logic.Select:
		return value{n: evaluate(t.Args[0], env).cells(arg(1))}
	case logic.Store:
		before, at, stored := evaluate(t.Args[0], env), arg(1), arg(2)
		return value{cells: func(i int64) int64 {
			if i == at {
				return stored
			}
			return before.cells(i)
		}}
	case logic.Forall:
		for k := int64(-reach); k <= reach; k++ {
			if env[t.Var] = (value{n: k}); arg(0) == 1 && arg(1) == 0 {
				return truth(false)
			}
		}
		return truth(true)
	case logic.Application:
		inner := map[*logic.Var]value{}
		for i, parameter := range t.Function.Parameters {
			inner[parameter] = evaluate(t.Args[i], env)
		}
		return evaluate(t.Function.Body, inner)
	case logic.Quotient:
		return value{n: arg(0) / arg(1)}
	case logic.Remainder:
		return value{n: arg(0) % arg(1)}
	case logic.Modulus:
		return value{n: (arg(0)%arg(1) + arg(1)) % arg(1)}
	}
	return evaluate(logic.Make(t.Op, logic.Number(arg(0)), logic.Number(arg(1))).Fold(), env)
}

// A world has variables, and gives them small random values.
type world struct{ a, i, j, x, y *logic.Term }

func newWorld() world {
	variable := func(rank int) *logic.Term { return (&logic.Var{Name: "v", Sort: logic.Sort{Rank: rank}}).Term() }
	return world{variable(1), variable(0), variable(0), variable(0), variable(0)}
}

func (w world) each(check func(env map[*logic.Var]value)) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 60 {
		cells := make([]int64, 4*reach)
		for i := range cells {
			cells[i] = random.Int64N(4) - 1
		}
		env := map[*logic.Var]value{w.a.Var: {cells: func(i int64) int64 { return cells[i+2*reach] }}}
		for _, v := range []*logic.Term{w.i, w.j, w.x, w.y} {
			env[v.Var] = value{n: random.Int64N(7) - 2}
		}
		check(env)
	}
}

func cell(a, i *logic.Term) *logic.Term { return logic.Make(logic.Select, a, i) }

func TestLemmasAreTrue(t *testing.T) {
	w, k := newWorld(), &logic.Var{Name: "k"}
	stored := logic.Make(logic.Store, w.a, w.x, w.y)
	lemmas := []*logic.Term{euclid(logic.Make(logic.Remainder, w.x, w.y))}
	lemmas = append(lemmas, powerLemmas([]*logic.Term{power.Apply(w.x, w.i), power.Apply(w.x, w.j), power.Apply(w.y, w.j)})...)
	divisions := []*logic.Term{logic.Make(logic.Quotient, w.x, w.y), logic.Make(logic.Remainder, w.x, w.y)}
	lemmas = append(lemmas, divisionLemmas(divisions, []*logic.Term{times(w.i, w.y), times(w.y, w.j), times(w.i, w.j)})...)
	for _, op := range []logic.Op{logic.Sum, logic.Product} {
		e := newEncoder(nil)
		e.unfolding = &unfolding{met: map[string]bool{}}
		for _, body := range []*logic.Term{
			cell(w.a, k.Term()), cell(w.a, cell(w.a, k.Term())), w.x,
			minus(times(k.Term(), times(k.Term(), plus(k.Term(), w.y))), w.x),
		} {
			e.text(logic.Bind(op, k, logic.True, body, w.i, w.j, logic.True))
		}
		e.text(logic.Bind(op, k, logic.True, cell(stored, k.Term()), w.x, w.y, logic.True))
		e.text(logic.Bind(op, k, logic.True, k.Term(), w.i, w.y, atMost(w.x, k.Term())))
		require.Len(t, e.unfolding.sums, maxCompared)
		lemmas = append(lemmas, sumLemmas(e.unfolding.sums, []*logic.Term{stored})...)
	}
	w.each(func(env map[*logic.Var]value) {
		for _, lemma := range lemmas {
			if evaluate(lemma, env).n != 1 {
				require.Fail(t, logic.NewPrinter().String(lemma))
			}
		}
	})
}

func TestChainedMeansTheSame(t *testing.T) {
	w, k := newWorld(), &logic.Var{Name: "k"}
	before, here, after := cell(w.a, minus(k.Term(), one)), cell(w.a, k.Term()), cell(w.a, plus(k.Term(), one))
	interval := between(w.i, k.Term(), w.j)
	for _, link := range []*logic.Term{atMost(here, after), atMost(here, before), logic.Make(logic.Greater, before, here), equal(after, here)} {
		sorted := logic.Bind(logic.Forall, k, interval, link)
		pairwise := chained(sorted)
		require.NotSame(t, sorted, pairwise)
		w.each(func(env map[*logic.Var]value) { require.Equal(t, evaluate(sorted, env), evaluate(pairwise, env)) })
	}
	for _, other := range []*logic.Term{
		logic.Bind(logic.Forall, k, interval, atMost(before, after)),
		logic.Bind(logic.Forall, k, interval, logic.Make(logic.Unequal, here, after)),
		logic.Bind(logic.Forall, k, logic.And(interval, atMost(one, times(k.Term(), k.Term()))), atMost(here, after)),
	} {
		assert.Same(t, other, chained(other))
	}
}

func TestComputeAgreesWithPlainEvaluation(t *testing.T) {
	w, k := newWorld(), &logic.Var{Name: "k"}
	divisor := plus(logic.Make(logic.Abs, w.y), one)
	for _, c := range []struct{ term, meaning *logic.Term }{
		{term: logic.Make(logic.Quotient, w.x, divisor)},
		{term: logic.Make(logic.Remainder, w.x, minus(zero, divisor))},
		{term: logic.Implies(atMost(w.x, w.y), logic.Or(equal(w.i, w.j), between(w.i, w.x, w.j)))},
		{logic.Make(logic.Power, w.x, divisor), power.Apply(w.x, divisor)},
		{logic.Make(logic.Max, w.x, w.y), logic.Make(logic.Conditional, atMost(w.x, w.y), w.y, w.x)},
		{logic.Make(logic.Min, w.x, logic.Make(logic.Negative, w.y)), logic.Make(logic.Conditional, atMost(w.x, minus(zero, w.y)), w.x, minus(zero, w.y))},
	} {
		w.each(func(env map[*logic.Var]value) { assertComputes(t, w, c.term, cmp.Or(c.meaning, c.term), env) })
	}
	for _, op := range []logic.Op{logic.Sum, logic.Product} {
		whole := logic.Bind(op, k, logic.True, plus(k.Term(), w.y), w.i, w.j, atMost(w.x, k.Term()))
		defined := newFold(whole, []*logic.Var{w.x.Var, w.y.Var}, whole.Args[4], whole.Args[1]).Apply(w.i, w.j, w.x, w.y)
		w.each(func(env map[*logic.Var]value) {
			assertComputes(t, w, whole, defined, env)
			assertComputes(t, w, defined, defined, env)
		})
	}

	endless := &logic.Function{Name: "endless"}
	endless.Body = plus(endless.Apply(), one)
	for _, valueless := range []*logic.Term{w.x, logic.Make(logic.Quotient, one, zero), endless.Apply(), logic.Unknown("1.5", logic.Double)} {
		assert.Nil(t, compute(valueless))
	}
}

func assertComputes(t *testing.T, w world, term, meaning *logic.Term, env map[*logic.Var]value) {
	numerals := map[*logic.Var]*logic.Term{}
	for _, v := range []*logic.Term{w.i, w.j, w.x, w.y} {
		numerals[v.Var] = logic.Number(env[v.Var].n)
	}
	got := compute(term.Substitute(numerals))
	require.NotNil(t, got)
	require.Equal(t, evaluate(meaning, env).n, evaluate(got, nil).n)
}
