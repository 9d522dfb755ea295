package graciela_test

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/semantics/wp"
	"github.com/rewrite/rewrite/strategy"
	"github.com/rewrite/rewrite/term"
)

var anyGuard = language.Options{Guards: language.AnyGuard}

// unproved returns what z3 refutes and what it leaves undecided.
func unproved(t *testing.T, program *language.Program, options wp.Options, limit time.Duration) (refuted, undecided source.Diagnostics) {
	proof, err := wp.Derive(program.Syntax, options)
	require.NoError(t, err)
	if err = proof.Decide(t.Context(), limit); errors.Is(err, wp.ErrNoZ3) {
		t.Skip(err)
	}
	require.NoError(t, err)
	failures, err := proof.Report(io.Discard)
	require.NoError(t, err)
	for _, d := range failures {
		if d.Severity == source.Error {
			refuted.Add(d)
		} else {
			require.NotContains(t, d.Hints[0], "z3 failed")
			undecided.Add(d)
		}
	}
	return refuted, undecided
}

// faults follows every run, with each random value from -2 to 2, until it aborts or breaks a precondition.
func faults(t *testing.T, program *language.Program) (found source.Diagnostics) {
	m := program.NewMachine(t.Context())
	start, err := m.Reduce(program.Start)
	require.NoError(t, err)
	for pending := []term.Term{start}; len(pending) > 0; {
		state, moved := pending[len(pending)-1], false
		pending = pending[:len(pending)-1]
		require.NoError(t, m.Successors(state, func(step strategy.Step) bool {
			moved = true
			for _, event := range step.Warnings {
				if d, _ := program.Warning(event); strings.Contains(d.Message, "precondition") {
					found.Add(d)
					return true
				}
			}
			pending = append(pending, step.Result)
			return true
		}))
		if moved {
			continue
		}
		status, err := m.Status(state)
		require.NoError(t, err)
		require.NotEqual(t, language.Stuck, status.Kind)
		for n := -2; n <= 2 && status.Kind == language.Reading; n++ {
			fed, err := m.Feed(state, status.Channel, strconv.Itoa(n))
			require.NoError(t, err)
			pending = append(pending, fed)
		}
		if status.Reason != "" {
			if found.Add(status.Diagnostic()); found[len(found)-1].Severity != source.Abort {
				return found // a limit, which each run would be slow to reach
			}
		}
	}
	return found
}

// A run has passed every check before the one that it fails, so that one cannot follow from them.
func TestNoCheckThatARunFailsIsProved(t *testing.T) {
	lastOfFunctions, met := 1+strings.Count(functions, "\n"), 0
	for seed := range uint64(8 * *rounds) {
		text := generator{Rand: rand.New(rand.NewPCG(seed, 4))}.program()
		program := load(t, text, anyGuard)
		refuted, undecided := unproved(t, program, wp.Options{Overflow: seed%4 == 3}, 500*time.Millisecond)
		open := append(refuted, undecided...)
		if slices.ContainsFunc(open, func(d *source.Diagnostic) bool { return strings.Contains(d.Message, "overlap") }) {
			continue // the contracts say nothing of such a call
		}
		for _, fault := range faults(t, program) {
			met++
			require.True(t, slices.ContainsFunc(open, func(d *source.Diagnostic) bool {
				switch {
				case strings.Contains(fault.Message, "overflow") && seed%4 != 3:
					return true
				case strings.Contains(fault.Message, "precondition"):
					return strings.Contains(d.Message, "precondition")
				case fault.Span.Line() <= lastOfFunctions:
					return strings.Contains(d.Message, "returns without a fault")
				}
				return d.Span.Line() == fault.Span.Line()
			}), "%v is not among %v: %s", fault, open, text)
		}
	}
	t.Logf("%d faults", met)
	assert.Positive(t, met)
}

// Without loops and calls no invariant or contract loses anything, so the verdict is exact.
func TestVerdictsOnRandomProgramsAreThoseOfAllRuns(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range uint64(6 * *rounds) {
		g := generator{Rand: rand.New(rand.NewPCG(seed, 2))}
		text := fmt.Sprintf(`program p begin %s |[
			var x, y : int; var a : array [3] of int; random(x); random(y); a[1] := y;
			if x < -2 \/ x > 2 \/ y < -2 \/ y > 2 -> skip
			[] x >= -2 /\ x <= 2 /\ y >= -2 /\ y <= 2 -> |[ %s; {a %s \/ %s a} skip ]|
			fi ]| end`, functions, g.statement(2), g.boolean(1), g.boolean(1))
		program := load(t, text, anyGuard)
		refuted, undecided := unproved(t, program, wp.Options{Overflow: seed%4 == 3}, 2*time.Second)
		switch found := faults(t, program); {
		case refuted == nil && undecided == nil:
			verdicts[true]++
			assert.Empty(t, found, "proved: %s", text)
		case refuted != nil:
			verdicts[false]++
			if !strings.Contains(text, "forall") && !strings.Contains(text, "exist") { // a run may stop before the fault
				assert.NotEmpty(t, found, "%v: %s", refuted, text)
			}
		}
	}
	t.Logf("%d proved, %d refuted", verdicts[true], verdicts[false])
	assert.Len(t, verdicts, 2)
}

func example(t *testing.T, name string) string {
	text, err := os.ReadFile("../../examples/graciela/" + name + ".gcl")
	require.NoError(t, err)
	return string(text)
}

// withAnyInput gives an example a main block that calls its procedure with all small arguments.
func withAnyInput(t *testing.T, name, call string) string {
	text := example(t, name)
	return text[:strings.LastIndex(text, "\n  |[")] + `
		|[ var x, y, z, u, v : int; var a : array [2] of int; random(x); random(y); random(z); a[0], a[1] := x, y;
		   ` + call + ` ]| end`
}

var proved = []struct{ name, call, right, wrong, purpose string }{
	{"binary-search", `if x <= y -> find(2, a, z, u) [] x > y -> skip fi`, "k := middle + 1", "k := middle", "the bound falls"},
	{"divide", `if x >= 0 /\ y > 0 -> divide(x, y, u, v) [] true -> skip fi`, "r >= b ->", "r > b ->", "the invariant gives the postcondition"},
	{"dutch-flag", `|[ var f : array [3] of char; f[0], f[1], f[2] := 'b', 'r', 'w'; arrange(3, f, u, v) ]|`, "blue - 1\n", "blue\n", "the bound falls"},
	{"euclid", `reduce(abs(x) + 1, abs(y) + 1, u)`, "y := y - x", "y := y - 1", "the invariant is kept"},
	{"hanoi", `move(abs(x), 'A', 'B', 'C', u)`, "n > 0 ->", "n > 1 ->", "some guard is true"},
	{"quantifiers", `survey(2, a, u, v)`, "{pre n > 0}", "{pre n >= 0}", "the index is in range"},
}

func TestExamplesAreProvedAndBrokenCopiesRefuted(t *testing.T) {
	for _, c := range proved {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			text := withAnyInput(t, c.name, c.call)
			program := load(t, text, anyGuard)
			refuted, undecided := unproved(t, program, wp.Options{}, time.Minute)
			assert.Empty(t, append(refuted, undecided...))
			assert.Empty(t, faults(t, program))

			require.Contains(t, text, c.right)
			refuted, _ = unproved(t, load(t, strings.Replace(text, c.right, c.wrong, 1), anyGuard), wp.Options{}, time.Minute)
			require.ErrorContains(t, refuted, c.purpose)
			assert.Contains(t, refuted[0].Hints[0], "false for")
		})
	}
}

func TestNoMutantThatAbortsIsProved(t *testing.T) {
	changes := map[string][]string{
		" < ": {" <= ", " > "}, " <= ": {" < ", " >= "}, " > ": {" >= "}, " >= ": {" > "}, " == ": {" != ", " <= "},
		" + ": {" - "}, " - ": {" + "}, ` /\ `: {` \/ `}, " 0": {" 1", " -1"}, " 1": {" 0", " 2"},
	}
	sites := regexp.MustCompile(` (<|<=|>|>=|==|\+|-|/\\) | [01]\b`)
	faulty := 0
	for seed := range uint64(3 * *rounds) {
		g, c := generator{Rand: rand.New(rand.NewPCG(seed, 3))}, proved[seed%uint64(len(proved)-1)]
		text := withAnyInput(t, c.name, c.call)
		body := strings.Index(text, "  proc ")
		all := sites.FindAllStringIndex(text[body:], -1)
		at := all[g.IntN(len(all))]
		text = text[:body+at[0]] + g.pick(changes[text[body+at[0]:body+at[1]]]...) + text[body+at[1]:]
		program := load(t, text, anyGuard)
		if found := faults(t, program); found != nil && found[0].Severity != source.Error {
			faulty++
			refuted, undecided := unproved(t, program, wp.Options{}, time.Second)
			assert.NotEmpty(t, append(refuted, undecided...), "%v: %s", found[0], text)
		}
	}
	t.Logf("%d mutants abort", faulty)
	assert.Positive(t, faulty)
}

func TestCallsByContract(t *testing.T) {
	const routines = `
		proc swap : (ref a : int, ref b : int) begin {pre true} |[ a, b := 1, 2 ]| {post a == 1 /\ b == 2} end
		proc both : (out a : int, out b : int) begin {pre true} |[ a, b := 1, 2 ]| {post a == 1 /\ b == 2} end
		proc spend : (in n : int, out r : int) begin {pre true} |[ n, r := 0, 0 ]| {post r == n} end
		proc look : (in n : int, ref v : array [n] of int) begin {pre true} |[ skip ]| {post true} end
		proc pass : (ref v : array [2] of int) begin {pre true} |[ swap(v[0], v[1]) ]| {post true} end
		proc ask : (out n : int) begin read(n); {pre n > 0} |[ skip ]| {post n > 0} end`
	for body, want := range map[string]string{
		`both(x, x); {a x == 1 a} skip`:               "",
		`a[0] := 5; look(1, a); {a a[0] == 5 a} skip`: "",
		`spend(3, x); {a x == 3 a} skip`:              "refuted: the assertion holds",
		`a[0] := 5; pass(a); {a a[0] == 5 a} skip`:    "refuted: the assertion holds",
		`swap(a[x], a[1]); {a a[0] == a[1] a} skip`:   "refuted: the assertion holds",
		`look(3, a)`:                                            "refuted: the array has the size that look declares",
		`swap(a[x], a[0]); {a a[0] == 1 a} skip`:                "undecided: the ref arguments do not overlap|undecided: the assertion holds",
		`ask(x); writeln(1 / x)`:                                "undecided: the input meets the precondition of ask",
		`{a 1.5 == 1.5 a} skip`:                                 "undecided: the assertion holds",
		`if 1.0 > 2.0 -> skip [] true -> x := 1 fi; x := 1 / x`: "undecided: the divisor is not zero",
	} {
		t.Run(body, func(t *testing.T) {
			t.Parallel()
			program := load(t, "program p begin "+routines+" |[ var x : int; var a : array [2] of int; "+body+" ]| end", anyGuard)
			refuted, undecided := unproved(t, program, wp.Options{}, time.Minute)
			var got []string
			for _, d := range append(refuted, undecided...) {
				_, verdict, _ := strings.Cut(d.Message, " is ")
				got = append(got, verdict)
			}
			assert.Equal(t, want, strings.Join(got, "|"))
		})
	}
}

func TestAFunctionThatNeverReturnsProvesNothing(t *testing.T) {
	program := load(t, `program p begin func f : (n : int) -> int begin f(n) + 1 end |[ writeln(f(0)) ]| end`, anyGuard)
	refuted, undecided := unproved(t, program, wp.Options{}, time.Second)
	assert.ErrorContains(t, append(refuted, undecided...), "f returns without a fault")
}
