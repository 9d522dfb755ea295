package strategy

import (
	"slices"
	"strings"

	"github.com/rewrite/rewrite/rules"
)

// A FailedError says that a run could go on, but its expression can neither go on nor end.
type FailedError struct {
	Enabled []string // the labels of the rules that apply
}

func (e *FailedError) Error() string {
	return "the strategy fails here: it allows none of the rules that apply (" + strings.Join(e.Enabled, ", ") + ")"
}

// Follow returns a strategy for one run, which takes only steps that e allows.
// Among those it picks as [First] does, and it ends the run only when e allows no
// more. It never takes a step back, but it keeps every alternative of e that fits
// the steps taken. The function adopt reads a step of m as the run's system would.
func (e *Expression) Follow(m *rules.Machine, adopt func(rules.Step) Step) Strategy {
	return &follower{expression: e, machine: m, adopt: adopt, controls: []Control{0}}
}

type follower struct {
	expression *Expression
	machine    *rules.Machine
	adopt      func(rules.Step) Step
	controls   []Control // what may remain of the expression
	allowed    []allowedStep
}

type allowedStep struct {
	Step
	next Control
}

func (f *follower) Choose(c *Choice) (Step, bool, error) {
	mayEnd, err := f.collect(c)
	if err == nil && len(f.allowed) == 0 {
		before := c.State
		if _, _, err = c.First(); err == nil && c.State != before { // it was waiting for input
			mayEnd, err = f.collect(c)
		}
	}
	if err != nil {
		return Step{}, false, err
	}
	if len(f.allowed) == 0 {
		if mayEnd {
			return Step{}, false, nil
		}
		return Step{}, false, failure(c)
	}
	chosen := slices.MinFunc(f.allowed, func(a, b allowedStep) int { return compare(a.Step, b.Step) }).Step
	f.controls = f.controls[:0]
	for _, a := range f.allowed {
		same := a.Rule == chosen.Rule && a.Output == chosen.Output && a.Result.Equal(chosen.Result)
		if same && !slices.Contains(f.controls, a.next) {
			f.controls = append(f.controls, a.next)
		}
	}
	return chosen, true, nil
}

func (f *follower) collect(c *Choice) (mayEnd bool, err error) {
	f.allowed = f.allowed[:0]
	for _, control := range f.controls {
		ends, err := f.expression.Steps(f.machine, c.State, control, func(step rules.Step, next Control) bool {
			f.allowed = append(f.allowed, allowedStep{f.adopt(step), next})
			return true
		})
		if err != nil {
			return false, err
		}
		mayEnd = mayEnd || ends
	}
	return mayEnd, nil
}

// failure returns nil if the run has ended by itself.
func failure(c *Choice) error {
	steps, err := c.All()
	if err != nil || len(steps) == 0 {
		return err
	}
	failed := &FailedError{}
	for _, step := range steps {
		if !slices.Contains(failed.Enabled, step.Rule.Label) {
			failed.Enabled = append(failed.Enabled, step.Rule.Label)
		}
	}
	return failed
}
