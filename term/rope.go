package term

import "unsafe"

// The elements of a list or multiset are stored in pieces. A piece is a term with the
// list's operator: an array (flatNode), or an AVL tree of arrays (ropeNode). Each has
// its own hash, sort and marks, so joining two takes no look at their elements.
// A piece may hold one element, or be no term for none; [Op.whole] makes it a term.
const (
	maxFlat = 32 // the most elements in one array
	maxLeaf = 12 // the most in an array that is built for a tree, where updates copy it
)

type flatNode struct {
	node
	first *Term // follows the node, or lies in the array that this is a part of
	_     int64
}

type ropeNode struct {
	node
	left, right Term
	first, last Term
}

func (n *node) rope() *ropeNode { return (*ropeNode)(unsafe.Pointer(n)) }

func (n *node) items() []Term { return span((*flatNode)(unsafe.Pointer(n)).first, n.len) }

func (t Term) height() int { return int(t.n.form - formFlat) }

// First returns the first element of a term with an associative operator on top.
func (t Term) First() Term {
	if t.n.form == formFlat {
		return *(*flatNode)(unsafe.Pointer(t.n)).first
	}
	return t.n.rope().first
}

func (t Term) firstLeaf() Term {
	for t.n.form >= formRope {
		t = t.n.rope().left
	}
	return t
}

func (t Term) last() Term {
	if t.n.form == formFlat {
		return t.n.items()[t.n.len-1]
	}
	return t.n.rope().last
}

func (t Term) appendTo(items []Term) []Term {
	for ; t.n.form >= formRope; t = t.n.rope().right {
		items = t.n.rope().left.appendTo(items)
	}
	return append(items, t.n.items()...)
}

// newFlat returns an array for the caller to fill and then summarise.
func (op *Op) newFlat(size int) (*node, []Term) {
	n := allocate(size + 1)
	*n = node{op: op, form: formFlat, len: uint32(size)}
	(*flatNode)(unsafe.Pointer(n)).first = (*Term)(unsafe.Add(unsafe.Pointer(n), 2*termSize))
	return n, n.items()
}

// view returns an array that shares items, for the caller to summarise.
func (op *Op) view(items []Term) *node {
	return &(&flatNode{node: node{op: op, form: formFlat, len: uint32(len(items))}, first: &items[0]}).node
}

// summarise computes the hash, sort and marks of a new array.
func (op *Op) summarise(n *node) Term {
	items, table := n.items(), &op.sorts
	hash, all := uint64(0), Normal|Quiet
	class, mixed := table.class[items[0].n.sort], len(items) == 1
	for i := len(items) - 1; i >= 0; i-- {
		item := items[i]
		if !op.Comm {
			hash *= radix
		}
		hash += item.scattered()
		all &= item.n.marks
		mixed = mixed || table.class[item.n.sort] != class
	}
	n.sort, n.marks = class, all&op.marks|all&Normal*settled|uniform|op.distinctMark(items)
	if mixed || class == noClass {
		n.sort, n.marks = items[0].n.sort, n.marks&^uniform
		for _, item := range items[1:] {
			n.sort = table.pair(n.sort, item.n.sort)
		}
	}
	return Term{n, int64(hash)}
}

func (op *Op) distinctMark(items []Term) Marks {
	if !op.Comm {
		return 0
	}
	for i := 1; i < len(items); i++ {
		if items[i].Equal(items[i-1]) {
			return 0
		}
	}
	return distinct
}

// piece returns a piece with a copy of items.
func (op *Op) piece(items []Term, limit int) Term {
	if len(items) == 0 {
		return Term{}
	}
	if len(items) > limit {
		half := len(items) / 2
		return op.join(op.piece(items[:half], maxLeaf), op.piece(items[half:], maxLeaf))
	}
	n, cells := op.newFlat(len(items))
	copy(cells, items)
	return op.summarise(n)
}

// whole returns the term that a piece stands for.
func (op *Op) whole(piece Term) Term {
	switch {
	case piece.n == nil:
		return op.Identity
	case piece.n.len == 1:
		return piece.First()
	case piece.n.form >= formRope && piece.n.len <= maxFlat/2:
		var buffer [maxFlat / 2]Term
		return op.piece(piece.appendTo(buffer[:0]), maxFlat)
	}
	return piece
}

// branch returns a tree of two pieces, as they are.
func (op *Op) branch(left, right Term) Term {
	l, r := left.n, right.n
	if uint64(l.len)+uint64(r.len) > MaxElements {
		panic(ErrTooLong)
	}
	n := &ropeNode{left: left, right: right, first: left.First(), last: right.last()}
	n.node = node{op, op.sorts.pair(l.sort, r.sort), l.marks & r.marks & (op.marks | settled | distinct), max(l.form, r.form) + 1, l.len + r.len}
	if !op.Comm {
		return Term{&n.node, left.v + right.v*int64(radixPower(l.Len()))}
	}
	if n.marks&distinct != 0 && left.last().Equal(right.First()) {
		n.marks &^= distinct
	}
	return Term{&n.node, left.v + right.v}
}

// join returns the balanced concatenation of two pieces.
func (op *Op) join(left, right Term) Term {
	if left.n == nil {
		return right
	}
	if right.n == nil {
		return left
	}
	left, right = op.tighten(left), op.tighten(right)
	if left.n.len+right.n.len <= maxLeaf {
		var buffer [maxLeaf]Term
		return op.piece(right.appendTo(left.appendTo(buffer[:0])), maxLeaf)
	}
	switch lean := left.height() - right.height(); {
	case lean > 1 || lean == 1 && right.n.len < maxLeaf/2:
		return op.balance(left.n.rope().left, op.join(left.n.rope().right, right))
	case lean < -1 || lean == -1 && left.n.len < maxLeaf/2:
		return op.balance(op.join(left, right.n.rope().left), right.n.rope().right)
	}
	return op.branch(left, right)
}

// balance joins two pieces whose heights differ by about two at most, by rotation.
func (op *Op) balance(left, right Term) Term {
	switch lean := left.height() - right.height(); {
	case lean > 1:
		l := left.n.rope()
		if l.left.height() >= l.right.height() {
			return op.branch(l.left, op.branch(l.right, right))
		}
		inner := l.right.n.rope()
		return op.branch(op.branch(l.left, inner.left), op.branch(inner.right, right))
	case lean < -1:
		r := right.n.rope()
		if r.right.height() >= r.left.height() {
			return op.branch(op.branch(left, r.left), r.right)
		}
		inner := r.left.n.rope()
		return op.branch(op.branch(left, inner.left), op.branch(inner.right, r.right))
	}
	return op.branch(left, right)
}

// hang returns a loose tree: front stays at the root, where a list's head comes and goes in constant time.
func (op *Op) hang(front, rest Term) Term {
	if rest.n == nil {
		return front
	}
	t := op.branch(front, op.tighten(rest))
	t.n.marks |= loose
	return t
}

func (op *Op) tighten(piece Term) Term {
	if piece.n.marks&loose == 0 {
		return piece
	}
	return op.join(piece.n.rope().left, piece.n.rope().right)
}
