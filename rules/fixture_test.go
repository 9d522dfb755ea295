package rules_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/rules/syntax"
	"github.com/rewrite/rewrite/term"
)

// A fixture is the last module of some Maude text.
type fixture struct {
	testing.TB
	module *syntax.Module
}

func load(t testing.TB, text string) fixture {
	t.Helper()
	module, diagnostics := syntax.Load(source.New("test.maude", text))
	require.False(t, diagnostics.HasErrors(), "%v\n%s", diagnostics, text)
	return fixture{t, module}
}

func (f fixture) term(text string) term.Term {
	f.Helper()
	t, err := f.module.ParseTerm(text, nil)
	require.NoError(f, err)
	return t
}

func (f fixture) machine() *rules.Machine { return f.module.Rules().NewMachine(f.Context()) }

// machines returns one machine for each path.
func (f fixture) machines() map[string]*rules.Machine {
	return map[string]*rules.Machine{"compiled": f.machine(), "plain": f.machine().UsePlainPath()}
}

func (f fixture) reduce(m *rules.Machine, text string) term.Term {
	f.Helper()
	t, err := m.Reduce(f.term(text))
	require.NoError(f, err)
	return t
}

func (f fixture) successors(m *rules.Machine, t term.Term) (steps []string) {
	f.Helper()
	require.NoError(f, m.Successors(t, func(s rules.Step) bool {
		steps = append(steps, s.Rule.Label+": "+s.Result.String())
		return len(steps) < 300
	}))
	return steps
}
