package lasso

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/explore/internal/ltl"
	"github.com/rewrite/rewrite/internal/source"
)

// A tree is a formula as written, with the textbook's meaning and none of package ltl.
type tree struct {
	op          string
	left, right *tree
}

func randomTree(r *rand.Rand, depth int) *tree {
	if depth == 0 || r.IntN(6) == 0 {
		return &tree{op: []string{"{0}", "{1}", "{0}", "{1}", "{0}", "{1}", "True", "False"}[r.IntN(8)]}
	}
	if r.IntN(2) == 0 {
		return &tree{op: []string{"~", "O", "<>", "[]"}[r.IntN(4)], right: randomTree(r, depth-1)}
	}
	ops := []string{`/\`, `\/`, "->", "<->", "U", "R", "W", "|->"}
	return &tree{ops[r.IntN(len(ops))], randomTree(r, depth-1), randomTree(r, depth-1)}
}

func (f *tree) String() string {
	switch {
	case f.right == nil:
		return f.op
	case f.left == nil:
		return fmt.Sprintf("(%s %s)", f.op, f.right)
	}
	return fmt.Sprintf("(%s %s %s)", f.left, f.op, f.right)
}

// holds evaluates f at position i of the run that repeats word[loop:].
func (f *tree) holds(word []uint32, loop, i int) bool {
	after := func(i int) int {
		if i+1 == len(word) {
			return loop
		}
		return i + 1
	}
	a := func(i int) bool { return f.left.holds(word, loop, i) }
	b := func(i int) bool { return f.right.holds(word, loop, i) }
	not := func(p func(int) bool) func(int) bool { return func(i int) bool { return !p(i) } }
	anything := func(int) bool { return true }
	until := func(p, q func(int) bool, i int) bool {
		for range word {
			if q(i) {
				return true
			} else if !p(i) {
				return false
			}
			i = after(i)
		}
		return false
	}
	switch f.op {
	case "{0}", "{1}":
		return word[i]>>(f.op[1]-'0')&1 != 0
	case "~":
		return !b(i)
	case "O":
		return b(after(i))
	case "<>":
		return until(anything, b, i)
	case "[]":
		return !until(anything, not(b), i)
	case `/\`:
		return a(i) && b(i)
	case `\/`:
		return a(i) || b(i)
	case "->":
		return !a(i) || b(i)
	case "<->":
		return a(i) == b(i)
	case "U":
		return until(a, b, i)
	case "R":
		return !until(not(a), not(b), i)
	case "W":
		return until(a, b, i) || !until(anything, not(a), i)
	case "|->":
		return !until(anything, func(i int) bool { return a(i) && !until(anything, b, i) }, i)
	}
	return f.op == "True"
}

type testGraph struct {
	nodes     []Node
	hidden    uint32 // a state that is not known, if there is one of that number
	atoms     []source.Span
	automaton *ltl.Automaton
}

func (g *testGraph) Node(state uint32, _ bool) (Node, bool, error) {
	return g.nodes[state], state != g.hidden, nil
}

func (g *testGraph) letter(bits uint32) ltl.Letter {
	values := make([]bool, len(g.atoms))
	for i, span := range g.atoms {
		n, _ := strconv.Atoi(span.Text())
		values[i] = bits>>n&1 != 0
	}
	return ltl.NewLetter(values)
}

func (g *testGraph) Read(state int, letter uint32) ([]ltl.Transition, error) {
	return g.automaton.Read(context.Background(), state, g.letter(letter))
}

func randomNodes(r *rand.Rand, fair bool) []Node {
	nodes := make([]Node, 1+r.IntN(5))
	for i := range nodes {
		nodes[i].Letter = r.Uint32N(4)
		for range []int{0, 1, 1, 2, 2, 2}[r.IntN(6)] {
			nodes[i].Targets = append(nodes[i].Targets, r.Uint32N(uint32(len(nodes))))
			if fair {
				nodes[i].Threads = append(nodes[i].Threads, r.Uint32N(3))
			}
		}
	}
	return nodes
}

func (g *testGraph) target(s Step) uint32 {
	if s.Edge == Stay {
		return s.State
	}
	return g.nodes[s.State].Targets[s.Edge]
}

func (g *testGraph) word(run []Step) (word []uint32) {
	for _, s := range run {
		word = append(word, g.nodes[s.State].Letter)
	}
	return word
}

func (g *testGraph) fair(cycle []Step) bool {
	for thread := uint32(1); thread < 3; thread++ {
		if !slices.ContainsFunc(cycle, func(s Step) bool {
			threads := g.nodes[s.State].Threads
			return !slices.Contains(threads, thread) || threads[s.Edge] == thread
		}) {
			return false
		}
	}
	return true
}

// lassos visits every fair lasso of at most length steps that begins with run.
func (g *testGraph) lassos(run []Step, at uint32, length int, visit func(run []Step, loop int)) {
	for loop, s := range run {
		if s.State == at && g.fair(run[loop:]) {
			visit(run, loop)
		}
	}
	if len(run) < length && len(g.nodes[at].Targets) == 0 {
		g.lassos(append(run, Step{at, Stay}), at, min(length, len(run)+1), visit)
	}
	for i, target := range g.nodes[at].Targets {
		if len(run) < length {
			g.lassos(append(run, Step{at, i}), target, length, visit)
		}
	}
}

func TestRandomFormulasOnRandomGraphs(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var violated, held, decided int
	for round := range 6000 {
		f, logic := randomTree(r, 1+round%4), ltl.New()
		formula, atoms, err := logic.Parse(source.New("f", f.String()))
		require.NoError(t, err)
		g := &testGraph{randomNodes(r, round%3 == 0), r.Uint32N(20), atoms, logic.Automaton(formula.Not())}
		about := fmt.Sprintf("%s on %+v", f, g.nodes)
		result, err := Find(context.Background(), g, []uint32{0}, g.automaton.Start())
		require.NoError(t, err)

		run, at := slices.Concat(result.Prefix, result.Cycle), uint32(0)
		for _, s := range run {
			require.Equal(t, at, s.State, about)
			require.Equal(t, s.Edge == Stay, len(g.nodes[at].Targets) == 0, about)
			at = g.target(s)
		}
		switch {
		case len(result.Cycle) > 0:
			violated++
			require.Equal(t, result.Cycle[0].State, at, about)
			require.True(t, g.fair(result.Cycle), about)
			require.False(t, f.holds(g.word(run), len(result.Prefix), 0), about)
			var letters []ltl.Letter
			for _, bits := range g.word(run) {
				letters = append(letters, g.letter(bits))
			}
			require.False(t, logic.Holds(formula, letters, len(result.Prefix)), about)
			require.True(t, logic.Holds(formula.Not(), letters, len(result.Prefix)), about)
		case result.Decided:
			decided++
			require.False(t, result.Complete, about)
			g.lassos(run, at, len(run)+4, func(run []Step, loop int) {
				require.False(t, f.holds(g.word(run), loop, 0), about)
			})
		case result.Complete:
			held++
			g.lassos(nil, 0, 7, func(run []Step, loop int) {
				if !f.holds(g.word(run), loop, 0) {
					t.Fatalf("%s: missed %v, looping at %d", about, run, loop)
				}
			})
		default:
			require.Less(t, int(g.hidden), len(g.nodes), about)
		}
	}
	require.Greater(t, min(violated, held), 1500)
	require.Greater(t, decided, 20)
}

func TestLongPathNeedsNoStack(t *testing.T) {
	logic := ltl.New()
	formula, atoms, err := logic.Parse(source.New("f", "<> {0}"))
	require.NoError(t, err)
	g := &testGraph{make([]Node, 200_000), 1 << 30, atoms, logic.Automaton(formula.Not())}
	for i := range g.nodes[1:] {
		g.nodes[i].Targets = []uint32{uint32(i + 1)}
	}
	result, err := Find(context.Background(), g, []uint32{0}, g.automaton.Start())
	require.NoError(t, err)
	require.Len(t, result.Prefix, len(g.nodes)-1)
	require.Equal(t, []Step{{uint32(len(g.nodes) - 1), Stay}}, result.Cycle)
}
