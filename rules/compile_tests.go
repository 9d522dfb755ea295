package rules

import (
	"math/big"
	"slices"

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
	keyed     bool // its first argument is known to match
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
	spread      spread
	moves       []binding // all of the spread
}

// A spread binds the new variables among the arguments of a free operator.
type spread struct {
	// The sorts of the first ones need no look, if the term itself has a sort: its declarations vouch for them.
	vouched, others []binding
}

type binding struct {
	arg, to int
	sort    *term.Sort
}

func (s *spread) add(arg, to int, sort *term.Sort, vouched bool) {
	if vouched || sort.IsKind() {
		s.vouched = append(s.vouched, binding{arg, to, sort})
	} else {
		s.others = append(s.others, binding{arg, to, sort})
	}
}

func (m *Machine) wellSorted(args []term.Term, bindings []binding, free frame) bool {
	for _, b := range bindings {
		if arg := args[b.arg]; !b.sort.Below()[arg.SortIndex()] && (arg.Has(term.Normal) || !m.hasSort(arg, b.sort, free)) {
			return false
		}
	}
	return true
}

// spread adds a spread of the term in a slot, to the test that fetched it if it can.
func (c *compiler) spread(slot int, s spread) {
	if len(s.vouched)+len(s.others) == 0 {
		return
	}
	if n := len(c.tests); n == 0 || c.tests[n-1].to != slot || c.tests[n-1].kind != testOp {
		c.tests = append(c.tests, test{from: origin{slot: slot, arg: itself}, to: slot})
	}
	last := &c.tests[len(c.tests)-1]
	last.spread, last.moves = s, slices.Concat(s.vouched, s.others)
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
			if *f.at(x.to) = t; len(x.moves) == 0 {
				continue
			}
			args := t.Inline()
			if len(x.spread.others) > 0 && !m.wellSorted(args, x.spread.others, f.plus(top)) ||
				t.SortIndex() == 0 && !m.wellSorted(args, x.spread.vouched, f.plus(top)) {
				return false
			}
			for j := range x.moves {
				*f.at(x.moves[j].to) = args[x.moves[j].arg]
			}
		}
		return next == nil || next(m, f)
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
