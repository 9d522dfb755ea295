package explore

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/rules/prelude"
	"github.com/rewrite/rewrite/rules/syntax"
	"github.com/rewrite/rewrite/term"
)

type module struct {
	*syntax.Module
	t testing.TB
}

func load(t testing.TB, text string) module {
	t.Helper()
	if rest, ok := strings.CutPrefix(text, "load model-checker\n"); ok {
		_, library, _ := prelude.Library("model-checker")
		text = library + rest
	}
	m, diagnostics := syntax.Load(source.New("test.maude", text))
	require.False(t, diagnostics.HasErrors(), diagnostics)
	return module{m, t}
}

func (m module) term(text string) term.Term {
	m.t.Helper()
	parsed, err := m.ParseTerm(text, nil)
	require.NoError(m.t, err)
	return parsed
}

func (m module) machine() *rules.Machine {
	machine := m.Rules().NewMachine(m.t.Context())
	machine.Hooks = map[string]rules.Hook{"ModelCheckerSymbol": ModelCheck, "SatSolverSymbol": SatSolve}
	return machine
}

// transcript gives each solution's state, and the counts of states and rewrites then and at the end.
func (m module) transcript(start, goal string, q Query) (string, *Search) {
	machine := m.machine()
	q.Start, q.Goal = m.term(start), m.Rules().NewPattern(m.term(goal), nil, rules.AtTop)
	search := NewSearch(machine, q)
	var b strings.Builder
	for {
		solution, found, err := search.Next()
		require.NoError(m.t, err)
		if !found {
			return fmt.Sprintf("%send %d %d", &b, search.Graph().Len(), machine.Rewrites), search
		}
		fmt.Fprintf(&b, "%d %d %d, ", solution.State, search.Graph().Len(), machine.Rewrites)
	}
}

const counter = `
mod COUNT is
  protecting NAT .
  sort S .
  op c : Nat -> S .
  var N : Nat .
  crl [one] : c(N) => c(N + 1) if N < 3 .
  crl [two] : c(N) => c(N + 2) if N < 2 .
  crl [also] : c(N) => c(s N) if N < 1 .
  rl [back] : c(2) => c(0) .
endm`

// The answers are Maude 3.2's.
func TestSearchCountsAsMaudeDoes(t *testing.T) {
	m := load(t, counter)
	for want, q := range map[string]Query{
		"0 1 0, 1 2 3, 2 3 6, 3 4 14, end 4 24":  {Arrow: ZeroOrMore},
		"1 2 3, 2 3 6, 3 4 14, 0 4 21, end 4 24": {Arrow: OneOrMore},
		"1 2 3, 2 3 6, end 3 8":                  {Arrow: OneStep, MaxDepth: 3},
		"3 4 24, end 4 24":                       {Arrow: NormalForm},
		"end 4 14":                               {Arrow: NormalForm, MaxDepth: 1},
		"0 1 0, 1 2 3, 2 3 6, end 3 8":           {Arrow: ZeroOrMore, MaxDepth: 1},
	} {
		got, _ := m.transcript("c(0)", "c(N:Nat)", q)
		assert.Equal(t, want, got)
	}
}

func labels(edges []Edge, err error) string {
	var words []string
	for _, e := range edges {
		words = append(words, fmt.Sprint(e.Rule.Label, ">", e.To))
	}
	return fmt.Sprint(words, err)
}

func TestGraphShowsOnlyWhatWasExplored(t *testing.T) {
	m := load(t, counter)
	search := NewSearch(m.machine(), Query{Start: m.term("c(0)"), Arrow: OneOrMore, Goal: m.Rules().NewPattern(m.term("S:S"), nil, rules.AtTop)})
	g := search.Graph()
	for _, want := range []string{"[one>1] <nil>", "[one>1 two>2] <nil>", "[one>1 two>2 also>1] <nil>"} {
		_, found, err := search.Next()
		require.True(t, found, err)
		assert.Equal(t, want, labels(g.Edges(0)))
		assert.Equal(t, "[] <nil>", labels(g.Edges(2)))
	}
	assert.Equal(t, "[one>1 two>3] <nil>", labels(g.Path(3)))
}

const tokens = `
mod TOKENS is
  protecting NAT .
  sort Soup .
  op none : -> Soup .
  op __ : Soup Soup -> Soup [assoc comm id: none] .
  ops at stop : Nat Nat -> Soup .
  op ring : Nat -> Soup .
  vars I J N : Nat .
  eq ring(0) = none .
  eq ring(s I) = at(I, 0) ring(I) .
  crl [climb] : at(I, N) => at(I, s N) if N < 4 .
  crl [fall] : at(I, 4) at(J, 3) => at(I, 0) stop(J, I rem 2) if I > J .
endm`

func TestSearchIsTheSameOnAnyNumberOfCores(t *testing.T) {
	m := load(t, tokens)
	for _, q := range []Query{{Arrow: ZeroOrMore}, {Arrow: NormalForm}, {Arrow: OneOrMore, MaxDepth: 14}, {Arrow: NormalForm, MaxDepth: 19}} {
		q.Jobs = 1
		want, search := m.transcript("ring(5)", "stop(1, N:Nat) S:Soup", q)
		require.Greater(t, search.Graph().Len(), 2000)
		q.Jobs = 4
		got, _ := m.transcript("ring(5)", "stop(1, N:Nat) S:Soup", q)
		require.Equal(t, want, got)
	}
}

func TestASolutionComesBeforeAnEndlessRewrite(t *testing.T) {
	m := load(t, `mod LAZY is
	  protecting NAT .
	  sort S .
	  ops c spin : Nat -> S .
	  var N : Nat .
	  eq spin(N) = spin(s N) .
	  rl c(N) => c(2 * N + 1) .
	  rl c(N) => c(2 * N + 2) .
	  crl c(N) => spin(N) if N = 3000 .
	endm`)
	search := NewSearch(m.machine(), Query{Start: m.term("c(0)"), Arrow: ZeroOrMore, Goal: m.Rules().NewPattern(m.term("c(6002)"), nil, rules.AtTop), Jobs: 2})
	solution, found, err := search.Next()
	require.True(t, found, err)
	assert.Equal(t, 6002, solution.State)
}

func maude(t *testing.T, script string) string {
	t.Helper()
	if _, err := exec.LookPath("maude"); err != nil {
		t.Skip("Maude is not installed")
	}
	command := exec.CommandContext(t.Context(), "maude", "-no-banner", "-no-advise", "-no-wrap", "-no-ansi-color", "-batch")
	command.Stdin = strings.NewReader(script)
	out, err := command.CombinedOutput()
	require.NoError(t, err, "%s", out)
	return string(out)
}

// randomRules returns the rules of a small graph over constants n0, n1 …
func randomRules(r *rand.Rand, size int) string {
	var b strings.Builder
	for n := range size {
		fmt.Fprintf(&b, "op n%d : -> State .\n", n)
	}
	for n := range size {
		for i := range []int{0, 1, 1, 2, 2, 3}[r.IntN(6)] {
			fmt.Fprintf(&b, "rl %s n%d => n%d .\n", []string{"", "[a] :", "[b] :"}[i], n, r.IntN(size))
		}
	}
	return b.String()
}

func TestSearchAgainstMaude(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	var script strings.Builder
	var ours []string
	for range 40 {
		text := "mod GRAPH is sort State .\n" + randomRules(r, 2+r.IntN(9)) + "endm\n"
		script.WriteString(text)
		m := load(t, text)
		for arrow, symbol := range []string{"=>1", "=>+", "=>*", "=>!"} {
			for depth, bound := range []string{"", "[, 1]", "[, 2]", "[, 3]"} {
				fmt.Fprintf(&script, "search %s n0 %s S:State .\n", bound, symbol)
				got, _ := m.transcript("n0", "S:State", Query{Arrow: Arrow(arrow), MaxDepth: depth})
				ours = append(ours, got)
			}
		}
	}
	counts := regexp.MustCompile(`(?:\(state (\d+)\)|No .*)\nstates: (\d+)  rewrites: (\d+)`)
	var theirs []string
	line := ""
	for _, match := range counts.FindAllStringSubmatch(maude(t, script.String()), -1) {
		if match[1] != "" {
			line += strings.Join(match[1:], " ") + ", "
		} else {
			theirs, line = append(theirs, line+"end "+strings.Join(match[2:], " ")), ""
		}
	}
	assert.Equal(t, theirs, ours)
}

func BenchmarkSearch(b *testing.B) {
	m := load(b, tokens)
	for _, jobs := range []int{1, 2} {
		b.Run(fmt.Sprint("jobs=", jobs), func(b *testing.B) {
			states := 0
			for b.Loop() {
				_, search := m.transcript("ring(7)", "none", Query{Arrow: ZeroOrMore, Jobs: jobs})
				states += search.Graph().Len()
			}
			b.ReportMetric(float64(states)/b.Elapsed().Seconds(), "states/s")
		})
	}
}
