package earley

import (
	"cmp"
	"slices"
)

// Which tree Maude takes of an ambiguous sentence follows from the order in which its
// parser works. A replay is a plain Earley parser whose orders were fitted to Maude's
// choices on random grammars:
//
//   - The calls at a position, and the items that wait on a call, go newest first.
//   - Rules that begin alike go by their call, then lowest precedence first, then newest first.
//   - Finished items wait in a queue, which those that one item finishes join last first.
//   - A chain of items that each finish just one other is crossed in a single turn.
//   - Of two derivations of an item, the first stands.
//
// It is slower than the chart, so it runs only once the chart has found two trees.

// maxReplaySteps bounds a replay. Past it, the chart's own first tree stands.
const maxReplaySteps = 2_000_000

type replay struct {
	*Grammar
	Sentence
	made    []replayItem
	index   map[placedKey]bool
	columns []replayColumn
	steps   int
}

type placedKey struct {
	itemKey
	end int32
}

type replayItem struct {
	placedKey
	before, child int32
}

type replayColumn struct {
	calls    []*replayCall // oldest first
	callTo   map[Nonterminal]*replayCall
	leaves   []int32 // that begin here
	scanning []int32 // items that wait for a word, or for what only a leaf can be
	finished []int32
}

type replayCall struct {
	bound
	age     int
	waiters []int32
}

// preferred returns the nodes of the tree that Maude would take, or nil if that is too much work.
func (c *Chart) preferred() []Node {
	r := &replay{Grammar: c.Grammar, Sentence: c.Sentence, index: map[placedKey]bool{}, columns: make([]replayColumn, len(c.Words)+1)}
	defer func() { c.steps += r.steps }()
	for i, leaf := range c.Leaves {
		r.columns[leaf.Start].leaves = append(r.columns[leaf.Start].leaves, int32(i))
	}
	r.call(0, r.calls[c.root].bound)
	end := int32(len(c.Words))
	for at := range end {
		r.predict(at)
		if r.scan(at); !r.complete(at + 1) {
			return nil
		}
	}
	for _, id := range r.columns[end].finished {
		if it := r.made[id]; it.origin == 0 && r.accepts(c.root, r.head(it.rule)) {
			return r.unfold(id)
		}
	}
	return nil
}

func (r *replay) isFinished(key itemKey) bool {
	return key.rule < 0 || int(key.dot) == len(r.rules[key.rule].RHS)
}

func (r *replay) head(rule int32) bound { return r.headOf(rule, r.Leaves) }

func (r *replay) call(at int32, b bound) *replayCall {
	column := &r.columns[at]
	c := column.callTo[b.nonterminal]
	if c == nil {
		if column.callTo == nil {
			column.callTo = map[Nonterminal]*replayCall{}
		}
		c = &replayCall{bound: b, age: len(column.calls)}
		column.calls, column.callTo[b.nonterminal] = append(column.calls, c), c
	}
	c.prec = max(c.prec, b.prec)
	return c
}

// predict adds the calls that those at a position begin with.
func (r *replay) predict(at int32) {
	for _, c := range slices.Backward(r.columns[at].calls) {
		reach := r.reach(r.Call(c.nonterminal, int(c.prec)))
		r.steps += len(reach)
		for n, prec := range reach {
			if prec >= 0 {
				r.call(at, bound{Nonterminal(n), prec})
			}
		}
	}
}

// begun returns those of some rules and leaves that are called for at a position, in order.
func (r *replay) begun(at int32, rules []int32) []int32 {
	calls := r.columns[at].callTo
	r.steps += len(rules)
	rules = slices.DeleteFunc(slices.Clone(rules), func(rule int32) bool {
		head := r.head(rule)
		return calls[head.nonterminal] == nil || calls[head.nonterminal].prec < head.prec
	})
	slices.SortFunc(rules, func(a, b int32) int {
		x, y := r.head(a), r.head(b)
		return cmp.Or(r.shyness(a)-r.shyness(b), calls[y.nonterminal].age-calls[x.nonterminal].age,
			int(x.prec)-int(y.prec), cmp.Compare(uint32(b), uint32(a))) // leaves count as the newest rules
	})
	return rules
}

func (r *replay) shyness(rule int32) int {
	if rule < 0 && r.Leaves[^rule].Shy {
		return 1
	}
	return 0
}

func (r *replay) scan(at int32) {
	column, word := &r.columns[at], r.Words[at]
	for _, id := range column.scanning {
		key := r.made[id].itemKey
		next := r.rules[key.rule].RHS[key.dot]
		if key.dot++; next == word {
			r.derive(placedKey{key, at + 1}, id, none)
		}
		for _, i := range column.leaves {
			if !next.isWord() && r.accepts(next, r.head(^i)) {
				r.derive(placedKey{key, r.Leaves[i].End}, id, r.add(placedKey{itemKey{^i, 1, at}, r.Leaves[i].End}, none, none))
			}
		}
	}
	starts := slices.Clone(r.byWord[^word])
	for _, i := range column.leaves {
		starts = append(starts, ^i)
	}
	for _, rule := range r.begun(at, starts) {
		end := at + 1
		if rule < 0 {
			end = r.Leaves[^rule].End
		}
		r.derive(placedKey{itemKey{rule, 1, at}, end}, none, none)
	}
}

// complete advances what waits for the items that end at a position, unless that passes the bound.
func (r *replay) complete(at int32) bool {
	queue := &r.columns[at].finished
	for i := 0; i < len(*queue) && r.steps < maxReplaySteps; i++ {
		batch := len(*queue)
		for moves := r.moves((*queue)[i]); len(moves) > 0; {
			for _, move := range moves {
				r.derive(move.placedKey, move.before, move.child)
			}
			if !r.isForced(moves) || len(*queue) == batch {
				break
			}
			if moves = r.moves((*queue)[batch]); !r.isForced(moves) {
				break
			}
			*queue = (*queue)[:batch]
		}
		slices.Reverse((*queue)[batch:])
	}
	return r.steps < maxReplaySteps
}

// isForced reports whether there is just one move, and it finishes an item.
func (r *replay) isForced(moves []replayItem) bool {
	return len(moves) == 1 && r.isFinished(moves[0].itemKey)
}

// moves returns the items that a finished one leads to.
func (r *replay) moves(child int32) (moves []replayItem) {
	origin, end, head := r.made[child].origin, r.made[child].end, r.head(r.made[child].rule)
	waiters := r.columns[origin].callTo[head.nonterminal].waiters
	r.steps += len(waiters)
	for _, id := range slices.Backward(waiters) {
		if key := r.made[id].itemKey; r.accepts(r.rules[key.rule].RHS[key.dot], head) {
			key.dot++
			moves = append(moves, replayItem{placedKey{key, end}, id, child})
		}
	}
	for _, rule := range r.begun(origin, r.byCorner[head.nonterminal]) {
		if r.accepts(r.rules[rule].RHS[0], head) {
			moves = append(moves, replayItem{placedKey{itemKey{rule, 1, origin}, end}, none, child})
		}
	}
	return moves
}

func (r *replay) add(key placedKey, before, child int32) int32 {
	r.made = append(r.made, replayItem{key, before, child})
	return int32(len(r.made) - 1)
}

func (r *replay) derive(key placedKey, before, child int32) {
	var next Symbol
	finished := r.isFinished(key.itemKey)
	if !finished {
		next = r.rules[key.rule].RHS[key.dot]
		if int(key.end) == len(r.Words) || next.isWord() && next != r.Words[key.end] {
			return
		}
	}
	if r.index[key] {
		return
	}
	id, column := r.add(key, before, child), &r.columns[key.end]
	switch r.index[key] = true; {
	case finished:
		column.finished = append(column.finished, id)
	case next.isWord() || !r.hasRules[r.calls[next].nonterminal]:
		column.scanning = append(column.scanning, id)
	default:
		c := r.call(key.end, r.calls[next].bound)
		c.waiters = append(c.waiters, id)
	}
}

func (r *replay) unfold(root int32) []Node {
	var nodes []Node
	var items []int32 // of each node
	add := func(id, sibling int32) int32 {
		it := &r.made[id]
		nodes, items = append(nodes, Node{Rule: it.rule, Start: it.origin, End: it.end, Sibling: sibling}), append(items, id)
		return int32(len(nodes) - 1)
	}
	for node := add(root, 0); int(node) < len(nodes); node++ {
		for id := items[node]; id != none; id = r.made[id].before {
			if child := r.made[id].child; child != none {
				first := add(child, nodes[node].Child)
				nodes[node].Child = first
			}
		}
	}
	return nodes
}
