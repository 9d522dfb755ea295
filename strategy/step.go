package strategy

import (
	"cmp"
	"slices"

	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// NoThread is the thread of a step whose rule binds no variable Thread.
const NoThread = -1

// A Step is one application of a rule.
type Step struct {
	Rule   *rules.Statement
	Result term.Term // the next state, with its output taken away

	// The values of the rule's variables Thread, Guard and At, where it has them.
	Thread    int
	Guard, At term.Term

	Output       string
	Warnings     []term.Term
	Substitution rules.Substitution // only if the system was asked to keep it

	// The rest is filled in by a run.
	Number int64     // from 1
	From   term.Term // the state that the rule was applied to
	Input  []string  // the lines that the state waited for

	// Undo marks what is no step, but takes back the step with this Number.
	Undo bool
}

// A System is what a run steps through.
type System interface {
	// Successors yields every step from state, earlier rules first, until yield
	// returns false.
	Successors(state term.Term, yield func(Step) bool) error
}

// A Waiter is a System whose states can wait for input.
type Waiter interface {
	System

	// Resume is called for a state that has no step. If that waits, Resume returns it
	// with the input that it waits for, and else no term.
	Resume(state term.Term) (resumed term.Term, input []string, err error)
}

// A Choice is a point in a run where a step is to be picked. It computes no more
// steps than it is asked for.
type Choice struct {
	State  term.Term // First and All put in any input that it waits for
	Number int64     // of the step to be picked, from 1

	system System
	input  []string

	// The callbacks are made once for a run, and work on these fields.
	keepFirst, keepAll func(Step) bool
	first              Step
	all                []Step
	found, complete    bool
}

func newChoice(system System, start term.Term) *Choice {
	c := &Choice{State: start, Number: 1, system: system}
	c.keepFirst = func(s Step) bool {
		if !c.found || compare(s, c.first) < 0 {
			c.first, c.found = s, true
		}
		return c.first.Thread > 0 || !c.first.Guard.IsNil()
	}
	c.keepAll = func(s Step) bool {
		c.all, c.found = append(c.all, s), true
		return true
	}
	return c
}

// First returns the step of the lowest thread, the first guard and the earliest
// rule, if there is a step.
func (c *Choice) First() (step Step, ok bool, err error) {
	if !c.found {
		err = c.search(c.keepFirst)
	}
	return c.first, c.found && err == nil, err
}

// All returns every step, in the order in which First prefers them. The slice is
// valid until the next choice.
func (c *Choice) All() ([]Step, error) {
	if c.complete {
		return c.all, nil
	}
	c.all, c.found = c.all[:0], false
	if err := c.search(c.keepAll); err != nil {
		c.found = false
		return nil, err
	}
	if slices.SortStableFunc(c.all, compare); c.found {
		c.first = c.all[0]
	}
	c.complete = true
	return c.all, nil
}

func (c *Choice) search(keep func(Step) bool) error {
	for {
		if err := c.system.Successors(c.State, keep); err != nil || c.found {
			return err
		}
		waiter, ok := c.system.(Waiter)
		if !ok {
			return nil
		}
		resumed, input, err := waiter.Resume(c.State)
		if err != nil || resumed.IsNil() {
			return err
		}
		c.State, c.input = resumed, append(c.input, input...)
	}
}

func compare(a, b Step) int {
	switch {
	case a.Thread != b.Thread:
		return cmp.Compare(a.Thread, b.Thread)
	case a.Guard.IsNil() || b.Guard.IsNil():
		return 0
	}
	return a.Guard.Compare(b.Guard)
}
