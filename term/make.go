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
	if len(args) == 0 {
		return Term{&op.leaves[2*int(op.sorts.results[0])+int(known&Normal)], int64(op.seed)}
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
