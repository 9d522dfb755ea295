package earley

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

// derivations counts, up to two, the ways in which symbols derive words, by trying every cut.
type derivations struct {
	*Grammar
	words []Symbol
	known map[[3]int]int
}

func (d derivations) of(symbols []Symbol, start, end int) (n int) {
	if len(symbols) > 1 {
		for cut := start + 1; cut <= end-len(symbols)+1; cut++ {
			if first := d.of(symbols[:1], start, cut); first > 0 {
				n += first * d.of(symbols[1:], cut, end)
			}
		}
		return min(n, 2)
	}
	s := symbols[0]
	if s.isWord() {
		if end == start+1 && d.words[start] == s {
			return 1
		}
		return 0
	}
	key := [3]int{int(s), start, end}
	if n, ok := d.known[key]; ok {
		return n
	}
	for _, r := range d.rules {
		if d.accepts(s, bound{r.LHS, r.Prec}) {
			n += d.of(r.RHS, start, end)
		}
	}
	d.known[key] = min(n, 2)
	return min(n, 2)
}

// requireDerives checks that a node and those below it follow their rules.
func requireDerives(t *testing.T, g *Grammar, tree *Tree, id int32, s Symbol, words []Symbol) {
	t.Helper()
	n := tree.Nodes[id]
	r, at, child := g.rules[n.Rule], n.Start, n.Child
	require.True(t, g.accepts(s, bound{r.LHS, r.Prec}))
	for _, symbol := range r.RHS {
		if symbol.isWord() {
			require.Equal(t, symbol, words[at])
			at++
			continue
		}
		require.Equal(t, at, tree.Nodes[child].Start)
		requireDerives(t, g, tree, child, symbol, words)
		at, child = tree.Nodes[child].End, tree.Nodes[child].Sibling
	}
	require.Equal(t, n.End, at)
	require.Zero(t, child)
}

// The sentences are mostly lists, long enough for the parser to leap along them.
func TestAgainstTryingEveryCut(t *testing.T) {
	var outcomes [3]int
	for seed := range uint64(600) {
		random, g := rand.New(rand.NewPCG(seed, 2)), NewGrammar(2, 0, 0)
		vocabulary := []Symbol{g.Word("x"), g.Word(";"), g.Word("!"), g.Word("?")}
		x, semicolon, root := vocabulary[0], vocabulary[1], g.Call(0, 3)
		g.Add(0, 0, x)
		g.Add(1, 0, x)
		g.Add(0, 2, g.Call(0, 1), semicolon, g.Call(0, 2))
		for range 1 + random.IntN(4) {
			rhs := make([]Symbol, 2+random.IntN(2))
			for i := range rhs {
				if rhs[i] = vocabulary[1+random.IntN(3)]; random.IntN(2) == 0 {
					rhs[i] = g.Call(Nonterminal(random.IntN(4)/3), random.IntN(4))
				}
			}
			g.Add(Nonterminal(random.IntN(4)/3), random.IntN(4), rhs...)
		}
		words := []Symbol{x}
		for range shortChain + 6 {
			words = append(words, semicolon, x)
		}
		for range random.IntN(3) {
			at := []int{0, len(words), random.IntN(len(words))}[random.IntN(3)]
			words = append(words[:at:at], append([]Symbol{vocabulary[random.IntN(4)]}, words[at:]...)...)
		}

		want := derivations{g, words, map[[3]int]int{}}.of([]Symbol{root}, 0, len(words))
		outcomes[want]++
		tree, err := new(Chart).Parse(g, root, Sentence{Words: words})
		require.Equal(t, want == 0, err != nil, "seed %d", seed)
		if err != nil {
			continue
		}
		require.Equal(t, want == 2, tree.Other != nil, "seed %d", seed)
		requireDerives(t, g, tree, 0, root, words)
		if want == 2 {
			other := tree.Other
			requireDerives(t, g, other, 0, root, words)
			require.NotEqual(t, tree.Nodes, other.Nodes)
			require.Equal(t, tree.Nodes[tree.Fork].Start, other.Nodes[other.Fork].Start)
			require.Equal(t, tree.Nodes[tree.Fork].End, other.Nodes[other.Fork].End)
		}
	}
	for _, n := range outcomes {
		require.Greater(t, n, 20, "%v", outcomes)
	}
}
