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
	// Other is a second tree, or nil if the sentence has no other.
	Other *Tree
	// Fork is, of two trees, the first node in which they differ. It covers the same tokens in both.
	Fork int32
}

func (c *Chart) tree(roots []int32) *Tree {
	first := unfolding{chart: c, nodes: c.nodes[:0], fork: none}
	first.unfold(roots[0], none)
	c.nodes = first.nodes
	t, second := &Tree{Nodes: first.nodes}, unfolding{chart: c}
	switch {
	case first.fork != none:
		second.unfold(roots[0], first.fork)
	case len(roots) > 1:
		second.unfold(roots[1], none)
	default:
		return t
	}
	if preferred := (&Tree{Nodes: c.preferred()}); preferred.Nodes != nil && preferred.differsFrom(t) {
		return preferred
	}
	t.differsFrom(&Tree{Nodes: second.nodes})
	return t
}

// differsFrom reports whether two trees differ, and if so makes u the other of t.
func (t *Tree) differsFrom(u *Tree) bool {
	for todo := [][2]int32{{0, 0}}; len(todo) > 0; {
		pair := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		x, y := t.Nodes[pair[0]], u.Nodes[pair[1]]
		same := x.Rule == y.Rule
		for i, j := x.Child, y.Child; same && i != 0; i, j = t.Nodes[i].Sibling, u.Nodes[j].Sibling {
			same, todo = t.Nodes[i].End == u.Nodes[j].End, append(todo, [2]int32{i, j})
		}
		if !same {
			t.Other, t.Fork, u.Fork = u, pair[0], pair[1]
			return true
		}
	}
	return false
}

// An unfolding is the nodes of a tree, as they are read off a chart.
type unfolding struct {
	chart *Chart
	nodes []Node
	fork  int32 // an item on the way that has a second link, or none
}

// A task is a node whose children are still to be made, and its item.
type task struct{ node, item int32 }

// unfold builds the nodes from each item's first link, but for the item turn.
func (t *unfolding) unfold(root, turn int32) {
	c := t.chart
	t.nodes = slices.Grow(t.nodes, len(c.Words)+4)
	todo := append(c.tasks[:0], task{t.add(root, c.position), root})
	for len(todo) > 0 {
		node, id := todo[len(todo)-1].node, todo[len(todo)-1].item
		todo = todo[:len(todo)-1]
		if c.items[id].rule < 0 {
			continue
		}
		// The calls of a rule are met from the last to the first.
		end := t.nodes[node].End
		if child := t.nodes[node].Child; child != 0 {
			end = t.nodes[child].Start
		}
		for id != none {
			it := &c.items[id]
			from := it.first
			if id == turn {
				from = it.second
			}
			if it.ambiguous {
				t.fork = id
			}
			if from.child == none {
				id, end = from.before, end-1
				continue
			}
			child := t.add(from.child, end)
			todo = append(todo, task{child, from.child})
			for id = from.before; from.leap && c.chains[c.items[id].chain].above != none; id = c.chains[c.items[id].chain].above {
				skipped := t.add(id, end)
				t.nodes[skipped].Child = child
				todo = append(todo, task{skipped, id})
				child = skipped
			}
			t.nodes[child].Sibling, t.nodes[node].Child = t.nodes[node].Child, child
			end = t.nodes[child].Start
		}
	}
	c.tasks = todo
}

func (t *unfolding) add(id, end int32) int32 {
	it := &t.chart.items[id]
	t.nodes = append(t.nodes, Node{Rule: it.rule, Start: it.origin, End: end})
	return int32(len(t.nodes) - 1)
}
