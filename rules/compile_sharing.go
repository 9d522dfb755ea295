package rules

import (
	"github.com/rewrite/rewrite/rules/internal/match"
	"github.com/rewrite/rewrite/term"
)

// A statement works each term out once: what it repeats, and what its left side has matched, is read from a slot.

// sharing gives a slot to each term that a statement evaluates more than once.
type sharing struct {
	terms  termTable
	slots  []int     // by term; 0 if it occurs once
	ready  []bool    // by term: it has been evaluated on every way to the code being compiled
	values []operand // by term: where it is then
}

func (c *compiler) findSharing() {
	s := &c.sharing
	var visit func(t term.Term)
	visit = func(t term.Term) {
		if !t.IsVar() && len(t.Subterms()) == 0 && t.Has(term.Normal) {
			return
		}
		if i := s.terms.find(t); i >= 0 {
			if s.slots[i] == 0 {
				s.slots[i] = c.reserve(1)
			}
			return
		}
		s.terms.add(t, term.Term{})
		s.slots, s.ready, s.values = append(s.slots, 0), append(s.ready, false), append(s.values, operand{})
		for _, sub := range t.Subterms() {
			visit(sub)
		}
	}
	for _, f := range c.program.Condition {
		evaluated, _ := f.sides()
		for _, t := range evaluated {
			visit(t)
		}
	}
	if !c.program.RHS.IsNil() {
		visit(c.program.RHS)
	}
}

// matchedTerms are the patterns whose instances lie in slots, in normal form, so that a right side need not build them again.
type matchedTerms struct {
	terms  termTable
	values []operand
}

// matchedAt notes that the subject of p is in a slot, and returns the slot.
func (c *compiler) matchedAt(p *match.Pattern, from origin, slot int) int {
	if !from.unreduced && !from.top && c.matched.terms.find(p.Term) < 0 {
		c.matched.terms.add(p.Term, term.Term{})
		c.matched.values = append(c.matched.values, operand{cell: cell{slot: slot}})
	}
	return slot
}
