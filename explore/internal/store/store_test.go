package store

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/term"
)

type algebra struct {
	signature             *term.Signature
	sort                  *term.Sort
	pair, list, bag, text *term.Op
	numbers               *term.Numbers
}

func newAlgebra(t testing.TB) algebra {
	s := term.NewSignature()
	sort := s.AddSort("T")
	require.NoError(t, s.CloseSorts())
	declare := func(name string, arity int, a term.Attributes) *term.Op {
		op, err := s.Declare(name, []*term.Sort{sort, sort}[:arity], sort, a)
		require.NoError(t, err)
		return op
	}
	zero, succ := declare("0", 0, term.Attributes{}), declare("s_", 1, term.Attributes{Iter: true})
	a := algebra{signature: s, sort: sort, pair: declare("pair", 2, term.Attributes{}), text: declare("<Strings>", 0, term.Attributes{}),
		list: declare("list", 2, term.Attributes{Assoc: true}), bag: declare("bag", 2, term.Attributes{Assoc: true, Comm: true})}
	s.CloseOps()
	s.SetHook(succ, &term.Hook{Name: "SuccSymbol", Terms: map[string]term.Term{"zeroTerm": zero.Make()}})
	s.SetHook(a.text, &term.Hook{Name: "StringSymbol"})
	a.numbers = s.Numbers()
	return a
}

// random returns a term that depends on what alone; how decides in which pieces its lists are built.
func (a algebra) random(what, how *rand.Rand, depth int) term.Term {
	switch n := what.IntN(4 + 4*min(depth, 1)); n {
	case 0, 1:
		return a.numbers.Int(what.Int64N(3) << (what.IntN(4) * 15))
	case 2:
		return a.text.Text(fmt.Sprintf("%0*d", what.IntN(12), what.IntN(3)))
	case 3:
		if what.IntN(2) == 0 {
			return a.signature.Var("X", a.sort)
		}
		return a.numbers.Big(new(big.Int).Lsh(big.NewInt(1), uint(62+what.IntN(4))))
	case 4, 5:
		return a.pair.Make(a.random(what, how, depth-1), a.random(what, how, depth-1))
	default:
		op, items := []*term.Op{a.list, a.bag}[n-6], make([]term.Term, 2+what.IntN(3)*what.IntN(40))
		for i := range items {
			items[i] = a.random(what, how, min(depth-1, 8/len(items)))
		}
		for len(items) > 1 {
			from := how.IntN(len(items) - 1)
			to := from + 2 + how.IntN(len(items)-from-1)
			items = append(append(items[:from], op.Make(items[from:to]...)), items[to:]...)
		}
		return items[0]
	}
}

func TestStoreIsASet(t *testing.T) {
	a, how := newAlgebra(t), rand.New(rand.NewPCG(1, 1))
	var s Store
	numbers := map[string]uint32{}
	for range 12000 {
		state := State{a.random(rand.New(rand.NewPCG(how.Uint64N(2500), 0)), how, 3), how.Uint32N(2) << 20}
		key := fmt.Sprint(term.Printer{NoMixfix: true}.String(state.Term), state.Control)
		want, old := numbers[key]
		n, found := s.Find(state)
		require.Equal(t, old, found, key)
		if !found {
			var err error
			n, err = s.Add(state)
			require.NoError(t, err)
			want = uint32(len(numbers))
			numbers[key] = n
			require.Equal(t, state.Term.Shape(), s.State(n).Term.Shape())
		}
		require.Equal(t, want, n)
		back := s.State(n)
		require.True(t, back.Term.Equal(state.Term) && back.Control == state.Control, key)
		require.Zero(t, back.Term.Compare(state.Term))
	}
	require.Greater(t, len(numbers), 2000)
}

func TestEqualHashesAreToldApart(t *testing.T) {
	a := newAlgebra(t)
	// The index keeps half of a hash, so 300,000 terms have about ten collisions.
	var s Store
	tags, collisions := map[uint64]bool{}, 0
	r := rand.New(rand.NewPCG(3, 3))
	for range 300_000 {
		state := State{Term: a.pair.Make(a.numbers.Int(r.Int64()), a.numbers.Int(r.Int64()))}
		if tags[state.hash()&tagMask] {
			collisions++
		}
		tags[state.hash()&tagMask] = true
		if _, found := s.Find(state); found {
			t.Fatalf("%s was found before it was added", state.Term)
		}
		_, _ = s.Add(state)
	}
	require.Positive(t, collisions)
}

func TestRecordsStaySmall(t *testing.T) {
	a := newAlgebra(t)
	for name, grow := range map[string]func(term.Term, int64) term.Term{
		"deep":   func(old term.Term, i int64) term.Term { return a.pair.Make(a.numbers.Int(i), old) },
		"shared": func(old term.Term, _ int64) term.Term { return a.pair.Make(old, old) },
		"list":   func(old term.Term, i int64) term.Term { return a.list.Make(old, a.numbers.Int(i)) },
		"bag":    func(old term.Term, i int64) term.Term { return a.bag.Make(old, a.numbers.Int(i*7919%10007)) },
	} {
		var s Store
		state, words := State{Term: a.numbers.Int(0)}, 0
		const states = 10000
		for i := range int64(states) {
			state.Term = grow(state.Term, i)
			n, err := s.Add(state)
			require.NoError(t, err)
			state, words = s.State(n), words+len(s.record)
		}
		require.Less(t, words/states, 300, name)
	}
}
