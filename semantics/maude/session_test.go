package maude_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax"
	"github.com/rewrite/rewrite/semantics/maude"
)

func run(t *testing.T, text string) (output, diagnostics string) {
	t.Helper()
	var stdout, stderr strings.Builder
	session := maude.NewSession(maude.Options{Stdout: &stdout, Stderr: &stderr})
	require.NoError(t, session.Run(t.Context(), source.New("test.maude", text)))
	return stdout.String(), stderr.String()
}

// Each NAME.out in testdata is what Maude 3.2 prints for NAME.maude.
func TestTranscripts(t *testing.T) {
	transcripts, err := filepath.Glob("testdata/*.out")
	require.NoError(t, err)
	require.NotEmpty(t, transcripts)
	for _, transcript := range transcripts {
		want, err := os.ReadFile(transcript)
		require.NoError(t, err)
		load := "load " + strings.TrimSuffix(filepath.ToSlash(transcript), ".out") + "\n"
		t.Run(filepath.Base(transcript), func(t *testing.T) {
			got, diagnostics := run(t, load)
			assert.Empty(t, diagnostics)
			assert.Equal(t, string(want), got)
		})
		t.Run(filepath.Base(transcript)+" on Maude", func(t *testing.T) { assert.Equal(t, string(want), realMaude(t, load)) })
	}
}

func ExampleSession() {
	session := maude.NewSession(maude.Options{Stdout: os.Stdout, Stdin: strings.NewReader(`
		set show stats off .
		red in NAT : 6 * 7 .`)})
	_ = session.RunInput(context.Background())
	// Output:
	// ==========================================
	// reduce in NAT : 6 * 7 .
	// result NzNat: 42
}

func TestOnCommandIsToldWhatEachCommandDid(t *testing.T) {
	session := maude.NewSession(maude.Options{})
	var commands []maude.Command
	session.OnCommand = func(c maude.Command) { commands = append(commands, c) }
	require.NoError(t, session.Run(t.Context(), source.New("test.maude", "red in NAT : 1 + 1 .\nrew oops .\nsearch 1 =>* N:Nat .\n")))

	require.Len(t, commands, 3)
	assert.Equal(t, []string{"reduce", "NAT", "1 + 1"}, []string{commands[0].Name, commands[0].Module.Name, commands[0].Subject.String()})
	assert.Contains(t, commands[0].Output, "result NzNat: 2\n")
	assert.NoError(t, commands[0].Err)
	assert.ErrorContains(t, commands[1].Err, "oops")
	assert.Empty(t, commands[1].Output)
	assert.True(t, session.Failed())
	search := session.LastSearch()
	assert.Equal(t, 1, search.Graph.Len())
	assert.Equal(t, "search in NAT : 1 =>* N:Nat .", search.Text)
	assert.Equal(t, []int{0}, search.Solutions)
	assert.True(t, search.Exhausted)
}

const counter = "mod COUNT is pr NAT . op c : Nat -> Nat [frozen] . rl [up] : c(N:Nat) => c(s N:Nat) . endm\n"

// enter runs one item as the prompt does: under a context that ends with it.
func enter(t *testing.T, session *maude.Session, text string, limit time.Duration) error {
	item, diagnostics, _ := syntax.NewReader(source.New("typed", text+"\n")).Next()
	require.Empty(t, diagnostics)
	ctx, cancel := context.WithTimeoutCause(t.Context(), limit, errStopped)
	defer cancel()
	return session.Enter(ctx, item)
}

var errStopped = errors.New("stopped")

func TestAnInterruptedCommandLeavesTheSessionUsable(t *testing.T) {
	var out strings.Builder
	session := maude.NewSession(maude.Options{Stdout: &out})
	require.NoError(t, enter(t, session, counter, time.Minute))
	for _, endless := range []string{"rew c(0) .", "frew c(0) .", "search c(0) =>! N:Nat .", "srew c(0) using up ! .", "dsrew c(0) using up * ; fail ."} {
		require.ErrorIs(t, enter(t, session, endless, 5*time.Millisecond), errStopped, endless)
	}
	for _, bounded := range []string{"rew [1] c(0) .", "search [2] c(0) =>* N:Nat .", "srew [2] c(0) using up * ."} {
		out.Reset()
		require.NoError(t, enter(t, session, bounded, time.Minute))
		require.NoError(t, enter(t, session, "cont 2 .", time.Minute))
		assert.Contains(t, out.String(), "c(3)", bounded)
		assert.NotContains(t, out.String(), "c(4)", bounded)
	}
}

func TestCompletions(t *testing.T) {
	session := maude.NewSession(maude.Options{})
	require.NoError(t, session.Run(t.Context(), source.New("test.maude", counter)))
	for line, want := range map[string][]string{
		"se":               {"search", "select", "set"},
		"red in COU":       {"COUNT", "COUNTER"},
		"set trace wh":     {"whole "},
		"set trace whole ": {"off", "on"},
		"show view Stri":   {"String", "String0", "String<", "String<="},
		"load testd":       {"testdata/"},
	} {
		assert.Equal(t, want, session.Completions(line), line)
	}
	assert.Empty(t, session.Completions("red 1 + "))
}

func FuzzCommands(f *testing.F) {
	for _, seed := range []string{"red in COUNT : c(1) .", "frew [2, 3] c(0) .\ncont 1 .", "set trace on .\ntrace select (_+_) up .\nrew [1] c(0) .",
		"search [2, 2] c(0) =>+ c(N:Nat) s.t. N:Nat > 0 .\nshow path labels 1 .\nshow search graph .", "xmatch [1] s N:Nat <=? 3 .",
		"dsrew [1] c(0) using up + .", "show all .\nshow view Nat .\nselect NAT .", "set print graph on .\nred 2 .", "load \"x\" .\ncd ..\npopd"} {
		f.Add(seed)
	}
	confine, err := source.Confine(f.TempDir())
	require.NoError(f, err)
	f.Fuzz(func(t *testing.T, text string) {
		ctx, cancel := context.WithTimeoutCause(t.Context(), 200*time.Millisecond, errStopped)
		defer cancel()
		session := maude.NewSession(maude.Options{Confine: confine})
		if err := session.Run(ctx, source.New("fuzz.maude", counter+text)); err != nil {
			require.ErrorIs(t, err, errStopped)
		}
		session.Completions(text[max(0, len(text)-20):])
	})
}
