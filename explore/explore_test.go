package explore

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/term"
)

// A numbered system's states are numbers, kept in Control.
type numbered struct {
	ctx  context.Context
	next func(ctx context.Context, n uint32) ([]arrow, error)
}

type arrow struct {
	to     uint32
	thread int
	output string
}

var constant = sync.OnceValue(func() term.Term {
	s := term.NewSignature()
	sort := s.AddSort("S")
	_ = s.CloseSorts()
	op, _ := s.Declare("c", nil, sort, term.Attributes{})
	s.CloseOps()
	return op.Make()
})

func (s numbered) Moves(state State, yield func(Move) bool) error {
	arrows, err := s.next(s.ctx, state.Control)
	for _, a := range arrows {
		if !yield(Move{To: State{constant(), a.to}, Thread: a.thread, Output: a.output}) {
			return nil
		}
	}
	return err
}

func failingSpace(next func(context.Context, uint32) ([]arrow, error)) Space[numbered] {
	return Space[numbered]{
		NewSystem: func(ctx context.Context) numbered { return numbered{ctx, next} },
		Starts: func(numbered) iter.Seq2[State, error] {
			return func(yield func(State, error) bool) { yield(State{Term: constant()}, nil) }
		},
	}
}

func spaceOf(next func(uint32) []arrow) Space[numbered] {
	return failingSpace(func(_ context.Context, n uint32) ([]arrow, error) { return next(n), nil })
}

func is(p func(uint32) bool) Test[numbered] {
	return func(_ numbered, s State) (bool, bool, error) { return p(s.Control), true, nil }
}

func run(t *testing.T, space Space[numbered], options Options, properties ...Property[numbered]) *Result {
	t.Helper()
	r, err := Explore(t.Context(), space, options, properties...)
	require.NoError(t, err)
	return r
}

func randomArrows(seed uint64, size uint32, outputs []string) func(uint32) []arrow {
	return func(n uint32) (arrows []arrow) {
		r := rand.New(rand.NewPCG(seed, uint64(n)))
		for range []int{0, 1, 2, 2, 3, 3}[max(r.IntN(6), 2-int(min(n, 2)))] {
			to := r.Uint32N(size)
			if seed%2 == 0 { // no cycles
				if to = n + 1 + r.Uint32N(1+size/8); to >= size {
					continue
				}
			}
			arrows = append(arrows, arrow{to, r.IntN(2), outputs[r.IntN(len(outputs))]})
		}
		return arrows
	}
}

// breadthFirst is the plain search: the states in order, with their depths.
func breadthFirst(next func(uint32) []arrow) ([]uint32, map[uint32]int) {
	order, depth := []uint32{0}, map[uint32]int{0: 0}
	for i := 0; i < len(order); i++ {
		for _, a := range next(order[i]) {
			if _, seen := depth[a.to]; !seen {
				order, depth[a.to] = append(order, a.to), depth[order[i]]+1
			}
		}
	}
	return order, depth
}

func controls(g *Graph) []uint32 {
	all := make([]uint32, g.Len())
	for n := range all {
		all[n] = g.Control(n)
	}
	return all
}

func TestNumberingIsThatOfOneCore(t *testing.T) {
	for seed := range uint64(4) {
		next := randomArrows(seed, 30000, []string{""})
		order, depth := breadthFirst(next)
		last := order[len(order)*2/3]
		for _, jobs := range []int{1, 2, 5} {
			r := run(t, spaceOf(next), Options{Jobs: jobs})
			require.True(t, slices.Equal(order, controls(r.Graph)))
			assert.True(t, r.Complete)
			assert.Equal(t, seed%2 == 1, r.Diverges())

			r = run(t, spaceOf(next), Options{Jobs: jobs}, Reach(is(func(n uint32) bool { return n == last })))
			assert.Equal(t, Reachable, r.Verdict)
			assert.Len(t, r.Witness.Edges, depth[last])

			r = run(t, spaceOf(next), Options{Jobs: jobs, MaxStates: len(order) / 2}, Invariant(is(func(uint32) bool { return true })))
			require.True(t, slices.Equal(order[:len(order)/2], controls(r.Graph)))
			assert.Equal(t, Unknown, r.Verdict)
			assert.ErrorIs(t, r.Stopped, ErrMaxStates)
		}
	}
}

func TestLimitsThatAreJustEnough(t *testing.T) {
	chain := spaceOf(func(n uint32) []arrow { return []arrow{{to: n + 1}}[:min(1, 5-n)] })
	never := Reach(is(func(uint32) bool { return false }))
	assert.Equal(t, Unreachable, run(t, chain, Options{MaxDepth: 5}, never).Verdict)
	assert.Equal(t, Unreachable, run(t, chain, Options{MaxStates: 6}, never).Verdict)
	assert.Equal(t, Unknown, run(t, chain, Options{MaxStates: 5}, never).Verdict)
	r := run(t, chain, Options{MaxDepth: 4}, never)
	assert.Equal(t, Unknown, r.Verdict)
	assert.ErrorIs(t, r.Stopped, ErrMaxDepth)
	assert.Equal(t, Reachable, run(t, chain, Options{MaxDepth: 4}, Reach(is(func(n uint32) bool { return n == 4 }))).Verdict)
}

func tree(n uint32) []arrow { return []arrow{{to: 2*n + 1}, {to: 2*n + 2}} }

func TestWorkAheadIsInvisible(t *testing.T) {
	broken := errors.New("broken")
	for name, beyond := range map[string]func(context.Context) error{
		"error":   func(context.Context) error { return broken },
		"endless": func(ctx context.Context) error { <-ctx.Done(); return ctx.Err() },
	} {
		space := failingSpace(func(ctx context.Context, n uint32) ([]arrow, error) {
			if n == 5001 {
				return nil, beyond(ctx)
			}
			return tree(n), nil
		})
		r := run(t, space, Options{Jobs: 3}, Invariant(is(func(n uint32) bool { return n != 5000 })))
		assert.Equal(t, Violated, r.Verdict, name)
		assert.Equal(t, 10003, r.Graph.Len(), name)
		if name == "error" {
			r = run(t, space, Options{Jobs: 3}, Invariant(is(func(n uint32) bool { return n != 5002 })))
			assert.Equal(t, Unknown, r.Verdict)
			assert.Equal(t, 5001, r.Failed)
			assert.ErrorIs(t, r.Stopped, broken)
		}
	}
}

func TestInterruptionGivesAPartialResult(t *testing.T) {
	ctx, cancel := context.WithCancelCause(t.Context())
	interrupted := errors.New("interrupted")
	options := Options{Progress: func(states, _ int) {
		if states > 3000 {
			cancel(interrupted)
		}
	}}
	r, err := Explore(ctx, spaceOf(tree), options, Invariant(is(func(uint32) bool { return true })))
	require.NoError(t, err)
	assert.Equal(t, Unknown, r.Verdict)
	assert.False(t, r.Complete)
	assert.ErrorIs(t, r.Stopped, interrupted)
	path, err := r.Graph.Path(2047)
	require.NoError(t, err)
	assert.Len(t, path, 11)
}

func TestOutputsAreTheShortest(t *testing.T) {
	const limit = 6
	shortlex := func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) }
	for seed := range uint64(300) {
		next := randomArrows(seed, 12, []string{"", "", "a", "b", "ab", strings.Repeat("a", 63), strings.Repeat("ab", 50)})
		// The plain way: follow pairs of a state and an output, shortest first.
		type visit struct {
			state  uint32
			output string
		}
		found, queue := map[uint32][]string{}, map[visit]bool{{}: true}
		for len(queue) > 0 {
			v := slices.MinFunc(slices.Collect(maps.Keys(queue)), func(a, b visit) int { return shortlex(a.output, b.output) })
			delete(queue, v)
			if len(found[v.state]) < limit && !slices.Contains(found[v.state], v.output) {
				found[v.state] = append(found[v.state], v.output)
				for _, a := range next(v.state) {
					queue[visit{a.to, v.output + a.output}] = true
				}
			}
		}
		r := run(t, spaceOf(next), Options{})
		outputs, err := r.Outputs(t.Context(), r.Ends, limit)
		require.NoError(t, err)
		for i, end := range r.Ends {
			require.Equal(t, found[r.Graph.Control(end)], outputs[i], "seed %d", seed)
		}
	}
}

func temporalOf(t *testing.T, text string, fair bool, atoms ...func(uint32) bool) Property[numbered] {
	f, err := ParseFormula("formula", text)
	require.NoError(t, err)
	var tests []Test[numbered]
	for _, atom := range atoms {
		tests = append(tests, is(atom))
	}
	return Temporal(f, tests, fair)
}

func TestTemporalPropertiesOfEndlessSpaces(t *testing.T) {
	counter := spaceOf(func(n uint32) []arrow { return []arrow{{to: n + 1}} })
	r := run(t, counter, Options{}, temporalOf(t, "[] {small}", false, func(n uint32) bool { return n < 50 }))
	assert.Equal(t, Violated, r.Verdict)
	assert.Equal(t, -1, r.Witness.Loop)

	// A search that only went deep would never come back for the cycle.
	branch := spaceOf(func(n uint32) []arrow { return []arrow{{to: n + 1}, {to: n - n%4}} })
	r = run(t, branch, Options{}, temporalOf(t, "<> {large}", false, func(n uint32) bool { return n > 1<<30 }))
	assert.Equal(t, Violated, r.Verdict)
	assert.Equal(t, "&{0 [{0 0 1 <nil> 0 }] 0}", fmt.Sprint(r.Witness))

	r = run(t, counter, Options{MaxStates: 100}, temporalOf(t, "[] {any}", false, func(uint32) bool { return true }))
	assert.Equal(t, Unknown, r.Verdict)
}

func TestFairness(t *testing.T) {
	// Thread 0 spins until thread 1 has moved.
	spin := spaceOf(func(n uint32) []arrow { return [][]arrow{{{0, 0, ""}, {1, 1, ""}}, nil}[n] })
	moved := func(n uint32) bool { return n == 1 }
	assert.Equal(t, Violated, run(t, spin, Options{}, temporalOf(t, "<> {moved}", false, moved)).Verdict)
	assert.Equal(t, Holds, run(t, spin, Options{}, temporalOf(t, "<> {moved}", true, moved)).Verdict)

	r := run(t, spin, Options{}, temporalOf(t, "[] ~ {moved}", true, moved))
	assert.Equal(t, Violated, r.Verdict)
	assert.Equal(t, len(r.Witness.Edges), r.Witness.Loop, "the run ends")
}

func TestPropertiesTogether(t *testing.T) {
	chain := spaceOf(func(n uint32) []arrow { return []arrow{{to: n + 1}}[:min(1, 5-n)] })
	small, even := is(func(n uint32) bool { return n < 9 }), is(func(n uint32) bool { return n%2 == 0 })
	r := run(t, chain, Options{}, Invariant(small), Final(even))
	assert.Equal(t, Violated, r.Verdict)
	assert.Equal(t, 1, r.Property)
	assert.Len(t, r.Witness.Edges, 5)
	_, err := Explore(t.Context(), chain, Options{}, Invariant(small), Reach(even))
	assert.Error(t, err)
}
