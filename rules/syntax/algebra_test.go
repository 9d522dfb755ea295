package syntax_test

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax"
)

func TestAlgebra(t *testing.T) {
	paths, err := filepath.Glob("testdata/algebra/*.maude")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		file, err := source.Read(path)
		require.NoError(t, err)
		db, reader, current := syntax.NewDatabase(), syntax.NewReader(file), ""
		for item, diagnostics, ok := reader.Next(); ok; item, diagnostics, ok = reader.Next() {
			require.False(t, diagnostics.HasErrors(), diagnostics.Error())
			if d := item.Definition; d != nil {
				diagnostics = db.Define(d)
				assert.False(t, diagnostics.HasErrors(), diagnostics.Error())
				current = d.Name
				continue
			}
			subject := item.Command[1:]
			if subject[0].Text == "in" {
				current, subject = subject[1].Text, subject[3:]
			}
			m, diagnostics := db.Module(current, item.Span)
			require.NotNil(t, m, diagnostics.Error())
			start, err := m.ParseTerm(spell(subject), nil)
			require.NoError(t, err, item.Span.String())
			result, err := m.Rules().NewMachine(t.Context()).Reduce(start)
			require.NoError(t, err, item.Span.String())
			_, want, _ := strings.Cut(file.Line(item.Span.Line()), "*** ")
			assert.Equal(t, want, fmt.Sprintf("%s: %s", result.Sort(), result), item.Span.String())
		}
	}
}

func TestImportedRulesComeOnceAndLast(t *testing.T) {
	m, diagnostics := syntax.Load(source.New("t", `
		mod BASE is sort S . ops a b : -> S . rl [base] : a => b . endm
		mod LEFT is pr BASE * (label base to step) . rl [left] : a => b . endm
		mod RIGHT is pr BASE * (label base to step, sort Absent to None) . rl a => b [label right] . endm
		mod TOP is pr RIGHT . pr LEFT . rl [top] : a => b . endm`))
	require.False(t, diagnostics.HasErrors())
	var labels []string
	for _, rule := range m.Rules().Rules {
		labels = append(labels, rule.Label)
	}
	assert.Equal(t, []string{"top", "step", "right", "left"}, labels)
}

func ExampleLoad() {
	m, diagnostics := syntax.Load(source.New("factorial.maude", `
		fmod FACTORIAL is
		  protecting NAT .
		  op _! : Nat -> NzNat .
		  eq 0 ! = 1 .
		  eq (s N:Nat) ! = s N:Nat * N:Nat ! .
		endfm`))
	if diagnostics.HasErrors() {
		fmt.Println(diagnostics)
		return
	}
	start, _ := m.ParseTerm("25 !", nil)
	fmt.Println(m.Rules().NewMachine(context.Background()).Reduce(start))
	// Output: 15511210043330985984000000 <nil>
}
