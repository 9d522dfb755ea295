package syntax_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/graciela/internal/syntax"
)

func check(text string) (*syntax.Program, source.Diagnostics) {
	return syntax.Check(source.New("program.gcl", text))
}

// TestMessages expects on each line of the programs just the messages that its comments quote.
func TestMessages(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/messages.txtar")
	require.NoError(t, err)
	for _, f := range archive.Files {
		t.Run(f.Name, func(t *testing.T) {
			_, found := check(string(f.Data))
			for i, line := range strings.Split(string(f.Data), "\n") {
				for _, want := range strings.Split(line, " //! ")[1:] {
					require.NotEmpty(t, found, want)
					require.Equal(t, i+1, found[0].Span.Line(), "%s: %v", want, found[0])
					assert.Contains(t, fmt.Sprint(found[0].Severity, ": ", found[0].Message, " ", found[0].Hints), want)
					found = found[1:]
				}
			}
			assert.Empty(t, found, "%v", found)
		})
	}
}

func writing(e string) string {
	return "program p begin |[ var a, b, c : int; var p, q, r : boolean; writeln(" + e + ") ]| end"
}

func written(t *testing.T, e string) syntax.Expr {
	program, found := check(writing(e))
	require.False(t, found.HasErrors(), "%v", found)
	return program.Main.Statements[0].(*syntax.Write).Value
}

func grouped(e syntax.Expr) string {
	switch e := e.(type) {
	case *syntax.Binary:
		return fmt.Sprintf("(%s %s %s)", grouped(e.Left), e.Op, grouped(e.Right))
	case *syntax.Unary:
		return fmt.Sprintf("(%s%s)", e.Op, grouped(e.Operand))
	}
	return e.Where().Text()
}

func TestGrouping(t *testing.T) {
	for text, want := range map[string]string{
		"a - b + c":            "(a - (b + c))",
		"a * b + c max 2 ^ -a": "((a * b) + (c max (2 ^ (-a))))",
		"-a ^ b":               "((-a) ^ b)",
		"a < b == !p":          "((a < b) == (!p))",
		`p \/ q /\ r ==> p`:    `((p \/ (q /\ r)) ==> p)`,
		"p∧a≤1⇐q":              `((p /\ (a <= 1)) <== q)`,
		"a--2147483648":        "(a - -2147483648)",
	} {
		assert.Equal(t, want, grouped(written(t, text)), text)
	}
}

func TestDomains(t *testing.T) {
	for text, want := range map[string]string{
		``:                                   "[] open",
		`0 <= i /\ a > i`:                    "[>=0 <a]",
		`i * i < a /\ 0 <= i`:                "[>=0] filtered open",
		`i != 2 /\ (i == a \/ i == b)`:       "[==a][==b] filtered",
		`i < 9 /\ (0 < i \/ i > c) \/ i > i`: "[<9 >0][<9 >c][] filtered open",
	} {
		d := written(t, "(% sigma i : int | "+text+" | i %)").(*syntax.Quantifier).Domain
		got := ""
		for _, piece := range d.Pieces {
			var limits []string
			for _, l := range piece {
				limits = append(limits, string(l.Op)+grouped(l.Value))
			}
			got += fmt.Sprint(limits)
		}
		got += map[bool]string{true: " filtered"}[d.Filtered] + map[bool]string{true: " open"}[d.Open]
		assert.Equal(t, want, got, text)
	}
}

func TestNestingIsBounded(t *testing.T) {
	const n = 100_000
	for _, text := range []string{
		writing(strings.Repeat("(", n)), writing(strings.Repeat("-", n)), writing(strings.Repeat("a + ", n)),
		writing(strings.Repeat("f(", n)), writing("a" + strings.Repeat("[0]", n)),
		"program p begin " + strings.Repeat("|[ ", n), "program p begin |[" + strings.Repeat("if true -> ", n),
		"program p begin func f : () -> int begin " + strings.Repeat("if true -> ", n),
	} {
		_, found := check(text)
		require.Len(t, found, 1, text[:80])
		assert.Contains(t, found[0].Message, "nests more than 2000 levels")
	}
	written(t, strings.Repeat("1 + ", 1900)+"1")

	nested := "1"
	for i := range 40 {
		nested = fmt.Sprintf("(%% sigma i%d : int | i%[1]d == %s | 1 %%)", i, nested)
	}
	_, found := check(writing(nested))
	assert.ErrorContains(t, found, "holds too many others")
}

func examples(t testing.TB) []string {
	paths, err := filepath.Glob("../../../../examples/graciela/*.gcl")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	texts := make([]string, len(paths))
	for i, path := range paths {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		texts[i] = string(text)
	}
	return texts
}

// Recovery is good if one slip gives few messages.
func TestDroppingOneTokenGivesFewErrors(t *testing.T) {
	slips, single := 0, 0
	for _, text := range examples(t) {
		text = regexp.MustCompile("//.*").ReplaceAllString(text, "")
		tokens, _ := syntax.Scan(source.New("", text))
		for _, token := range tokens {
			_, found := check(text[:token.Span.Start] + " " + text[token.Span.End:])
			if slips++; len(found) <= 1 {
				single++
			}
		}
	}
	t.Logf("%d of %d slips give one message at most", single, slips)
	assert.Greater(t, float64(single)/float64(slips), 0.9)
}
