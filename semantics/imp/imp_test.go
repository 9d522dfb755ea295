package imp_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/semantics"
	"github.com/rewrite/rewrite/semantics/imp"
	"github.com/rewrite/rewrite/semantics/internal/languagetest"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/strategy"
)

func load(t testing.TB, text string, settings ...string) *language.Program {
	set, err := language.ParseSettings(settings)
	require.NoError(t, err)
	program, err := semantics.Loader{Options: language.Options{Set: set}}.LoadText("p.imp", text)
	require.NoError(t, err)
	return program
}

type outcome struct{ labels, output, memory string }

// run also checks that the changes of the steps add up to the final memory.
func run(t *testing.T, program *language.Program, input string) (o outcome, err error) {
	m, state := program.NewMachine(t.Context()), program.Start
	cells, written := map[string]string{}, map[string]string{}
	for step, failure := range program.Run(t.Context(), strings.NewReader(input), strategy.First()) {
		if err = failure; err != nil {
			break
		}
		o.labels, o.output, state = strings.TrimSpace(o.labels+" "+step.Rule.Label), o.output+step.Output, step.Result
		changes, err := m.Changes(step.From, step)
		require.NoError(t, err)
		for _, change := range changes {
			written[change.Name] = change.String()
		}
	}
	memory, unreadable := m.Memory(state)
	require.NoError(t, unreadable)
	for _, entry := range memory {
		o.memory = strings.TrimSpace(o.memory + " " + entry.Name + "=" + entry.Value.String())
		cells[entry.Name] = entry.String()
	}
	assert.Equal(t, cells, written)
	return o, err
}

var programs = []struct {
	text, input string
	want        outcome
}{
	{`//('a = 1); println('a);`, "", outcome{"coment printlnType", "0\n", ""}},
	{`('a = 4294967296 mult 4294967296 less 1); print('a); print("\"ñ"); println("");`, "",
		outcome{"assig printType printString printlnString", "18446744073709551615\"ñ\n", "a=18446744073709551615"}},
	{`('v = [5 6]); ('v = ['v<1> 'v<0>]); ('v<10> = 1); ('v<-1> = 2); ('vv<0> = 3); ('n = size('v));`, "",
		outcome{"assigArray assigArray assig assig assig assigSize", "", "n=4 v<-1>=2 v<0>=6 v<1>=5 v<10>=1 vv<0>=3"}},
	{`(['m<1><2>] = 7); ('m<0> = [8]); print(['m<1><2>]); println(['m<0><0>]); ('n = size('m));`, "",
		outcome{"assigInMatrix assigArray printTypeMatrix printlnTypeMatrix assigSize", "78\n", "m<0><0>=8 m<1><2>=7 n=2"}},
	{`if(1 lt 2){} if(1 gt 2){} if(1 lte 1 && 2 neq 2){}else{} if(1 eq 0 || 1 gte 1){}else{}`, "",
		outcome{"ifTrue ifFalse ifElseFalse ifElseTrue", "", ""}},
	{`do { ('i = 'i sum 1); } while('i lt 2);`, "", outcome{"doWhile assig whileTrue assig whileFalse", "", "i=2"}},
	{`for(('i = 0); ('i lt 1); ('i = 'i sum 1);) { print('i); }`, "",
		outcome{"initalFor assig forTrue printType assig forFalse", "0", "i=1"}},
	{`scanf('a, "a?"); scanf(['m<'a><0>], "m?");`, "1/2\n\n  \n€5\n1 2\n -07\t\n+3",
		outcome{"startScanf retryScanf retryScanf retryScanf retryScanf retryScanf endScanf startScanfInMatrix endScanfInMatrix", "a?m?", "a=-7 m<-7><0>=3"}},
	{`function 'f() { ('n = 'n sum 1); # return 'n ; } function 'main() { 'f(); ('r = 'f()); }`, "",
		outcome{"call assig endCall assigCall assig return", "", "n=2 r=2"}},
}

func TestPrograms(t *testing.T) {
	fired := "abortScanf"
	for _, p := range programs {
		got, err := run(t, load(t, p.text), p.input)
		require.NoError(t, err, p.text)
		assert.Equal(t, p.want, got, p.text)
		fired += " " + got.labels
	}
	for _, rule := range load(t, "").Rules.Rules {
		assert.Contains(t, strings.Fields(fired), rule.Label, "no test fires this rule")
	}
}

func TestEndOfInputAborts(t *testing.T) {
	got, err := run(t, load(t, "print(1);\n  scanf('a, \"?\"); print(2);"), "")
	assert.EqualError(t, err, "p.imp:2:3: abort: end of input")
	assert.Equal(t, outcome{"printType startScanf abortScanf", "1?", ""}, got)
}

func TestEndlessRecursionMeetsALimit(t *testing.T) {
	rules := filepath.Join(t.TempDir(), "shallow.maude")
	require.NoError(t, os.WriteFile(rules, []byte(strings.Replace(imp.Language.Rules, "= 1000000", "= 3", 1)), 0o666))
	program, err := semantics.Loader{Semantics: rules}.LoadText("p.imp", "function 'main() { 'main(); }")
	require.NoError(t, err)
	got, err := run(t, program, "")
	assert.EqualError(t, err, "p.imp:1:20: error: calls nest deeper than the limit of 3")
	assert.Equal(t, "call call call", got.labels)
}

func TestSettingsAndProperties(t *testing.T) {
	program := load(t, `print('x sum 'v<0> sum 'm<0><0>);`, "x=-3", "v=[4,5]", "m<1><2>=6")
	m := program.NewMachine(t.Context())
	start, err := m.Reduce(program.Start)
	require.NoError(t, err)
	for text, want := range map[string]bool{"'x eq -3 && 'v<1> eq 5 && 'm<1><2> eq 6": true, "'v<2> neq 0": false} {
		property, err := program.Property(text)
		require.NoError(t, err)
		holds, defined, err := m.Holds(property, start)
		require.NoError(t, err)
		assert.True(t, defined)
		assert.Equal(t, want, holds, text)
	}
	_, err = program.Property("'x sum 1")
	assert.ErrorContains(t, err, "expected a condition")
	_, err = program.StartWith(language.Options{Set: []language.Entry{{Name: "x", Value: language.Value{Type: language.Boolean}}}})
	assert.ErrorContains(t, err, "only integers")
}

func randomExpression(r *rand.Rand, depth int) (text string, value *big.Int) {
	if depth == 0 {
		n := r.Int64()>>r.IntN(63) - 5
		return fmt.Sprint(n), big.NewInt(n)
	}
	a, x := randomExpression(r, r.IntN(depth))
	b, y := randomExpression(r, depth-1)
	i := r.IntN(3)
	return fmt.Sprintf("(%s %s %s)", a, []string{"sum", "less", "mult"}[i], b), []func(x, y *big.Int) *big.Int{x.Add, x.Sub, x.Mul}[i](x, y)
}

func TestArithmeticIsExact(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var text, want strings.Builder
	for range 200 {
		expression, value := randomExpression(r, r.IntN(5))
		fmt.Fprintf(&text, "println(%s);\n", expression)
		fmt.Fprintln(&want, value)
	}
	got, err := run(t, load(t, text.String()), "")
	require.NoError(t, err)
	assert.Equal(t, want.String(), got.output)
}

func TestMaudeTakesTheSameSteps(t *testing.T) {
	if _, err := exec.LookPath("maude"); err != nil {
		t.Skip("no maude")
	}
	for _, p := range programs {
		var reads []language.Read
		for line := range strings.SplitSeq(p.input, "\n") {
			reads = append(reads, language.Read{Line: line})
		}
		export, err := load(t, p.text).Export(language.Export{Reads: reads})
		require.NoError(t, err)
		maude := exec.Command("maude", "-no-banner", "-no-wrap", "-no-ansi-color", "-batch")
		maude.Stdin = strings.NewReader("set trace on .\nset trace eq off .\nset trace condition off .\n" + export)
		out, err := maude.CombinedOutput()
		require.NoError(t, err)
		assert.NotRegexp(t, "Warning|Advisory", string(out))
		var labels []string
		for _, found := range regexp.MustCompile(`(?m)^\*+ rule\n.*\[label (\w+)\]`).FindAllStringSubmatch(string(out), -1) {
			labels = append(labels, found[1])
		}
		assert.Equal(t, p.want.labels, strings.Join(labels, " "))
	}
}

func FuzzCheck(f *testing.F) { languagetest.Fuzz(f, imp.Language) }
