package term

import (
	"iter"
	"unsafe"
)

// A Term is an immutable term in canonical form. The zero Term is no term.
// Use [Term.Equal] to compare terms: == only tells whether they are one object.
type Term struct {
	n *node
	v int64 // the datum of an unboxed literal, else the hash
}

// A node has the size and the pointer layout of a Term, so a node and its
// arguments are allocated together, as one array of terms.
type node struct {
	op    *Op
	sort  uint16
	marks Marks
	form  form
	len   uint32
}

// A form says what follows a node in memory.
type form uint8

const (
	formFree  form = iota // its arguments
	formInt               // nothing: the term's value is the integer
	formFloat             // nothing: the value is the float's bits
	formShort             // nothing: the value is up to 7 bytes of text
	formText              // see textNode
	formVar               // see varNode
	formIter              // see iterNode
	formFlat              // see flatNode
	formRope              // see ropeNode; the excess over formRope is the tree's height less one
)

const termSize = unsafe.Sizeof(Term{})

// inline returns the arguments that follow a node of formFree.
func (n *node) inline() []Term {
	if n.len == 0 {
		return nil
	}
	return span((*Term)(unsafe.Add(unsafe.Pointer(n), termSize)), n.len)
}

// span is unsafe.Slice without its checks, which cost more than all else in fetching an argument.
func span(first *Term, n uint32) []Term {
	return *(*[]Term)(unsafe.Pointer(&struct {
		first    *Term
		len, cap int
	}{first, int(n), int(n)}))
}

// IsNil reports whether t is no term.
func (t Term) IsNil() bool { return t.n == nil }

// Op returns the top operator.
func (t Term) Op() *Op { return t.n.op }

// Sort returns the least sort: by the declarations and, once t is reduced, by the memberships.
func (t Term) Sort() *Sort { return t.n.op.Result.Sorts[t.n.sort] }

// SortIndex returns t.Sort().Index.
func (t Term) SortIndex() int { return int(t.n.sort) }

// Len returns the number of arguments. Under an associative operator they are flattened.
func (t Term) Len() int { return int(t.n.len) }

// Arg returns argument i, counted from 0.
func (t Term) Arg(i int) Term {
	if t.n.form == formFree {
		return t.n.inline()[i]
	}
	return t.Run(i)[0]
}

// Inline returns the arguments of a term that is no list, multiset, tower or numeral,
// and otherwise nil. It is the fast way to them. The slice is read only.
func (t Term) Inline() []Term {
	if t.n.form != formFree {
		return nil
	}
	return t.n.inline()
}

// InlineArg is t.Inline()[i], unchecked: the caller must know t's operator.
func (t Term) InlineArg(i int) Term {
	return *(*Term)(unsafe.Add(unsafe.Pointer(t.n), (i+1)*int(termSize)))
}

// Flat is Inline for a list or multiset that is short enough to be one array.
func (t Term) Flat() []Term {
	if t.n.form != formFlat {
		return nil
	}
	return t.n.items()
}

// Args returns the arguments, which are read only. For a long list it is a copy.
func (t Term) Args() []Term {
	switch {
	case t.n.form == formFree:
		return t.n.inline()
	case t.n.len == 0:
		return nil
	case t.n.form >= formRope:
		return t.appendTo(make([]Term, 0, t.n.len))
	}
	return t.Run(0)
}

// Run returns argument i and as many of those after it as lie beside it in memory.
// It is the fast way through a list. The slice is read only.
func (t Term) Run(i int) []Term {
	for t.n.form >= formRope {
		r := t.n.rope()
		if left := r.left.Len(); i < left {
			t = r.left
		} else {
			t, i = r.right, i-left
		}
	}
	switch t.n.form {
	case formFlat:
		return t.n.items()[i:]
	case formFree:
		return t.n.inline()[i:]
	}
	return []Term{t.Peel()}[i:]
}

// All returns the arguments in order.
func (t Term) All() iter.Seq[Term] {
	return func(yield func(Term) bool) {
		for i := 0; i < t.Len(); {
			for _, arg := range t.Run(i) {
				if !yield(arg) {
					return
				}
				i++
			}
		}
	}
}

// Replace returns t with arg in place of argument i.
func (t Term) Replace(i int, arg Term) Term {
	op := t.n.op
	switch {
	case op.Assoc && op.Comm:
		return op.Edit(t, []int{i}, []Term{arg})
	case op.Assoc && t.n.form >= formRope:
		return op.Splice(t, i, i+1, arg)
	}
	var buffer [8]Term
	args := append(buffer[:0], t.Args()...)
	args[i] = arg
	return op.Make(args...)
}
