package rules

import "github.com/rewrite/rewrite/term"

// The commonest pattern over a multiset is [X, V] M with X known, and the commonest multiset is
// a memory, in which no two elements have the same key. That case needs no loop.

// hintCount is the number of places that a machine remembers. Cells seldom move in a memory,
// and comparing keys such as 'v < 3 > costs more than all else in a binary search.
const hintCount = 1 << 14

// lookUp picks the first element of a pattern by its one key, and leaves other subjects to general.
//
//go:noinline
func (k *picker) lookUp(next, general step) step {
	return func(m *Machine, f frame) bool {
		subject, key := *f.at(k.subject), k.keys[0].constant
		if subject.Op() != k.op {
			return general(m, f)
		}
		if key.IsNil() {
			key = k.keys[0].get(m, f)
		}
		var i int
		run := subject.Flat()
		if run != nil {
			i = firstAlike(run, k.top, key)
			run = run[i:]
		} else {
			i, run = m.seek(subject, k.top, key)
		}
		switch {
		case len(run) == 0 || !alike(run[0], k.top, key):
			return false
		case len(run) > 1 && alike(run[1], k.top, key),
			len(run) == 1 && i+1 < subject.Len() && alike(subject.Run(i + 1)[0], k.top, key),
			!run[0].InlineArg(0).Equal(key):
			return general(m, f)
		}
		*f.index(k.first), *f.at(k.element) = i, run[0]
		return next(m, f)
	}
}

// alike reports whether an element has op on top, and a first argument that may be key.
func alike(element term.Term, op *term.Op, key term.Term) bool {
	return element.Op() == op && element.InlineArg(0).MayEqual(key)
}

//go:noinline
func firstAlike(elements []term.Term, op *term.Op, key term.Term) int {
	for i, element := range elements {
		if alike(element, op, key) {
			return i
		}
	}
	return len(elements)
}

// A seeking is a search for a key, with its result.
type seeking struct {
	multiset, key term.Term
	op            *term.Op
	index         int
	run           []term.Term
}

// seek is [term.Term.Seek] for one key. An operator's equations tend to ask the same, one after another.
func (m *Machine) seek(multiset term.Term, op *term.Op, key term.Term) (index int, run []term.Term) {
	s := &m.sought
	if s.key != key || s.multiset != multiset || s.op != op {
		index, run = m.seekWithHint(multiset, op, key)
		*s = seeking{multiset, key, op, index, run}
	}
	return s.index, s.run
}

// seekWithHint first tries where it found the key the last time.
func (m *Machine) seekWithHint(multiset term.Term, op *term.Op, key term.Term) (index int, run []term.Term) {
	if _, small := key.Int64(); small {
		return multiset.Seek(op, []term.Term{key})
	}
	if m.hints == nil {
		m.hints = new([hintCount]int32)
	}
	hint := &m.hints[key.Hash()%hintCount]
	if index = int(*hint); 0 < index && index < multiset.Len() {
		from := multiset.Run(index - 1)
		if run = from[1:]; len(run) == 0 {
			run = multiset.Run(index)
		}
		if !alike(from[0], op, key) && run[0].Op() == op && run[0].InlineArg(0).Equal(key) {
			return index, run
		}
	}
	index, run = multiset.Seek(op, []term.Term{key})
	*hint = int32(index)
	return index, run
}
