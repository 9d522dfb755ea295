package trace

import (
	"fmt"
	"io"
	"strings"

	"github.com/rewrite/rewrite/semantics/maude"
	"github.com/rewrite/rewrite/term"
)

type maudeLayout struct {
	Options
	printer term.Printer
}

// NewMaude returns the layout of Maude's "set trace on", for rules only.
func NewMaude(o Options) Format {
	o.Machine.Substitutions = true
	return &maudeLayout{o, term.Printer{Aliases: o.Machine.Program.Module.Aliases()}}
}

func (*maudeLayout) KeepsOutput() {}

func (m *maudeLayout) printf(format string, args ...any) { _, _ = fmt.Fprintf(m.Out, format, args...) }

func (m *maudeLayout) Start(state term.Term) error {
	m.printf("%s\nrewrite in %s : %s .\n", strings.Repeat("=", 42), m.Machine.Program.Rules.Name, m.printer.String(state))
	return nil
}

func (m *maudeLayout) Step(s *Step) error {
	if s.Undo {
		m.printf("*********** undo\n%s\n", m.printer.String(s.Result))
		return nil
	}
	if m.Detail == Labels {
		m.printf("*********** rule\n%s\n", Label(s.Rule))
		return nil
	}
	m.printf("%s", maude.FormatStep(s.Rule, s.Substitution, s.From, m.Machine.WithOutput(s.Result, s.Output), m.printer.Aliases))
	return nil
}

func (m *maudeLayout) End(e *End) error {
	output, err := io.ReadAll(e.Output.Reader())
	result := m.Machine.WithOutput(e.State, string(output))
	m.printf("rewrites: %d\nresult %s: %s\n", e.Rewrites, result.Sort(), m.printer.String(result))
	return err
}
