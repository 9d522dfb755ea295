package term

// Seek finds in the multiset t the first element that has op on top and starts with the
// arguments keys, or where it would stand. It returns its index and [Term.Run] from there.
// There are keys only if op is free.
func (t Term) Seek(op *Op, keys []Term) (index int, run []Term) {
	for t.n.form >= formRope {
		r := t.n.rope()
		if r.left.last().precedes(op, keys) {
			t, index = r.right, index+r.left.Len()
		} else {
			t = r.left
		}
	}
	items := t.n.items()
	low, high := 0, len(items)
	for low < high {
		middle := int(uint(low+high) / 2)
		if n := items[middle].n; n.op != op && n.op.order < op.order || n.op == op && items[middle].precedes(op, keys) {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return index + low, items[low:]
}

func (t Term) precedes(op *Op, keys []Term) bool {
	if t.n.op != op {
		return t.n.op.order < op.order
	}
	for i, key := range keys {
		switch arg := t.n.inline()[i]; {
		case arg == key:
		case arg.n == key.n && arg.v|key.v >= 0:
			return arg.v < key.v
		default:
			if order := arg.Compare(key); order != 0 {
				return order < 0
			}
		}
	}
	return false
}

// Find returns the index of the first occurrence of element in the multiset t, or -1.
func (t Term) Find(element Term) int {
	index := 0
	for t.n.form >= formRope {
		r := t.n.rope()
		if r.left.last().Compare(element) < 0 {
			t, index = r.right, index+r.left.Len()
		} else {
			t = r.left
		}
	}
	for i, item := range t.n.items() {
		if item.Equal(element) {
			return index + i
		}
	}
	return -1
}

// Repeats returns how many times the multiset t has its argument i, from there on.
func (t Term) Repeats(i int) int {
	if t.Has(distinct) {
		return 1
	}
	return t.repeats(i, t.Arg(i))
}

func (t Term) repeats(from int, element Term) int {
	if t.n.form == formFlat {
		items, n := t.n.items()[from:], 0
		for n < len(items) && items[n].Equal(element) {
			n++
		}
		return n
	}
	r := t.n.rope()
	switch left := r.left.Len(); {
	case r.last.Equal(element):
		return t.Len() - from
	case from >= left:
		return r.right.repeats(from-left, element)
	case r.left.last().Equal(element):
		return left - from + r.right.repeats(0, element)
	}
	return r.left.repeats(from, element)
}

// NextRepeat returns the least index, not below from, at which the multiset t has an
// element that is equal to the next one, or -1. It skips the parts that have none.
func (t Term) NextRepeat(from int) int {
	if t.Has(distinct) || from >= t.Len()-1 {
		return -1
	}
	if t.n.form == formFlat {
		items := t.n.items()
		for i := from; i+1 < len(items); i++ {
			if items[i].Equal(items[i+1]) {
				return i
			}
		}
		return -1
	}
	r := t.n.rope()
	left := r.left.Len()
	if i := r.left.NextRepeat(from); i >= 0 {
		return i
	}
	if from < left && r.left.last().Equal(r.right.First()) {
		return left - 1
	}
	if i := r.right.NextRepeat(max(from-left, 0)); i >= 0 {
		return left + i
	}
	return -1
}
