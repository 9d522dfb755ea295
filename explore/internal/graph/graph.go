// Package graph builds a state graph: it numbers states in the order in which one
// goroutine would meet them, and has other goroutines work ahead.
//
// The goroutine that owns a [Graph] asks for states to be expanded. It alone adds
// states, in that order, so nothing that it sees depends on timing. While it goes
// through the states by number, helpers compute the moves of later ones and look
// their targets up; what they hand over is only a saving of work.
package graph

import (
	"context"
	"math"

	"github.com/rewrite/rewrite/explore/internal/ltl"
	"github.com/rewrite/rewrite/explore/internal/paged"
	"github.com/rewrite/rewrite/explore/internal/store"
	"github.com/rewrite/rewrite/rules"
)

// A Move is a step to a state.
type Move struct {
	To     store.State
	Rule   *rules.Statement
	Thread int // who moves, or -1
	Output string
}

// A Walker works out states for one goroutine. Its answers depend on the state alone.
type Walker struct {
	Moves    func(store.State, func(Move) bool) error
	Observe  func(state store.State, end bool) (ltl.Letter, error) // may be nil
	Rewrites *int64                                                // the walker's count; may be nil
}

// Options say what a graph is made of and what it keeps.
type Options struct {
	NewWalker func(context.Context) Walker
	Jobs      int  // at least 1
	Edges     bool // keep edges, with what they print
	Threads   bool // and who takes them
}

// None is no state.
const None = math.MaxUint32

// A Graph is the part of a state graph that has been found.
type Graph struct {
	// Capacity is the most states that the graph takes.
	Capacity uint32
	// Horizon is the number below which states will be wanted, so helpers may start on them.
	Horizon uint32
	// Transitions counts the moves to states of the graph.
	Transitions int64

	ctx     context.Context
	options Options
	walker  Walker
	states  *store.Store
	parents paged.Array[uint32]
	edges   edges
	ahead   *lookahead

	// The expansion under way.
	source uint32
	visit  Visitor
	found  Expansion
	halted bool
	err    error
	move   func(Move) bool
}

// New returns an empty graph, which is worked on by walker and, if there are several jobs, by more like it.
func New(ctx context.Context, walker Walker, options Options) *Graph {
	g := &Graph{Capacity: None, Horizon: None, ctx: ctx, options: options, walker: walker, states: new(store.Store)}
	if g.walker.Rewrites == nil {
		g.walker.Rewrites = new(int64)
	}
	g.move = func(m Move) bool { return g.take(&arc{m.To, None, int32(m.Thread), m.Output, 0}) }
	return g
}

// Len returns the number of states.
func (g *Graph) Len() uint32 { return g.states.Len() }

// State returns the state with a number.
func (g *Graph) State(n uint32) store.State { return g.states.State(n) }

// Find returns the number of a state.
func (g *Graph) Find(s store.State) (uint32, bool) { return g.states.Find(s) }

// Parent returns the state from which n was first reached, or None for a start.
func (g *Graph) Parent(n uint32) uint32 { return g.parents.Get(n) }

// Add returns the number of s, or None if s is new and the graph is at its capacity.
func (g *Graph) Add(s store.State, parent uint32) (n uint32, fresh bool, err error) {
	if n, ok := g.states.Find(s); ok {
		return n, false, nil
	}
	if g.Len() >= g.Capacity {
		return None, false, nil
	}
	if n, err = g.states.Add(s); err != nil {
		return None, false, err
	}
	*g.parents.At(n) = parent
	return n, true, nil
}

// A Visitor hears of each move's target, and may stop the expansion. The state is given if it is fresh.
type Visitor func(n uint32, state store.State, fresh bool) bool

// An Expansion is what was learnt of a state.
type Expansion struct {
	Moves  int
	Cut    bool // a target was beyond the capacity
	Letter ltl.Letter
}

// Expand adds the targets of state n, calling visit, if there is one, for each move.
// Unless it is stopped or cut, the state's edges are kept if the graph keeps edges.
func (g *Graph) Expand(n uint32, visit Visitor) (Expansion, error) {
	return g.expand(n, nil, visit)
}

// Advance is Expand for a caller that goes through the states in order.
func (g *Graph) Advance(n uint32, visit Visitor) (Expansion, error) {
	if g.ahead == nil && g.options.Jobs > 1 && g.Len() > worthHelping {
		g.ahead = newLookahead(g)
	}
	if g.ahead == nil {
		return g.expand(n, nil, visit)
	}
	return g.expand(n, g.ahead.prepared(n), visit)
}

// Pause tells the helpers to start on nothing more until the next Advance.
func (g *Graph) Pause() {
	if g.ahead != nil {
		g.ahead.drop()
	}
}

// Alone gives up the helpers for good.
func (g *Graph) Alone() {
	g.Pause()
	g.ahead, g.options.Jobs = nil, 1
}

func (g *Graph) expand(n uint32, ready *preparation, visit Visitor) (Expansion, error) {
	if n%64 == 0 && g.ctx.Err() != nil {
		return Expansion{}, context.Cause(g.ctx)
	}
	g.source, g.visit, g.found, g.halted, g.err = n, visit, Expansion{}, false, nil
	g.edges.begin()
	if ready != nil {
		g.adopt(ready)
	} else if err := g.walk(g.State(n)); err != nil {
		return g.found, err
	}
	if g.options.Edges && !g.halted && !g.found.Cut {
		g.err = g.edges.keep(n, g.found.Letter, g.options.Threads)
	}
	return g.found, g.err
}

func (g *Graph) walk(state store.State) (err error) {
	if err = g.walker.Moves(state, g.move); err == nil && !g.halted && g.walker.Observe != nil {
		g.found.Letter, err = g.walker.Observe(state, g.found.Moves == 0)
	}
	return err
}

// adopt has the effect of walk, down to the count of rewrites at each move.
func (g *Graph) adopt(ready *preparation) {
	for i := range ready.arcs {
		*g.walker.Rewrites += ready.arcs[i].rewrites
		if !g.take(&ready.arcs[i]) {
			return
		}
	}
	*g.walker.Rewrites += ready.rewrites
	g.found.Letter = ready.letter
}

func (g *Graph) take(a *arc) bool {
	n, fresh := a.known, false
	if n == None {
		n, fresh, g.err = g.Add(a.to, g.source)
	}
	g.found.Moves++
	if n == None {
		g.found.Cut, g.halted = true, g.err != nil
		return !g.halted
	}
	g.Transitions++
	if g.options.Edges {
		g.edges.add(n, a)
	}
	g.halted = g.visit != nil && !g.visit(n, a.to, fresh)
	return !g.halted
}
