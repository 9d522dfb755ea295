package graph

import (
	"github.com/rewrite/rewrite/explore/internal/lasso"
	"github.com/rewrite/rewrite/explore/internal/ltl"
)

// Lasso looks for a run from one of starts that automaton accepts from its state
// initial. It uses the edges that have been kept, and expands up to budget more
// states, depth first. If the graph keeps threads, the run is weakly fair.
func (g *Graph) Lasso(automaton *ltl.Automaton, initial int, starts []uint32, budget int) (lasso.Result, error) {
	return lasso.Find(g.ctx, &factors{g, automaton, budget}, starts, initial)
}

type factors struct {
	graph     *Graph
	automaton *ltl.Automaton
	budget    int
}

func (f *factors) Node(state uint32, discover bool) (lasso.Node, bool, error) {
	node, expanded := f.graph.Node(state)
	if !expanded && discover && f.budget > 0 {
		f.budget--
		if _, err := f.graph.Expand(state, nil); err != nil {
			return lasso.Node{}, false, err
		}
		node, expanded = f.graph.Node(state)
	}
	return lasso.Node{Letter: node.Letter, Targets: node.Targets, Threads: node.Threads}, expanded, nil
}

func (f *factors) Read(state int, letter uint32) ([]ltl.Transition, error) {
	return f.automaton.Read(f.graph.ctx, state, f.graph.Letter(letter))
}
