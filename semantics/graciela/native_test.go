package graciela_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/semantics/graciela/compile"
	"github.com/rewrite/rewrite/semantics/language"
)

// native compiles a program, and returns a function that runs it.
func native(t *testing.T, program *language.Program) func(input string) ending {
	ir, ok := compile.IR(program.Syntax)
	require.True(t, ok)
	executable, err := compile.Executable(t.Context(), ir)
	if errors.Is(err, compile.ErrNoClang) {
		t.Skip(err)
	}
	require.NoError(t, err)
	path := filepath.Join(t.TempDir(), "program")
	require.NoError(t, os.WriteFile(path, executable, 0o777))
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
