package match

import (
	"math"

	"github.com/rewrite/rewrite/term"
)

// A listMatch first places the rigid parts, from the left, and then divides each
// gap between them among the variables there. An extension is a part with no pattern.
type listMatch struct {
	*Matcher
	op      *term.Op
	subject term.Term
	size    int
	parts   []Part
	starts  []int // where each part starts, and last the size
	greedy  bool
	next    func(Extension) bool
}

const unlimited = math.MaxInt32

func (m *Matcher) list(p *Pattern, t term.Term, extend bool, next func(Extension) bool) bool {
	l := &listMatch{Matcher: m, op: p.Op, subject: t, size: p.Op.Count(t), parts: p.Parts, next: next}
	if p.Op.LeftID != p.Op.RightID && l.size == 0 {
		l.size = 1 // a one-sided identity is an element where it cannot vanish
	}
	if extend {
		outside := Part{Empty: true, Many: true}
		l.parts = append(append([]Part{outside}, p.Parts...), outside)
		for i := range l.parts {
			l.parts[i].Empty = l.parts[i].Empty || l.parts[i].outerIdentity
		}
	}
	l.greedy = m.Greedy && p.Parts[0].Greedy && p.Stable()
	l.starts = make([]int, len(l.parts)+1)
	l.starts[len(l.parts)] = l.size
	return l.place(0, 0)
}

func (l *listMatch) rigid(i int) bool { return l.parts[i].Pattern != nil && l.parts[i].Single() }

// width returns the fewest and the most elements that some parts take.
func (l *listMatch) width(from, to int) (least, most int) {
	for _, part := range l.parts[from:to] {
		if part.Pattern != nil && l.op.LeftID == l.op.RightID && !l.value(part.Pattern).IsNil() {
			n := l.op.Count(l.value(part.Pattern))
			least, most = least+n, most+n
			continue
		}
		if most++; part.Many {
			most += unlimited
		}
		if !part.Empty {
			least++
		}
	}
	return least, most
}

func (l *listMatch) slice(from, to int) term.Term {
	switch {
	case from == to:
		return l.op.Identity
	case to-from == l.size:
		return l.subject
	}
	return l.subject.Slice(from, to)
}

// place matches the rigid parts from one on, given that it starts at an index.
func (l *listMatch) place(from, index int) bool {
	l.starts[from] = index
	i := from
	for i < len(l.parts) && !l.rigid(i) {
		i++
	}
	least, most := l.width(from, i)
	if i == len(l.parts) {
		return least <= l.size-index && l.size-index <= most && l.fill(0)
	}
	leastAfter, mostAfter := l.width(i, len(l.parts))
	for at := max(index+least, l.size-mostAfter); at <= min(index+most, l.size-leastAfter); at++ {
		l.tick()
		l.starts[i] = at
		if l.Match(l.parts[i].Pattern, l.slice(at, at+1), func() bool { return l.place(i+1, at+1) }) {
			return true
		}
	}
	return false
}

// fill divides the gaps, from a part on.
func (l *listMatch) fill(from int) bool {
	for from < len(l.parts) && l.rigid(from) {
		from++
	}
	if from == len(l.parts) {
		return l.finish()
	}
	to := from
	for to < len(l.parts) && !l.rigid(to) {
		to++
	}
	return l.divide(from, to-1, func() bool { return l.fill(to) })
}

// divide settles the start of the last part of a gap, and then of those before it.
func (l *listMatch) divide(first, last int, next func() bool) bool {
	if last < first {
		return next()
	}
	begin, end := l.starts[first], l.starts[last+1]
	leastBefore, mostBefore := l.width(first, last)
	least, most := l.width(last, last+1)
	rest := func() bool { return l.divide(first, last-1, next) }
	low, high := max(begin+leastBefore, end-most), min(begin+mostBefore, end-least)
	for i := range high - low + 1 {
		at := low + i
		if l.greedy && l.parts[last].Pattern == nil {
			at = high - i
		}
		l.tick()
		l.starts[last] = at
		if p := l.parts[last].Pattern; p == nil && rest() || p != nil && l.take(l.parts[last], at, end, rest) {
			return true
		}
	}
	return false
}

// take matches a part against some elements. Next to other elements, it may also
// take a one-sided identity that vanishes there.
func (l *listMatch) take(part Part, from, to int, next func() bool) bool {
	op, elements := l.op, l.slice(from, to)
	switch {
	case l.Match(part.Pattern, elements, next):
		return true
	case op.LeftID == op.RightID || !part.Many || from == to:
		return false
	case op.LeftID:
		return to < l.size && l.Match(part.Pattern, op.Make(elements, op.Identity), next)
	}
	return from > 0 && l.Match(part.Pattern, op.Make(op.Identity, elements), next)
}

func (l *listMatch) finish() bool {
	if l.parts[0].Pattern != nil {
		return l.next(Extension{})
	}
	from, to := l.starts[1], l.starts[len(l.parts)-1]
	var before, after term.Term
	if from > 0 {
		before = l.slice(0, from)
	}
	if to < l.size {
		after = l.slice(to, l.size)
	}
	size := to - from
	for i, part := range l.parts {
		if part.outerIdentity && l.starts[i] == l.starts[i+1] {
			if size == 0 || l.op.LeftID && after.IsNil() || l.op.RightID && before.IsNil() {
				return false
			}
			size++ // the identity is an element of the portion
		}
	}
	return size >= 2 && l.next(Around(l.op, before, after))
}
