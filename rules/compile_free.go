package rules

import (
	"math/big"

	"github.com/rewrite/rewrite/rules/internal/match"
	"github.com/rewrite/rewrite/term"
)

// What can match in at most one way becomes a row of tests, which one loop runs.

// An origin is where a subject is: in a slot, or one level below.
type origin struct {
	slot      int
	arg       int // an argument of a free operator, or one of the constants below
	list      *listElement
	unreduced bool // its arguments may not be normal
	top       bool // it is the statement's whole subject
}

const (
	itself = -1
	inList = -2
)

type testKind uint8

const (
	testNothing testKind = iota
	testOp               // op is on top
	testSort             // the sort is in below, or memberships make it so
	testGround           // it equals ground
	testSlot             // it equals what is in the slot other
	testNumeral          // it is op^other(x), for a successor op; x takes its place
	testCount            // it has from other to most elements under op
	testPart             // a part of it has a sort: at once if its own is in below, else as check says
)

// A test fetches a term, checks it, and leaves it in a slot.
type test struct {
	kind        testKind
	from        origin
	to          int
	op          *term.Op
	below       []bool
	sort        *term.Sort
	ground      term.Term
	other, most int
	check       step
}

func (c *compiler) flushTests() {
	tests, top := c.tests, c.top
	if c.tests = nil; len(tests) > 0 {
		c.stages = append(c.stages, func(next step) step { return runTests(tests, top, next) })
	}
}

func runTests(tests []test, top int, next step) step {
	return func(m *Machine, f frame) bool {
		for i := range tests {
			x := &tests[i]
			t := *f.at(x.from.slot)
			if x.from.arg >= 0 {
				t = t.Inline()[x.from.arg]
			} else if x.from.arg == inList {
				t = x.from.list.get(t, f)
			}
			switch x.kind {
			case testOp:
				if t.Op() != x.op {
					return false
				}
			case testSort:
				if !x.below[t.SortIndex()] && (t.Has(term.Normal) || !m.hasSort(t, x.sort, f.plus(top))) {
					return false
				}
			case testGround:
				if !t.Equal(x.ground) {
					return false
				}
			case testSlot:
				if !t.Equal(*f.at(x.other)) {
					return false
				}
			case testNumeral:
				if n, small := t.Int64(); small && t.Op() == x.op && n >= int64(x.other) {
					t = x.op.Numbers().Int(n - int64(x.other))
				} else if small {
					return false
				} else if t = match.Unwrap(t, x.op, big.NewInt(int64(x.other))); t.IsNil() {
					return false
				}
			case testCount:
				if n := x.op.Count(t); n < x.other || n > x.most {
					return false
				}
			case testPart:
				if !x.below[t.SortIndex()] && !x.check(m, f) {
					return false
				}
			}
			*f.at(x.to) = t
		}
		return next(m, f)
	}
}

// test adds a test of what is at an origin, and returns the slot where that will be.
func (c *compiler) test(from origin, x test) int {
	if x.from, x.to = from, from.slot; from.arg != itself || x.kind == testNumeral {
		x.to = c.reserve(1)
	}
	if x.kind != testNothing || x.to != from.slot {
		c.tests = append(c.tests, x)
	}
	return x.to
}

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
		c.matchBelow(p, origin{slot: c.matchedAt(p, from, c.test(from, test{kind: testOp, op: p.Op})), unreduced: from.unreduced})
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
	c.matchArguments(p, func(i int) origin {
		return origin{slot: from.slot, arg: i, unreduced: from.unreduced || !fn.eager(i)}
	})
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
