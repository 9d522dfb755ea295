package mixfix

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/term"
)

// A question is a term for Maude to read and print.
type question struct {
	syntax    *randomSyntax
	text      string
	answer    string // "" if it does not parse
	ambiguous bool
}

// ask fills in the answers, which are printed after the settings.
func ask(t *testing.T, settings string, questions []question) {
	t.Helper()
	maude, err := exec.LookPath("maude")
	if err != nil {
		t.Skip("needs maude")
	}
	script := []string{settings}
	for i, q := range questions {
		if i == 0 || q.syntax != questions[i-1].syntax {
			script = append(script, q.syntax.text)
		}
		script = append(script, "red "+q.text+" .", "show sorts .")
	}
	path := filepath.Join(t.TempDir(), "questions.maude")
	require.NoError(t, os.WriteFile(path, []byte(strings.Join(script, "\n")+"\n"), 0o600))
	out, err := exec.CommandContext(t.Context(), maude, "-no-prelude", "-no-banner", "-no-advise", "-no-wrap", "-no-ansi-color", "-batch", path).CombinedOutput()
	require.NoError(t, err)
	blocks, result := strings.Split(string(out), "sort B ."), regexp.MustCompile(`(?m)^result \S+: (.*)`)
	require.Len(t, blocks, len(questions)+1)
	for i := range questions {
		if m := result.FindStringSubmatch(blocks[i]); m != nil {
			questions[i].answer, questions[i].ambiguous = m[1], strings.Contains(blocks[i], "ambiguous")
		}
	}
}

func TestParsesAsMaudeDoes(t *testing.T) {
	var questions []question
	for seed := range uint64(250) {
		r := newRandomSyntax(seed)
		for range 20 {
			_, text := r.term(r.kind(), 2+r.IntN(3))
			questions = append(questions, question{syntax: r, text: text})
		}
	}
	ask(t, "set print mixfix off .", questions)
	groupings, overloaded, same := 0, 0, 0
	for _, q := range questions {
		parsed, diagnostics := New(q.syntax.sig).Quiet().Term(scan(q.text), nil, source.Span{})
		require.Equal(t, q.answer == "", diagnostics.HasErrors(), "%s\n%s", q.syntax.text, q.text)
		if q.answer == "" {
			continue
		}
		require.Equal(t, q.ambiguous, len(diagnostics) > 0, "%s\n%s", q.syntax.text, q.text)
		switch got := (term.Printer{NoMixfix: true}).String(parsed); {
		case !q.ambiguous:
			require.Equal(t, q.answer, got, q.syntax.text)
		case !slices.Contains(strings.FieldsFunc(q.text, func(c rune) bool { return c < 'a' }), "n"): // n is in two kinds
			groupings++
			assert.Equal(t, q.answer, got, q.syntax.text)
		default:
			if overloaded++; got == q.answer {
				same++
			}
		}
	}
	assert.Greater(t, groupings, 50)
	assert.GreaterOrEqual(t, 100*same, 95*overloaded, "Maude's choice among kinds, %d times in %d", same, overloaded)
}

func TestPrintsAsMaudeDoes(t *testing.T) {
	for settings, printer := range map[string]term.Printer{
		"":                                {},
		"set print with parentheses on .": {Parentheses: true},
		"set print mixfix off . \n set print flat off .": {NoMixfix: true, NoFlat: true},
	} {
		var questions []question
		var terms []term.Term
		for seed := range uint64(120) {
			r := newRandomSyntax(seed)
			for range 10 {
				u, _ := r.term(r.kind(), 2+r.IntN(4))
				terms, questions = append(terms, u), append(questions, question{syntax: r, text: term.Printer{NoMixfix: true}.String(u)})
			}
		}
		ask(t, settings, questions)
		for i, q := range questions {
			if !q.ambiguous {
				require.Equal(t, q.answer, printer.String(terms[i]), "%s\n%s", settings, q.syntax.text)
			}
		}
	}
}

// Maude's layout leaves out parentheses that only a clash between two operators' tokens
// calls for, such as a comma operator among arguments. The parser then warns.
func TestPrintedTermsReadBack(t *testing.T) {
	read, total := 0, 0
	for seed := range uint64(400) {
		r := newRandomSyntax(seed)
		g := New(r.sig)
		for range 10 {
			u, _ := r.term(r.kind(), 2+r.IntN(4))
			for _, printer := range []term.Printer{{}, {Parentheses: true}, {NoMixfix: true}, {NoMixfix: true, NoFlat: true}} {
				text := printer.String(u)
				back, diagnostics := g.Term(scan(text), nil, source.Span{})
				require.False(t, diagnostics.HasErrors(), "%s\n%s\n%v", r.text, text, diagnostics)
				if total++; len(diagnostics) == 0 {
					read++
					require.True(t, back.Equal(u), "%s\n%s", r.text, text)
				}
			}
		}
	}
	assert.Greater(t, 100*read, 98*total)
}
