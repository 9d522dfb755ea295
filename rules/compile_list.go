package rules

import (
	"github.com/rewrite/rewrite/rules/internal/match"
	"github.com/rewrite/rewrite/term"
)

// A list pattern is compiled if it has at most two parts of unknown length, or none and an
// extension: A L Z, or L A B M. Only the elements between two such parts need a search.

// A listElement is an index into a list: from its start, from its end, or from where a search stands.
type listElement struct {
	op      *term.Op
	offset  int
	fromEnd bool
	cursor  int // a slot, or 0
}

func (e *listElement) index(list term.Term, f frame) int {
	switch {
	case e.fromEnd:
		return e.op.Count(list) + e.offset
	case e.cursor != 0:
		return *f.index(e.cursor) + e.offset
	}
	return e.offset
}

func (e *listElement) get(list term.Term, f frame) term.Term {
	if list.Op() != e.op {
		return list
	}
	if items := list.Flat(); items != nil && !e.fromEnd && e.cursor == 0 {
		return items[e.offset]
	}
	return list.Run(e.index(list, f))[0]
}

func (e listElement) plus(n int) *listElement {
	e.offset += n
	return &e
}

type listCompiler struct {
	*compiler
	op      *term.Op
	subject int
	whole   origin
	element origin // what is known of each
}

func (c *compiler) matchList(p *match.Pattern, from origin, extend bool) {
	var flexible []int
	for i, part := range p.Parts {
		if !part.Single() {
			flexible = append(flexible, i)
		}
	}
	op, parts, most := p.Op, p.Parts, len(p.Parts)
	if op.LeftID != op.RightID || len(flexible) > 2 || extend && len(flexible) > 0 {
		c.matchPlainly(p, from, extend)
		return
	}
	if extend || len(flexible) > 0 {
		most = term.MaxElements
	}
	if !extend {
		from = c.boundWhole(p, from)
	}
	l := listCompiler{c, op, 0, from, origin{unreduced: c.unreducedIn(p, from), bound: c.elementBound(op, from)}}
	start, end := &listElement{op: op}, &listElement{op: op, fromEnd: true}
	if head := parts[0]; len(parts) == 2 && head.Single() && head.Shape == match.Free && parts[1].Empty && parts[1].Many && !extend && head.Op != op.Identity.Op() {
		element := l.element
		l.subject, element.slot = c.testHead(from, op, head.Op)
		element.op = head.Op
		c.matchedAt(p, from, l.subject)
		if c.head == nil {
			c.head = head.Pattern
		}
		c.match(head.Pattern, element)
		l.part(parts[1], start.plus(1), end)
		return
	}
	l.subject = c.matchedAt(p, from, c.testCount(from, op, p.Least(), most))
	switch {
	case extend:
		l.slide(parts)
	case len(flexible) == 0:
		l.elements(parts, start)
	default:
		first, last := flexible[0], flexible[len(flexible)-1]
		start, end = l.elements(parts[:first], start), end.plus(last+1-len(parts))
		if first == last {
			l.elements(parts[last+1:], end)
			l.part(parts[first], start, end)
			return
		}
		middle := parts[first+1 : last]
		cursor := l.search(start.plus(least(parts[first])), end.plus(-len(middle)-least(parts[last])))
		after := l.elements(middle, cursor)
		l.elements(parts[last+1:], end)
		l.part(parts[first], start, cursor)
		l.part(parts[last], after, end)
	}
}

func least(part match.Part) int {
	if part.Empty {
		return 0
	}
	return part.Times
}

// elements matches single parts from an index on, and returns the index after them.
func (l listCompiler) elements(parts []match.Part, at *listElement) *listElement {
	for i, part := range parts {
		element, subject, to := at.plus(i), l.subject, l.reserve(1)
		l.emitTest(func(next step) step {
			if op := element.op; *element == (listElement{op: op}) {
				return func(m *Machine, f frame) bool {
					t := *f.at(subject)
					if t.Op() == op {
						t = t.First()
					}
					*f.at(to) = t
					return next == nil || next(m, f)
				}
			}
			return func(m *Machine, f frame) bool {
				*f.at(to) = element.get(*f.at(subject), f)
				return next == nil || next(m, f)
			}
		})
		from := l.element
		from.slot = to
		l.match(part.Pattern, from)
	}
	return at.plus(len(parts))
}

// search tries each index from one to another, both included.
//
//go:noinline
func (l listCompiler) search(from, to *listElement) *listElement {
	cursor, subject := l.reserve(1), l.subject
	l.emit(func(next step) step {
		return func(m *Machine, f frame) bool {
			for i, last := from.index(*f.at(subject), f), to.index(*f.at(subject), f); i <= last; i++ {
				m.tick()
				if *f.index(cursor) = i; next(m, f) {
					return true
				}
			}
			return false
		}
	})
	return &listElement{op: l.op, cursor: cursor}
}

// slide matches single parts anywhere in the list.
func (l listCompiler) slide(parts []match.Part) {
	cursor := l.search(&listElement{op: l.op}, &listElement{op: l.op, fromEnd: true, offset: -len(parts)})
	l.elements(parts, cursor)
	op, subject := l.op, l.subject
	l.extension = func(_ *Machine, f frame) match.Extension {
		list, from := *f.at(subject), *f.index(cursor.cursor)
		var before, after term.Term
		if from > 0 {
			before = list.Slice(0, from)
		}
		if to := from + len(parts); to < list.Len() {
			after = list.Slice(to, list.Len())
		}
		return match.Around(op, before, after)
	}
}

func (l listCompiler) part(part match.Part, from, to *listElement) {
	op, subject, fn := l.op, l.subject, l.mod.function(l.op)
	build := func(_ *Machine, f frame) term.Term {
		list := *f.at(subject)
		switch from, to := from.index(list, f), to.index(list, f); {
		case from == to:
			return op.Identity
		case list.Op() != op:
			return list
		default:
			return fn.inherit(list, list.Slice(from, to))
		}
	}
	if l.inlining != nil && from.cursor == 0 && to.cursor == 0 {
		build = recallingPart(subject, build)
	}
	l.matchPart(part, op, subject, l.whole, nil, build)
}

// inherit marks a part of a normal list or multiset as normal: an equation that took
// the part would have taken the whole, with extension.
func (fn *function) inherit(whole, part term.Term) term.Term {
	if !fn.inert && whole.Has(term.Normal) && part.Op() == fn.op && len(fn.memberships.all) == 0 {
		return part.AsNormal(part.Sort())
	}
	return part
}

// matchPart matches a part of the list or multiset in a slot. If the part is a new variable,
// and the sort of the whole vouches for it, it is not built until it is used.
func (c *compiler) matchPart(part match.Part, op *term.Op, subject int, whole origin, rest *remainder, build evaluation) {
	if part.Shape != match.Variable || c.program.places[part.Slot].bound || !c.hereditary(op, part) {
		from := c.store(operand{evaluate: build})
		from.unreduced = true
		c.match(part.Pattern, from)
		return
	}
	c.program.places[part.Slot] = place{operand: operand{evaluate: build}, bound: true, unreduced: true, rest: rest}
	if check := c.sortCheck(part.Term.Sort()); !whole.within(check.sort) {
		c.emitTest(func(next step) step {
			return func(m *Machine, f frame) bool {
				return (check.plainly(*f.at(subject)) || check.otherwise(m, f, build(m, f))) && (next == nil || next(m, f))
			}
		})
	}
}
