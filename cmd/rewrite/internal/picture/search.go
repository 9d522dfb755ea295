package picture

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/page"
	"github.com/rewrite/rewrite/cmd/rewrite/internal/trace"
	"github.com/rewrite/rewrite/explore"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/semantics/maude"
	"github.com/rewrite/rewrite/strategy"
	"github.com/rewrite/rewrite/term"
)

// OfSearch returns a search command as a subject. Its witness is the way to the first solution.
func OfSearch(search *maude.Search) (s *Subject, err error) {
	module := search.Module.Rules()
	printer := term.Printer{Aliases: search.Module.Aliases(), NoFormat: true, Limit: 2 * mostLines * nodeColumns}
	s = &Subject{Graph: search.Graph, Goals: slices.Clone(search.Solutions), Goal: "solution",
		Reader: &terms{search.Graph, printer, module.NewMachine(context.Background())}}
	s.Subject = page.Subject{Title: "Search in " + module.Name, Rules: module.Rules, Label: trace.Label, Printer: term.Printer{Aliases: printer.Aliases}, Whole: true}
	s.Subtitle = fmt.Sprintf("%s, %s; %s", source.Count(s.Graph.Len(), "state"), source.Count(len(s.Goals), "solution"),
		source.Abridge(strings.Join(strings.Fields(search.Text), " "), 300))
	if len(s.Goals) > 0 {
		s.Witness, err = s.Graph.WitnessTo(s.Goals[0])
	}
	return s, err
}

// terms reads the states of a module as they are.
type terms struct {
	graph   *explore.Graph
	printer term.Printer
	machine *rules.Machine
}

func (t *terms) Contents(n int) Contents { return Contents{Term: t.printer.String(t.graph.State(n))} }

func (t *terms) Halts(ctx context.Context, n int) bool {
	halts := true
	err := t.machine.Module().NewMachine(ctx).Successors(t.graph.State(n), func(rules.Step) bool {
		halts = false
		return false
	})
	return halts && err == nil
}

func (*terms) Ending(int) (*page.Ending, error) {
	return &page.Ending{Kind: string(language.Done), Text: "final"}, nil
}

// Step takes the step again for its substitution, and does without that if it cannot.
func (t *terms) Step(e explore.Edge) (page.Frame, error) {
	step := strategy.Step{Rule: e.Rule, Result: t.graph.State(e.To), Thread: strategy.NoThread}
	index := -1
	_ = t.machine.Successors(t.graph.State(e.From), func(s rules.Step) bool {
		if index++; index == e.Index && s.Rule == e.Rule && s.Result.Equal(step.Result) {
			step.Substitution = slices.Clone(s.Substitution())
		}
		return index < e.Index
	})
	return page.Frame{Step: step}, nil
}
