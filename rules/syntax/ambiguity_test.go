package syntax_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax"
)

// The sorts are those that Maude gives.
func TestATermOfTwoKindsGetsMaudesChoice(t *testing.T) {
	m, diagnostics := syntax.Load(source.New("t", `
		fmod ANSWER is
		  sort Answer .
		  ops true false : -> Answer .
		  op not_ : Answer -> Answer .
		  op _and_ : Answer Answer -> Answer .
		endfm`))
	require.Empty(t, diagnostics)
	for text, want := range map[string]string{
		"true": "Answer", "(true)": "Bool", "not true": "Bool", "not not true": "Answer",
		"true and false": "Bool", "(true and false)": "Answer",
	} {
		parsed, err := m.ParseTerm(text, nil)
		require.NoError(t, err)
		assert.Equal(t, want, parsed.Sort().Name, text)
	}
}
