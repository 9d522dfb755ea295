package term

import "unsafe"

// A Shape is what the top of a term holds apart from its [Term.Parts]. Together they
// let a table keep terms in a form of its own and get the very same terms back,
// with their sorts and marks, at no more than the cost of copying. Shapes compare with ==.
type Shape struct{ n node }

// Shape returns the shape of t.
func (t Term) Shape() Shape { return Shape{*t.n} }

// Parts returns the terms that t is stored as, which are read only: its arguments,
// or the two halves of a long list. A half is good only for Shape, Parts, Hash, Equal
// and [Shape.Assemble]. A term that cannot be taken apart has no parts.
func (t Term) Parts() []Term {
	switch f := t.n.form; {
	case f == formFree:
		return t.n.inline()
	case f == formFlat:
		return t.n.items()
	case f >= formRope:
		return unsafe.Slice(&t.n.rope().left, 2)
	}
	return nil
}

// Datum returns the word that tells t from other literals of its shape, if one word does.
func (t Term) Datum() (uint64, bool) {
	return uint64(t.v), t.n.form == formInt || t.n.form == formFloat || t.n.form == formShort
}

// WithDatum returns the literal that has t's shape and another's [Term.Datum].
func (t Term) WithDatum(datum uint64) Term { return Term{t.n, int64(datum)} }

// Key returns a number that tells s from the other shapes with parts in its signature.
// It reports false if the shape is too large to have one.
func (s Shape) Key() (uint64, bool) {
	n := s.n
	return uint64(n.len)<<48 | uint64(n.op.Index)<<32 | uint64(n.sort)<<16 | uint64(n.marks)<<8 | uint64(n.form),
		n.len < 1<<16 && uint(n.op.Index) < 1<<16
}

// Assemble returns the term that has this shape and parts of the shapes that it had.
func (s Shape) Assemble(parts []Term) Term {
	op := s.n.op
	switch s.n.form {
	case formFree:
		n, hash := allocate(len(parts)), op.seed
		*n = s.n
		cells := n.inline()[:len(parts)]
		for i, part := range parts {
			cells[i], hash = part, mix(hash, uint64(part.v))
		}
		return Term{n, int64(hash)}
	case formFlat:
		n, cells := op.newFlat(len(parts))
		*n = s.n
		copy(cells, parts)
		hash, step := uint64(0), uint64(radix)
		if op.Comm {
			step = 1
		}
		for i := len(parts) - 1; i >= 0; i-- {
			hash = hash*step + parts[i].scattered()
		}
		return Term{n, int64(hash)}
	}
	t := op.branch(parts[0], parts[1])
	*t.n = s.n
	return t
}

// Resembles reports whether t would equal a term of this shape that had equal parts.
func (s Shape) Resembles(t Term) bool {
	return s.n.op == t.n.op && s.n.len == t.n.len && s.n.form == t.n.form
}
