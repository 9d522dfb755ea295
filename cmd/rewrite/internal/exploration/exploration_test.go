package exploration

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/starts"
	"github.com/rewrite/rewrite/explore"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/strategy"
)

func pick(r *rand.Rand, choices ...string) string { return choices[r.IntN(len(choices))] }

func condition(r *rand.Rand) string {
	return fmt.Sprintf("%s %s %s", pick(r, "x", "y"), pick(r, "==", "!=", "<"), pick(r, "1", "2", "y"))
}

// randomProgram returns a program over x and y with few states, which may abort or never end.
func randomProgram(t testing.TB, r *rand.Rand, prints bool) *language.Program {
	name, text := "p.cabs", ""
	if r.IntN(2) == 0 {
		statement := func() string {
			v, w := pick(r, "x", "y"), pick(r, "x", "y")
			return pick(r, v+" = "+w+" + 1;", v+" = 2;", v+" = "+w+";", v+" = 2 / "+w+";",
				"while ("+condition(r)+") { }", "if ("+condition(r)+") { "+v+" = 1; }")
		}
		text = fmt.Sprintf("int x; int y;\nvoid f() { %s\n%s }\nint main() { thread f();\n%s\n%s return 0; }", statement(), statement(), statement(), statement())
	} else {
		guarded := func() string {
			v := pick(r, "x", "y")
			body := pick(r, v+" := 2 - "+v, v+" := 1", v+" := "+pick(r, "x", "y"), "skip")
			if prints {
				body += pick(r, "", "", "; print "+v)
			}
			return pick(r, condition(r), condition(r), condition(r), "x + y < 3") + " --> " + body
		}
		name, text = "p.gcl", fmt.Sprintf("|[ declare x, y: int\nx := 0; y := 0;\nif %s [] %s fi;\ndo %s\n[] %s od;\nif %s [] %s fi ]|",
			guarded(), guarded(), guarded(), guarded(), guarded(), guarded())
	}
	program, err := semantics.Loader{}.LoadText(name, text)
	require.NoError(t, err, text)
	return program
}

func report(t testing.TB, request Request) *Report {
	t.Helper()
	var err error
	request.Starts, err = starts.Parse(request.Program.Options.Set, nil)
	require.NoError(t, err)
	e, err := Search(t.Context(), &request)
	require.NoError(t, err)
	defer e.Close()
	r, err := e.Report(t.Context())
	require.NoError(t, err)
	return r
}

// follow runs a program for at most so many steps, and returns them.
func follow(t *testing.T, program *language.Program, choose func(*language.Machine) strategy.Strategy, steps int64) (*language.World, []strategy.Step, *strategy.Runner) {
	world := &language.World{Machine: program.NewMachine(t.Context())}
	start, err := world.Reduce(program.Start)
	require.NoError(t, err)
	runner := strategy.NewRunner(t.Context(), world, start, choose(world.Machine))
	var taken []strategy.Step
	for runner.Steps() < steps {
		step, err := runner.Next()
		require.NoError(t, err, program.File.Text)
		if step == nil {
			break
		}
		taken = append(taken, *step)
	}
	return world, taken, runner
}

func TestRandomRunsEndInListedOutcomes(t *testing.T) {
	r, ended := rand.New(rand.NewPCG(1, 1)), 0
	for range 40 {
		program := randomProgram(t, r, true)
		found := report(t, Request{Program: program})
		require.True(t, found.Complete)
		for seed := range uint64(20) {
			world, steps, runner := follow(t, program, func(*language.Machine) strategy.Strategy { return strategy.Random(seed) }, 300)
			status, over, err := world.End(runner.State())
			require.NoError(t, err)
			if !over {
				require.True(t, found.Endless, program.File.Text)
				continue
			}
			end := Outcome{Status: status}
			end.Memory, _ = world.Memory(runner.State())
			for _, step := range steps {
				end.Output += step.Output
			}
			ended++
			require.True(t, slices.ContainsFunc(found.Outcomes, func(o Outcome) bool {
				return compareEnds(&o, &end) == 0 && (o.Output == end.Output || o.MoreOutputs)
			}), "%s\n%v", program.File.Text, end)
		}
	}
	assert.Greater(t, ended, 300)
}

func randomFormula(r *rand.Rand, atoms [2]string, depth int) string {
	switch {
	case depth == 0:
		return atoms[r.IntN(2)]
	case r.IntN(3) > 0:
		return fmt.Sprintf("(%s %s)", pick(r, "~", "O", "<>", "<>", "[]", "[]"), randomFormula(r, atoms, depth-1))
	}
	return fmt.Sprintf("(%s %s %s)", randomFormula(r, atoms, depth-1), pick(r, `/\`, `\/`, "->", "U", "R", "W", "|->"), randomFormula(r, atoms, depth-1))
}

func TestEveryWitnessReplays(t *testing.T) {
	r, replayed := rand.New(rand.NewPCG(2, 2)), 0
	for range 25 {
		program := randomProgram(t, r, true)
		formula := randomFormula(r, [2]string{"{" + condition(r) + "}", "{" + condition(r) + "}"}, 2)
		for _, claims := range [][]Claim{nil, {{Invariant, condition(r)}}, {{Reach, condition(r)}}, {{Final, condition(r)}}, {{LTL, formula}}} {
			found := report(t, Request{Program: program, Claims: claims, Fair: r.IntN(2) == 0})
			var written bytes.Buffer
			found.WriteJSON(&written)
			require.True(t, json.Valid(written.Bytes()), written.String())
			replay, err := ReadReplay(source.New("report.json", written.String()))
			if found.Run == nil {
				require.ErrorContains(t, err, "holds no witness")
				continue
			}
			require.NoError(t, err)
			world, steps, runner := follow(t, program, func(m *language.Machine) strategy.Strategy {
				return strategy.Func(func(c *strategy.Choice) (strategy.Step, bool, error) {
					step, err := replay.Choose(m, c)
					return step, true, err
				})
			}, replay.Len())
			require.Len(t, steps, len(found.Run.Edges))
			for i, step := range steps {
				require.True(t, step.Result.Equal(found.Graph.State(found.Run.Edges[i].To)), program.File.Text)
			}
			if replayed++; replay.Loop > 0 {
				require.True(t, steps[replay.Loop-1].From.Equal(runner.State()))
			}
			if claims != nil && claims[0].Kind != LTL {
				property, err := program.Property(claims[0].Text)
				require.NoError(t, err)
				holds, defined, err := world.Holds(property, runner.State())
				require.True(t, defined, err)
				require.Equal(t, claims[0].Kind == Reach, holds)
			}
		}
	}
	assert.Greater(t, replayed, 50)
}

// TestVerdictsAgainstMaude asks the same questions of Maude's search and modelCheck, on the exports.
func TestVerdictsAgainstMaude(t *testing.T) {
	if _, err := exec.LookPath("maude"); err != nil {
		t.Skip("Maude is not installed")
	}
	r := rand.New(rand.NewPCG(3, 3))
	command := regexp.MustCompile(`(?s)^(.*)\nsearch in (\S+) : (.*)=>! \S+ \.\s*$`)
	answer := regexp.MustCompile(`(?m)^(?:Solution 1 |No solution|result Bool: true|result ModelCheckResult|No more solutions\.\nstates: \d+)`)
	for range 10 {
		program := randomProgram(t, r, false)
		if program.Language.Name == "gcl" { // atoms have values from the start, as Maude's propositions do
			set, _ := language.ParseSettings([]string{"x=0", "y=0"})
			var err error
			program, err = semantics.Loader{Options: language.Options{Set: set}}.LoadText(program.File.Name, program.File.Text)
			require.NoError(t, err)
		}
		exported, err := program.Export(language.Export{Search: true})
		require.NoError(t, err)
		parts := command.FindStringSubmatch(exported)
		require.NotNil(t, parts)
		observed := func(text string) string {
			tree, diagnostics := program.Syntax.Property(source.New("test", text))
			require.False(t, diagnostics.HasErrors())
			return "observe(" + tree.String() + ", S:State)"
		}
		conditions, start := [2]string{condition(r), condition(r)}, parts[3]
		script := fmt.Sprintf(`%s
			load model-checker
			mod CHECK is
			  including %s + MODEL-CHECKER * (sort State to Point, op nil to noTransitions) .
			  op point : State -> Point .
			  ops atom0 atom1 : -> Prop .
			  eq point(S:State) |= atom0 = %s == bool(true) .
			  eq point(S:State) |= atom1 = %s == bool(true) .
			endm
			search in %[2]s : %[5]s =>* S:State .
			`, parts[1], parts[2], observed(conditions[0]), observed(conditions[1]), start)
		want := []string{"Solution 1 ", fmt.Sprint("No more solutions.\nstates: ", report(t, Request{Program: program}).Graph.Len())}
		ask := func(claim Claim, question, ifWitness, otherwise string) {
			script += question + " .\n"
			if found := report(t, Request{Program: program, Claims: []Claim{claim}}); found.Witness != nil {
				want = append(want, ifWitness)
			} else if want = append(want, otherwise); found.Verdict == explore.Unknown {
				t.Fatal(found.Stopped)
			}
		}
		for range 3 {
			c, search := condition(r), "search [1] in "+parts[2]+" : "+start
			ask(Claim{Invariant, c}, search+"=>* S:State s.t. "+observed(c)+" = bool(false)", "Solution 1 ", "No solution")
			ask(Claim{Reach, c}, search+"=>* S:State s.t. "+observed(c)+" = bool(true)", "Solution 1 ", "No solution")
			ask(Claim{Final, c}, search+`=>! S:State s.t. status(S:State) = done /\ `+observed(c)+" = bool(false)", "Solution 1 ", "No solution")
		}
		for range 12 {
			formula := randomFormula(r, [2]string{"atom0", "atom1"}, 3)
			ours := strings.NewReplacer("atom0", "{"+conditions[0]+"}", "atom1", "{"+conditions[1]+"}").Replace(formula)
			ask(Claim{LTL, ours}, "red in CHECK : modelCheck(point("+start+"), "+formula+")", "result ModelCheckResult", "result Bool: true")
		}
		maude := exec.CommandContext(t.Context(), "maude", "-no-banner", "-no-advise", "-no-wrap", "-no-ansi-color", "-batch")
		var warnings strings.Builder
		maude.Stdin, maude.Stderr = strings.NewReader(script), &warnings
		out, err := maude.Output()
		require.NoError(t, err)
		require.Equal(t, want, answer.FindAllString(string(out), -1), "%s\n%s", program.File.Text, &warnings)
	}
}

func TestReportIsTheSameOnAnyNumberOfCores(t *testing.T) {
	program, err := semantics.Load("../../../../examples/explore/seats-peterson.cabs")
	require.NoError(t, err)
	for _, request := range []Request{
		{},
		{Limits: explore.Options{MaxStates: 1500}},
		{Claims: []Claim{{Reach, "(sold == 1) && (later == 0) && !wants[0]"}}},
		{Claims: []Claim{{LTL, "<> {sold == 1}"}}},
	} {
		var reports [2]strings.Builder
		for i, jobs := range []int{1, 4} {
			request.Program, request.Limits.Jobs = program, jobs
			report(t, request).WriteJSON(&reports[i])
		}
		assert.Equal(t, reports[0].String(), reports[1].String())
	}
}

func FuzzReadReplay(f *testing.F) {
	f.Add(`{"start":{"set":["x=1"]},"loop":1,"witness":[{"rule":"ass","line":1,"thread":0,"changes":{"x":1},"input":["3"]}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		replay, err := ReadReplay(source.New("report.json", text))
		if err != nil {
			assert.Contains(t, err.Error(), "report.json")
			return
		}
		for _, step := range replay.steps {
			assert.NotContains(t, step.String(), "\n")
		}
	})
}

func FuzzParseValues(f *testing.F) {
	f.Add("0..3, true,[1,2]")
	f.Fuzz(func(t *testing.T, text string) {
		values, err := ParseValues(text)
		for first := range values.All() {
			require.NoError(t, err)
			require.NotEmpty(t, first)
			return
		}
		require.Error(t, err)
	})
}

func BenchmarkExplore(b *testing.B) {
	for _, name := range []string{"counters.cabs", "sort.gcl"} {
		program, err := semantics.Load("../../../../internal/bench/spaces/" + name)
		require.NoError(b, err)
		for _, jobs := range []int{1, 2} {
			b.Run(fmt.Sprintf("%s/jobs=%d", name, jobs), func(b *testing.B) {
				states := 0
				for b.Loop() {
					states += report(b, Request{Program: program, Limits: explore.Options{Jobs: jobs, MaxStates: 200_000}}).Graph.Len()
				}
				b.ReportMetric(float64(states)/b.Elapsed().Seconds(), "states/s")
			})
		}
	}
}
