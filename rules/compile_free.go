package rules

import (
	"slices"

	"github.com/rewrite/rewrite/rules/internal/match"
	"github.com/rewrite/rewrite/term"
)

// matchTop matches the left side against slot 0.
func (c *compiler) matchTop(unreduced bool) {
	p := c.program.lhs
	from := origin{unreduced: unreduced, top: true}
	if p.Shape == match.Free && c.program.order > 0 {
		from.op = p.Op // it is tried on no other
	}
	switch extend := c.program.extend; {
	case c.program.collapsed:
		c.matchPlainly(p, from, extend)
	case p.Shape == match.Multiset:
		c.matchMultiset(p, from, extend)
	case p.Shape == match.List:
		c.matchList(p, from, extend)
	case p.Shape == match.Ground || p.Shape == match.Free || p.Shape == match.Binary && p.Stable():
		c.match(p, from)
	default:
		c.matchPlainly(p, from, extend)
	}
}

func (c *compiler) match(p *match.Pattern, from origin) {
	switch p.Shape {
	case match.Ground:
		c.testEqual(from.cell, constant(p.Term))
	case match.Variable:
		if v := &c.program.places[p.Slot]; v.bound {
			c.testEqual(from.cell, v.operand)
		} else {
			c.testSort(from, p.Term.Sort())
			c.bind(p, from)
		}
	case match.Free:
		c.matchFree(p, from)
	case match.Iterated:
		if p.Op.Numbers() == nil || !p.Count.IsInt64() {
			c.matchPlainly(p, from, false)
			return
		}
		c.matchInNumeral(p, from, c.testNumeral(from, p.Op, p.Count))
	case match.Binary:
		c.matchBinary(p, from)
	case match.List:
		c.matchList(p, from, false)
	case match.Multiset:
		c.matchMultiset(p, from, false)
	}
}

// bind says that a variable's value is at an origin. Nothing is copied.
func (c *compiler) bind(variable *match.Pattern, from origin) {
	c.program.places[variable.Slot] = place{operand: operand{cell: from.cell}, bound: true, unreduced: from.unreduced}
}

// matchInNumeral matches the argument of a successor or a minus, which is in a slot.
func (c *compiler) matchInNumeral(p *match.Pattern, from origin, slot int) {
	c.match(p.Args[0], inSlot(slot, c.unreducedIn(p, from) || !c.mod.numeralsNormal(p.Op.Numbers())))
}

func (c *compiler) matchFree(p *match.Pattern, from origin) {
	vouches := opens(p.Op) && !c.mod.constrains(p.Op) && (from.bound != nil || c.exact(from) && wellSorted(p.Term))
	slot := c.matchedAt(p, from, c.testOp(from, p.Op, vouches && from.bound == nil))
	if !opens(p.Op) { // a negative numeral has no arguments in memory
		c.matchInNumeral(p, from, c.store(operand{evaluate: func(_ *Machine, f frame) term.Term { return f.at(slot).Peel() }}).slot)
		return
	}
	rest := *p
	if from.keyed {
		rest.Order = slices.DeleteFunc(slices.Clone(p.Order), func(i int) bool { return i == 0 })
	}
	c.matchArguments(&rest, func(i int) origin {
		argument := origin{cell: cell{slot, i + 1}, unreduced: from.unreduced || !c.mod.function(p.Op).eager(i)}
		if vouches {
			argument.bound = argumentBound(p.Op, i, from.bound)
		}
		return argument
	})
}

func (c *compiler) isNew(p *match.Pattern) bool {
	return p.Shape == match.Variable && !c.program.places[p.Slot].bound
}

// argumentPatterns returns a left side with a pattern for each argument, which a ground one lacks.
func argumentPatterns(lhs *match.Pattern) *match.Pattern {
	if lhs.Shape != match.Ground {
		return lhs
	}
	opened := &match.Pattern{Shape: match.Free, Term: lhs.Term, Op: lhs.Op}
	for i, arg := range lhs.Term.Args() {
		opened.Args, opened.Order = append(opened.Args, &match.Pattern{Term: arg, Op: arg.Op()}), append(opened.Order, i)
	}
	return opened
}

func (c *compiler) matchArguments(p *match.Pattern, argument func(i int) origin) {
	p = argumentPatterns(p)
	// New variables come first, so that their sorts are tested in one stage.
	var others []int
	for _, i := range p.Order {
		if c.isNew(p.Args[i]) {
			c.match(p.Args[i], argument(i))
		} else {
			others = append(others, i)
		}
	}
	for _, i := range others {
		c.match(p.Args[i], argument(i))
	}
}

// matchBinary tries both orders of a commutative operator's arguments.
func (c *compiler) matchBinary(p *match.Pattern, from origin) {
	if !p.Stable() {
		c.matchPlainly(p, from, false)
		return
	}
	subject, pair := c.matchedAt(p, from, c.testOp(from, p.Op, false)), c.reserve(2)
	c.emit(func(next step) step {
		return func(m *Machine, f frame) bool {
			args := f.at(subject).Inline()
			if *f.at(pair), *f.at(pair + 1) = args[0], args[1]; next(m, f) {
				return true
			}
			*f.at(pair), *f.at(pair + 1) = args[1], args[0]
			return !args[0].Equal(args[1]) && next(m, f)
		}
	})
	for i, arg := range p.Args {
		c.match(arg, inSlot(pair+i, c.unreducedIn(p, from)))
	}
}

// unreducedIn reports whether what the arguments of p match may not be normal.
// At the top, a pattern that collapses may match the very term that is being reduced.
func (c *compiler) unreducedIn(p *match.Pattern, from origin) bool {
	return from.unreduced || c.mod.function(p.Op).strategy != nil || from.top && !p.Stable()
}
