package term

import (
	"math/bits"
	"unsafe"
)

// Make returns op applied to args, in canonical form but not reduced. An associative
// operator takes any number of arguments; given none, it returns its identity.
// The arguments must be of the operator's kinds.
func (op *Op) Make(args ...Term) Term {
	switch {
	case op.Assoc && op.Comm:
		return op.union(args)
	case op.Assoc:
		return op.concat(args)
	case op.Iter:
		return op.iterateOnce(args[0])
	case len(args) == 2:
		return op.makeBinary(args[0], args[1])
	case op.numbers != nil:
		if t := op.numbers.literal(op, args); t.n != nil {
			return t
		}
	}
	return op.MakeFree(args, 0)
}

func (op *Op) makeBinary(a, b Term) Term {
	switch {
	case op.LeftID && a.Equal(op.Identity):
		return b
	case op.RightID && b.Equal(op.Identity), op.Idem && a.Equal(b):
		return a
	case op.Comm && a.Compare(b) > 0:
		a, b = b, a
	}
	return op.MakeFree([]Term{a, b}, 0)
}

// MakeFree is Make for an operator that has no axioms and is no part of numerals.
// The result has the marks known, besides those that it is born with.
func (op *Op) MakeFree(args []Term, known Marks) Term {
	switch {
	case len(args) == 0:
		return Term{&op.leaves[2*int(op.sorts.results[0])+int(known&Normal)], int64(op.seed)}
	case len(args) == 2 && op.sorts.wide == nil:
		return op.makeTwo(args[0], args[1], known)
	case len(args) == 3 && op.sorts.wide == nil:
		return op.makeThree(args[0], args[1], args[2], known)
	}
	n := allocate(len(args))
	n.op, n.len = op, uint32(len(args))
	cells := n.inline()[:len(args)]
	hash, marks := op.seed, op.marks
	if op.sorts.wide != nil {
		sorts := make([]uint16, len(args))
		for i, arg := range args {
			cells[i], sorts[i] = arg, arg.n.sort
			hash, marks = mix(hash, uint64(arg.v)), marks&arg.n.marks
		}
		n.sort, n.marks = op.sorts.of(sorts...), marks|known
		return Term{n, int64(hash)}
	}
	decls, accepts := ^uint64(0), op.sorts.accepts[:len(args)]
	for i, arg := range args {
		cells[i] = arg
		hash, marks = mix(hash, uint64(arg.v)), marks&arg.n.marks
		decls &= accepts[i][arg.n.sort]
	}
	n.sort, n.marks = op.sorts.results[bits.TrailingZeros64(decls)], marks|known
	return Term{n, int64(hash)}
}

// makeTwo and makeThree are the loop of MakeFree written out, which halves its cost.
func (op *Op) makeTwo(a, b Term, known Marks) Term {
	accepts := op.sorts.accepts[:2]
	sort := op.sorts.results[bits.TrailingZeros64(accepts[0][a.n.sort]&accepts[1][b.n.sort])]
	cells := &[3]Term{1: a, 2: b}
	n := (*node)(unsafe.Pointer(cells))
	n.op, n.sort, n.marks, n.len = op, sort, op.marks&a.n.marks&b.n.marks|known, 2
	return Term{n, int64(mix(mix(op.seed, uint64(a.v)), uint64(b.v)))}
}

func (op *Op) makeThree(a, b, c Term, known Marks) Term {
	accepts := op.sorts.accepts[:3]
	sort := op.sorts.results[bits.TrailingZeros64(accepts[0][a.n.sort]&accepts[1][b.n.sort]&accepts[2][c.n.sort])]
	cells := &[4]Term{1: a, 2: b, 3: c}
	n := (*node)(unsafe.Pointer(cells))
	n.op, n.sort, n.marks, n.len = op, sort, op.marks&a.n.marks&b.n.marks&c.n.marks|known, 3
	return Term{n, int64(mix(mix(mix(op.seed, uint64(a.v)), uint64(b.v)), uint64(c.v)))}
}

// allocate returns a node that is followed by room for some terms.
func allocate(terms int) *node {
	switch terms {
	case 1:
		return (*node)(unsafe.Pointer(new([2]Term)))
	case 2:
		return (*node)(unsafe.Pointer(new([3]Term)))
	case 3:
		return (*node)(unsafe.Pointer(new([4]Term)))
	case 4:
		return (*node)(unsafe.Pointer(new([5]Term)))
	}
	return (*node)(unsafe.Pointer(unsafe.SliceData(make([]Term, terms+1))))
}
