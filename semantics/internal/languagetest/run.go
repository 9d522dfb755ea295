package languagetest

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/explore"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/strategy"
	"github.com/rewrite/rewrite/term"
)

// Load loads a program that must be right.
func Load(t testing.TB, lang *language.Language, text string) *language.Program {
	program, err := semantics.Loader{Language: lang.Name}.LoadText("test", text)
	require.NoError(t, err)
	return program
}

// Join writes a memory as remarks do: x = 1; y = 2.
func Join(memory []language.Entry) string {
	items := make([]string, len(memory))
	for i, entry := range memory {
		items[i] = entry.String()
	}
	return strings.Join(items, "; ")
}

// A Transcript is all that a run did.
type Transcript struct {
	Rules    []string
	Output   string
	Messages source.Diagnostics // its warnings, and why it ended if that was not normally
	Memory   string
}

// Run runs a program to its end with the strategy "first".
func Run(t testing.TB, program *language.Program, input string) (got Transcript) {
	world, runner := begin(t, program, input)
	for {
		step, err := runner.Next()
		require.NoError(t, err)
		if step == nil {
			break
		}
		require.Less(t, len(got.Rules), 1_000_000, "the run does not end")
		got.Rules, got.Output = append(got.Rules, step.Rule.Label), got.Output+step.Output
		for _, event := range step.Warnings {
			warning, _ := program.Warning(event)
			got.Messages.Add(warning)
		}
	}
	status, _, err := world.End(runner.State())
	require.NoError(t, err)
	if d := status.Diagnostic(); d != nil {
		got.Messages.Add(d)
	}
	memory, err := world.Memory(runner.State())
	require.NoError(t, err)
	got.Memory = Join(memory)
	return got
}

func begin(t testing.TB, program *language.Program, input string) (*language.World, *strategy.Runner) {
	world := program.NewMachine(t.Context()).NewWorld(strings.NewReader(input))
	start, err := world.Reduce(program.Start)
	require.NoError(t, err)
	return world, strategy.NewRunner(t.Context(), world, start, strategy.First())
}

// An Exploration sums up all the runs from one start.
type Exploration struct {
	Outcomes           []string // final memories and "abort", in order
	States             int
	Complete, Diverges bool
}

// MaxStates is where Explore gives up.
const MaxStates = 3000

// Explore takes every step of a program that neither reads nor prints in a loop.
func Explore(t testing.TB, program *language.Program, start term.Term) Exploration {
	space := explore.ModuleSpace(program.Rules, start)
	result, err := explore.Explore(t.Context(), space, explore.Options{MaxStates: MaxStates, Jobs: 1})
	require.NoError(t, err)
	machine := program.NewMachine(t.Context())
	var outcomes []string
	for _, end := range result.Ends {
		state := result.Graph.State(end)
		status, err := machine.Status(state)
		require.NoError(t, err)
		memory, err := machine.Memory(state)
		require.NoError(t, err)
		if status.Kind == language.Done {
			outcomes = append(outcomes, Join(memory))
		} else {
			outcomes = append(outcomes, string(status.Kind))
		}
	}
	slices.Sort(outcomes)
	return Exploration{slices.Compact(outcomes), result.Graph.Len(), result.Complete, result.Diverges()}
}
