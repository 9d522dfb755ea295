package mixfix_test

import (
	"flag"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax"
)

var update = flag.Bool("update", false, "rewrite the expected messages in testdata")

// In testdata/mistakes.txt, a paragraph is either the start of a module or a statement
// for that module, followed by carets and the messages that it must draw.
func TestMistakesAreExplained(t *testing.T) {
	const path = "testdata/mistakes.txt"
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	paragraphs, module := strings.Split(strings.TrimSpace(string(data)), "\n\n"), ""
	for i, paragraph := range paragraphs {
		if strings.HasPrefix(paragraph, "mod ") {
			module = paragraph
			continue
		}
		statement, _, _ := strings.Cut(paragraph, "\n")
		_, diagnostics := syntax.Load(source.New("m.maude", module+"\n"+statement+"\nendm"))
		assert.NotEmpty(t, diagnostics, statement)
		lines := []string{statement}
		for _, d := range diagnostics {
			lines = append(lines, strings.Repeat(" ", d.Span.Column()-1)+strings.Repeat("^", len(d.Span.Text())), string(d.Severity)+": "+d.Message)
			for _, hint := range d.Hints {
				lines = append(lines, "  "+hint)
			}
		}
		if paragraphs[i] = strings.Join(lines, "\n"); !*update {
			assert.Equal(t, paragraph, paragraphs[i])
		}
	}
	if *update {
		require.NoError(t, os.WriteFile(path, []byte(strings.Join(paragraphs, "\n\n")+"\n"), 0o600))
	}
}

func TestAMistakeIsFoundInALongList(t *testing.T) {
	m := load(t, lists)
	half := strings.Repeat("1 ; ", 5000)
	for mistake, message := range map[string]string{
		"true":   "true has sort Bool",
		"put(1)": "put takes 2 arguments, but is given 1",
		"2;":     "its parts touch",
		"(2":     "never closed",
	} {
		_, err := m.ParseTerm("size("+half+mistake+" ; "+half+"1)", nil)
		assert.ErrorContains(t, err, message)
	}
}
