package syntax_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax"
)

func moduleName(n int) string { return fmt.Sprint("M", n) }

func spell(tokens []syntax.Token) string {
	var words []string
	for _, t := range tokens {
		words = append(words, t.Text)
	}
	return strings.Join(words, " ")
}

func TestWhereCommandsEnd(t *testing.T) {
	for text, want := range map[string][]string{
		"red a . b .\nred c . --- d\n":             {"red a . b", "red c"},
		"red (a .\nb) .":                           {"red ( a . b )"},
		"red f(a).\nred 7.":                        {"red f ( a )", "red 7"},
		"set trace on . cont 2 . q":                {"set trace on", "cont 2", "q"},
		"load ../my file.maude .\neof":             {"load ../my file.maude .", "eof"},
		"some prose red 1 .":                       {"red 1"},
		"prose about rules\nred 1 .\nred 2 .":      {"red 2"},
		"a view of things\nred 1 .\nred 2 .":       {"red 2"},
		"we set things right\nred 1 .\nred 2 .":    {"red 2"},
		"fmod A is eq a = th b endth . endfm quit": {"quit"},
	} {
		commands, _ := define(syntax.NewDatabase(), source.New("t", text))
		var got []string
		for _, command := range commands {
			got = append(got, spell(command))
		}
		assert.Equal(t, want, got, text)
	}
}

func TestLineReaderAsksOnlyForWhatItNeeds(t *testing.T) {
	lines := []string{"fmod A is", "sort S . endfm", "red a ***( b", ") .", "", "red c ."}
	var inside []bool
	reader := syntax.NewLineReader("prompt", func(within bool) (string, bool) {
		if inside = append(inside, within); len(inside) > len(lines) {
			return "", false
		}
		return lines[len(inside)-1], true
	})
	item, _, _ := reader.Next()
	require.NotNil(t, item.Definition)
	assert.Equal(t, []bool{false, true}, inside)
	assert.Equal(t, "prompt:1:6", item.Definition.Span.String())

	item, _, _ = reader.Next()
	assert.Equal(t, "red a", spell(item.Command))
	assert.Len(t, inside, 4)

	item, _, _ = reader.Next()
	assert.Equal(t, "prompt:6:1", item.Span.String())
	_, _, ok := reader.Next()
	assert.False(t, ok)
}

func BenchmarkLoad(b *testing.B) {
	run := func(name, text string) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				_, diagnostics := syntax.Load(source.New("t", text))
				require.Empty(b, diagnostics)
			}
		})
	}
	for _, n := range []int{500, 5000} {
		var text strings.Builder
		text.WriteString("fmod M is pr NAT . vars N K : Nat . op f0 : Nat Nat -> Nat .\n")
		for i := 1; i <= n; i++ {
			fmt.Fprintf(&text, "op f%d : Nat Nat -> Nat . eq f%d(s N, K) = f%d(N, K * 2) + %d .\n", i, i, i-1, i)
		}
		run(fmt.Sprint(n, "-equations"), text.String()+"endfm")
	}
	for _, n := range []int{500, 5000} {
		var text strings.Builder
		text.WriteString("fmod M is pr NAT . var N : Nat . op _#0_ : Nat Nat -> Nat .\n")
		for i := 1; i <= n; i++ {
			fmt.Fprintf(&text, "op _#%d_ : Nat Nat -> Nat . eq s N #%d 0 = N #%d 1 .\n", i, i, i-1)
		}
		run(fmt.Sprint(n, "-infix-equations"), text.String()+"endfm")
	}
	for _, n := range []int{1000, 10_000} {
		run(fmt.Sprint(n, "-elements"), "fmod M is pr LIST{Nat} . op l : -> List{Nat} . eq l = "+strings.Repeat("7 ", n)+". endfm")
	}
	for _, n := range []int{6, 60} {
		var text strings.Builder
		text.WriteString("fmod M0 is pr INT . pr QID . sort S0 . op f0 : S0 -> Int . endfm\n")
		for i := 1; i <= n; i++ {
			text.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "@", fmt.Sprint(i-1)).Replace(`fmod M# is pr M@ . sort S# .
				op c# : -> S# . op <_|_># : S@ Int -> S# . op f# : S# -> Int . var X : S@ . var I : Int .
				eq f#(c#) = # . eq f#(< X | I >#) = if I > 0 then f@(X) else - I fi . endfm `))
		}
		run(fmt.Sprint(n, "-modules"), text.String())
	}
}
