package term

import (
	"errors"
)

// MaxElements is the most elements that one list or multiset holds.
const MaxElements = 1 << 30

// ErrTooLong is what building a longer one panics with. An engine turns it into an error.
var ErrTooLong = errors.New("a list or multiset has more than 2^30 elements")

// Count returns how many elements t has as a list or multiset under op:
// none if it is the identity, and one if it has another operator on top.
func (op *Op) Count(t Term) int {
	switch {
	case t.n.op == op:
		return t.Len()
	case t.Equal(op.Identity):
		return 0
	}
	return 1
}

// Elements returns the elements that [Op.Count] counts. They are read only.
func (op *Op) Elements(t Term) []Term {
	if t.n.op == op {
		return t.Args()
	}
	return op.appendElements(nil, t)
}

func (op *Op) appendElements(items []Term, t Term) []Term {
	switch {
	case t.n.op == op:
		return t.appendTo(items)
	case t.Equal(op.Identity):
		return items
	}
	return append(items, t)
}

// concat is Make for an operator that is associative and not commutative.
func (op *Op) concat(args []Term) Term {
	if op.LeftID != op.RightID {
		return op.concatOneSided(args)
	}
	size, parts, only := 0, 0, op.Identity
	for _, arg := range args {
		if n := op.Count(arg); n > 0 {
			size, parts, only = size+n, parts+1, arg
		}
	}
	switch {
	case parts <= 1:
		return only
	case size > maxFlat:
		return op.concatLong(args)
	}
	n, items := op.newFlat(size)
	items = items[:0]
	for _, arg := range args {
		items = op.appendElements(items, arg)
	}
	return op.summarise(n)
}

// concatLong copies the short arguments and shares the long ones.
func (op *Op) concatLong(args []Term) Term {
	var buffer [maxFlat]Term
	var result Term
	short := buffer[:0]
	for _, arg := range args {
		switch {
		case arg.n.op != op || arg.n.len <= maxLeaf:
			short = op.appendElements(short, arg)
		case result.n == nil:
			result, short = op.push(short, arg), short[:0]
		default:
			result, short = op.extend(op.extend(result, op.piece(short, maxFlat)), arg), short[:0]
		}
	}
	return op.extend(result, op.piece(short, maxFlat))
}

func (op *Op) push(front []Term, list Term) Term {
	switch {
	case len(front) == 0:
		return list
	case len(front) > maxFlat:
		return op.join(op.piece(front, maxFlat), list)
	case list.Has(loose) && len(front)+list.n.rope().left.Len() <= maxLeaf:
		front, list = list.n.rope().left.appendTo(front), list.n.rope().right
	}
	return op.hang(op.piece(front, maxFlat), list)
}

// extend joins two pieces, and leaves the front of the first one loose.
func (op *Op) extend(list, back Term) Term {
	if list.n != nil && back.n != nil && list.Has(loose) {
		return op.hang(list.n.rope().left, op.join(list.n.rope().right, back))
	}
	return op.join(list, back)
}

// concatOneSided keeps an identity at the end where it cannot be dropped.
func (op *Op) concatOneSided(args []Term) Term {
	var all []Term
	for _, arg := range args {
		if arg.n.op == op {
			all = arg.appendTo(all)
		} else {
			all = append(all, arg)
		}
	}
	var items []Term
	for i, item := range all {
		if !item.Equal(op.Identity) || op.LeftID && i == len(all)-1 || op.RightID && i == 0 {
			items = append(items, item)
		}
	}
	return op.whole(op.piece(items, maxFlat))
}

// Slice returns the list or multiset of t's arguments from one index up to another.
// If there are none, it returns the identity of t's operator.
func (t Term) Slice(from, to int) Term {
	op := t.n.op
	switch {
	case to-from == 1:
		return t.Arg(from)
	case from == 1 && to == t.Len() && to > maxFlat && !op.Comm && t.Has(loose) && t.n.rope().left.n.len > 2 && t.n.rope().left.Has(uniform):
		return dropFirst(t)
	case t.n.form >= formRope && to == t.Len() && from > 0 && !op.Comm:
		return op.whole(op.dropFront(t, from))
	}
	return op.whole(op.cut(t, from, to))
}

// dropFirst is dropFront at its most usual, when a loose leaf loses one of several like elements.
// The new root and leaf are allocated together.
func dropFirst(t Term) Term {
	old := t.n.rope()
	both := &struct {
		root ropeNode
		leaf flatNode
	}{*old, flatNode{node: *old.left.n, first: &old.left.n.items()[1]}}
	root, leaf, gone := &both.root, &both.leaf, old.first.scattered()
	root.len, leaf.len = root.len-1, leaf.len-1
	root.first, root.left = *leaf.first, Term{&leaf.node, int64((uint64(old.left.v) - gone) * radixInverse)}
	root.marks &= t.n.op.marks | settled | loose
	root.sort = t.n.op.sorts.pair(leaf.sort, root.right.n.sort)
	leaf.marks &= t.n.op.marks | settled | uniform
	return Term{&root.node, int64((uint64(t.v) - gone) * radixInverse)}
}

// dropFront leaves what remains of the first leaf loose, ready for the next time.
func (op *Op) dropFront(t Term, count int) Term {
	leaf := t.firstLeaf()
	if count >= leaf.Len() {
		return op.cut(t, count, t.Len())
	}
	return op.hang(op.cut(leaf, count, leaf.Len()), op.cut(t, leaf.Len(), t.Len()))
}

func (op *Op) cut(piece Term, from, to int) Term {
	from, to = max(from, 0), min(to, piece.Len())
	switch {
	case from >= to:
		return Term{}
	case to-from == piece.Len():
		return piece
	case piece.n.form >= formRope:
		r := piece.n.rope()
		return op.join(op.cut(r.left, from, to), op.cut(r.right, from-r.left.Len(), to-r.left.Len()))
	}
	items := piece.n.items()
	n := op.view(items[from:to])
	if op.Comm || to < len(items) || to-from == 1 || !piece.Has(uniform) {
		return op.summarise(n)
	}
	hash := uint64(piece.v)
	for _, item := range items[:from] {
		hash = (hash - item.scattered()) * radixInverse
	}
	n.sort, n.marks = piece.n.sort, piece.n.marks&(op.marks|settled|uniform)
	return Term{n, int64(hash)}
}

// Splice returns the list t with another term in place of the arguments from one index up to another.
func (op *Op) Splice(t Term, from, to int, with Term) Term {
	parts := make([]Term, 0, 3)
	if from > 0 {
		parts = append(parts, t.Slice(0, from))
	}
	parts = append(parts, with)
	if to < t.Len() {
		parts = append(parts, t.Slice(to, t.Len()))
	}
	return op.Make(parts...)
}
