package graciela_test

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/strategy"
)

// BenchmarkAgainstC runs a compiled program and the same code in C at -O2 in turn, and
// reports the least processor time of each.
func BenchmarkAgainstC(b *testing.B) {
	for _, c := range []struct{ name, size string }{
		{"sieve", "30000000"}, {"insertion", "50000"}, {"bubble", "15000"}, {"quick", "2000000"},
	} {
		b.Run(c.name, func(b *testing.B) {
			stem := filepath.Join("testdata", "bench", c.name)
			text, err := os.ReadFile(stem + ".gcl")
			require.NoError(b, err)
			executables := [2]string{build(b, load(b, string(text), language.Options{})), filepath.Join(b.TempDir(), "c")}
			said, err := exec.CommandContext(b.Context(), "clang", "-O2", stem+".c", "-o", executables[1]).CombinedOutput()
			require.NoError(b, err, "%s", said)

			least := [2]float64{math.Inf(1), math.Inf(1)}
			for b.Loop() {
				var outputs [2][]byte
				for i, path := range executables {
					command := exec.CommandContext(b.Context(), path)
					command.Stdin = strings.NewReader(c.size)
					outputs[i], err = command.Output()
					require.NoError(b, err)
					least[i] = min(least[i], (command.ProcessState.UserTime() + command.ProcessState.SystemTime()).Seconds())
				}
				require.Equal(b, outputs[1], outputs[0])
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(1000*least[0], "ms")
			b.ReportMetric(1000*least[1], "ms-in-C")
			b.ReportMetric(least[0]/least[1], "times-C")
		})
	}
}

// measure times the steps that follow the first write of a program.
func measure(b *testing.B, text string) {
	started, steps := false, 0
	for step, err := range load(b, text, language.Options{}).Run(b.Context(), nil, strategy.First()) {
		require.NoError(b, err)
		if !started && step.Output != "" {
			started = true
			b.ResetTimer()
		} else if started {
			if steps++; steps == b.N {
				return
			}
		}
	}
}

// BenchmarkStep shows the cost of a step beside the size of a full array, and beside
// the depth of the call that writes to it by reference.
func BenchmarkStep(b *testing.B) {
	const text = `program p begin
		proc churn : (in depth : int, in n : int, ref a : array [n] of int)
		begin var i : int; {pre true} |[
			if depth > 1 -> churn(depth - 1, n, a)
			[] true -> |[
				writeln(0);
				{inv true} {bound MAX_INT - i} do true -> a[i mod n], i := a[(i + 7) mod n], i + 1 od ]|
			fi
		]| {post true} end
		|[ const n := %d : int; var a : array [n] of int; var i : int;
		   {inv true} {bound n - i} do i < n -> a[i], i := i, i + 1 od;
		   churn(%d, n, a) ]| end`
	for _, size := range []int{10, 1000, 100_000} {
		b.Run(fmt.Sprint("cells=", size), func(b *testing.B) { measure(b, fmt.Sprintf(text, size, 1)) })
	}
	for _, depth := range []int{10, 1000, 100_000} {
		b.Run(fmt.Sprint("depth=", depth), func(b *testing.B) { measure(b, fmt.Sprintf(text, 10, depth)) })
	}
}
