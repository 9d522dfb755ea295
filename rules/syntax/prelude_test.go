package syntax_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax"
)

func TestThePreludeLoadsCleanly(t *testing.T) {
	db := syntax.NewDatabase()
	for _, name := range db.ModuleNames() {
		m, diagnostics := db.Module(name, source.Span{})
		assert.NotNil(t, m, name)
		for _, d := range diagnostics {
			t.Error(d.Render())
		}
	}
	for _, name := range db.ViewNames() {
		assert.Empty(t, db.Define(db.ViewDefinition(name)), name)
	}
	_, diagnostics := syntax.Load(source.New("t", "load model-checker\nload file\nload machine-int\nfmod M is endfm"))
	require.Empty(t, diagnostics)
}

func BenchmarkStart(b *testing.B) {
	for name, text := range map[string]string{
		"BOOL":       "fmod M is endfm",
		"CONVERSION": "fmod M is pr CONVERSION . pr QID . endfm",
		"MAP":        "fmod M is pr MAP{Qid, Int} . pr LIST{Nat} . pr SET{Qid} . endfm",
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				_, _ = syntax.Load(source.New("t", text))
			}
		})
	}
}
