package rules

import (
	"context"
	"errors"

	"github.com/rewrite/rewrite/term"
)

// A Machine works with one module's terms, on one goroutine at a time. Its methods
// may be called from the callbacks that it calls. They fail with the cause of its
// context's end, a [*LimitError], an [*UnsupportedError], or the error of a hook.
type Machine struct {
	// Rewrites counts the equations, memberships, rules and built-ins applied.
	Rewrites int64
	// Tracer, if set, is told of each of them. It makes the machine much slower.
	Tracer Tracer
	// Hooks are found by the name in an operator's id-hook.
	Hooks  map[string]Hook
	Limits Limits

	registers
	next   *function // where a tail call goes
	fuel   int       // work until the context is looked at again
	module *Module
	ctx    context.Context
	chunks [][]term.Term

	expansions []*expansion
	solutions  int
	trials     int
	plain      bool // take the plain path even with no Tracer
	recent     *[recentCalls]recentCall
	memo       termTable
	heads      []heads // by rule that may get variants
	hotAfter   int
	sought     seeking
	hints      *[hintCount]int32
}

// registers are what must be put back when work is abandoned half way.
type registers struct {
	free         frame   // the first slot that a callback may use
	limit        uintptr // the last frame that fits in the chunk
	chunk        int
	depth        int
	nesting      int // how many expansions are under way
	expansion    *expansion
	matching     matching
	constraining constraint
	context      *surrounding
	last         *Statement // the equation that a limit will blame
}

// NewMachine returns a machine that works until ctx ends.
func (mod *Module) NewMachine(ctx context.Context) *Machine {
	mod.compile()
	m := &Machine{module: mod, ctx: ctx, Hooks: map[string]Hook{}, heads: make([]heads, mod.varying), hotAfter: hotAfter}
	m.useChunk(0, 0)
	return m
}

// Fork returns a new machine with m's module, context, hooks and limits, for another goroutine.
func (m *Machine) Fork() *Machine {
	fork := m.module.NewMachine(m.ctx)
	fork.Hooks, fork.Limits, fork.plain = m.Hooks, m.Limits, m.plain
	return fork
}

// Module returns the module that m works with.
func (m *Machine) Module() *Module { return m.module }

// Context returns the context whose end stops m.
func (m *Machine) Context() context.Context { return m.ctx }

// Reduce returns the normal form of t under the equations.
func (m *Machine) Reduce(t term.Term) (result term.Term, err error) {
	if t.Has(term.Normal) {
		return t, nil
	}
	defer m.recover(m.registers, &err)
	if !m.interpreting() {
		if result, ok := m.reduceInArena(t); ok {
			return result, nil
		}
	}
	return m.reduce(t), nil
}

// LeastSort returns the sort that the memberships give t as it stands, unreduced.
func (m *Machine) LeastSort(t term.Term) (sort *term.Sort, err error) {
	defer m.recover(m.registers, &err)
	return m.leastSort(t, m.free), nil
}

func (m *Machine) interpreting() bool { return m.plain || m.Tracer != nil }

// reduce is Reduce for callers that hold no frame. As in Maude, equal subterms are reduced once.
func (m *Machine) reduce(t term.Term) term.Term {
	if t.Has(term.Normal) {
		return t
	}
	if m.interpreting() {
		return m.interpret(t, new(termTable))
	}
	return m.normalizeSharing(t, m.free, new(termTable))
}

// A halt carries an error out of the compiled code, as a panic.
type halt struct{ err error }

func (m *Machine) must(t term.Term, err error) term.Term {
	if err != nil {
		panic(halt{err})
	}
	return t
}

// recover, deferred, turns a halt into an error.
func (m *Machine) recover(saved registers, err *error) {
	switch p := recover().(type) {
	case nil:
		return
	case halt:
		*err = p.err
	case error:
		if !errors.Is(p, term.ErrTooLong) {
			panic(p)
		}
		*err = &LimitError{Statement: m.last, Reason: p.Error()}
	default:
		panic(p)
	}
	m.registers = saved
}

func (m *Machine) tick() {
	if m.fuel--; m.fuel < 0 {
		m.poll()
	}
}

func (m *Machine) poll() {
	if m.ctx.Err() != nil {
		panic(halt{context.Cause(m.ctx)})
	}
	m.fuel = 256
}

// engine is the machine as the plain matcher sees it.
type engine Machine

func (e *engine) Tick()          { (*Machine)(e).tick() }
func (e *engine) Solutions() int { return e.solutions }
func (e *engine) HasSort(t term.Term, sort *term.Sort) bool {
	return (*Machine)(e).hasSort(t, sort, e.free)
}
