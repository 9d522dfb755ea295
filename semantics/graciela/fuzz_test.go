package graciela_test

import (
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/graciela"
	"github.com/rewrite/rewrite/semantics/graciela/compile"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/semantics/wp"
)

// FuzzCheck holds that any text gets messages that can be shown, or a tree that every back end takes.
func FuzzCheck(f *testing.F) {
	for _, pattern := range []string{"../../examples/graciela/*.gcl", "testdata/*.txtar", "internal/syntax/testdata/*.txtar"} {
		paths, _ := filepath.Glob(pattern)
		for _, path := range paths {
			data, err := os.ReadFile(path)
			require.NoError(f, err)
			archive := txtar.Parse(data)
			f.Add(string(archive.Comment), "true")
			for _, file := range archive.Files {
				if len(file.Data) > 100 {
					f.Add(string(file.Data), "(% exist i : int | i == x | i > 0 %)")
				}
			}
		}
	}
	f.Fuzz(func(t *testing.T, text, property string) {
		file := source.New("program.gcl", text)
		graciela.Language.Recognise(file)
		_, _ = graciela.Language.Tokens(file)
		syntax, found := graciela.Language.Check(file)
		for _, d := range found {
			require.Contains(t, d.Render(), "program.gcl:")
		}
		if found.HasErrors() {
			return
		}
		syntax.Outline()
		_, err := syntax.Lower(language.Options{Guards: language.FirstGuard})
		require.NoError(t, err)
		compile.IR(syntax)
		if _, found = syntax.Property(source.New("--final", property)); found.HasErrors() {
			property = ""
		}
		if proof, err := wp.Derive(syntax, wp.Options{Post: property, Overflow: true}); err == nil {
			_, err = proof.Report(io.Discard)
			require.NoError(t, err)
			require.NoError(t, proof.WriteSMT(io.Discard))
		}
	})
}
