package term

import (
	"cmp"
	"math"

	"github.com/rewrite/rewrite/internal/deep"
)

// Equal reports whether t and u are the same term modulo the axioms.
func (t Term) Equal(u Term) bool { return t == u || t.v == u.v && equalNodes(t.n, u.n) }

// MayEqual is a quick test that never fails for equal terms, and seldom passes for others.
func (t Term) MayEqual(u Term) bool { return t.v == u.v }

// equalNodes is kept out of line so that Equal is small enough to go inline.
//
//go:noinline
func equalNodes(a, b *node) bool {
	var c comparison
	return a != nil && b != nil && c.equal(a, b, 0)
}

// A comparison remembers the large pairs that it found equal, so that terms which
// share their subterms take time in proportion to their size in memory.
type comparison struct {
	work  int
	known map[[2]*node]bool
}

const worthRemembering = 2048

// equal compares two nodes whose terms have the same value.
func (c *comparison) equal(a, b *node, depth int) bool {
	if a.op != b.op || a.len != b.len {
		return false
	}
	var xs, ys []Term
	switch {
	case a.form >= formRope || b.form >= formRope:
	case a.form != b.form:
		return false
	case a.form == formFree:
		xs, ys = a.inline(), b.inline()
	case a.form == formFlat:
		xs, ys = a.items(), b.items()
	case a.form == formIter:
		if a.iter().count.Cmp(b.iter().count) != 0 {
			return false
		}
		xs, ys = a.iter().base[:], b.iter().base[:]
	case a.form == formText:
		return a.text().text == b.text().text
	case a.form == formVar:
		return a.variable().name == b.variable().name
	default:
		return true
	}
	if c.known != nil && a.len > 1 && c.known[[2]*node{a, b}] {
		return true
	}
	before := c.work
	if xs == nil && !c.equalRopes(Term{n: a}, Term{n: b}, depth) || !c.equalArgs(xs, ys, depth) {
		return false
	}
	if c.work-before > worthRemembering && a.len > 1 {
		if c.known == nil {
			c.known = map[[2]*node]bool{}
		}
		c.known[[2]*node{a, b}], c.work = true, before
	}
	return true
}

func (c *comparison) equalArgs(xs, ys []Term, depth int) bool {
	if deep.Due(depth) {
		return c.equalOnFreshStack(xs, ys, depth+1)
	}
	c.work += len(xs)
	for i, x := range xs {
		if y := ys[i]; x.v != y.v || x.n != y.n && !c.equal(x.n, y.n, depth+1) {
			return false
		}
	}
	return true
}

// equalOnFreshStack works on a copy, so that no comparison has to live on the heap.
func (c *comparison) equalOnFreshStack(xs, ys []Term, depth int) bool {
	moved, equal := *c, false
	deep.Continue(func() { equal = moved.equalArgs(xs, ys, depth) })
	*c = moved
	return equal
}

func (c *comparison) equalRopes(a, b Term, depth int) bool {
	if a.n == b.n {
		return true
	}
	if a.n.form >= formRope && b.n.form >= formRope {
		if x, y := a.n.rope(), b.n.rope(); x.left.n.len == y.left.n.len {
			return c.equalRopes(x.left, y.left, depth) && c.equalRopes(x.right, y.right, depth)
		}
	}
	for i := 0; i < a.Len(); {
		xs, ys := a.Run(i), b.Run(i)
		n := min(len(xs), len(ys))
		if !c.equalArgs(xs[:n], ys[:n], depth) {
			return false
		}
		i += n
	}
	return true
}

// Compare orders terms as Maude does: it is negative if t comes first, and zero if they are equal.
func (t Term) Compare(u Term) int {
	for {
		a, b := t.n, u.n
		if a == b {
			// Literals that share a node. Of two negative integers Maude puts the smaller
			// magnitude first, and the bits of two negative floats are in reverse order too.
			if t.v&u.v < 0 {
				return cmp.Compare(u.v, t.v)
			}
			return cmp.Compare(t.v, u.v)
		}
		if a.op != b.op {
			return a.op.order - b.op.order
		}
		order := 0
		if a.form == formFree && b.form == formFree {
			t, u = firstDifference(a.inline(), b.inline())
		} else {
			order, t, u = compareTops(t, u)
		}
		if t.n == nil {
			return order
		}
	}
}

func firstDifference(xs, ys []Term) (x, y Term) {
	for i, x := range xs {
		if !x.Equal(ys[i]) {
			return x, ys[i]
		}
	}
	return Term{}, Term{}
}

// compareTops compares terms of one operator. It returns their order, or the arguments that decide it.
func compareTops(t, u Term) (order int, x, y Term) {
	op := t.n.op
	switch t.n.form {
	case formFloat:
		return cmp.Compare(math.Float64frombits(uint64(t.v)), math.Float64frombits(uint64(u.v))), x, y
	case formShort, formText:
		a, _ := t.Text()
		b, _ := u.Text()
		return compareTexts(a, b), x, y
	case formVar:
		return t.n.variable().rank - u.n.variable().rank, x, y
	}
	switch {
	case op.Iter:
		x, m := t.Iterated()
		y, n := u.Iterated()
		if order := m.Cmp(n); order != 0 {
			return order, Term{}, Term{}
		}
		return 0, x, y
	case op.Assoc && op.Comm && t.n.marks&u.n.marks&distinct == 0:
		return compareMultisets(t, u)
	case t.n.len != u.n.len:
		return t.Len() - u.Len(), x, y
	}
	for i := 0; i < t.Len() && x.n == nil; {
		xs, ys := t.Run(i), u.Run(i)
		n := min(len(xs), len(ys))
		x, y = firstDifference(xs[:n], ys)
		i += n
	}
	return 0, x, y
}

// compareMultisets goes by the number of different elements, then by each one's multiplicity and value.
func compareMultisets(t, u Term) (order int, x, y Term) {
	different := func(t Term) (n int) {
		for i := 0; i < t.Len(); i += t.Repeats(i) {
			n++
		}
		return n
	}
	order = different(t) - different(u)
	for i := 0; order == 0 && i < t.Len(); i += t.Repeats(i) {
		if order = t.Repeats(i) - u.Repeats(i); order == 0 && !t.Arg(i).Equal(u.Arg(i)) {
			return 0, t.Arg(i), u.Arg(i)
		}
	}
	return order, x, y
}
