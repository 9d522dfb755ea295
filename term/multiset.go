package term

import "slices"

// union is Make for an associative and commutative operator: the largest argument takes in the others.
func (op *Op) union(args []Term) Term {
	largest := -1
	for i, arg := range args {
		if arg.n.op == op && (largest < 0 || arg.n.len > args[largest].n.len) {
			largest = i
		}
	}
	var buffer [8]Term
	items := buffer[:0]
	for i, arg := range args {
		if i != largest {
			items = op.appendElements(items, arg)
		}
	}
	sortTerms(items)
	switch {
	case largest >= 0 && len(items) == 0:
		return args[largest]
	case largest >= 0:
		return op.edit(args[largest], nil, 0, items, maxFlat)
	case len(items) == 1:
		return items[0]
	}
	return op.whole(op.piece(items, maxFlat))
}

func sortTerms(items []Term) {
	if len(items) > 8 {
		slices.SortFunc(items, Term.Compare)
		return
	}
	for i := 1; i < len(items); i++ {
		for j := i; j > 0 && items[j].Compare(items[j-1]) < 0; j-- {
			items[j], items[j-1] = items[j-1], items[j]
		}
	}
}

// Edit returns the multiset t less its elements at some ascending indices, and plus
// some terms, in one pass. It returns no term if nothing is left and op has no identity.
func (op *Op) Edit(t Term, drop []int, add []Term) Term {
	var buffer [8]Term
	items := buffer[:0]
	if t.n.op != op && len(drop) == 0 {
		items = op.appendElements(items, t)
	}
	for _, arg := range add {
		if arg.n.op == op && arg.n.len > maxFlat {
			if rest := op.Edit(t, drop, nil); rest.n != nil {
				add = append(slices.Clip(add), rest)
			}
			return op.union(add)
		}
		items = op.appendElements(items, arg)
	}
	sortTerms(items)
	switch {
	case t.n.op != op || len(drop) == t.Len():
		if len(items) == 1 {
			return items[0]
		}
		return op.whole(op.piece(items, maxFlat))
	case t.n.len == 2 && len(drop) == 1 && len(items) == 0:
		return t.Arg(1 - drop[0])
	case len(drop) == 1 && len(items) == 1:
		if t.height() > 2 && drop[0] < maxLeaf && !t.Has(loose) {
			t = op.loosen(t, drop[0])
		}
		if replaced := op.replace(t, drop[0], items[0], Term{}, Term{}); replaced.n != nil {
			return replaced
		}
	}
	return op.whole(op.edit(t, drop, 0, items, maxFlat))
}

// loosen brings the first leaf of a tree to its root, if element i is there. Constants come first
// in the order of terms, so that is where a memory has its plain variables, before all its arrays.
func (op *Op) loosen(tree Term, i int) Term {
	leaf := tree.firstLeaf()
	if i >= leaf.Len() {
		return tree
	}
	return op.hang(leaf, op.cut(tree, leaf.Len(), tree.Len()))
}

// replace is the usual update of a memory: item takes the very place of element i. It returns
// no term if item belongs elsewhere, or would change more of the pieces than their hashes.
// The piece lies between two elements, where it has neighbours.
func (op *Op) replace(piece Term, i int, item, before, after Term) Term {
	if piece.n.form == formFlat {
		old := piece.n.items()
		if i > 0 {
			before = old[i-1]
		}
		if i+1 < len(old) {
			after = old[i+1]
		}
		if item.n.sort != old[i].n.sort || (item.n.marks^old[i].n.marks)&(Normal|Quiet) != 0 {
			return Term{}
		}
		sameKey := item.hasKeyOf(old[i])
		mayPass := func(neighbour Term) bool { return neighbour.n != nil && (!sameKey || neighbour.mayHaveKeyOf(item)) }
		if mayPass(before) && (before.v == old[i].v || before.Compare(item) >= 0) ||
			mayPass(after) && (after.v == old[i].v || item.Compare(after) >= 0) {
			return Term{}
		}
		n, items := op.newFlat(len(old))
		copy(items, old)
		items[i], n.sort, n.marks = item, piece.n.sort, piece.n.marks
		return op.unreduced(Term{n, piece.v + int64(item.scattered()-old[i].scattered())})
	}
	r := piece.n.rope()
	left, right, middle := r.left, r.right, r.left.Len()
	if i < middle {
		if i == middle-1 {
			after = right.First()
		}
		left = op.replace(left, i, item, before, after)
	} else {
		if i == middle {
			before = left.last()
		}
		right = op.replace(right, i-middle, item, before, after)
	}
	if left.n == nil || right.n == nil {
		return Term{}
	}
	n := &ropeNode{node: r.node, left: left, right: right, first: r.first, last: r.last}
	if i == 0 {
		n.first = item
	} else if i == piece.Len()-1 {
		n.last = item
	}
	return op.unreduced(Term{&n.node, left.v + right.v})
}

// hasKeyOf reports whether two terms have the same free operator and first argument. They then
// stand on the same side of every term that has not.
func (t Term) hasKeyOf(u Term) bool {
	return u.n.form == formFree && u.n.len > 0 && t.n.form == formFree && t.n.op == u.n.op && t.InlineArg(0).Equal(u.InlineArg(0))
}

// mayHaveKeyOf is a quick hasKeyOf for a term u that has a key. It may say yes wrongly.
func (t Term) mayHaveKeyOf(u Term) bool {
	return t.n.op == u.n.op && (t.n.form != formFree || t.InlineArg(0).MayEqual(u.InlineArg(0)))
}

// unreduced takes from a new piece, whose header was copied, what reducing had added to the old one.
func (op *Op) unreduced(piece Term) Term {
	if op.marks&Normal == 0 {
		if piece.n.marks &^= Normal; piece.n.form == formFlat {
			return op.summarise(piece.n)
		}
		piece.n.sort = op.sorts.pair(piece.n.rope().left.n.sort, piece.n.rope().right.n.sort)
	}
	return piece
}

// edit is Edit for a piece whose first element has the index offset, and for sorted elements.
func (op *Op) edit(piece Term, drop []int, offset int, add []Term, limit int) Term {
	if len(drop) == 0 && len(add) == 0 {
		return piece
	}
	if piece.n.form == formFlat {
		return op.editFlat(piece, drop, offset, add, limit)
	}
	r := piece.n.rope()
	middle, pivot := offset+r.left.Len(), r.right.First()
	d, a := 0, 0
	for d < len(drop) && drop[d] < middle {
		d++
	}
	for a < len(add) && add[a].Compare(pivot) < 0 {
		a++
	}
	left, right := op.edit(r.left, drop[:d], offset, add[:a], maxLeaf), op.edit(r.right, drop[d:], middle, add[a:], maxLeaf)
	if piece.Has(loose) && left.n != nil && left.n.form == formFlat && right.n != nil && right.height() > 1 {
		return op.hang(left, right)
	}
	return op.join(left, right)
}

func (op *Op) editFlat(piece Term, drop []int, offset int, add []Term, limit int) Term {
	old := piece.n.items()
	size := len(old) - len(drop) + len(add)
	if size == 0 {
		return Term{}
	}
	if size > limit {
		items := make([]Term, size)
		merge(items, old, drop, offset, add)
		return op.piece(items, limit)
	}
	n, items := op.newFlat(size)
	merge(items, old, drop, offset, add)
	const unchanging = uniform | settled
	if size == 1 || piece.n.marks&unchanging != unchanging {
		return op.summarise(n)
	}
	hash, marks := uint64(piece.v), piece.n.marks&(op.marks|unchanging)
	for _, i := range drop {
		hash -= old[i-offset].scattered()
	}
	for _, item := range add {
		if !item.Has(Normal) || op.sorts.class[item.n.sort] != piece.n.sort {
			return op.summarise(n)
		}
		hash, marks = hash+item.scattered(), marks&(item.n.marks|unchanging)
	}
	n.sort, n.marks = piece.n.sort, marks|op.distinctMark(items)
	return Term{n, int64(hash)}
}

// merge fills items with old, less drop, plus add. What is added is never compared with
// what is dropped, which it often resembles at great length.
func merge(items, old []Term, drop []int, offset int, add []Term) {
	kept, from := 0, 0
	for _, i := range drop {
		kept += copy(items[kept:], old[from:i-offset])
		from = i - offset + 1
	}
	kept += copy(items[kept:], old[from:])
	for j := len(add) - 1; j >= 0; j-- {
		low, high := 0, kept
		for low < high {
			if middle := int(uint(low+high) / 2); items[middle].Compare(add[j]) < 0 {
				low = middle + 1
			} else {
				high = middle
			}
		}
		copy(items[low+j+1:], items[low:kept])
		items[low+j], kept = add[j], low
	}
}
