package denote

// image evaluates the loop's formula. There D(i) is Do₀ ∘ If ∘ … ∘ If with i rounds,
// and Do₀ aborts where the guard still holds. A state is in the domain of y if some
// D(i) does not relate it to abort, that is, if every run from it has left the loop
// after i rounds and none has aborted. It is then related to the states in which
// they left, and otherwise to abort alone.
//
// A round has finitely many results, so such an i exists unless the rounds from the
// state reach abort, or a cycle, or infinitely many states. The last cannot be told
// from a long loop, and ends at the limit.
func (r *iteration) image(e *Evaluator, from state, to *stateSet) {
	key := from.key()
	result := e.known[r][key]
	if result == nil {
		if result = r.unroll(e, from, key); e.err != nil {
			return
		}
		if e.known[r] == nil {
			e.known[r] = map[string]*stateSet{}
		}
		e.known[r][key] = result
	}
	to.addAll(result)
}

// unroll follows the rounds breadth first, so that an abort or a cycle is found even
// beside a branch that grows for ever.
func (r *iteration) unroll(e *Evaluator, from state, key string) *stateSet {
	var exits stateSet
	var graph rounds
	numbers := map[string]int{key: 0}
	type entry struct {
		state state
		key   string
	}
	for queue := []entry{{from, key}}; len(queue) > 0 && e.spend(1+len(queue[0].key)/64); queue = queue[1:] {
		var next stateSet
		if known := e.known[r][queue[0].key]; known != nil {
			exits.addAll(known)
		} else {
			r.round(e, queue[0].state, &next, &exits)
		}
		if exits.abort || next.abort {
			return &stateSet{abort: true}
		}
		for _, s := range next.states {
			key := s.key()
			n, seen := numbers[key]
			if !seen {
				n = len(numbers)
				numbers[key] = n
				queue = append(queue, entry{s, key})
			}
			graph.targets, graph.merges = append(graph.targets, n), graph.merges || seen
		}
		graph.ends = append(graph.ends, len(graph.targets))
		if n := len(graph.ends); (n&(n-1) == 0 || len(queue) == 1) && graph.hasCycle() {
			return &stateSet{abort: true}
		}
	}
	return &stateSet{states: exits.states}
}

// round applies If to a state: the body where the guard holds, and else skip.
func (r *iteration) round(e *Evaluator, s state, next, exits *stateSet) {
	holds := false
	for _, condition := range r.conditions {
		v := e.value(condition, s)
		if !v.defined() {
			next.abort = true
			return
		}
		holds = holds || v.isTrue()
	}
	if holds {
		r.body.image(e, s, next)
	} else {
		exits.add(s)
	}
}

// rounds is the graph of If on the states met so far, numbered as they were met.
type rounds struct {
	targets []int
	ends    []int // the edges of state i are targets[ends[i-1]:ends[i]]
	merges  bool  // some state was met twice
}

func (g *rounds) edges(i int) []int {
	if i == 0 {
		return g.targets[:g.ends[0]]
	}
	return g.targets[g.ends[i-1]:g.ends[i]]
}

// hasCycle peels off states that nothing leads to, and sees whether any is left.
// States that have not been expanded are on no cycle yet.
func (g *rounds) hasCycle() bool {
	if !g.merges {
		return false
	}
	incoming := make([]int, len(g.ends))
	for _, n := range g.targets {
		if n < len(incoming) {
			incoming[n]++
		}
	}
	if incoming[0] > 0 {
		return true
	}
	peeled := []int{0}
	for i := 0; i < len(peeled); i++ {
		for _, n := range g.edges(peeled[i]) {
			if n < len(incoming) {
				if incoming[n]--; incoming[n] == 0 {
					peeled = append(peeled, n)
				}
			}
		}
	}
	return len(peeled) < len(incoming)
}
