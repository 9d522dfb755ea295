package graph

import (
	"slices"

	"github.com/rewrite/rewrite/explore/internal/paged"
)

// Cyclic reports whether the kept edges have a cycle. It removes states that no
// edge leads to for as long as there are any.
func (g *Graph) Cyclic() bool {
	forward := true
	for n := uint32(0); n < g.Len() && forward; n++ {
		forward = !slices.ContainsFunc(g.Targets(n), func(target uint32) bool { return target <= n })
	}
	if forward {
		return false
	}
	incoming := make([]uint32, g.Len())
	for n := range g.Len() {
		for _, target := range g.Targets(n) {
			incoming[target]++
		}
	}
	left := g.Len()
	var free []uint32
	for n := range g.Len() {
		if incoming[n] == 0 {
			free = append(free, n)
		}
		for len(free) > 0 {
			removed := free[len(free)-1]
			free, left = free[:len(free)-1], left-1
			for _, target := range g.Targets(removed) {
				if incoming[target]--; incoming[target] == 0 && target <= n {
					free = append(free, target)
				}
			}
		}
	}
	return left > 0
}

// Components calls visit for each strongly connected component of the kept edges,
// after all those that it leads to. It is Tarjan's algorithm, without recursion.
func (g *Graph) Components(visit func(states []uint32)) {
	type frame struct{ state, edge, low uint32 }
	var (
		frames paged.Stack[frame]
		open   []uint32
		place  = make([]uint32, g.Len()) // on open, from 1; None once visited
	)
	enter := func(n uint32) {
		open = append(open, n)
		place[n] = uint32(len(open))
		frames.Push(frame{n, 0, place[n]})
	}
	for root := range g.Len() {
		if place[root] == 0 {
			enter(root)
		}
		for frames.Len() > 0 {
			f := frames.At(frames.Len() - 1)
			if targets := g.Targets(f.state); int(f.edge) < len(targets) {
				if target := targets[f.edge]; place[target] == 0 {
					enter(target)
				} else {
					f.low = min(f.low, place[target])
				}
				f.edge++
				continue
			}
			if frames.Truncate(frames.Len() - 1); f.low < place[f.state] {
				parent := frames.At(frames.Len() - 1)
				parent.low = min(parent.low, f.low)
				continue
			}
			states := open[f.low-1:]
			for _, n := range states {
				place[n] = None
			}
			visit(states)
			open = open[:f.low-1]
		}
	}
}
