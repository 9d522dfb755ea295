package term

import (
	"math/bits"
	"slices"
)

// A sortTable finds a term's least sort from the sorts of its arguments. Each
// argument's sort selects the set of declarations that accept it, as a bit mask;
// the declarations are ordered so that the first one left has the least result.
type sortTable struct {
	accepts [][]uint64 // by argument, then by its sort; the last declaration is the kind's, and accepts all
	results []uint16
	wide    []Decl // instead of the masks, where there are too many declarations for them
	// class is, for an associative operator, the sort of any list whose elements all
	// have that class. It lets a list lose and gain elements without a look at the others.
	class []uint16
}

const noClass = maxSorts + 1

func newSortTable(op *Op) sortTable {
	decls := append(make([]Decl, 0, 8), op.Decls...)
	if op.Comm {
		for _, d := range op.Decls {
			if d.Domain[0] != d.Domain[1] {
				decls = append(decls, Decl{Domain: []*Sort{d.Domain[1], d.Domain[0]}, Result: d.Result})
			}
		}
	}
	orderByResult(decls)
	var t sortTable
	if len(decls) >= 64 && op.Arity() > 0 {
		t.wide = slices.Clone(decls)
	} else {
		t.fill(op, decls)
	}
	if op.Assoc {
		t.classify(len(op.Result.Sorts))
	}
	return t
}

// orderByResult puts each declaration before those whose result is above its own. Where
// a term has no least sort, that leaves it the one declared first, as in Maude.
func orderByResult(decls []Decl) {
	for i := 1; i < len(decls); i++ {
		d := decls[i]
		at := slices.IndexFunc(decls[:i], func(earlier Decl) bool { return d.Result.Leq(earlier.Result) })
		if at >= 0 {
			copy(decls[at+1:], decls[at:i])
			decls[at] = d
		}
	}
}

func (t *sortTable) fill(op *Op, decls []Decl) {
	t.results = make([]uint16, len(decls)+1)
	for j, d := range decls {
		t.results[j] = uint16(d.Result.Index)
	}
	t.accepts = make([][]uint64, op.Arity())
	for i, kind := range op.Domain {
		masks := make([]uint64, len(kind.Sorts))
		for s := range masks {
			masks[s] = 1 << len(decls)
			for j, d := range decls {
				if d.Domain[i].below[s] {
					masks[s] |= 1 << j
				}
			}
		}
		t.accepts[i] = masks
	}
}

func (t *sortTable) classify(sorts int) {
	t.class = make([]uint16, sorts)
	members := map[uint16][]uint16{}
	for s := range uint16(sorts) {
		c := t.pair(s, s)
		t.class[s], members[c] = c, append(members[c], s)
	}
	for c, sorts := range members {
		all := append(sorts[:len(sorts):len(sorts)], c)
		if slices.ContainsFunc(all, func(a uint16) bool {
			return slices.ContainsFunc(all, func(b uint16) bool { return t.pair(a, b) != c })
		}) {
			for _, s := range sorts {
				t.class[s] = noClass
			}
		}
	}
}

func (t *sortTable) pair(a, b uint16) uint16 {
	if t.wide != nil {
		return t.of(a, b)
	}
	return t.results[bits.TrailingZeros64(t.accepts[0][a]&t.accepts[1][b])]
}

func (t *sortTable) of(sorts ...uint16) uint16 {
	if t.wide == nil {
		mask := ^uint64(0)
		for i, s := range sorts {
			mask &= t.accepts[i][s]
		}
		return t.results[bits.TrailingZeros64(mask)]
	}
next:
	for _, d := range t.wide {
		for i, s := range sorts {
			if !d.Domain[i].below[s] {
				continue next
			}
		}
		return uint16(d.Result.Index)
	}
	return 0
}

// LeastSort returns the sort of op applied to arguments of the given sorts, one for each of its arguments.
func (op *Op) LeastSort(args ...*Sort) *Sort {
	sorts := make([]uint16, len(args))
	for i, s := range args {
		sorts[i] = uint16(s.Index)
	}
	return op.Result.Sorts[op.sorts.of(sorts...)]
}
