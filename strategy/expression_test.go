package strategy_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/rules/syntax"
	"github.com/rewrite/rewrite/strategy"
	"github.com/rewrite/rewrite/term"
)

const dials = `
smod DIALS is
  protecting NAT .
  sorts Dial Dials .
  subsort Dial < Dials .
  op [_] : Nat -> Dial .
  op __ : Dials Dials -> Dials [assoc] .
  op count : Nat -> Dial .
  vars N M : Nat . vars D E : Dials .
  rl [turn] : [N] => [s N rem 3] .
  rl [reset] : [s N] => [0] .
  rl [set] : [N] => [M] [nonexec] .
  crl [first] : D [N] => E if D => E [nonexec] .
  rl [up] : count(N) => count(s N) .
  strats spin climb left @ Dials .
  strats turns round : Nat @ Dials .
  sd spin := idle | turn ; spin .
  sd climb := up ; climb .
  sd left := left ; turn .
  sd turns(0) := idle .
  sd turns(s N) := all ; turns(N) .
  sd round(N) := match [N] | turn ; round(s N rem 2) .
endsm`

type subject struct {
	*syntax.Module
	expression *strategy.Expression
	machine    *rules.Machine
	start      term.Term
}

func prepare(t testing.TB, module *syntax.Module, start, expression string) subject {
	e, err := strategy.Parse(module, "strategy", expression)
	require.NoError(t, err)
	parsed, err := module.ParseTerm(start, nil)
	require.NoError(t, err)
	m := module.Rules().NewMachine(t.Context())
	parsed, err = m.Reduce(parsed)
	require.NoError(t, err)
	return subject{module, e, m, parsed}
}

func loadDials(t testing.TB) *syntax.Module {
	module, diagnostics := syntax.Load(source.New("dials", dials))
	require.Empty(t, diagnostics)
	return module
}

func (s subject) results(t testing.TB, depthFirst bool, most int) (found []string) {
	results := s.expression.Results(s.machine, s.start, depthFirst)
	for len(found) < most {
		result, ok, err := results.Next()
		require.NoError(t, err)
		if !ok {
			break
		}
		found = append(found, result.String())
	}
	return found
}

// ends returns the terms at which the expression may end when it is taken a step at a time.
func (s subject) ends(t testing.TB) (found []string) {
	type state struct {
		term    term.Term
		control strategy.Control
	}
	seen := map[string]bool{}
	for queue := []state{{s.start, 0}}; len(queue) > 0; queue = queue[1:] {
		mayEnd, err := s.expression.Steps(s.machine, queue[0].term, queue[0].control, func(step rules.Step, next strategy.Control) bool {
			if key := fmt.Sprint(step.Result, next); !seen[key] {
				seen[key], queue = true, append(queue, state{step.Result, next})
			}
			return true
		})
		require.NoError(t, err)
		if text := queue[0].term.String(); mayEnd && !slices.Contains(found, text) {
			found = append(found, text)
		}
	}
	return found
}

func ExampleExpression_Results() {
	module, _ := syntax.Load(source.New("halves", `
		mod HALVES is
		  protecting NAT .
		  op n : Nat -> Nat [frozen] .
		  crl [halve] : n(N:Nat) => n(N:Nat quo 2) if 2 divides N:Nat .
		endm`))
	expression, _ := strategy.Parse(module, "strategy", "halve +")
	start, _ := module.ParseTerm("n(12)", nil)
	results := expression.Results(module.Rules().NewMachine(context.Background()), start, false)
	for result, ok, _ := results.Next(); ok; result, ok, _ = results.Next() {
		fmt.Println(result)
	}
	// Output:
	// n(6)
	// n(3)
}

func TestResults(t *testing.T) {
	module := loadDials(t)
	for _, c := range []struct{ start, expression, want string }{
		{"[0]", "turn *", "[0], [1], [2]"},
		{"[0]", "turn !", ""},
		{"[0]", "spin", "[0], [1], [2]"},
		{"[0]", "round(1)", "[0], [1]"},
		{"[1] [2]", "reset !", "[0] [0]"},
		{"[1] [2]", "one(reset)", "[0] [2]"},
		{"[1] [2]", "top(reset)", ""},
		{"[1] [2]", "set[N <- 2, M <- 3 + 4]", "[1] [7]"},
		{"[1]", "set", ""},
		{"[1] [2]", "first{turn ; turn}", "[0]"},
		{"[1] [2]", "first", ""},
		{"[1] [2]", "matchrew [N] D by D using set[M <- N]", "[1] [1]"},
		{"[1] [2]", "matchrew D E by D using turn, E using (reset | idle)", "[2] [0], [2] [2]"},
		{"[0]", "reset ? fail : not(reset) ; test(turn) ; (reset or-else turn)", "[1]"},
	} {
		for _, depthFirst := range []bool{false, true} {
			found := prepare(t, module, c.start, c.expression).results(t, depthFirst, 100)
			assert.Equal(t, c.want, strings.Join(slices.Sorted(slices.Values(found)), ", "), c.expression)
		}
	}
}

func TestAnEndlessAlternativeHidesNoResult(t *testing.T) {
	module := loadDials(t)
	for _, expression := range []string{"climb | left | up ; up", "(climb | up) ? up : fail", "one(up * ; match count(2))"} {
		assert.Equal(t, []string{"count(2)"}, prepare(t, module, "count(0)", expression).results(t, false, 1), expression)
	}
	assert.Equal(t, []string{"count(9)"}, prepare(t, module, "count(0) [0]", "first{up *} ; match count(9)").results(t, false, 1))
}

func TestDeepRecursionUsesNoStack(t *testing.T) {
	assert.Equal(t, []string{"count(50000)"}, prepare(t, loadDials(t), "count(0)", "turns(50000)").results(t, true, 2))
}

func randomExpression(r *rand.Rand, depth int) string {
	if depth == 0 {
		leaves := []string{"idle", "fail", "all", "turn", "reset", "top(turn)", "spin", "turns(2)", "set[M <- 2]", "amatch [0]", "match [1] D"}
		return leaves[r.IntN(len(leaves))]
	}
	x, y := fmt.Sprintf("X%d:Dials", depth), fmt.Sprintf("Y%d:Dial", depth)
	shapes := []string{"# ; #", "# | #", "# *", "# +", "# !", "# ? # : #", "# or-else #", "try(#)", "not(#)", "test(#)", "first{#}",
		"matchrew " + x + " by " + x + " using #", "amatchrew " + y + " by " + y + " using #",
		"matchrew " + x + " " + y + " by " + y + " using #, " + x + " using #"}
	shape := shapes[r.IntN(len(shapes))]
	for strings.Contains(shape, "#") {
		shape = strings.Replace(shape, "#", "("+randomExpression(r, r.IntN(depth))+")", 1)
	}
	return shape
}

func TestStepsEndAtTheResults(t *testing.T) {
	module, r := loadDials(t), rand.New(rand.NewPCG(5, 5))
	for range 400 {
		expression := randomExpression(r, 4)
		s := prepare(t, module, "[1] [0] [2]", expression)
		results := s.results(t, false, 1000)
		require.ElementsMatch(t, results, s.results(t, true, 1000), expression)
		require.ElementsMatch(t, results, s.ends(t), expression)

		one := prepare(t, module, "[1] [0] [2]", "one("+expression+")").ends(t)
		require.Len(t, one, min(1, len(results)), expression)
		require.Subset(t, results, one, expression)
	}
}

func BenchmarkResults(b *testing.B) {
	s := prepare(b, loadDials(b), strings.Repeat("[0] ", 7), "turn * ; fail")
	for b.Loop() {
		require.Empty(b, s.results(b, false, 1))
	}
}
