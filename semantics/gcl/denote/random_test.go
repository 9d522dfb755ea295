package denote_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/semantics/gcl"
	"github.com/rewrite/rewrite/semantics/gcl/denote"
	"github.com/rewrite/rewrite/semantics/internal/languagetest"
	"github.com/rewrite/rewrite/semantics/language"
)

// A generator writes programs over x, y: int; b: bool; a: array[0..2].
type generator struct {
	*rand.Rand
	loops    bool
	counters []string
}

func (g *generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g *generator) integer(depth int) string {
	switch n := g.IntN(12); {
	case depth == 0 || n < 6:
		return g.pick(append([]string{"x", "x", "y", "y", "0", "1", "2", "-1"}, g.counters...)...)
	case n < 10:
		return "(" + g.integer(depth-1) + g.pick(" + ", " - ", " - ") + g.integer(depth-1) + ")"
	case n < 11:
		return g.pick("-", "2 * ", "-1 * ") + g.integer(0)
	}
	return g.array() + "[" + g.integer(0) + "]"
}

func (g *generator) array() string {
	return g.pick("a", "a", "a("+g.pick("0", "2", "y")+":"+g.integer(0)+")")
}

func (g *generator) condition(depth int) string {
	switch n := g.IntN(8); {
	case n < 2:
		return g.pick("b", "!b", "true")
	case depth == 0 || n < 7:
		return g.integer(1) + g.pick(" < ", " <= ", " > ", " >= ", " == ", " != ") + g.integer(0)
	}
	return "(" + g.condition(0) + ")" + g.pick(` /\ `, ` \/ `, " == ") + "(" + g.condition(0) + ")"
}

func (g *generator) guards(depth int, last string) string {
	var list []string
	for range 1 + g.IntN(2) {
		list = append(list, g.condition(1)+" --> "+g.sequence(depth))
	}
	return strings.Join(append(list, last), " [] ")
}

func (g *generator) loop(depth int) string {
	return "do " + strings.ReplaceAll(g.guards(depth, "x > 0 --> x := x - 1"), "true -->", "y < 1 --> y := y + 1;") + " od"
}

func (g *generator) statement(depth int) string {
	switch n := g.IntN(12); {
	case depth == 0 || n < 4:
		return g.pick("x := "+g.integer(1), "y := "+g.integer(1), "b := "+g.condition(0), "b := !b", "a := "+g.array(), "a := y, x, 1", "skip")
	case n < 5:
		return "|[ declare y: int " + g.pick("y := x; ", "y := 1; ", "") + g.sequence(depth-1) + " ]|"
	case n < 9 || !g.loops:
		return "if " + g.guards(depth-1, g.pick("true", "true", "b")+" --> "+g.statement(0)) + " fi"
	case n < 11:
		return g.loop(depth - 1)
	}
	head := "for i in " + g.integer(0) + " to " + g.integer(0) + " --> "
	g.counters = append(g.counters, "i")
	body := g.sequence(depth - 1)
	g.counters = g.counters[1:]
	return head + body + " rof"
}

func (g *generator) sequence(depth int) string {
	if g.IntN(2) == 0 {
		return g.statement(depth)
	}
	return g.statement(depth) + "; " + g.statement(depth)
}

// The relation and the runs come from different definitions, and must agree thus. A
// start is related to abort just if some run aborts or never ends. Its other images
// are ends of runs: all of them if there is no abort or no loop, and none if the
// program is one loop that may abort.
func TestAgainstExplore(t *testing.T) {
	seen := map[string]int{}
	for seed := range uint64(90) {
		g := &generator{Rand: rand.New(rand.NewPCG(seed, 7)), loops: seed%3 > 0}
		body, oneLoop := g.sequence(2)+"; print "+g.integer(1), seed%3 == 2
		if oneLoop {
			body = g.loop(1)
		}
		text := "|[ declare x, y: int; b: bool; a: array[0..2] " + body + " ]|"
		program := languagetest.Load(t, gcl.Language, text)
		relation, err := denote.Translate(program.Syntax)
		require.NoError(t, err)
		evaluator := relation.Evaluator(t.Context(), languagetest.MaxStates)
		for range 6 {
			set, err := language.ParseSettings([]string{fmt.Sprint("x=", g.IntN(4)), fmt.Sprint("y=", g.IntN(3)), g.pick("b=true", "b=false"), "a=[2,0,1]"})
			require.NoError(t, err)
			start, err := program.StartWith(language.Options{Set: set})
			require.NoError(t, err)
			runs := languagetest.Explore(t, program, start)
			if !runs.Complete {
				break
			}
			image, err := evaluator.Image(set)
			where := fmt.Sprintf("seed %d, from %v: %s", seed, set, text)
			require.NoError(t, err, where)

			ends := slices.DeleteFunc(slices.Clone(runs.Outcomes), func(o string) bool { return o == "abort" })
			aborts := len(ends) < len(runs.Outcomes)
			require.Equal(t, aborts || runs.Diverges, image.Abort, where)
			switch got := joinAll(image.To); {
			case !image.Abort || !g.loops:
				require.ElementsMatch(t, ends, got, where)
			case oneLoop:
				require.Empty(t, got, where)
			default:
				require.Subset(t, ends, got, where)
			}
			seen[fmt.Sprintf("loops %t, aborts %t, diverges %t, ends %d", g.loops, aborts, runs.Diverges, min(len(ends), 2))]++
		}
	}
	for _, kind := range []string{
		"loops false, aborts false, diverges false, ends 2", "loops false, aborts true, diverges false, ends 2",
		"loops true, aborts false, diverges false, ends 2", "loops true, aborts true, diverges false, ends 1",
		"loops true, aborts false, diverges true, ends 1",
	} {
		assert.Positive(t, seen[kind], "no case with %s among %v", kind, seen)
	}
}

func joinAll(states [][]language.Entry) []string {
	joined := []string{}
	for _, state := range states {
		joined = append(joined, languagetest.Join(state))
	}
	return joined
}
