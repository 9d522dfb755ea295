package cabs_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics"
	"github.com/rewrite/rewrite/semantics/cabs"
	"github.com/rewrite/rewrite/semantics/internal/languagetest"
)

// Nothing in a state counts calls or arrays, so a loop that makes them is finite.
func TestEndlessLoopsAreFinite(t *testing.T) {
	for _, loop := range []string{
		"int a[2]; a[0] = 1;",
		"fill();",
		"b[0] = 1 - b[0];",
	} {
		program := languagetest.Load(t, cabs.Language, `int b[2];
			void fill() { int a[2]; a[1] = 1; }
			int main() { while (true) { `+loop+` } return 0; }`)
		got := languagetest.Explore(t, program, program.Start)
		assert.True(t, got.Complete && got.Diverges, "%s: %+v", loop, got)
	}
}

func TestEndlessRecursionIsALimit(t *testing.T) {
	shallow := filepath.Join(t.TempDir(), "shallow.maude")
	rules := strings.Replace(cabs.Language.RuleFile(), "eq maxDepth = 1000000 .", "eq maxDepth = 3 .", 1)
	require.NoError(t, os.WriteFile(shallow, []byte(rules), 0o600))
	program, err := semantics.Loader{Semantics: shallow}.LoadText("deep.cabs", "void main() { main(); }")
	require.NoError(t, err)
	got := languagetest.Run(t, program, "")
	assert.Equal(t, []string{"call", "call", "call", "limit"}, got.Rules)
	assert.EqualError(t, got.Messages, "deep.cabs:1:15: error: calls are nested more than 3 deep, which is the limit")
}

func TestPastALimit(t *testing.T) {
	const n = 200_000
	nested := func(open, inside, shut string) string {
		return strings.Repeat(open, n) + inside + strings.Repeat(shut, n)
	}
	for body, want := range map[string]string{
		nested("if (true) {", "", "}"):        "nested more than 1000 deep",
		"x = " + nested("(", "1", ")") + ";":  "nested more than 1000 deep",
		"x = " + nested("f(", "1", ")") + ";": "nested more than 1000 deep",
		"x = " + nested("-", "1", "") + ";":   "nested more than 1000 deep",
		"x = " + nested("1+", "1", "") + ";":  "more than 100000 operators",
		"int a" + nested("[1]", "", "") + ";": "more than 32 dimensions",
	} {
		_, errors := cabs.Language.Check(source.New("test", "void main() {"+body+"}"))
		require.Len(t, errors, 1, body[:30])
		assert.Contains(t, errors[0].Message, want)
	}
}

// BenchmarkStep shows that a step costs a logarithm of an array's length, and of the
// depth of recursion even where each call has an array.
func BenchmarkStep(b *testing.B) {
	for _, n := range []int{100, 10_000, 1_000_000} {
		b.Run(fmt.Sprint("elements=", n), func(b *testing.B) {
			languagetest.BenchmarkStep(b, languagetest.Load(b, cabs.Language, fmt.Sprintf(`int a[%d]; bool ready;
				void main() {
					while (true) {
						int i;
						while (i < %[1]d) { a[i] = a[%[1]d - 1 - i] %% 7 + 1; i = i + 1; }
						ready = true;
					}
				}`, n)), "ready")
		})
	}
	for _, n := range []int{10, 1000, 100_000} {
		b.Run(fmt.Sprint("depth=", n), func(b *testing.B) {
			languagetest.BenchmarkStep(b, languagetest.Load(b, cabs.Language, fmt.Sprintf(`bool ready;
				void flip(int outer[1]) { int own[1]; outer[0] = 1 - outer[0]; }
				void descend(int n) {
					int own[1];
					if (n > 0) { descend(n - 1); }
					ready = true;
					while (true) { flip(own); }
				}
				void main() { descend(%d); }`, n)), "ready")
		})
	}
}

func BenchmarkLongProgram(b *testing.B) {
	languagetest.BenchmarkLongProgram(b, cabs.Language, "int x0; <declarations> void main() { <statements> }",
		"int x%[1]d; int f%[1]d(int n) { return n + x%[2]d; }", "if (x%[2]d >= 0) { x%[1]d = f%[1]d(1); }")
}
