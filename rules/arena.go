package rules

import (
	"errors"
	"sync/atomic"

	"github.com/rewrite/rewrite/rules/internal/arena"
	"github.com/rewrite/rewrite/term"
)

// The arena machine compiles for each reduction, which pays only for a long one. A caller
// that makes many short ones, such as a program's driver, must soon stop paying for it.

// An arenaCache counts, by the subject's top operator, the times in a row that the arena was of no use.
type arenaCache struct{ misses [64]atomic.Int32 }

const (
	worthAnArena = 1 << 12 // rewrites
	maxMisses    = 2
	// A machine's first reduction is usually a user's command, and so more likely to be long.
	maxFirstMisses = 200
)

// reduceInArena reduces t on the arena machine, if all that it can call is free.
func (m *Machine) reduceInArena(t term.Term) (result term.Term, ok bool) {
	misses := &m.module.arena.misses[uint(t.Op().Index)%uint(len(m.module.arena.misses))]
	if n := misses.Load(); n >= maxFirstMisses || n >= maxMisses && m.Rewrites > 0 {
		return t, false
	}
	before := m.Rewrites
	result, ok = m.runArena(t, arena.Limits{Depth: m.Limits.depth(), Chain: m.Limits.chain()})
	if m.Rewrites-before < worthAnArena {
		misses.Add(1)
	} else {
		misses.Store(0)
	}
	return result, ok
}

func (m *Machine) runArena(t term.Term, limits arena.Limits) (result term.Term, ok bool) {
	result, rewrites, err := arena.Reduce(m.ctx, arenaEngine{m}, t, limits)
	if errors.Is(err, arena.ErrDeclined) {
		return t, false
	}
	m.Rewrites += rewrites
	if errors.Is(err, arena.ErrHeapFull) {
		err = &LimitError{Reason: err.Error()}
	}
	if overrun, is := errors.AsType[*arena.OverrunError](err); is {
		s := m.module.function(overrun.Op).equations.all[overrun.Equation].Statement
		switch overrun.Excess {
		case arena.TooDeep:
			m.depth = limits.Depth
			m.tooDeep(s)
		case arena.TooLong:
			m.endless(s, "probably never ends: equations applied %d times in a row at one place", limits.Chain)
		case arena.Growing:
			m.endless(s, "probably never ends: its term keeps growing")
		}
	}
	return m.must(result, err), true
}

// An arenaEngine is the machine as the arena sees it.
type arenaEngine struct{ machine *Machine }

func (e arenaEngine) Equations(op *term.Op) ([]arena.Equation, bool) {
	fn := e.machine.module.function(op)
	equations := make([]arena.Equation, len(fn.equations.all))
	for i, p := range fn.equations.all {
		if p.LHS.Op() != op && op.IsFree() {
			return nil, false
		}
		equations[i] = arena.Equation{LHS: p.LHS, RHS: p.RHS}
		for _, f := range p.Condition {
			if f.Kind == Transition {
				return nil, false
			}
			equations[i].Condition = append(equations[i].Condition,
				arena.Fragment{LHS: f.LHS, RHS: f.RHS, Sort: f.Sort, Assigns: f.Kind == Assignment})
		}
	}
	return equations, len(fn.memberships.all) == 0
}

func (e arenaEngine) Connective(t term.Term) (result term.Term, rewrites int64) {
	m := e.machine
	before := m.Rewrites
	result = m.reduce(t)
	rewrites, m.Rewrites = m.Rewrites-before, before
	return result, rewrites
}
