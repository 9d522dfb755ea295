package compare_test

import (
	"context"
	"flag"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/compare"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/maude"
)

var (
	firstSeed = flag.Uint64("first", 0, "the seed of the first random module")
	seeds     = flag.Uint64("modules", 400, "how many random modules to try")
)

// run runs text here, and fails the test if it draws an error.
func run(t testing.TB, text string) (commands []compare.Command) {
	t.Helper()
	top := maude.NewSession(maude.Options{Report: func(diagnostics ...*source.Diagnostic) {
		for _, d := range diagnostics {
			assert.NotEqual(t, source.Error, d.Severity, d.Render())
		}
	}})
	top.OnCommand = func(c maude.Command) { commands = append(commands, c) }
	require.NoError(t, top.Run(t.Context(), source.New("test.maude", text)))
	return commands
}

func TestRandomModulesGiveMaudesAnswers(t *testing.T) {
	path, err := exec.LookPath("maude")
	if err != nil {
		t.Skip("needs maude")
	}
	const batch = 50 // modules to one run of Maude
	agreed := 0
	for start, end := *firstSeed, *firstSeed+*seeds; start < end; start += batch {
		var modules []string
		for seed := start; seed < min(start+batch, end); seed++ {
			modules = append(modules, newRandomModule(seed).text())
		}
		agreed += agreements(t, path, modules)
	}
	t.Logf("%d commands agree", agreed)
	assert.Greater(t, agreed, 10*int(*seeds))
}

// agreements counts the commands that agree, and fails the test for each other.
// Maude crashes on a few modules with idem; those are found by halving, and left out.
func agreements(t *testing.T, maudePath string, modules []string) (agreed int) {
	t.Helper()
	text := strings.Join(modules, "")
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	theirs, err := compare.Job{Maude: maudePath, Text: text}.Run(ctx)
	require.NoError(t, err, "from %.12s on", text)
	if half := len(modules) / 2; theirs.Failure != nil && half > 0 {
		return agreements(t, maudePath, modules[:half]) + agreements(t, maudePath, modules[half:])
	} else if theirs.Failure != nil {
		t.Logf("Maude fails on %.12s: %v", text, theirs.Failure)
		return 0
	}
	verdicts, err := compare.Compare(t.Context(), run(t, text), compare.Transcript{Text: theirs.Output})
	require.NoError(t, err)
	for _, v := range verdicts {
		if v.Outcome == compare.Agree {
			agreed++
			continue
		}
		before := text[:v.Span.Start]
		module, _, _ := strings.Cut(before[max(strings.LastIndex(before, "mod M"), 0):], "endm")
		t.Errorf("%s\n%sendm\n%s\n%s", v.Remark, module, v.Span.Text(), strings.Join(v.Details, "\n"))
	}
	return agreed
}
