package wp_test

import (
	"errors"
	"io"
	"regexp"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/graciela"
	"github.com/rewrite/rewrite/semantics/wp"
)

// unproved returns a message for each obligation of some routines that is not proved.
func unproved(t *testing.T, routines string) source.Diagnostics {
	syntax, found := graciela.Language.Check(source.New("program.gcl", "program p begin "+routines+" |[ skip ]| end"))
	require.False(t, found.HasErrors(), "%v", found)
	proof, err := wp.Derive(syntax, wp.Options{})
	require.NoError(t, err)
	if err = proof.Decide(t.Context(), time.Minute); errors.Is(err, wp.ErrNoZ3) {
		t.Skip(err)
	}
	require.NoError(t, err)
	failures, err := proof.Report(io.Discard)
	require.NoError(t, err)
	return failures
}

func TestTextbookProofs(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/textbook.txtar")
	require.NoError(t, err)
	choice := regexp.MustCompile("«(.*?)¦(.*?)»")
	for _, f := range archive.Files {
		t.Run(f.Name, func(t *testing.T) {
			t.Parallel()
			failures := unproved(t, choice.ReplaceAllString(string(f.Data), "$1"))
			assert.Empty(t, failures, "%v", failures)
			failures = unproved(t, choice.ReplaceAllString(string(f.Data), "$2"))
			require.ErrorContains(t, failures, "is refuted")
			assert.Contains(t, failures[0].Hints[0], "false for")
		})
	}
}
