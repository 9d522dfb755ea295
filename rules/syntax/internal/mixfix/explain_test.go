package mixfix_test

import (
	"flag"
	"math/rand/v2"
	"os"
	"slices"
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

func TestEverySlipIsBlamedInsideItsStatement(t *testing.T) {
	g, random := load(t, everything).Grammar(), rand.New(rand.NewPCG(1, 1))
	words := strings.Fields(`g ( a , h^2 ( V ) ; c ) = if X:Map { Nat , Qid } [ 1 + 2 ] == 'q then ( b ) .A else W fi ` +
		`if not V :: C /\ Y: [ A ] := two words /\ length ( "s" ) > 1/2 /\ box : Box { A }`)
	_, diagnostics := g.Equation(scan(strings.Join(words, " ")), true, source.Span{})
	require.False(t, diagnostics.HasErrors(), diagnostics)
	for range 1500 {
		slipped := slices.Clone(words)
		for range 1 + random.IntN(2) {
			switch i, other := random.IntN(len(slipped)-1), words[random.IntN(len(words))]; random.IntN(5) {
			case 0:
				slipped = slices.Delete(slipped, i, i+1)
			case 1:
				slipped = slices.Insert(slipped, i, other)
			case 2:
				slipped[i] = other
			case 3:
				slipped = slices.Replace(slipped, i, i+2, slipped[i]+slipped[i+1])
			default:
				slipped = slipped[:i+2]
			}
		}
		text := strings.Join(slipped, " ")
		_, diagnostics := g.Equation(scan(text), true, source.Span{})
		for _, d := range diagnostics {
			require.NotEmpty(t, d.Span.Text(), text)
			require.NotContains(t, d.Render(), "%!", text)
			require.NotContains(t, d.Render(), "<nil>", text)
		}
	}
}
