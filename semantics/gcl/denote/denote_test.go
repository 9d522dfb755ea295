package denote_test

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/gcl"
	"github.com/rewrite/rewrite/semantics/gcl/denote"
)

func translate(t *testing.T, text string) *denote.Relation {
	checked, errors := gcl.Language.Check(source.New("test", text))
	require.Empty(t, errors)
	relation, err := denote.Translate(checked)
	require.NoError(t, err)
	return relation
}

func TestImage(t *testing.T) {
	for body, want := range map[string]string{
		// An if keeps its good results beside abort, and a loop does not.
		"if true --> x := 1 [] true --> x := 2 fi; if x == 1 --> skip fi":              "x = 1 | abort",
		"do x == 0 --> x := 1 [] x == 0 --> if false --> skip fi od":                   "abort",
		"do x == 0 --> x := 1 [] x == 0 --> skip od":                                   "abort",
		"for i in 1 to 1 --> if true --> skip [] true --> if false --> skip fi fi rof": "abort",
		// Each start of a loop is judged by itself.
		"if true --> x := 1 [] true --> x := 2 fi; do x == 2 --> skip od": "x = 1 | abort",
		// Paths that meet are no cycle.
		"do x < 9 --> x := x + 1 [] x < 9 --> x := x + 2 od": "x = 9 | x = 10",
		// A cycle or an abort decides the matter beside a branch that grows.
		"do x >= 0 --> x := x + 1 [] x == 5 --> x := 3 od":               "abort",
		"do x >= 0 --> x := x + 1 [] x == 5 --> if false --> skip fi od": "abort",
		"do x >= 0 --> x := x + 1 od":                                    "undecided",
		"x := 2; do true --> x := x * x od":                              "undecided",
		// A projection merges what differed only in locals, which start unset.
		"|[ declare x: bool if true --> x := true [] true --> x := false fi ]|": "x = 0",
		"|[ declare y: int print y ]|":                                          "abort",
	} {
		image, err := translate(t, "|[ declare x: int x := 0; "+body+" ]|").Evaluator(t.Context(), 20_000).Image(nil)
		got := joinAll(image.To)
		if image.Abort {
			got = append(got, "abort")
		}
		if errors.Is(err, denote.ErrUndecided) {
			got, err = append(got, "undecided"), nil
		}
		require.NoError(t, err)
		assert.Equal(t, want, strings.Join(got, " | "), body)
	}
}

func TestImageStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := translate(t, "|[ skip ]|").Evaluator(ctx, 10).Image(nil)
	assert.ErrorIs(t, err, context.Canceled)
}

func TestText(t *testing.T) {
	const declarations = "|[ declare x: int; a: array[-1..0] "
	for body, want := range map[string]string{
		"skip":                     "Esp₁ = ℤ × ℤ^[-1..0]",
		"print x":                  "R₁ = id_Esp′₁",
		"x := 1; skip; x := 2":     "R₁ = R₄ ∘ R₃ ∘ R₂",
		"x := (x - (1 - -x)) * -2": "R₁ = {⟨(x, a), ((x - (1 - (-x))) · (-2), a)⟩ | (x, a) ∈ Esp₁} ∪ {⟨abort, abort⟩}",
		"a := x, a[0]":             "R₁ = {⟨(x, a), (x, {⟨-1, x⟩, ⟨0, a(0)⟩})⟩ | (x, a) ∈ Esp₁} ∪ {⟨abort, abort⟩}",
		"a := a(x:1)":              "T₁ = {(x, a) ∈ Esp₁ | -1 ≤ x ≤ 0}\n    R₁ = {⟨(x, a), (x, a[x ↦ 1])⟩ | (x, a) ∈ T₁} ∪ (T₁ᶜ × {abort})",
		`if a[x] > 0 \/ !x < 1 == true --> skip fi`: "T₁ = {(x, a) ∈ Esp₁ | -1 ≤ x ≤ 0 ∧ (a(x) > 0 ∨ ¬((x < 1) = true))}",
		"if x > 0 --> skip [] x < 0 --> skip fi":    "R₁ = (R₂ ∘ id_T₁) ∪ (R₃ ∘ id_T₂) ∪ ((T₁ ∪ T₂)ᶜ × {abort})",
		"do x > 0 --> skip [] x < 0 --> skip od":    "T₁ = {(x, a) ∈ Esp₁ | x > 0 ∨ x < 0}",
		"do x > 0 --> skip od":                      "(m = 0 ∧ D(m) = Do₁) ∨ (m > 0 ∧ D(m) = D(m - 1) ∘ If₁)",
		"|[ declare x, b: bool skip ]|":             "R₁ = π ∘ π ∘ R₂ ∘ π⁻¹ ∘ π⁻¹",
		"for x in 1 to x --> skip rof":              "{(x, a, x') ∈ Esp₂ | x' ≤ x}",
	} {
		var text strings.Builder
		require.NoError(t, translate(t, declarations+body+" ]|").WriteText(&text))
		assert.Contains(t, text.String(), want)
	}
}

func TestLaTeXCompiles(t *testing.T) {
	var document strings.Builder
	require.NoError(t, translate(t, `|[ declare _, a_b, x: int; b: bool; long: array[-1..20000]
		long := 1`+strings.Repeat(", 1", 20001)+`;
		if long[_] != -1 /\ !b --> print "\\end{document} 100% $" . long[x] [] x >= 2 * a_b --> long := long(x:x) fi;
		for x in 1 to 2 --> |[ declare x: int do x < 1 --> skip [] x > 1 --> skip od ]| rof
	]|`).WriteLaTeX(&document))
	assert.NotContains(t, document.String(), "100%")
	assert.NotRegexp(t, `[^[:ascii:]]`, document.String())

	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("no pdflatex")
	}
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "relation.tex"), []byte(document.String()), 0o600))
	command := exec.CommandContext(t.Context(), "pdflatex", "-halt-on-error", "-draftmode", "relation.tex")
	command.Dir = folder
	log, err := command.CombinedOutput()
	require.NoError(t, err, "%s", log)
}
