package rules

import "github.com/rewrite/rewrite/term"

// A conditionSearch solves a rewrite condition: it visits, breadth first, all that a
// term can become, and hands each new state to the rest of the condition.
type conditionSearch struct {
	states termTable
	visit  func(state term.Term) bool // on the plain path

	// On the compiled path the rest goes on in a copy of its frame, since the rules
	// that are being tried have their frames above it.
	outer      *expansion
	frame      frame
	slot, size int
	next       step
}

// transition compiles the search of a rewrite condition, and returns where each state will be.
//
//go:noinline
func (c *compiler) transition(start evaluation) origin {
	slot, p := c.reserve(1), c.program
	c.emit(func(next step) step {
		return func(m *Machine, f frame) bool {
			t := start(m, f)
			m.last = p.Statement
			x := m.begin()
			s := &x.search
			s.visit, s.outer, s.frame, s.slot, s.size, s.next = nil, x.outer, f, slot, p.size, next
			return x.reach(m, t, f.plus(slot+1))
		}
	})
	return inSlot(slot, false)
}

// reach runs the search of an expansion that has begun, and ends it.
func (x *expansion) reach(m *Machine, start term.Term, f frame) bool {
	s := &x.search
	s.states.reset()
	m.depth++
	stop := s.arrive(m, start, f)
	for i := 0; !stop && i < len(s.states.entries); i++ {
		stop = x.expand(m, s.states.entries[i].key, f)
	}
	m.depth--
	m.end(x)
	return stop
}

func (s *conditionSearch) arrive(m *Machine, state term.Term, free frame) (stop bool) {
	if s.states.find(state) >= 0 {
		return false
	}
	s.states.add(state, term.Term{})
	if s.visit != nil {
		defer m.lend(m.lend(free))
		return s.visit(state)
	}
	if !m.fits(free, s.size) {
		return s.resumeOnNextChunk(m, state)
	}
	return s.resume(m, state, free)
}

func (s *conditionSearch) resumeOnNextChunk(m *Machine, state term.Term) (stop bool) {
	m.onNextChunk(s.size, func(g frame) { stop = s.resume(m, state, g) })
	return stop
}

func (s *conditionSearch) resume(m *Machine, state term.Term, f frame) bool {
	copy(f.terms(s.slot), s.frame.terms(s.slot))
	*f.at(s.slot) = state
	inner := m.expansion
	m.expansion = s.outer
	stop := s.next(m, f)
	if m.expansion = inner; stop {
		copy(s.frame.terms(s.size), f.terms(s.size)) // an equation reads its bindings afterwards
	}
	return stop
}
