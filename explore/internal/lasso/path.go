package lasso

import "slices"

// path returns a shortest path from one of roots that ends with an edge that
// goal accepts, by way of states that inside accepts. There must be one.
func (p *product) path(roots []pair, inside func(pair) bool, goal func(edge, Node) bool) []edge {
	type visit struct {
		pair
		parent, index int32
	}
	var (
		queue []visit
		seen  marks
		last  *edge
	)
	reach := func(v visit) {
		if mark := seen.at(v.pair); *mark == 0 {
			*mark, queue = 1, append(queue, v)
		}
	}
	for _, root := range roots {
		reach(visit{pair: root, parent: -1})
	}
	head := int32(-1)
	for last == nil {
		head++
		p.edges(queue[head].pair, func(e edge, node Node) bool {
			if !inside(e.to) {
				return true
			}
			if goal(e, node) {
				last = new(e)
			}
			reach(visit{e.to, head, int32(e.index)})
			return last == nil
		})
	}
	path := []edge{*last}
	for v := queue[head]; v.parent >= 0; v = queue[v.parent] {
		path = append(path, edge{from: queue[v.parent].pair, to: v.pair, index: int(v.index)})
	}
	slices.Reverse(path)
	return path
}

// pathTo returns a shortest path from one of roots to a state that goal accepts, and that state.
func (p *product) pathTo(roots []pair, goal func(pair) bool) ([]edge, pair) {
	if i := slices.IndexFunc(roots, goal); i >= 0 {
		return nil, roots[i]
	}
	visited := func(s pair) bool { return *p.marks.at(s) != 0 }
	path := p.path(roots, visited, func(e edge, _ Node) bool { return goal(e.to) })
	return path, path[len(path)-1].to
}

// cycle returns a cycle through entry, in its accepting component, that leaves no debt unpaid.
func (p *product) cycle(entry pair) []edge {
	component := *p.marks.at(entry)
	inside := func(s pair) bool { return *p.marks.at(s) == component }
	home := func(e edge, _ Node) bool { return e.to == entry }
	var owed debts
	walk := func(path []edge) {
		for _, taken := range path {
			// Several transitions may join the same two states; any of them may be the one taken.
			var best *edge
			var at Node
			p.edges(taken.from, func(e edge, node Node) bool {
				if e.to == taken.to && e.index == taken.index && (best == nil || owed.lessenedBy(e, node) && owed.begun) {
					best, at = new(e), node
				}
				return true
			})
			owed.pay(*best, at)
		}
	}
	shortest := p.path([]pair{entry}, inside, home)
	if walk(shortest); owed.paid() {
		return shortest
	}
	owed = debts{}
	var cycle []edge
	at := entry
	for !owed.paid() {
		path := p.path([]pair{at}, inside, owed.lessenedBy)
		last := path[len(path)-1]
		node, _, _ := p.expand(last.from, false)
		owed.pay(last, node)
		cycle, at = append(cycle, path...), last.to
	}
	if at != entry {
		cycle = append(cycle, p.path([]pair{at}, inside, home)...)
	}
	return cycle
}

func steps(path []edge) []Step {
	steps := make([]Step, len(path))
	for i, e := range path {
		steps[i] = Step{e.from.state, e.index}
	}
	return steps
}

// tighten writes the same infinite run with the shortest prefix and cycle. The
// automaton may go round the graph's cycle several times before it repeats itself.
func tighten(prefix, cycle []Step) ([]Step, []Step) {
	for period := 1; period < len(cycle); period++ {
		if len(cycle)%period == 0 && slices.Equal(cycle[period:], cycle[:len(cycle)-period]) {
			cycle = cycle[:period]
		}
	}
	run, start := slices.Concat(prefix, cycle), len(prefix)
	for start > 0 && run[start-1] == run[start-1+len(cycle)] {
		start--
	}
	return run[:start:start], run[start : start+len(cycle)]
}
