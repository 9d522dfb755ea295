package rules

import (
	"slices"

	"github.com/rewrite/rewrite/rules/internal/match"
	"github.com/rewrite/rewrite/term"
)

// matchTop matches the left side against slot 0.
func (c *compiler) matchTop(unreduced bool) {
	p := c.program.lhs
	from := origin{arg: itself, unreduced: unreduced, top: true}
	switch extend := c.program.extend; {
	case p.Shape == match.Free:
		c.matchBelow(p, from)
	case p.Shape == match.Multiset:
		c.matchMultiset(p, from, extend)
	case p.Shape == match.List:
		c.matchList(p, from, extend)
	case p.Shape == match.Ground || p.Shape == match.Binary && p.Stable():
		c.match(p, from)
	default:
		c.matchPlainly(p, from, extend)
	}
}

func (c *compiler) match(p *match.Pattern, from origin) {
	switch p.Shape {
	case match.Ground:
		c.test(from, test{kind: testGround, ground: p.Term})
	case match.Variable:
		c.matchVariable(p, from)
	case match.Free:
		from.slot = c.matchedAt(p, from, c.test(from, test{kind: testOp, op: p.Op}))
		c.matchBelow(p, from)
	case match.Iterated:
		if p.Op.Numbers() == nil || p.Count.BitLen() > 30 {
			c.matchPlainly(p, from, false)
			return
		}
		slot := c.test(from, test{kind: testNumeral, op: p.Op, other: int(p.Count.Int64())})
		c.match(p.Args[0], origin{slot: slot, arg: itself, unreduced: from.unreduced || !c.mod.numeralsNormal(p.Op.Numbers())})
	case match.Binary:
		c.matchBinary(p, from)
	case match.List:
		c.matchList(p, from, false)
	case match.Multiset:
		c.matchMultiset(p, from, false)
	}
}

func (c *compiler) matchVariable(p *match.Pattern, from origin) {
	v := &c.program.places[p.Slot]
	switch sort := p.Term.Sort(); {
	case v.bound:
		c.test(from, test{kind: testSlot, other: c.store(v.operand).slot})
	case sort.IsKind():
		*v = place{operand: operand{slot: c.test(from, test{})}, bound: true, unreduced: from.unreduced}
	default:
		slot := c.test(from, test{kind: testSort, sort: sort, below: sort.Below()})
		*v = place{operand: operand{slot: slot}, bound: true, unreduced: from.unreduced}
	}
}

// matchBelow matches the arguments of a term that is known to have p's free operator on top.
func (c *compiler) matchBelow(p *match.Pattern, from origin) {
	fn := c.mod.function(p.Op)
	if p.Op.Numbers() != nil { // minus: a negative numeral has no arguments in memory
		arg := c.store(operand{evaluate: func(_ *Machine, f frame) term.Term { return f.at(from.slot).Peel() }})
		arg.unreduced = from.unreduced || !c.mod.numeralsNormal(p.Op.Numbers())
		c.match(p.Args[0], arg)
		return
	}
	argument := func(i int) origin {
		return origin{slot: from.slot, arg: i, unreduced: from.unreduced || !fn.eager(i)}
	}
	rest := *p
	rest.Order = nil
	var spread spread
	for _, i := range p.Order {
		switch arg := p.Args[i]; {
		case i == 0 && from.keyed:
		case arg.Shape == match.Variable && !c.program.places[arg.Slot].bound:
			slot, sort := c.reserve(1), arg.Term.Sort()
			c.program.places[arg.Slot] = place{operand: operand{slot: slot}, bound: true, unreduced: argument(i).unreduced}
			vouched := !c.mod.constrains(p.Op) && !slices.ContainsFunc(p.Op.Decls, func(d term.Decl) bool {
				return !d.Result.IsKind() && !d.Domain[i].Leq(sort)
			})
			spread.add(i, slot, sort, vouched)
		default:
			rest.Order = append(rest.Order, i)
		}
	}
	c.spread(from.slot, spread)
	c.matchArguments(&rest, argument)
}

func (c *compiler) matchArguments(p *match.Pattern, argument func(i int) origin) {
	if p.Shape == match.Ground {
		for i, arg := range p.Term.Args() {
			c.test(argument(i), test{kind: testGround, ground: arg})
		}
	}
	for _, i := range p.Order {
		c.match(p.Args[i], argument(i))
	}
}

// matchBinary tries both orders of a commutative operator's arguments.
func (c *compiler) matchBinary(p *match.Pattern, from origin) {
	if !p.Stable() {
		c.matchPlainly(p, from, false)
		return
	}
	subject, pair := c.matchedAt(p, from, c.test(from, test{kind: testOp, op: p.Op})), c.reserve(2)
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
		c.match(arg, origin{slot: pair + i, arg: itself, unreduced: c.unreducedIn(p, from)})
	}
}

// unreducedIn reports whether what the arguments of p match may not be normal.
// At the top, a pattern that collapses may match the very term that is being reduced.
func (c *compiler) unreducedIn(p *match.Pattern, from origin) bool {
	return from.unreduced || c.mod.function(p.Op).strategy != nil || from.top && !p.Stable()
}
