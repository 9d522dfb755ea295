package main

import (
	"fmt"
	"slices"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/exploration"
	"github.com/rewrite/rewrite/cmd/rewrite/internal/trace"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/strategy"
)

// readReplay reads the report of --replay, and starts the program as its witness does, unless flags say otherwise.
func (f *runFlags) readReplay(s *session) error {
	if f.replay == "" {
		return nil
	}
	file, err := s.readSource(f.replay)
	if err != nil {
		return err
	}
	if f.witness, err = exploration.ReadReplay(file); err != nil {
		return err
	}
	f.program.set = slices.Concat(f.witness.Set, f.program.set)
	if f.program.guards == "" {
		f.program.guards = f.witness.Guards
	}
	return nil
}

// replaying returns the strategy that takes the steps of the witness. After those the
// run stops, unless a strategy was asked for. An interactive one is shown each step first.
func (r *run) replaying(then strategy.Strategy) strategy.Strategy {
	r.world.Brief, r.world.Script = false, r.witness.NextInput
	return strategy.Func(func(c *strategy.Choice) (strategy.Step, bool, error) {
		if c.Number > r.witness.Len() {
			if r.world.Script = nil; r.strategy.name != "first" {
				return then.Choose(c)
			}
			r.replayed = true
			return strategy.Step{}, false, nil
		}
		step, err := r.witness.Choose(r.world.Machine, c)
		if err == nil && r.strategy.name == "interactive" {
			console := &console{run: r, table: trace.NewTable(r.world.Program)}
			if err = console.Show(c.State, []strategy.Step{step}); err == nil {
				_, _ = console.Ask("Enter takes this step of the witness: ") // at the end of the input, so are the rest
			}
		}
		return step, err == nil, err
	})
}

// endOfWitness says why a replay stops where the program could go on.
func (r *run) endOfWitness(status *language.Status) source.Diagnostics {
	reason := "the witness ends here, after " + source.Count(r.witness.Len(), "step")
	if r.witness.Loop > 0 {
		reason += fmt.Sprintf("; those from step %d on repeat for ever", r.witness.Loop)
	}
	*status = language.Status{Kind: language.Limited, Reason: reason}
	return source.Diagnostics{{Severity: source.Note, Message: reason}}
}
