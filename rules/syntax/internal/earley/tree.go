package earley

import "slices"

// A Node is a use of a rule, or a leaf, over the tokens from Start up to End.
type Node struct {
	Rule       int32 // the rule's number, or ^i for the i-th leaf
	Start, End int32
	Child      int32 // the node for the rule's first call, or 0
	Sibling    int32 // the node for the parent's next call, or 0
}

// A Tree is a derivation. Its root is Nodes[0].
type Tree struct {
	Nodes []Node
	// Fork is a node whose tokens have a second derivation, or -1 if the sentence
	// has no other.
	Fork int32

	chart *Chart
	root  int32
	other int32 // another root, or none
	fork  int32 // the item whose second link gives the other tree
}

func (c *Chart) tree(roots []int32) *Tree {
	t := &Tree{Fork: none, chart: c, root: roots[0], other: none, fork: none, Nodes: c.nodes[:0]}
	t.unfold(none)
	c.nodes = t.Nodes
	if t.Fork == none && len(roots) > 1 {
		t.Fork, t.other = 0, roots[1]
	}
	return t
}

// Other returns a second tree for an ambiguous sentence. It differs from t only
// in its node Fork, which covers the same tokens as t's, and below.
func (t *Tree) Other() *Tree {
	u := &Tree{Fork: none, chart: t.chart, root: t.root, fork: none}
	if t.other != none {
		u.root = t.other
	}
	u.unfold(t.fork)
	if t.other != none {
		u.Fork = 0
	}
	return u
}

// A task is a node whose children are still to be made, and its item.
type task struct{ node, item int32 }

// unfold builds the nodes from each item's first link, but for the item turn.
func (t *Tree) unfold(turn int32) {
	c := t.chart
	t.Nodes = slices.Grow(t.Nodes, len(c.Words)+4)
	todo := append(c.tasks[:0], task{t.add(t.root, c.position), t.root})
	for len(todo) > 0 {
		node, id := todo[len(todo)-1].node, todo[len(todo)-1].item
		todo = todo[:len(todo)-1]
		if c.items[id].rule < 0 {
			continue
		}
		// The calls of a rule are met from the last to the first.
		end := t.Nodes[node].End
		if child := t.Nodes[node].Child; child != 0 {
			end = t.Nodes[child].Start
		}
		for id != none {
			it := &c.items[id]
			from := it.first
			if id == turn {
				from = it.second
			}
			if id == turn || turn == none && it.ambiguous {
				t.Fork, t.fork = node, id
			}
			if from.child == none {
				id, end = from.before, end-1
				continue
			}
			child := t.add(from.child, end)
			todo = append(todo, task{child, from.child})
			for id = from.before; from.leap && c.chains[c.items[id].chain].above != none; id = c.chains[c.items[id].chain].above {
				skipped := t.add(id, end)
				t.Nodes[skipped].Child = child
				todo = append(todo, task{skipped, id})
				child = skipped
			}
			t.Nodes[child].Sibling, t.Nodes[node].Child = t.Nodes[node].Child, child
			end = t.Nodes[child].Start
		}
	}
	c.tasks = todo
}

func (t *Tree) add(id, end int32) int32 {
	it := &t.chart.items[id]
	t.Nodes = append(t.Nodes, Node{Rule: it.rule, Start: it.origin, End: end})
	return int32(len(t.Nodes) - 1)
}
