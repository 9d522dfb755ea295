package explore

import (
	"context"
	"iter"

	"github.com/rewrite/rewrite/explore/internal/graph"
	"github.com/rewrite/rewrite/explore/internal/store"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// A State is what decides the rest of a run.
type State struct {
	Term term.Term
	// Control numbers whatever else matters, such as how far a strategy has got. Most systems leave it 0.
	Control uint32
}

// A Move is one step. What it prints is no part of the state that it leads to.
type Move struct {
	To     State
	Rule   *rules.Statement
	Thread int // who moves, or -1
	Output string
}

// A System says what can happen next. Each goroutine has one of its own, and all
// must give a state the same moves in the same order, every time.
type System interface {
	// Moves yields the moves from state until yield returns false.
	Moves(state State, yield func(Move) bool) error
}

// A Space is a system with its starts.
type Space[S System] struct {
	// Starts yields the states in which runs begin.
	Starts func(system S) iter.Seq2[State, error]
	// NewSystem returns a system for one goroutine, whose work fails once ctx is done.
	NewSystem func(ctx context.Context) S
}

// Rewrites is the [System] whose moves are the one-step rewrites of a module.
type Rewrites struct{ *rules.Machine }

// Moves yields the successors of state.
func (r Rewrites) Moves(state State, yield func(Move) bool) error {
	return r.Successors(state.Term, func(step rules.Step) bool {
		return yield(Move{To: State{Term: step.Result}, Rule: step.Rule, Thread: -1})
	})
}

// ModuleSpace returns the space of the terms to which start rewrites in module.
func ModuleSpace(module *rules.Module, start term.Term) Space[Rewrites] {
	return Space[Rewrites]{
		NewSystem: func(ctx context.Context) Rewrites { return Rewrites{module.NewMachine(ctx)} },
		Starts: func(r Rewrites) iter.Seq2[State, error] {
			return func(yield func(State, error) bool) {
				reduced, err := r.Reduce(start)
				yield(State{Term: reduced}, err)
			}
		},
	}
}

// newWalker returns system as the graph wants it.
func newWalker[S System](system S, properties []Property[S]) graph.Walker {
	var sink func(graph.Move) bool
	pass := func(m Move) bool {
		return sink(graph.Move{To: store.State(m.To), Rule: m.Rule, Thread: m.Thread, Output: m.Output})
	}
	return graph.Walker{
		Moves: func(s store.State, yield func(graph.Move) bool) error {
			sink = yield
			return system.Moves(State(s), pass)
		},
		Observe: observe(system, properties),
	}
}
