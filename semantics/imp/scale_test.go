package imp_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/semantics/imp"
	"github.com/rewrite/rewrite/semantics/internal/languagetest"
	"github.com/rewrite/rewrite/strategy"
)

// BenchmarkStep shows that a step costs much the same whatever the size of the memory.
func BenchmarkStep(b *testing.B) {
	for _, cells := range []int{10, 10_000} {
		for _, traced := range []bool{false, true} {
			b.Run(fmt.Sprintf("cells=%d/changes=%t", cells, traced), func(b *testing.B) {
				program := load(b, fmt.Sprintf(`while(0 eq 0) {
					for(('i = 0); ('i lt %d); ('i = 'i sum 1);) { ('v<'i> = 'v<'i> sum 1); } }`, cells),
					"v=["+strings.Repeat("0,", cells-1)+"0]")
				m := program.NewMachine(b.Context())
				start, err := m.Reduce(program.Start)
				require.NoError(b, err)
				runner := strategy.NewRunner(b.Context(), m, start, strategy.First())
				for b.Loop() {
					step, err := runner.Next()
					if err == nil && traced {
						_, err = m.Changes(step.From, *step)
					}
					if err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

// BenchmarkStepInRecursion shows that a step costs a logarithm of the depth of calls.
func BenchmarkStepInRecursion(b *testing.B) {
	for _, depth := range []int{10, 1000, 100_000} {
		b.Run(fmt.Sprint("depth=", depth), func(b *testing.B) {
			languagetest.BenchmarkStep(b, load(b, fmt.Sprintf(`function 'flip() { ('x = 1 less 'x); }
				function 'main() {
					if('n lt %d) { ('n = 'n sum 1); 'main(); }
					while(0 eq 0) { 'flip(); }
				}`, depth)), "'x eq 1")
		})
	}
}

func BenchmarkLongProgram(b *testing.B) {
	languagetest.BenchmarkLongProgram(b, imp.Language, "<declarations> <statements>",
		"('x%[1]d = 'x%[2]d sum 1);", "if('x%[1]d gt 0) { print('x%[2]d); }")
}

// BenchmarkStartUp is what every run pays: reading the rule file and taking one step.
func BenchmarkStartUp(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		for _, err := range load(b, "print(1);").Run(b.Context(), nil, strategy.First()) {
			require.NoError(b, err)
		}
	}
}
