package explore

import (
	"errors"
	"math"
	"slices"

	"github.com/rewrite/rewrite/explore/internal/graph"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// An Edge is a move from one state of a [Graph] to another.
type Edge struct {
	From, To int
	Index    int // which of the moves of From it is, counted from 0
	Rule     *rules.Statement
	Thread   int // who moves, or -1
	Output   string
}

// A Graph is the states that a search has found, numbered from 0 in the order found.
// Its edges are worked out again when they are asked for. It is for one goroutine.
type Graph struct {
	graph  *graph.Graph
	walker func() graph.Walker // cannot be interrupted, so that a stopped search can be shown
	taken  func(n uint32) int  // how many of a state's moves were explored
}

// Len returns the number of states.
func (g *Graph) Len() int { return int(g.graph.Len()) }

// State returns the term of state n.
func (g *Graph) State(n int) term.Term { return g.graph.State(uint32(n)).Term }

// Control returns the [State.Control] of state n.
func (g *Graph) Control(n int) uint32 { return g.graph.State(uint32(n)).Control }

// Parent returns the state from which n was first reached. A start has none.
func (g *Graph) Parent(n int) (int, bool) {
	parent := g.graph.Parent(uint32(n))
	return int(parent), parent != graph.None
}

// Edges returns the moves from state n that have been explored, in order.
func (g *Graph) Edges(n int) ([]Edge, error) {
	taken := g.taken(uint32(n))
	if taken == 0 {
		return nil, nil
	}
	var edges []Edge
	err := g.edges(n, func(e Edge) bool {
		edges = append(edges, e)
		return e.Index+1 < taken
	})
	return edges, err
}

// Explored reports whether [Graph.Edges] has all the moves that state n has.
func (g *Graph) Explored(n int) (bool, error) {
	taken := g.taken(uint32(n))
	if taken == 0 {
		return false, nil
	}
	all := true
	err := g.walker().Moves(g.graph.State(uint32(n)), func(m graph.Move) bool {
		_, known := g.graph.Find(m.To)
		all = known && taken == math.MaxInt
		return all
	})
	return all, err
}

// Path returns the way by which state n was first reached, which is a shortest one.
func (g *Graph) Path(n int) ([]Edge, error) {
	var path []Edge
	for parent, ok := g.Parent(n); ok; parent, ok = g.Parent(n) {
		e, err := g.edge(parent, func(e Edge) bool { return e.To == n })
		if err != nil {
			return nil, err
		}
		path, n = append(path, e), parent
	}
	slices.Reverse(path)
	return path, nil
}

// edges yields the moves from n that lead to states of the graph.
func (g *Graph) edges(n int, yield func(Edge) bool) error {
	index := -1
	return g.walker().Moves(g.graph.State(uint32(n)), func(m graph.Move) bool {
		index++
		to, known := g.graph.Find(m.To)
		return !known || yield(Edge{n, int(to), index, m.Rule, m.Thread, m.Output})
	})
}

// edge returns the first move from n that is wanted.
func (g *Graph) edge(n int, wanted func(Edge) bool) (Edge, error) {
	var edge Edge
	found := false
	err := g.edges(n, func(e Edge) bool {
		edge, found = e, wanted(e)
		return !found
	})
	if err == nil && !found {
		err = errors.New("a state has other moves than it had when it was explored")
	}
	return edge, err
}
