package term

import "unsafe"

// Marks are what an engine knows of a whole term, so that it need not look inside
// again. A term is born with the marks that its operator and all its arguments have.
// A missing mark only means "not known".
type Marks uint8

const (
	// Normal marks a term that no equation or membership applies to.
	Normal Marks = 1 << iota
	// Quiet marks a term that no rule applies to, at any depth.
	Quiet

	// The rest describe the elements of a list or multiset.
	settled  // all are Normal
	uniform  // all have the node's sort as their class
	distinct // no two neighbours are equal
	loose    // the node is a rope's root, with a leaf on its left, whatever the height of its right
)

// Has reports whether t has one of the marks.
func (t Term) Has(m Marks) bool { return t.n.marks&m != 0 }

// Settled reports whether t is a list or multiset whose elements are known to be Normal.
func (t Term) Settled() bool { return t.n.marks&settled != 0 }

// Mark says which marks the terms with op on top may have from now on, and which
// its constant and literals have. An engine calls it once, before any work starts.
func (op *Op) Mark(applications, literals Marks) {
	op.marks = applications
	for i := range op.leaves {
		op.leaves[i].marks = literals | Marks(i%2)*Normal
	}
}

// AsNormal returns t marked Normal, with the sort that memberships gave it.
func (t Term) AsNormal(sort *Sort) Term {
	old, index := t.n, uint16(sort.Index)
	if old.marks&Normal != 0 && old.sort == index {
		return t
	}
	var n *node
	switch old.form {
	case formInt, formFloat, formShort:
		return Term{&old.op.leaves[2*sort.Index+1], t.v}
	case formFree:
		if old.len == 0 {
			return Term{&old.op.leaves[2*sort.Index+1], t.v}
		}
		n = allocate(old.Len())
		*n = *old
		copy(n.inline(), old.inline())
	case formText:
		n = clone[textNode](old)
	case formVar:
		n = clone[varNode](old)
	case formIter:
		n = clone[iterNode](old)
	case formFlat:
		n = clone[flatNode](old)
	default:
		n = clone[ropeNode](old)
	}
	if n.sort != index {
		n.sort, n.marks = index, n.marks&^uniform
	}
	n.marks |= Normal
	return Term{n, t.v}
}

// Len returns the number of arguments.
func (n *node) Len() int { return int(n.len) }

func clone[T textNode | varNode | iterNode | flatNode | ropeNode](n *node) *node {
	copied := *(*T)(unsafe.Pointer(n))
	return (*node)(unsafe.Pointer(&copied))
}
