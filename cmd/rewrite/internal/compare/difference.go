package compare

import (
	"slices"

	"github.com/rewrite/rewrite/term"
)

// A difference is the smallest subterms in which two terms differ. Where one
// list or multiset has elements that the other lacks, a side may be no term.
type difference struct {
	ours, theirs term.Term
	within       *term.Op // the operator above them, or nil at the top
	only         bool     // the terms differ nowhere else
}

// smallest descends through two unequal terms for as long as they have the same shape,
// but not below an operator for which stop holds.
func smallest(a, b term.Term, stop func(*term.Op) bool) difference {
	d := difference{ours: a, theirs: b, only: true}
	for {
		a, b = d.ours, d.theirs
		op := a.Op()
		if op != b.Op() && (!op.Assoc || b.Op().Assoc && b.Len() > a.Len()) {
			op = b.Op()
		}
		var left, right []term.Term
		switch {
		case stop(op), op.Numbers() != nil && isNumeral(a) && isNumeral(b):
			return d
		case op.Assoc && op.Result == a.Sort().Kind && op.Result == b.Sort().Kind:
			left, right = op.Elements(a), op.Elements(b)
		case a.Op() != b.Op() || !sameCount(a, b):
			return d
		default:
			left, right = a.Subterms(), b.Subterms()
		}
		count := len(left)
		if op.Comm {
			left, right = withoutShared(left, right)
		} else {
			left, right = withoutEqualEnds(left, right)
		}
		switch {
		case count == 0 && len(right) == 0, op.Comm && len(left) == count && count > 1 && !op.Assoc:
			return d
		case len(left) == len(right) && (len(left) == 1 || !op.Comm):
			d = difference{left[0], right[0], op, d.only && len(left) == 1}
		case len(left) == count && count > 0 && a.Op() != b.Op():
			return d
		default:
			return difference{joined(op, left), joined(op, right), op, false}
		}
	}
}

func isNumeral(t term.Term) bool {
	_, ok := t.Big()
	return ok
}

// sameCount reports whether f^m(x) and f^n(y) have m = n. Other terms have no count.
func sameCount(a, b term.Term) bool {
	_, m := a.Iterated()
	_, n := b.Iterated()
	return m.Cmp(n) == 0
}

func joined(op *term.Op, elements []term.Term) term.Term {
	switch len(elements) {
	case 0:
		return term.Term{}
	case 1:
		return elements[0]
	}
	return op.Make(elements...)
}

func withoutEqualEnds(a, b []term.Term) ([]term.Term, []term.Term) {
	for len(a) > 0 && len(b) > 0 && a[0].Equal(b[0]) {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1].Equal(b[len(b)-1]) {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return a, b
}

// withoutShared takes from two multisets what is in both.
func withoutShared(a, b []term.Term) (left, right []term.Term) {
	a, b = slices.SortedFunc(slices.Values(a), term.Term.Compare), slices.SortedFunc(slices.Values(b), term.Term.Compare)
	for len(a) > 0 && len(b) > 0 {
		switch order := a[0].Compare(b[0]); {
		case order < 0:
			left, a = append(left, a[0]), a[1:]
		case order > 0:
			right, b = append(right, b[0]), b[1:]
		default:
			a, b = a[1:], b[1:]
		}
	}
	return append(left, a...), append(right, b...)
}
