package languagetest

import (
	"errors"
	"path"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/examples"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/strategy"
)

// Fuzz feeds a language with variations of its examples and of the programs in the
// archives. What it rejects must be blamed on a place in the file, and what it accepts
// must not get stuck.
func Fuzz(f *testing.F, lang *language.Language, archives ...string) {
	var example string
	for _, name := range examples.Names() {
		if path.Dir(name) == lang.Name {
			example, _ = examples.Text(name)
			f.Add(example)
		}
	}
	for _, archive := range archives {
		for _, file := range programs(f, archive) {
			f.Add(file.Text)
		}
	}
	loaded := Load(f, lang, example) // for its rules
	f.Fuzz(func(t *testing.T, text string) {
		file := source.New("fuzzed", strings.ToValidUTF8(text, "?"))
		lang.Recognise(file)
		_, lexical := lang.Tokens(file)
		checked, messages := lang.Check(file)
		checked.Outline()
		for _, d := range append(lexical, messages...) {
			require.Same(t, file, d.Span.File)
			require.NotEmpty(t, d.Render())
		}
		if messages.HasErrors() {
			return
		}
		if tree, problems := checked.Property(source.New("property", strings.TrimSpace(file.Line(2)))); !problems.HasErrors() {
			require.NotNil(t, tree)
		}
		program := *loaded
		program.File, program.Syntax = file, checked
		require.NoError(t, program.Link())
		takeSomeSteps(t, &program)
	})
}

func takeSomeSteps(t *testing.T, program *language.Program) {
	const enough = 60
	input := strings.NewReader("3\ntrue\n1, 2, 3\n-1\n")
	for step, err := range program.Run(t.Context(), input, strategy.Random(1)) {
		if d, ok := errors.AsType[*source.Diagnostic](err); ok && d.Severity == source.Abort {
			return
		}
		if _, limited := errors.AsType[*rules.LimitError](err); limited || step.Number == enough {
			return
		}
		require.NoError(t, err)
	}
}
