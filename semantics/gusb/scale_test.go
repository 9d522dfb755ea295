package gusb_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rewrite/rewrite/semantics/gusb"
	"github.com/rewrite/rewrite/semantics/internal/languagetest"
)

// BenchmarkStep shows that reading, updating and measuring an array costs a logarithm of its length.
func BenchmarkStep(b *testing.B) {
	for _, n := range []int{100, 10_000, 1_000_000} {
		b.Run(fmt.Sprint("elements=", n), func(b *testing.B) {
			text := fmt.Sprintf(`|[ declare a: array[1..%d]; ready: bool
				a := 0%s; ready := true;
				do true --> for i in min(a) to max(a) --> |[ a := a(i:a[size(a) + 1 - i] %% 7 + 1) ]| rof od
			]|`, n, strings.Repeat(", 0", n-1))
			languagetest.BenchmarkStep(b, languagetest.Load(b, gusb.Language, text), "ready")
		})
	}
}

func BenchmarkLongProgram(b *testing.B) {
	languagetest.BenchmarkLongProgram(b, gusb.Language, "|[ declare x0: int <declarations> x0 := 0 <statements> ]|",
		"; x%[1]d: int", "; if x%[2]d >= 0 --> x%[1]d := x%[2]d + 1; println x%[1]d fi")
}
