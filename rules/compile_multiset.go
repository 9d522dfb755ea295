package rules

import (
	"slices"

	"github.com/rewrite/rewrite/rules/internal/match"
	"github.com/rewrite/rewrite/term"
)

// Each single part of a multiset pattern is a loop that picks an element. Elements are
// sorted by operator and then by their arguments, so a part whose first arguments are
// known, such as [Q, V] with Q bound, starts with a binary search and seldom loops.

// A remainder is a multiset less the elements that have been picked. Their indices are in the frame.
type remainder struct {
	op           *term.Op
	subject      int
	first, count int // slots
}

func (r *remainder) picked(f frame, i int) bool {
	for slot := r.first; slot < r.first+r.count; slot++ {
		if *f.index(slot) == i {
			return true
		}
	}
	return false
}

// plus builds the remainder with some terms added. It returns no term for nothing, if there is no identity.
func (r *remainder) plus(f frame, add []term.Term) term.Term {
	var buffer [4]int
	drop := buffer[:0]
	for slot := r.first; slot < r.first+r.count; slot++ {
		drop = append(drop, *f.index(slot))
		for j := len(drop) - 1; j > 0 && drop[j] < drop[j-1]; j-- {
			drop[j], drop[j-1] = drop[j-1], drop[j]
		}
	}
	return r.op.Edit(*f.at(r.subject), drop, add)
}

func (r *remainder) empty(f frame) bool { return r.op.Count(*f.at(r.subject)) == r.count }

func (c *compiler) matchMultiset(p *match.Pattern, from origin, extend bool) {
	op, parts, singles, picks := p.Op, p.Parts, 0, 0
	for singles < len(parts) && parts[singles].Single() {
		picks += parts[singles].Times
		singles++
	}
	rest, most := remainder{op: op, first: c.reserve(picks)}, picks
	if extend || singles < len(parts) {
		most = term.MaxElements
	}
	if !extend {
		from = c.boundWhole(p, from)
	}
	if singles > 0 && most == term.MaxElements && p.Least() == picks { // picking finds out if there are too few
		rest.subject = c.matchedAt(p, from, c.fetched(from))
	} else {
		rest.subject = c.matchedAt(p, from, c.testCount(from, op, p.Least(), most))
	}
	element := origin{unreduced: c.unreducedIn(p, from), bound: c.elementBound(op, from)}
	for _, part := range parts[:singles] {
		k := c.pick(part, rest)
		if element.slot, element.op, element.keyed = k.element, k.top, len(k.keys) > 0; k.known == nil {
			c.match(part.Pattern, element)
		} else if part.Shape > match.Variable {
			c.matchedAt(part.Pattern, element, k.element)
		}
		rest.count += part.Times
	}
	fn := c.mod.function(op)
	build := func(_ *Machine, f frame) term.Term { return fn.inherit(*f.at(rest.subject), rest.plus(f, nil)) }
	switch rows := parts[singles:]; {
	case len(rows) == 0 && extend:
		c.outside = &rest
		c.extension = func(m *Machine, f frame) match.Extension {
			if rest.empty(f) {
				return match.Extension{}
			}
			return match.Around(op, term.Term{}, build(m, f))
		}
	case len(rows) == 1 && rows[0].Times == 1 && !extend:
		c.matchPart(rows[0], op, rest.subject, from, &rest, build)
	case len(rows) > 0:
		c.share(rows, &rest, extend)
	}
}

// A picker tries each different element that a single part may match.
type picker struct {
	remainder           // before it picks
	times     int       // how many copies it takes
	element   int       // the slot for the one that it picks
	known     *operand  // the whole element, if that is known
	top       *term.Op  // else its operator, if that is
	keys      []operand // and its first arguments
	scratch   int       // slots for the keys
}

func (c *compiler) pick(part match.Part, rest remainder) *picker {
	k := &picker{remainder: rest, times: part.Times, element: c.reserve(1)}
	keyed := part.Shape == match.Free && opens(part.Op)
	if keyed {
		k.scratch = c.reserve(len(part.Args))
	}
	// If all the arguments are at hand, they serve as keys, and the element need not be built.
	atHand := keyed && !slices.ContainsFunc(part.Args, func(arg *match.Pattern) bool { return arg.Shape > match.Variable })
	if value, ok := c.known(part.Pattern); ok && !atHand {
		k.known = &value
	} else if part.Stable() {
		k.top = part.Op
		for i := 0; keyed && i < len(part.Args); i++ {
			key, ok := c.known(part.Args[i])
			if !ok {
				break
			}
			k.keys = append(k.keys, key)
		}
	}
	c.emit(func(next step) step {
		if k.known != nil {
			return func(m *Machine, f frame) bool { return k.find(m, f) && next(m, f) }
		}
		if k.times == 1 && k.count == 0 && len(k.keys) == 1 {
			return k.lookUp(next, k.scan(next))
		}
		if k.top != nil && k.times == 1 {
			return k.scan(next)
		}
		return func(m *Machine, f frame) bool { return k.each(m, f, next) }
	})
	return k
}

// known returns the one term that p can match, if its variables are all bound.
func (c *compiler) known(p *match.Pattern) (value operand, ok bool) {
	ok = true
	p.Slots(func(v int) { ok = ok && c.program.places[v].bound })
	switch {
	case !ok:
		return value, false
	case p.Shape == match.Variable:
		return c.program.places[p.Slot].operand, true
	case p.Shape == match.Ground:
		return constant(p.Term), true
	}
	return c.unevaluated(p.Term, c.top), true
}

// take picks the element at an index, if it has enough copies. The copies picked before are the first ones.
func (k *picker) take(f frame, i int, element term.Term) bool {
	if subject := *f.at(k.subject); subject.Op() != k.op && k.count+k.times > k.op.Count(subject) ||
		subject.Op() == k.op && k.times > 1 && subject.Repeats(i) < k.times {
		return false
	}
	for j := range k.times {
		*f.index(k.first + k.count + j) = i + j
	}
	*f.at(k.element) = element
	return true
}

func (k *picker) find(m *Machine, f frame) bool {
	subject, wanted := *f.at(k.subject), k.known.get(m, f)
	if subject.Op() != k.op {
		return subject.Equal(wanted) && k.take(f, 0, subject)
	}
	i := subject.Find(wanted)
	for i >= 0 && k.picked(f, i) {
		i++
	}
	return i >= 0 && i < subject.Len() && subject.Arg(i).Equal(wanted) && k.take(f, i, subject.Arg(i))
}

// scan is each for a short multiset, where looking at every element is quicker than ordering any two.
//
//go:noinline
func (k *picker) scan(next step) step {
	return func(m *Machine, f frame) bool {
		subject := *f.at(k.subject)
		items := subject.Flat()
		if items == nil || subject.Op() != k.op {
			return k.each(m, f, next)
		}
		var key term.Term
		if len(k.keys) > 0 {
			key = k.keys[0].get(m, f)
		}
		i := 0
		for i < len(items) && items[i].Op() != k.top {
			i++
		}
		for tried := -1; i < len(items) && items[i].Op() == k.top; i++ {
			if !key.IsNil() && !items[i].InlineArg(0).Equal(key) || k.picked(f, i) || tried >= 0 && items[i].Equal(items[tried]) {
				continue
			}
			m.tick()
			if *f.index(k.first + k.count), *f.at(k.element), tried = i, items[i], i; next(m, f) {
				return true
			}
		}
		return false
	}
}

func (k *picker) each(m *Machine, f frame, next step) bool {
	subject := *f.at(k.subject)
	if subject.Op() != k.op {
		return (k.top == nil || subject.Op() == k.top) && (len(k.keys) == 0 || subject.InlineArg(0).Equal(k.keys[0].get(m, f))) &&
			k.take(f, 0, subject) && next(m, f)
	}
	var run []term.Term
	i, size, keys := 0, subject.Len(), f.plus(k.scratch).terms(len(k.keys))
	if k.top != nil {
		for j := range keys {
			keys[j] = k.keys[j].get(m, f)
		}
		if len(keys) == 1 && subject.Flat() == nil {
			i, run = m.seek(subject, k.top, keys[0])
		} else {
			i, run = subject.Seek(k.top, keys)
		}
	}
	for i < size {
		if k.times > 1 && k.top == nil {
			if i, run = subject.NextRepeat(i), nil; i < 0 {
				return false
			}
		}
		if len(run) == 0 {
			run = subject.Run(i)
		}
		element, skip := run[0], 1
		if k.top != nil && element.Op() != k.top {
			return false
		}
		for j, key := range keys {
			if !element.InlineArg(j).Equal(key) {
				return false
			}
		}
		if !k.picked(f, i) {
			if m.tick(); k.take(f, i, element) && next(m, f) {
				return true
			}
			if len(run) == 1 || run[1].Equal(element) {
				skip = subject.Repeats(i)
			}
		}
		i, run = i+skip, run[min(skip, len(run)):]
	}
	return false
}

// share leaves to the plain matcher how several variables divide the remainder, but for two common cases.
func (c *compiler) share(rows []match.Part, rest *remainder, extend bool) {
	patterns := make([]*match.Pattern, len(rows))
	fresh := true
	for i, row := range rows {
		patterns[i] = row.Pattern
		fresh = fresh && row.Shape == match.Variable && !c.program.places[row.Slot].bound
	}
	s := &sharer{c.handOver(rest.subject, extend, patterns...), rest, rows}
	anyWillDo := fresh && c.program.order > 0 && c.program.Kind != Rule
	greedy := anyWillDo && !slices.ContainsFunc(rows, func(row match.Part) bool { return !row.Greedy || row.Times > 1 || !row.Empty || !row.Many })
	repeated := len(rows) == 1 && rows[0].Times > 1 && extend && rest.count == 0
	oneRepeat := repeated && anyWillDo && len(c.program.Condition) == 0
	c.emit(func(next step) step {
		return func(m *Machine, f frame) bool {
			subject := *f.at(rest.subject)
			switch {
			case repeated && subject.Op() == rest.op && subject.NextRepeat(0) < 0:
				return false
			case oneRepeat && s.takeRepeat(f), greedy && s.takeAll(f):
				return next(m, f)
			}
			atLeast := match.NoExtension
			if extend && subject.Op() == rest.op {
				atLeast = max(0, 2-rest.count)
			}
			return s.run(m, f, next, func(matcher *match.Matcher, found func(match.Extension) bool) bool {
				return matcher.Multiset(rest.op, rows, rest.plus(f, nil), atLeast, found)
			})
		}
	})
}

type sharer struct {
	*handover
	rest *remainder
	rows []match.Part
}

// takeAll gives each variable an element, and the last all the rest, as in M [Q, V] M'.
func (s *sharer) takeAll(f frame) bool {
	op, left := s.rest.op, s.rest.plus(f, nil)
	for i, row := range s.rows {
		value := left
		if left = op.Identity; i < len(s.rows)-1 && value.Op() == op {
			value, left = value.Arg(0), op.Edit(value, []int{0}, nil)
		}
		if !value.Sort().Leq(row.Term.Sort()) {
			return false
		}
		*f.at(s.places[row.Slot].slot) = value
	}
	s.setExtension(f, match.Extension{})
	return true
}

// takeRepeat gives the variable the first element that is repeated, as in S, S = S.
func (s *sharer) takeRepeat(f frame) bool {
	op, subject, row := s.rest.op, *f.at(s.rest.subject), s.rows[0]
	if subject.Op() != op || row.Times != 2 {
		return false
	}
	i := subject.NextRepeat(0)
	if !subject.Arg(i).Sort().Leq(row.Term.Sort()) {
		return false
	}
	var outside term.Term
	if subject.Len() > 2 {
		outside = op.Edit(subject, []int{i, i + 1}, nil)
	}
	*f.at(s.places[row.Slot].slot) = subject.Arg(i)
	s.setExtension(f, match.Around(op, term.Term{}, outside))
	return true
}
