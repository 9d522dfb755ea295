package compare_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/compare"
)

const world = `load model-checker
mod W is
  protecting STRING . including MODEL-CHECKER .
  sort T . subsort T < State . ops a b c d : -> T . op f : T -> T . op g : T T -> T .
  op _;_ : T T -> T [assoc format (d n d d)] . op _&_ : T T -> T [assoc comm] .
  op stop : -> Prop . eq d |= stop = true .
  op check : -> ModelCheckResult . eq check = modelCheck(a, <> stop) .
  var X : T .
  rl [ab] : a => b . rl [ac] : a => c . rl [ba] : b => a . rl [ca] : c => a .
endm
`

// report compares the commands with a transcript, and returns a line for each verdict and detail.
func report(t *testing.T, commands, transcript string) string {
	t.Helper()
	verdicts, err := compare.Compare(t.Context(), run(t, world+commands+"\n"), compare.Transcript{Text: transcript})
	require.NoError(t, err)
	var lines []string
	for _, v := range verdicts {
		lines = append(append(lines, strings.TrimSpace([]string{"skip", "agree", "differ"}[v.Outcome]+" "+v.Remark)), v.Details...)
	}
	return strings.Join(lines, "\n")
}

func solutions(end string, values ...string) (text string) {
	for i, value := range values {
		text += fmt.Sprintf("\nSolution %d (state %d)\nX --> %s\n", i+1, i+1, value)
	}
	return text + end
}

func TestVerdicts(t *testing.T) {
	const finished = "\nNo more solutions.\nstates: 3  rewrites: 9\n"
	for name, c := range map[string]struct{ commands, transcript, want string }{
		"colour and CRLF":     {"red f(a) .", "result \x1b[31mT\x1b[0m: \x1b[1;32mf\x1b[0m(a)\r\nBye.\r\n", "agree"},
		"modulo axioms":       {"red a & b & c .", "result T: (c & a) & b", "agree"},
		"space in a string":   {`red "a b" .`, `result String: "a  b"`, "differ"},
		"sort":                {"red a .", "result State: a", "their sorts differ"},
		"unknown constant":    {"red a .", "result T: z", "not a term of the module"},
		"a line more":         {"red a ; b .", "result T: a\n; b\n; c", "differ"},
		"an unknown line":     {"red a ; b .", "result T: a\n; b\n; z", "differ"},
		"a listing follows":   {"red a ; b .\nshow sorts .", "result T: a\n; b\nsort Bool .\nsort T .", "agree\nskip"},
		"a warning follows":   {"red a .", "result T: a\nWarning: line 3: no parse\nfor term.", "agree"},
		"trace":               {"search a =>1 X .", "*********** rule\nX --> d\n" + solutions("*********** rule\nX --> d\n"+finished, "b", "c"), "agree 2 solutions"},
		"finished, any order": {"search a =>1 X .", solutions(finished, "c", "b"), "agree 2 solutions, in another order"},
		"bounded, in order":   {"search [2] a =>1 X .", solutions("", "c", "b"), "another order from solution 1"},
		"Maude 2's echo":      {"search [1] a =>1 X .", "search in W : a =>1 X .\n" + solutions("", "b"), "agree 1 solution"},
		"another bound":       {"rew [2] a .", "rewrite in W : a .\nresult T: a", "another command"},
		"indented":            {"red a ; b .", "  reduce in W : a ; b .\n\n  result T: a\n      ; b\n", "agree"},
		"cut short":           {"search a =>1 X .", solutions("", "b", "c"), "only one side says"},
		"a solution twice":    {"search a =>1 X .", solutions(finished, "b", "c", "c"), "2 solutions here and 3 in Maude"},
		"number of states":    {"search a =>1 X .", solutions("No more solutions.\nstates: 4", "b", "c"), "not the number of states"},
		"no solution":         {"search a =>1 d .", "No solution.\nstates: 3", "agree no solution"},
		"continued":           {"search [1] a =>1 X .\ncont 1 .", solutions("", "b", "c"), "agree 2 solutions\nagree taken with"},
		"path":                {"search [1] a =>1 X .\nshow path 1 .", solutions("state 0, T: a\n===[ rl a => c . ]===>\nstate 1, T: c", "b"), "Maude:   state 1 T: c"},
		"portion":             {"xmatch a & b <=? a & b & c .", "Matcher 1\nMatched portion = (whole)\nempty substitution", "differ"},
		"strategy":            {"srew a using ab | ac .", "Solution 1\nresult T: c\nSolution 2\nresult T: b\nNo more solutions.", "agree 2 solutions"},
		"parse":               {"parse b & a .", "T: b & a", "agree"},
		"one is missing":      {"red a .\nred b .\nred c .", "reduce in W : a .\nresult T: a\nreduce in W : c .\nresult T: c", "agree\ndiffer Maude has no answer\nrewrite: result T: b\nagree"},
		"one is extra":        {"red c .", "reduce in W : a .\nresult T: a\nreduce in W : c .\nresult T: c", "differ only Maude has an answer\nMaude:   result T: a\nagree"},
		"valid lassos":        {"red modelCheck(a, <> stop) .", "result ModelCheckResult: counterexample({a,'ac} {c,'ca}, {a,'ab} {b,'ba})", "agree the counterexamples are not the same, but both are valid"},
		"by an equation":      {"red check .", "result ModelCheckResult: counterexample({a,'ac} {c,'ca}, {a,'ab} {b,'ba})", "both are valid"},
		"invalid lasso":       {"red modelCheck(a, <> stop) .", "result ModelCheckResult: counterexample(nil, {a,'ab} {c,'ca})", "differ Maude's counterexample is not valid"},
		"lasso against true":  {"red modelCheck(a, <> stop) .", "result Bool: true", "differ the results differ"},
	} {
		assert.Contains(t, report(t, c.commands, c.transcript), c.want, name)
	}
}

func TestAListOfKindsIsNoAnswerToParse(t *testing.T) {
	assert.Equal(t, "agree\nskip what it prints is not compared", report(t, "parse a .\nshow kinds .", "T: a\n[Bool]:\n\t1\tBool\n"))
}

func TestSmallestDifferingSubterm(t *testing.T) {
	for _, c := range []struct{ ours, theirs, left, right string }{
		{"g(f(a), f(f(b)))", "g(f(a), f(f(c)))", "b", "c"},
		{"f(a & f(b) & c)", "f(c & f(d) & a)", "b", "d"},
		{"f(a & b)", "f(a & b & c & c)", "(nothing)", "c & c"},
		{"a ; b ; f(c) ; d", "a ; b ; f(a) ; d", "c", "a"},
		{"g(a ; b ; c, a)", "g(a ; c, a)", "b", "(nothing)"},
		{"g(a, a)", "g(a ; c, a)", "(nothing)", "c"},
		{"g(a, f(a))", "g(a, b ; c)", "f(a)", "b ; c"},
	} {
		assert.Contains(t, report(t, "red "+c.ours+" .", "result T: "+c.theirs), "\n  rewrite: "+c.left+"\n  Maude:   "+c.right)
	}
	assert.Contains(t, report(t, "red 1000 .", "result NzNat: 1001"), "\n  rewrite: 1000\n  Maude:   1001")
}

func FuzzTranscript(f *testing.F) {
	f.Add("reduce in W : a .\nresult T: a\n" + solutions("No more solutions.\nstates: 3\nstate 0, T: a\nT: b", "b", "c"))
	f.Add("Maude> xmatch [1] in W : a <=? a .\nMatcher 1\nMatched portion = (whole)\nempty substitution\nNo match.\n\x1b[0m")
	commands := run(f, world+"red a ; b .\nshow sorts .\nsearch a =>1 X .\nshow path 1 .\nparse a .\nxmatch a <=? a .\nred check .\n")
	f.Fuzz(func(t *testing.T, transcript string) {
		verdicts, err := compare.Compare(t.Context(), commands, compare.Transcript{Text: transcript, Pure: true})
		require.NoError(t, err)
		require.GreaterOrEqual(t, len(verdicts), len(commands))
	})
}
