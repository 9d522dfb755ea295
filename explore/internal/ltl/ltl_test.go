package ltl

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
)

func parse(t *testing.T, l *Logic, text string) Formula {
	t.Helper()
	f, _, err := l.Parse(source.New("--ltl", text))
	require.NoError(t, err)
	return f
}

func TestPrecedence(t *testing.T) {
	for text, bracketed := range map[string]string{
		`[] {p} -> <> {q}`:      `([] {p}) -> (<> {q})`,
		`~ {p} /\ {q} \/ {r}`:   `((~ {p}) /\ {q}) \/ {r}`,
		`{p} \/ {q} U {r}`:      `({p} \/ {q}) U {r}`,
		`{p} U {q} -> {r}`:      `({p} U {q}) -> {r}`,
		`{p} -> {q} -> {r}`:     `{p} -> ({q} -> {r})`,
		`{p} |-> {q} /\ {r}`:    `[] ({p} -> <> ({q} /\ {r}))`,
		`{p} => O{q}`:           `[] (~ {p} \/ O {q})`,
		`[]<>{p}<->{q}`:         `([] (<> {p})) <-> {q}`,
		`{p} W { q } R {q}`:     `({p} U {q}) \/ [] {p}`,
		`True U {a == "}"}`:     `<> {p}`,
		`{x in {1, 2}} /\ True`: `{p}`,
	} {
		l := New()
		assert.Equal(t, parse(t, l, bracketed), parse(t, l, text), text)
	}
}

func TestParseErrors(t *testing.T) {
	for text, says := range map[string]string{
		``:                          "1:1: error: the formula ends where a formula should follow",
		`[] x > 0`:                  "goes in braces",
		`G {p}`:                     "G is written []",
		`{p} && {q}`:                `&& is written /\`,
		`<> ({p}`:                   "1:8: error: the formula ends where a connective or ) should follow",
		`<> {p`:                     "1:4: error: this { is never closed",
		`<> { }`:                    "no expression",
		`{p} Until {q}`:             `found "Until"`,
		strings.Repeat("(", 1<<20):  "more than 10000 connectives",
		strings.Repeat("O ", 1<<20): "more than 10000 connectives",
	} {
		_, _, err := New().Parse(source.New("--ltl", text))
		var d *source.Diagnostic
		require.ErrorAs(t, err, &d)
		assert.Contains(t, d.Error()+strings.Join(d.Hints, "\n"), says)
	}
}

func TestPartialAtoms(t *testing.T) {
	letters := map[rune]Letter{'?': NewLetter(nil), 't': NewLetter([]bool{true}), 'f': NewLetter([]bool{false, true})}
	for _, c := range []struct {
		formula, run string // the last letter repeats
		want         bool
	}{
		{`[] {p}`, "?t", true},
		{`[] {p}`, "?tf", false},
		{`[] ~ {p}`, "?f", true},
		{`~ <> {p}`, "?f", true},
		{`<> {p}`, "?", false},
		{`<> ~ {p}`, "?t", false},
		{`<> [] {p}`, "?", false},
		{`<> [] {p}`, "?ft", true},
		{`{p} U ~ {p}`, "?tf", true},
		{`{p}`, "?t", false},
	} {
		l := New()
		var word []Letter
		for _, r := range c.run {
			word = append(word, letters[r])
		}
		assert.Equal(t, c.want, l.Holds(l.Partial(parse(t, l, c.formula)), word, len(word)-1), "%s on %s", c.formula, c.run)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(`[] ({a == "}"} -> <> {b}) /\ ~ O {c} W False`)
	f.Fuzz(func(t *testing.T, text string) {
		_, atoms, err := New().Parse(source.New("--ltl", text))
		if d, ok := err.(*source.Diagnostic); ok {
			assert.Contains(t, d.Render(), "--ltl:")
		}
		for _, span := range atoms {
			assert.NotEmpty(t, span.Text())
		}
	})
}
