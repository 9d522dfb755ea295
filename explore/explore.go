package explore

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/rewrite/rewrite/explore/internal/graph"
	"github.com/rewrite/rewrite/explore/internal/lasso"
	"github.com/rewrite/rewrite/explore/internal/ltl"
	"github.com/rewrite/rewrite/explore/internal/store"
)

// Options bound a search. The zero Options set no bounds and use all cores.
type Options struct {
	MaxStates int
	MaxDepth  int
	Jobs      int
	// Progress, if set, is called often, on the caller's goroutine.
	Progress func(states, depth int)
}

// Explore visits the states of space breadth first, until there are no more, a property is
// settled, or a limit is reached. [Invariant] and [Final] properties may be given together.
//
// Once the search has begun, what goes wrong is no error but part of the result.
func Explore[S System](ctx context.Context, space Space[S], options Options, properties ...Property[S]) (*Result, error) {
	if err := checkProperties(properties); err != nil {
		return nil, err
	}
	e := &exploration{Options: options, ctx: ctx, Result: &Result{Failed: -1}}
	success, failure := Holds, Violated
	var fair bool
	for _, p := range properties {
		e.Verdict = Unknown
		switch p.kind {
		case reach:
			success, failure = Unreachable, Reachable
		case temporal:
			e.automaton, fair = p.formula.logic.Automaton(p.formula.negation), p.fair
		}
	}
	system := space.NewSystem(ctx)
	walker := func(ctx context.Context) graph.Walker { return newWalker(space.NewSystem(ctx), properties) }
	g := graph.New(ctx, newWalker(system, properties),
		graph.Options{NewWalker: walker, Jobs: graph.Cores(options.Jobs), Edges: true, Threads: fair})
	e.graph = g
	e.Graph = &Graph{g, sync.OnceValue(func() graph.Walker { return walker(context.WithoutCancel(ctx)) }), e.taken}
	if options.MaxStates > 0 {
		g.Capacity = uint32(min(uint64(options.MaxStates), graph.None))
	}
	for start, err := range space.Starts(system) {
		if err != nil && ctx.Err() == nil {
			return nil, err
		}
		if !e.start(start) {
			break
		}
	}

	e.visit()
	g.Pause()
	e.Transitions = g.Transitions
	if e.Witness != nil {
		e.Verdict, e.Stopped, e.Failed = failure, nil, -1
	} else if e.Stopped == nil && len(properties) > 0 {
		e.Verdict = success
	}
	return e.Result, nil
}

type exploration struct {
	Options
	*Result
	ctx       context.Context
	graph     *graph.Graph
	automaton *ltl.Automaton // of the negated formula, if there is one
	starts    []uint32
	visited   uint32 // states below it have had their turn
}

func (e *exploration) taken(n uint32) int {
	if n < e.visited || e.graph.Expanded(n) {
		return math.MaxInt
	}
	return 0
}

func (e *exploration) start(s State) bool {
	if e.Stopped = context.Cause(e.ctx); e.Stopped != nil {
		return false
	}
	n, fresh, err := e.graph.Add(store.State(s), graph.None)
	if e.Stopped = err; err == nil && n == graph.None {
		e.Stopped = ErrMaxStates
	}
	if fresh {
		e.starts = append(e.starts, n)
	}
	return e.Stopped == nil
}

// The part of the graph that is known is searched for a lasso whenever it has grown this much.
const (
	firstLassoCheck = 1 << 12
	lassoGrowth     = 4
)

// visit expands the states in order. At a limit on states or depth it goes on
// through those that it has, without adding any.
func (e *exploration) visit() {
	g, limit := e.graph, ErrMaxStates
	deeper, check := g.Len(), uint64(firstLassoCheck)
	for n := uint32(0); n < g.Len() && e.Witness == nil; n++ {
		if n == deeper {
			e.Depth, deeper = e.Depth+1, g.Len()
			if e.Depth == e.MaxDepth && g.Len() < g.Capacity {
				g.Capacity, limit = g.Len(), ErrMaxDepth
			}
		}
		if e.Progress != nil && n%256 == 0 {
			e.Progress(int(g.Len()), e.Depth)
		}
		found, err := g.Advance(n, nil)
		if err != nil {
			if e.Stopped = err; e.ctx.Err() == nil {
				e.Failed = int(n)
			}
			break
		}
		e.visited = n + 1
		if found.Cut && e.Stopped == nil {
			e.Stopped = limit
		}
		if found.Moves == 0 {
			e.Ends = append(e.Ends, int(n))
		}
		if e.automaton == nil && found.Letter != "" {
			for !found.Letter.Has(e.Property) {
				e.Property++
			}
			e.settle(e.Graph.WitnessTo(int(n)))
		} else if e.automaton != nil && uint64(e.visited) == check && e.visited < g.Len() {
			check *= lassoGrowth
			e.settle(e.lasso())
		}
	}
	e.Complete = e.Stopped == nil && e.visited == g.Len()
	if e.automaton != nil && e.Witness == nil && e.ctx.Err() == nil {
		e.settle(e.lasso())
	}
}

func (e *exploration) settle(witness *Witness, err error) {
	if err != nil {
		e.Stopped = err
		return
	}
	e.Witness = witness
}

// closingBudget is how many states may be expanded to lead a run that is already wrong into a cycle.
const closingBudget = 1 << 13

func (e *exploration) lasso() (*Witness, error) {
	g := e.graph
	run, err := g.Lasso(e.automaton, e.automaton.Start(), e.starts, 0)
	if err != nil || len(run.Cycle) == 0 && !run.Decided {
		return nil, err
	}
	if run.Decided {
		if rest, err := g.Lasso(e.automaton, ltl.Satisfied, []uint32{run.End}, closingBudget); err == nil && len(rest.Cycle) > 0 {
			run.Prefix, run.Cycle = append(run.Prefix, rest.Prefix...), rest.Cycle
		}
	}
	w := &Witness{Start: int(run.End), Loop: -1}
	for i, step := range slices.Concat(run.Prefix, run.Cycle) {
		if i == 0 {
			w.Start = int(step.State)
		}
		if i == len(run.Prefix) {
			w.Loop = len(w.Edges)
		}
		if step.Edge != lasso.Stay {
			edge, err := e.Graph.edge(int(step.State), func(edge Edge) bool { return edge.Index == step.Edge })
			if err != nil {
				return nil, err
			}
			w.Edges = append(w.Edges, edge)
		}
	}
	return w, nil
}
