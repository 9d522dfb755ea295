package gcl_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/gcl"
	"github.com/rewrite/rewrite/semantics/internal/languagetest"
)

func TestPastALimit(t *testing.T) {
	const n = 200_000
	nested := func(open, inside, shut string) string {
		return strings.Repeat(open, n) + inside + strings.Repeat(shut, n)
	}
	for text, want := range map[string]string{
		nested("|[", "skip", "]|"):                         "nested more than 1000 deep",
		"|[" + nested("if true -->", "skip", " fi") + "]|": "nested more than 1000 deep",
		"|[ print " + nested("(", "1", ")") + "]|":         "nested more than 1000 deep",
		"|[ print " + nested("!", "true", "") + "]|":       "nested more than 1000 deep",
		"|[ print " + nested("a[", "1", "] ") + "]|":       "nested more than 1000 deep",
		"|[ print " + nested("1+", "1", "") + "]|":         "more than 100000 operators",
		"|[ print " + nested("", "a", "(1:1)") + "]|":      "more than 100000 operators",
		"|[ print " + nested("9", "", "") + "]|":           "the limit is 100000",
	} {
		_, errors := gcl.Language.Check(source.New("test", text))
		require.Len(t, errors, 1, text[:30])
		assert.Contains(t, errors[0].Message, want)
	}
}

func TestNearTheLimits(t *testing.T) {
	text := strings.Repeat("|[ declare x: int x := 1; ", 900) + "print x" + strings.Repeat(" + x", 20_000) + strings.Repeat("]|", 900)
	assert.Equal(t, "20001", languagetest.Run(t, languagetest.Load(t, gcl.Language, text), "").Output)
}

// BenchmarkStep shows that reading and updating an element costs a logarithm of the array's length.
func BenchmarkStep(b *testing.B) {
	for _, n := range []int{100, 10_000, 1_000_000} {
		b.Run(fmt.Sprint("elements=", n), func(b *testing.B) {
			text := fmt.Sprintf(`|[ declare a: array[1..%d]; ready: bool
				a := 0%s; ready := true;
				do true --> for i in 1 to %[1]d --> a := a(i:a[%[1]d + 1 - i] + 1) rof od
			]|`, n, strings.Repeat(", 0", n-1))
			languagetest.BenchmarkStep(b, languagetest.Load(b, gcl.Language, text), "ready")
		})
	}
}

func BenchmarkLongProgram(b *testing.B) {
	languagetest.BenchmarkLongProgram(b, gcl.Language, "|[ declare x0: int <declarations> x0 := 0 <statements> ]|",
		"; x%[1]d: int", "; if x%[2]d >= 0 --> x%[1]d := x%[2]d + 1; print x%[1]d fi")
}
