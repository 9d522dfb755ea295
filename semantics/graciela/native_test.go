package graciela_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/semantics/graciela/compile"
	"github.com/rewrite/rewrite/semantics/language"
)

// build compiles a program, and returns the path of its executable.
func build(t testing.TB, program *language.Program) string {
	ir, ok := compile.IR(program.Syntax)
	require.True(t, ok)
	executable, err := compile.Executable(t.Context(), ir)
	if errors.Is(err, compile.ErrNoClang) {
		t.Skip(err)
	}
	require.NoError(t, err)
	path := filepath.Join(t.TempDir(), "program")
	syscall.ForkLock.RLock() // a child that inherited the open file would keep it from being run
	defer syscall.ForkLock.RUnlock()
	require.NoError(t, os.WriteFile(path, executable, 0o777))
	return path
}

// native compiles a program, and returns a function that runs it.
func native(t *testing.T, program *language.Program) func(input string) ending {
	path := build(t, program)
	return func(input string) ending {
		var output, messages strings.Builder
		command := exec.CommandContext(t.Context(), path, "--seed", "0")
		command.Stdin, command.Stdout, command.Stderr = strings.NewReader(input), &output, &messages
		_ = command.Run() // the status says how it went
		return ending{output.String(), messages.String(), command.ProcessState.ExitCode()}
	}
}

func TestExecutablesAgreeWithTheRules(t *testing.T) {
	eachSample(t, func(t *testing.T, s sample) {
		compiled := native(t, s.program)
		s.check(t, func(input string) ending {
			got := compiled(input)
			if got.status != 3 { // slow on the rules, and compared with testdata all the same
				assert.Equal(t, run(t, s.program, input), got, input)
			}
			return got
		})
	})
}

func TestRandomExpressionsAgreeWhenCompiled(t *testing.T) {
	const cases = 40
	for seed := range uint64(*rounds) {
		g := generator{Rand: rand.New(rand.NewPCG(seed, 1)), extremes: true}
		guards := make([]string, cases)
		for i := range guards {
			guards[i] = fmt.Sprintf("case == %d -> |[ writeln(%s); writeln(%s) ]|", i, g.boolean(3), g.integer(4))
		}
		program := load(t, `program p begin `+functions+`
			proc try : () begin
				var case, x, y : int; var a : array [3] of int; read(case, x, y);
				{pre true} |[ a[0], a[1] := x, 2; if `+strings.Join(guards, "\n[] ")+` fi ]| {post true}
			end |[ try() ]| end`, language.Options{})
		compiled := native(t, program)
		for i := range cases * 3 {
			input := fmt.Sprint(i/3, g.IntN(7)-3, g.IntN(4))
			require.Equal(t, run(t, program, input), compiled(input), "%s with %s", guards[i/3], input)
		}
	}
}

func TestRandomProgramsAgreeWhenCompiled(t *testing.T) {
	for seed := range uint64(4 * *rounds) {
		text := generator{Rand: rand.New(rand.NewPCG(seed, 5))}.program()
		program := load(t, text, language.Options{})
		require.Equal(t, run(t, program, ""), native(t, program)(""), text)
	}
}

// TestCorpusPassesCompiled takes each row "run" of the corpus beside the checkout: a
// program, its exit status, and the line that it blames.
func TestCorpusPassesCompiled(t *testing.T) {
	const corpus = "../../../shared/corpus/graciela"
	table, err := os.ReadFile(filepath.Join(corpus, "cases.tsv"))
	if err != nil {
		t.Skip("no corpus beside this checkout")
	}
	read := func(name string) string {
		text, _ := os.ReadFile(filepath.Join(corpus, name)) // an input or an output that is absent is empty
		return string(text)
	}
	rows := 0
	for line := range strings.Lines(string(table)) {
		row := strings.Split(line, "\t")
		if len(row) < 4 || row[1] != "run" {
			continue
		}
		rows++
		t.Run(row[0], func(t *testing.T) {
			t.Parallel()
			name := strings.TrimSuffix(row[0], ".gcl")
			program := load(t, read(row[0]), language.Options{})
			got := native(t, program)(read(name + ".in"))
			assert.Equal(t, row[2], strconv.Itoa(got.status))
			assert.Equal(t, read(name+".out"), got.output)
			if row[3] != "-" {
				assert.Contains(t, got.messages, "program.gcl:"+row[3]+":")
			}
			assert.Equal(t, run(t, program, read(name+".in")), got)
		})
	}
	assert.Positive(t, rows)
}
