package detect_test

import (
	"path"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/examples"
	"github.com/rewrite/rewrite/internal/detect"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics"
)

var all = detect.Among(semantics.Languages())

func eachExample(t *testing.T, test func(lang, name, text string)) {
	for _, lang := range all.Names() {
		found := 0
		for _, name := range examples.Names() {
			if path.Dir(name) == lang {
				text, _ := examples.Text(name)
				test(lang, name, text)
				found++
			}
		}
		assert.NotZero(t, found, "%s has no example", lang)
	}
}

func TestALanguageIsFoundWithOrWithoutItsExtension(t *testing.T) {
	eachExample(t, func(lang, name, text string) {
		found, err := all.Detect(source.New(strings.ToUpper(name), text), "")
		require.NoError(t, err, name)
		assert.Equal(t, lang, found.Name, name)

		// A program that is right in two dialects may be taken for either.
		file := source.New("prog", text)
		found, err = all.Detect(file, "")
		require.NoError(t, err, name)
		_, diagnostics := found.Check(file)
		assert.Empty(t, diagnostics, name)
	})
}

func TestAProgramInAnotherLanguageIsSaidToBeSo(t *testing.T) {
	eachExample(t, func(lang, name, text string) {
		file := source.New("prog", text)
		assert.NotNil(t, all.Mistaken(file, detect.Maude), name)
		for _, other := range all {
			if _, diagnostics := all.Check(other, file); diagnostics.HasErrors() {
				assert.Contains(t, diagnostics[0].Render(), "this looks like a program in ", "%s as %s", name, other.Name)
			}
		}
	})
}

func TestRuleFilesAreMaudeFiles(t *testing.T) {
	for _, l := range all {
		file := source.New("rules", l.RuleFile())
		assert.True(t, all.IsMaude(file, ""), l.Name)
		assert.Nil(t, all.Mistaken(file, detect.Maude), l.Name)
		assert.NotContains(t, "\n"+file.Text, "\nload ", l.Name)
	}
}

func TestNamed(t *testing.T) {
	l, err := all.Named("guardedusb")
	require.NoError(t, err)
	assert.Equal(t, "gusb", l.Name)
	_, err = all.Named("gracela")
	var d *source.Diagnostic
	require.ErrorAs(t, err, &d)
	assert.Contains(t, d.Render(), "did you mean graciela?")
}
