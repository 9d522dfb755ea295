package exploration

import (
	"context"
	"iter"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/limit"
	"github.com/rewrite/rewrite/explore"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/strategy"
	"github.com/rewrite/rewrite/term"
)

// A system is a program, with its input and its strategy, as an [explore.System].
type system struct {
	*language.World
	*shared
	ctx context.Context

	// Moves is called for every state, so its callback is made once.
	yield func(explore.Move) bool
	move  func(strategy.Step) bool
	from  uint32
	moved bool
}

// shared is what the systems of all goroutines have in common.
type shared struct {
	*Request
	tapes       tapes
	controls    controls
	expressions []*expression
}

func (sh *shared) newSystem(ctx context.Context) *system {
	s := &system{World: &language.World{Machine: sh.Program.NewMachine(ctx)}, shared: sh, ctx: ctx}
	s.Brief = true
	s.move = func(step strategy.Step) bool {
		s.moved = true
		return s.yield(moveOf(&step, s.from))
	}
	return s
}

func moveOf(step *strategy.Step, control uint32) explore.Move {
	return explore.Move{To: explore.State{Term: step.Result, Control: control}, Rule: step.Rule, Thread: step.Thread, Output: step.Output}
}

func (s *system) starts() iter.Seq2[explore.State, error] {
	return func(yield func(explore.State, error) bool) {
		for set := range s.Starts.All() {
			start, err := s.start(set)
			if !yield(explore.State{Term: start}, err) {
				return
			}
		}
	}
}

func (s *system) start(set []language.Entry) (start term.Term, err error) {
	if start = s.Request.Program.Start; len(set) > len(s.Request.Program.Options.Set) {
		if start, err = s.Request.Program.StartWith(language.Options{Set: set}); err != nil {
			return start, rangeError(err)
		}
	}
	return s.Reduce(start)
}

// Moves yields the steps from state.
func (s *system) Moves(state explore.State, yield func(explore.Move) bool) error {
	if s.Strategy == nil && !s.First {
		s.yield, s.from, s.moved = yield, state.Control, false
		if err := s.Successors(state.Term, s.move); err != nil || s.moved {
			return err
		}
	}
	return s.steps(state, func(step strategy.Step, control uint32) bool { return yield(moveOf(&step, control)) })
}

// A stepper hears of a step, and of the control that it leads to.
type stepper func(step strategy.Step, control uint32) bool

// steps yields the moves from state in full. A step has no rule if all that happens is that input ends the run.
func (s *system) steps(state explore.State, yield stepper) error {
	if enabled, err := s.ruleSteps(state, nil, yield); enabled || err != nil {
		return err
	}
	status, _, err := s.End(state.Term)
	switch {
	case err == nil && status.Kind == language.Limited:
		return &limit.Error{Reason: status.Span.String() + ": " + status.Reason}
	case err == nil && status.Kind == language.Reading:
		return s.read(state, status.Channel, yield)
	}
	return err
}

// ruleSteps yields the steps that the strategy allows, and reports whether the program has any.
func (s *system) ruleSteps(state explore.State, input []string, yield stepper) (enabled bool, err error) {
	pass := func(step strategy.Step, control uint32) bool {
		step.From, step.Input, enabled = state.Term, input, true
		return yield(step, control)
	}
	switch {
	case s.First:
		step, err := strategy.NewRunner(s.ctx, s.Machine, state.Term, strategy.First()).Next()
		if step != nil {
			pass(*step, state.Control)
		}
		return enabled, err
	case s.Strategy == nil:
		err = s.Successors(state.Term, func(step strategy.Step) bool { return pass(step, state.Control) })
		return enabled, err
	}
	if enabled, err = s.enabled(state.Term); !enabled || err != nil {
		return false, err
	}
	at := s.controls.get(state.Control)
	_, err = s.Strategy.Steps(s.Engine, state.Term, at.strategy, func(step rules.Step, next strategy.Control) bool {
		return pass(s.Adopt(step), s.controls.number(control{next, at.read}))
	})
	return true, err
}

func (s *system) enabled(state term.Term) (enabled bool, err error) {
	err = s.Successors(state, func(strategy.Step) bool {
		enabled = true
		return false
	})
	return enabled, err
}

// The statuses of a state from which the program could go on, but the strategy does not.
const (
	strategyEnded  = language.Limited
	strategyFailed = language.StatusKind("failed")
)

// ending says why state has no moves.
func (s *system) ending(state explore.State) (language.Status, error) {
	if s.Strategy != nil {
		enabled, err := s.enabled(state.Term)
		if err != nil {
			return language.Status{}, err
		}
		if enabled {
			mayEnd, err := s.Strategy.Steps(s.Engine, state.Term, s.controls.get(state.Control).strategy,
				func(rules.Step, strategy.Control) bool { return true })
			if mayEnd {
				return language.Status{Kind: strategyEnded, Reason: "the strategy ends here"}, err
			}
			return language.Status{Kind: strategyFailed}, err
		}
	}
	status, _, err := s.End(state.Term)
	if status.Kind == language.Reading { // the strategy allows none of the steps that read
		status = language.Status{Kind: strategyFailed}
	}
	return status, err
}

// fails reports whether the strategy fails at state, which is then on no run.
func (s *system) fails(state explore.State) (failed, defined bool, err error) {
	moves := false
	err = s.steps(state, func(strategy.Step, uint32) bool {
		moves = true
		return false
	})
	if moves || err != nil {
		return false, true, err
	}
	status, err := s.ending(state)
	return status.Kind == strategyFailed, true, err
}
