// Package transcript finds what the runs of a graph have printed when they reach a state.
//
// Output labels edges, so a state may be reached with very many outputs, or
// infinitely many. The k shortest at a state come from the k shortest at its
// predecessors, so no more are kept anywhere. They flow through the components in
// topological order, and round a component until nothing changes. A set that
// passes an edge in silence is shared, not copied.
package transcript

import (
	"context"
	"slices"

	"github.com/rewrite/rewrite/explore/internal/graph"
)

// A set holds different texts in order. It never changes.
type set struct{ texts []text }

type flow struct {
	graph  *graph.Graph
	limit  int
	chunks chunks
	sets   []*set // by state

	// Interleavings do the same to the same sets over and over.
	appended map[appending]*set
	united   map[[2]*set]*set
}

type appending struct {
	*set
	output uint32
}

const maxRemembered = 1 << 12

// Shortest returns, for each of ends, the limit shortest outputs with which it is
// reached from a start. Ends are states without edges.
func Shortest(ctx context.Context, g *graph.Graph, ends []uint32, limit int) ([][]string, error) {
	outputs := make([][]string, len(ends))
	if !g.Prints() || len(ends) == 0 {
		silence := []string{""}
		for i := range outputs {
			outputs[i] = silence
		}
		return outputs, nil
	}
	f := &flow{g, limit, chunks{}, make([]*set, g.Len()), map[appending]*set{}, map[[2]*set]*set{}}
	for n := uint32(0); n < g.Len() && g.Parent(n) == graph.None; n++ {
		f.sets[n] = &set{[]text{{}}}
	}
	order, component := leadingTo(g, ends)
	queued := make([]bool, g.Len())
	for len(order) > 0 {
		size := 1
		for size < len(order) && component[order[size]] == component[order[0]] {
			size++
		}
		if err := f.spread(ctx, order[:size], component, queued); err != nil {
			return nil, err
		}
		order = order[size:]
	}
	for i, end := range ends {
		for _, t := range f.sets[end].texts {
			outputs[i] = append(outputs[i], t.String())
		}
	}
	return outputs, nil
}

// leadingTo returns the states from which one of ends can be reached, in topological
// order, and a number for each one's component. The other states have 0.
func leadingTo(g *graph.Graph, ends []uint32) (order, component []uint32) {
	component = make([]uint32, g.Len())
	for _, end := range ends {
		component[end] = graph.None
	}
	useful := func(n uint32) bool { return component[n] != 0 }
	g.Components(func(states []uint32) {
		if slices.ContainsFunc(states, func(n uint32) bool { return useful(n) || slices.ContainsFunc(g.Targets(n), useful) }) {
			order = append(order, states...)
			for _, n := range states {
				component[n] = uint32(len(order))
			}
		}
	})
	slices.Reverse(order)
	return order, component
}

// spread settles the sets of one component's states, and passes them on.
func (f *flow) spread(ctx context.Context, states, component []uint32, queued []bool) error {
	queue := slices.Clip(states)
	for _, n := range states {
		queued[n] = true
	}
	for ; len(queue) > 0; queue = queue[1:] {
		n := queue[0]
		if queued[n] = false; f.sets[n] == nil {
			continue
		}
		if err := ctx.Err(); err != nil {
			return context.Cause(ctx)
		}
		node, _ := f.graph.Node(n)
		for i, target := range node.Targets {
			if component[target] == 0 {
				continue
			}
			arriving, old := f.sets[n], f.sets[target]
			if len(node.Outputs) > 0 && node.Outputs[i] != 0 {
				arriving = f.append(arriving, node.Outputs[i])
			}
			f.sets[target] = f.union(old, arriving)
			if f.sets[target] != old && component[target] == component[n] && !queued[target] {
				queue, queued[target] = append(queue, target), true
			}
		}
	}
	for _, n := range states {
		if len(f.graph.Targets(n)) > 0 {
			f.sets[n] = nil
		}
	}
	return nil
}

func remember[K comparable](known map[K]*set, key K, s *set) *set {
	if len(known) == maxRemembered {
		clear(known)
	}
	known[key] = s
	return s
}

func (f *flow) append(s *set, output uint32) *set {
	if known := f.appended[appending{s, output}]; known != nil {
		return known
	}
	texts := make([]text, len(s.texts))
	for i, t := range s.texts {
		texts[i] = f.chunks.append(t, f.graph.Output(output))
	}
	return remember(f.appended, appending{s, output}, &set{texts})
}

// union returns the shortest texts of both sets. It is old itself if other adds nothing.
func (f *flow) union(old, other *set) *set {
	if old == nil || old == other {
		return other
	}
	if known := f.united[[2]*set{old, other}]; known != nil {
		return known
	}
	a, b := old.texts, other.texts
	texts := make([]text, 0, min(f.limit, len(a)+len(b)))
	onlyOld, onlyOther := true, true
	for len(texts) < cap(texts) && len(a)+len(b) > 0 {
		order := len(b) - len(a)
		if len(a) > 0 && len(b) > 0 {
			order = a[0].compare(b[0])
		}
		switch {
		case order < 0:
			texts, a, onlyOther = append(texts, a[0]), a[1:], false
		case order > 0:
			texts, b, onlyOld = append(texts, b[0]), b[1:], false
		default:
			texts, a, b = append(texts, a[0]), a[1:], b[1:]
		}
	}
	union := &set{texts}
	if onlyOld {
		union = old
	} else if onlyOther {
		union = other
	}
	return remember(f.united, [2]*set{old, other}, union)
}
