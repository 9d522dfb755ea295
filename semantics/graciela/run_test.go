package graciela_test

import (
	"errors"
	"flag"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/strategy"
)

var update = flag.Bool("update", false, "write what the rules give into testdata")

func load(t testing.TB, text string, options language.Options) *language.Program {
	t.Helper()
	program, err := semantics.Loader{Language: "graciela", Options: options}.LoadText("program.gcl", text)
	require.NoError(t, err, text)
	return program
}

// An ending is all that a user sees of a run.
type ending struct {
	output, messages string
	status           int
}

// brief leaves out the source line and the caret of each message.
func (e ending) brief() string {
	var kept []string
	lines := strings.SplitAfter(e.messages, "\n")
	for i := 0; i < len(lines); i++ {
		if kept = append(kept, lines[i]); strings.HasPrefix(lines[i], "program.gcl:") {
			i += 2
		}
	}
	return e.output + strings.ReplaceAll(strings.Join(kept, ""), "program.gcl:", "")
}

func run(t testing.TB, program *language.Program, input string) ending {
	var e ending
	warned := map[source.Span]bool{}
	for step, err := range program.Run(t.Context(), strings.NewReader(input), strategy.First()) {
		if err != nil {
			d, ok := errors.AsType[*source.Diagnostic](err)
			require.True(t, ok, "%v", err)
			e.messages, e.status = e.messages+d.Render(), map[source.Severity]int{source.Abort: 1, source.Error: 3}[d.Severity]
		}
		e.output += step.Output
		for _, event := range step.Warnings {
			if d, once := program.Warning(event); !once || !warned[d.Span] {
				warned[d.Span] = true
				e.messages += d.Render()
			}
		}
	}
	return e
}

// A sample is a program, the files that it reads, and what it gives for each input.
type sample struct {
	*txtar.Archive
	path    string
	program *language.Program
}

// eachSample runs test on each archive of testdata, in a folder that holds its files.
func eachSample(t *testing.T, test func(*testing.T, sample)) {
	folder, err := filepath.Abs("testdata")
	require.NoError(t, err)
	paths, err := filepath.Glob(filepath.Join(folder, "*.txtar"))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			require.NoError(t, err)
			t.Chdir(t.TempDir())
			for _, f := range archive.Files[1:] {
				if !strings.HasPrefix(f.Name, "input ") {
					require.NoError(t, os.WriteFile(f.Name, f.Data, 0o666))
				}
			}
			test(t, sample{archive, path, load(t, string(archive.Files[0].Data), language.Options{})})
		})
	}
}

// check holds what gives against each section "input TEXT", whose text has Go's escapes.
func (s sample) check(t *testing.T, gives func(input string) ending) {
	for i, f := range s.Files {
		if escaped, ok := strings.CutPrefix(f.Name, "input "); ok {
			input, err := strconv.Unquote(`"` + escaped + `"`)
			require.NoError(t, err)
			if got := gives(input).brief(); *update {
				s.Files[i].Data = []byte(got)
			} else {
				assert.Equal(t, string(f.Data), got, f.Name)
			}
		}
	}
}

func TestRules(t *testing.T) {
	eachSample(t, func(t *testing.T, s sample) {
		s.check(t, func(input string) ending { return run(t, s.program, input) })
		if *update {
			require.NoError(t, os.WriteFile(s.path, txtar.Format(s.Archive), 0o666))
		}
	})
}

func TestSettings(t *testing.T) {
	const text = `program p begin |[
		const n := 1 : int; var d := 9.0 : double; var c : char; var a : array [n] of array [2] of boolean;
		var k := n + 1 : int; var b : array [k] of int;
		writeln(d); writeln(c); writeln(a[1][0])
	]| end`
	options := func(settings ...string) language.Options {
		set, err := language.ParseSettings(settings)
		require.NoError(t, err)
		return language.Options{Set: set}
	}
	program := load(t, text, options("n=2", "d=3", "c='x'", "a=[[false, false], [true, false]]"))
	assert.Equal(t, ending{output: "3.000000\nx\ntrue\n"}, run(t, program, ""))
	for setting, message := range map[string]string{
		"n=2147483648": "not a value of type int",
		"c=1":          "not a value of type char",
		"a=[true]":     "true is not an array of size 2",
		"b=[1, 2]":     "its size k is computed",
		"nn=1":         "not a variable of the main block",
	} {
		_, err := program.StartWith(options(setting))
		assert.ErrorContains(t, err, message)
	}
}
