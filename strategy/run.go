package strategy

import (
	"context"
	"iter"

	"github.com/rewrite/rewrite/term"
)

// A Strategy picks the steps of one run.
type Strategy interface {
	// Choose returns one of the steps that c offers, or false to end the run.
	Choose(c *Choice) (step Step, ok bool, err error)
}

// Func makes a function a Strategy.
type Func func(*Choice) (Step, bool, error)

// Choose calls f.
func (f Func) Choose(c *Choice) (Step, bool, error) { return f(c) }

// Run yields the steps that strategy takes from start, which is reduced. An error
// comes last.
func Run(ctx context.Context, system System, start term.Term, strategy Strategy) iter.Seq2[Step, error] {
	return func(yield func(Step, error) bool) {
		r := NewRunner(ctx, system, start, strategy)
		for {
			step, err := r.Next()
			if err != nil {
				yield(Step{}, err)
			}
			if step == nil || !yield(*step, nil) {
				return
			}
		}
	}
}

// A Runner is [Run] for a caller that needs the state, too.
type Runner struct {
	ctx      context.Context
	strategy Strategy
	choice   *Choice
	step     Step
}

// NewRunner returns a runner that is at start, which is reduced.
func NewRunner(ctx context.Context, system System, start term.Term, strategy Strategy) *Runner {
	return &Runner{ctx: ctx, strategy: strategy, choice: newChoice(system, start)}
}

// State returns the state that the run has reached.
func (r *Runner) State() term.Term { return r.choice.State }

// Steps returns how many steps lead to the state.
func (r *Runner) Steps() int64 { return r.choice.Number - 1 }

// Next takes a step. It returns nil when the run has ended. The step is valid until
// the next call.
func (r *Runner) Next() (*Step, error) {
	if r.ctx.Err() != nil {
		return nil, context.Cause(r.ctx)
	}
	c := r.choice
	step, err := r.choose()
	if step == nil || err != nil {
		return nil, err
	}
	if step.Undo {
		c.Number--
		step.Number = c.Number
	} else {
		step.Number = c.Number
		c.Number++
	}
	if step.From = c.State; len(c.input) > 0 {
		step.Input, c.input = append(c.input, step.Input...), nil
	}
	c.State, c.found, c.complete = step.Result, false, false
	return step, nil
}

// choose spares the default strategy the copying of its step, which shows in a long run.
func (r *Runner) choose() (step *Step, err error) {
	var ok bool
	if _, isFirst := r.strategy.(first); isFirst {
		err = r.choice.search(r.choice.keepFirst)
		step, ok = &r.choice.first, r.choice.found
	} else {
		r.step, ok, err = r.strategy.Choose(r.choice)
		step = &r.step
	}
	if !ok {
		return nil, err
	}
	return step, err
}
