package explore

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/term"
)

func (m module) reduce(text string) term.Term {
	m.t.Helper()
	result, err := m.machine().Reduce(m.term(text))
	require.NoError(m.t, err)
	return result
}

const lights = `load model-checker
mod LIGHTS is
  including MODEL-CHECKER .
  ops red green amber broken : -> State .
  ops go lit : -> Prop .
  rl [start] : red => green .
  rl green => amber .
  rl [halt] : amber => red .
  rl [fail] : amber => broken .
  var S : State .
  eq green |= go = true .
  eq S |= lit = S =/= broken .
endm`

func TestCounterexamplesHaveMaudesForm(t *testing.T) {
	m := load(t, lights)
	for formula, want := range map[string]string{
		"<> go":       "true",
		"[] lit":      "counterexample({red, 'start} {green, unlabeled} {amber, 'fail}, {broken, deadlock})",
		"<> [] ~ lit": "counterexample(nil, {red, 'start} {green, unlabeled} {amber, 'halt})",
	} {
		assert.Equal(t, m.reduce(want).String(), m.reduce("modelCheck(red, "+formula+")").String(), formula)
	}
}

func TestCheckCounterexample(t *testing.T) {
	m := load(t, lights)
	call := m.term("modelCheck(red, [] lit)")
	const round = "{red, 'start} {green, unlabeled} {amber, 'halt}"
	assert.NoError(t, CheckCounterexample(m.machine(), call,
		m.term("counterexample("+round+" {red, 'start} {green, unlabeled} {amber, 'fail}, {broken, deadlock})")))
	for run, says := range map[string]string{
		"nil, " + round:                                      "the formula holds",
		round + ", nil":                                      "cycle is empty",
		"nil, {broken, deadlock}":                            "initial state",
		"{red, 'start}, {broken, deadlock}":                  "transition 1",
		"{red, 'halt}, {green, unlabeled}":                   "transition 1",
		"{red, 'start}, {green, deadlock}":                   "transition 2",
		"{red, 'start}, {green, unlabeled} L:TransitionList": "no list",
	} {
		assert.ErrorContains(t, CheckCounterexample(m.machine(), call, m.term("counterexample("+run+")")), says, run)
	}
}

const endless = `load model-checker
mod ENDLESS is
  including MODEL-CHECKER .
  protecting NAT .
  ops up deep : Nat -> State .
  op is : Nat -> Prop .
  vars N K : Nat .
  rl up(N) => up(s N) .
  rl up(5) => up(0) .
  crl deep(N) => deep(2 * N) if N < 2 ^ 60 .
  crl deep(N) => deep(2 * N + 1) if N < 2 ^ 60 .
  eq up(N) |= is(N) = true .
endm`

func TestModelCheckingIsOnTheFly(t *testing.T) {
	m := load(t, endless)
	assert.Equal(t, "true", m.reduce("modelCheck(up(6), <> is(9000))").String())
	for _, call := range []string{"modelCheck(up(0), <> is(1000000000))", "modelCheck(deep(1), <> is(0))"} {
		assert.NoError(t, CheckCounterexample(m.machine(), m.term(call), m.reduce(call)), call)
	}
}

func randomFormula(r *rand.Rand, depth int) string {
	switch {
	case depth == 0 || r.IntN(8) == 0:
		return []string{"p", "q"}[r.IntN(2)]
	case r.IntN(2) == 0:
		return fmt.Sprintf("(%s %s)", []string{"~", "O", "<>", "[]"}[r.IntN(4)], randomFormula(r, depth-1))
	}
	op := []string{`/\`, `\/`, "->", "<->", "U", "R", "W", "|->", "=>", "<=>"}[r.IntN(10)]
	return fmt.Sprintf("(%s %s %s)", randomFormula(r, depth-1), op, randomFormula(r, depth-1))
}

func results(output string) (all []string) {
	for _, match := range regexp.MustCompile(`(?m)^result \S+: (.*)$`).FindAllStringSubmatch(output, -1) {
		all = append(all, match[1])
	}
	return all
}

func TestModelCheckAgainstMaude(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 7))
	for round := range 8 {
		size := 3 + r.IntN(5)
		text := "load model-checker\nmod GRAPH is including MODEL-CHECKER .\n" + strings.Repeat("including LTL-SIMPLIFIER .\n", round%2) +
			"ops p q : -> Prop .\n" + randomRules(r, size)
		for n := range size {
			text += fmt.Sprintf("eq n%d |= p = %t . eq n%[1]d |= q = %[3]t .\n", n, r.IntN(2) == 0, r.IntN(2) == 0)
		}
		text += "endm\n"
		m := load(t, text)
		calls := make([]string, 60)
		for i := range calls {
			calls[i] = fmt.Sprintf("modelCheck(n%d, %s)", r.IntN(size), randomFormula(r, 3))
			text += "red " + calls[i] + " .\n"
		}
		theirs := results(maude(t, text))
		require.Len(t, theirs, len(calls))
		for i, call := range calls {
			ours := m.reduce(call)
			require.Equal(t, theirs[i] == "true", ours.String() == "true", "%s\n%s", text, call)
			if theirs[i] != "true" {
				require.NoError(t, CheckCounterexample(m.machine(), m.term(call), ours), call)
				require.NoError(t, CheckCounterexample(m.machine(), m.term(call), m.term(theirs[i])), call)
			}
		}
	}
}

const sat = "load model-checker\nfmod SAT is including SAT-SOLVER . ops p q : -> Formula . endfm\n"

func TestSatSolve(t *testing.T) {
	m := load(t, sat)
	for call, want := range map[string]string{
		`satSolve(p /\ O ~ p /\ O O [] q)`: "model(p ; (~ p), q)",
		`satSolve([] p /\ <> ~ p)`:         "false",
		`tautCheck([] p -> <> p)`:          "true",
	} {
		assert.Equal(t, want, m.reduce(call).String(), call)
	}
}

func TestSatSolveAgainstMaude(t *testing.T) {
	m, r := load(t, sat), rand.New(rand.NewPCG(9, 9))
	calls := make([]string, 300)
	for i := range calls {
		calls[i] = fmt.Sprintf(`satSolve(%s /\ %s /\ %s)`, randomFormula(r, 2), randomFormula(r, 2), randomFormula(r, 2))
	}
	theirs := results(maude(t, sat+"red "+strings.Join(calls, " .\nred ")+" .\n"))
	require.Len(t, theirs, len(calls))
	for i, call := range calls {
		require.Equal(t, strings.HasSuffix(theirs[i], "false") || strings.HasPrefix(theirs[i], "(false)"), m.reduce(call).String() == "false", call)
	}
}

func BenchmarkModelCheck(b *testing.B) {
	m := load(b, "load model-checker\n"+tokens+`
	mod CHECK is
	  including TOKENS + MODEL-CHECKER .
	  op {_} : Soup -> State .
	  op top : Nat -> Prop .
	  eq {at(I:Nat, 4) S:Soup} |= top(I:Nat) = true .
	endm`)
	for b.Loop() {
		require.Equal(b, "true", m.reduce("modelCheck({ring(7)}, <> top(6))").String())
	}
}
