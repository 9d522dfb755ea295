package explore

import (
	"context"
	"iter"
	"math"
	"runtime"
	"slices"
	"sync"

	"github.com/rewrite/rewrite/explore/internal/graph"
	"github.com/rewrite/rewrite/explore/internal/store"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// An Arrow says which of the reachable states a search considers.
type Arrow int

// The arrows of Maude's search command.
const (
	OneStep    Arrow = iota // =>1
	OneOrMore               // =>+
	ZeroOrMore              // =>*
	NormalForm              // =>!
)

// A Query is a search command.
type Query struct {
	Start    term.Term // need not be reduced
	Arrow    Arrow
	Goal     *rules.Pattern // with its condition
	MaxDepth int            // 0 for no bound
	Jobs     int            // 0 for all cores
}

// A Solution is a match of the goal with a state.
type Solution struct {
	State        int
	Substitution rules.Substitution
}

// A Search finds the solutions of a query in Maude's order, with Maude's numbers for
// the states. It does no more work between solutions than Maude would, as far as
// anyone can see: what other cores do ahead of time is neither counted nor reported.
type Search struct {
	caller *rules.Machine
	run    *searchRun
	next   func() (Solution, bool)
}

// A searchRun is the coroutine behind a Search. It has a machine of its own, since it rests in the middle of a rewrite.
type searchRun struct {
	Query
	machine *rules.Machine
	cancel  context.CancelCauseFunc
	graph   *graph.Graph
	view    *Graph
	err     error

	current uint32 // the state being expanded
	moves   int    // how many of its moves have been taken
	edge    uint32 // the first state at the depth bound
}

// NewSearch starts a search. It takes m's module, hooks, limits and context, and
// adds to m's count of rewrites. If m has a tracer, the search uses one core.
func NewSearch(m *rules.Machine, q Query) *Search {
	ctx, cancel := context.WithCancelCause(context.Background())
	machines := graph.Machines(m)
	walker := func(ctx context.Context) graph.Walker { return graph.Rewriter(machines(ctx)) }
	r := &searchRun{Query: q, machine: machines(ctx), cancel: cancel, edge: graph.None}
	r.graph = graph.New(ctx, graph.Rewriter(r.machine), graph.Options{NewWalker: walker, Jobs: graph.Jobs(m, q.Jobs)})
	r.view = &Graph{r.graph, sync.OnceValue(func() graph.Walker { return walker(context.Background()) }), r.taken}
	next, stop := iter.Pull(func(yield func(Solution) bool) { r.err = r.solve(yield) })
	s := &Search{m, r, next}
	runtime.AddCleanup(s, func(stop func()) { stop() }, stop)
	return s
}

// Graph returns the graph, which grows as the search goes on.
func (s *Search) Graph() *Graph { return s.run.view }

// Next returns the next solution, if there is one. An error ends the search.
func (s *Search) Next() (solution Solution, found bool, err error) {
	r, ctx := s.run, s.caller.Context()
	defer context.AfterFunc(ctx, func() { r.cancel(context.Cause(ctx)) })()
	r.machine.Tracer, r.machine.Rewrites = s.caller.Tracer, s.caller.Rewrites
	if r.machine.Tracer != nil {
		r.graph.Alone()
	}
	solution, found = s.next()
	s.caller.Rewrites = r.machine.Rewrites
	return solution, found, r.err
}

func (r *searchRun) taken(n uint32) int {
	switch {
	case n > r.current:
		return 0
	case n == r.current:
		return r.moves
	case n >= r.edge:
		return 1
	}
	return math.MaxInt
}

func (r *searchRun) solve(yield func(Solution) bool) error {
	g := r.graph
	defer g.Pause()
	start, err := r.machine.Reduce(r.Start)
	if err != nil {
		return err
	}
	if _, _, err := g.Add(store.State{Term: start}, graph.None); err != nil {
		return err
	}
	if r.Arrow == OneStep {
		r.MaxDepth = 1
	}

	var tried uint32
	var failure error
	going := true
	solved := func(match rules.Match) bool {
		going = yield(Solution{int(tried), slices.Clone(match.Substitution)})
		return going
	}
	try := func(n uint32, state term.Term) bool {
		tried = n
		failure = r.machine.Match(r.Goal, state, nil, solved)
		going = going && failure == nil
		return going
	}
	startAgain := r.Arrow == OneStep || r.Arrow == OneOrMore // the start counts once a move leads to it
	visit := func(n uint32, state store.State, fresh bool) bool {
		r.moves++
		switch {
		case r.Arrow == NormalForm:
			return r.current < r.edge // at the bound, one move shows that it is no normal form
		case fresh:
			return try(n, state.Term)
		case n == 0 && startAgain:
			startAgain = false
			return try(0, start)
		}
		return true
	}

	if r.Arrow == ZeroOrMore {
		try(0, start)
	}
	for n, depth, deeper := uint32(0), 0, uint32(1); going && n < g.Len(); n++ {
		if n == deeper {
			if depth, deeper = depth+1, g.Len(); depth == r.MaxDepth {
				r.edge = n
			}
		}
		if r.MaxDepth > 0 && (depth > r.MaxDepth || depth == r.MaxDepth && r.Arrow != NormalForm) {
			break
		}
		if depth+1 == r.MaxDepth && r.Arrow != NormalForm || r.MaxDepth > 0 && depth == r.MaxDepth {
			g.Horizon = deeper
		}
		r.current, r.moves = n, 0
		found, err := g.Advance(n, visit)
		if err != nil {
			return err
		}
		if found.Moves == 0 || going && n < r.edge {
			r.moves = math.MaxInt
		}
		if r.Arrow == NormalForm && found.Moves == 0 {
			try(n, g.State(n).Term)
		}
	}
	return failure
}
