package languagetest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/strategy"
)

// BenchmarkStep times one step of a program that never ends, from when a condition holds.
func BenchmarkStep(b *testing.B, program *language.Program, ready string) {
	world, runner := begin(b, program, "")
	property, err := program.Property(ready)
	require.NoError(b, err)
	step := func() {
		if step, err := runner.Next(); step == nil {
			b.Fatal("the run has ended: ", err)
		}
	}
	for holds := false; !holds; step() {
		holds, _, err = world.Holds(property, runner.State())
		require.NoError(b, err)
	}
	b.ReportAllocs()
	for b.Loop() {
		step()
	}
}

// BenchmarkLongProgram loads and runs programs of 1,000, 10,000 and 100,000 lines. In
// frame, <declarations> and <statements> stand for as many copies of a declaration and
// of a statement, a line each. In those, %[1]d counts from 1, and %[2]d from 0.
func BenchmarkLongProgram(b *testing.B, lang *language.Language, frame, declaration, statement string) {
	for _, lines := range []int{1_000, 10_000, 100_000} {
		copies := func(format string) string {
			var text strings.Builder
			for i := range lines / 2 {
				fmt.Fprintf(&text, format+"\n", i+1, i)
			}
			return text.String()
		}
		text := strings.NewReplacer("<declarations>", copies(declaration), "<statements>", copies(statement)).Replace(frame)
		b.Run(fmt.Sprint("lines=", lines), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				for _, err := range Load(b, lang, text).Run(b.Context(), nil, strategy.First()) {
					if err != nil {
						b.Fatal(err)
					}
				}
			}
		})
	}
}
