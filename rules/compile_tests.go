package rules

import (
	"math/big"

	"github.com/rewrite/rewrite/rules/internal/match"
	"github.com/rewrite/rewrite/term"
)

// A test is a stage with at most one solution. Each kind is a closure of its own, and a small
// one: Go keeps its few values in registers, as it does not in a loop over all kinds.
// A test may be given a nil next step, which stands for success.
//
// A function that makes closures must not be inlined: Go would then inline nothing into them.

// A cell is where a term lies: in a slot, or in the term there, whose free operator has been checked.
type cell struct {
	slot int
	arg  int // from 1; 0 for the slot itself
}

func (c cell) read(f frame) term.Term {
	t := *f.at(c.slot)
	if c.arg != 0 {
		t = t.InlineArg(c.arg - 1)
	}
	return t
}

// An origin is where a subject is, and what is known of it.
type origin struct {
	cell
	unreduced bool       // its arguments may not be normal
	keyed     bool       // its first argument is known to match
	top       bool       // it is the statement's whole subject
	op        *term.Op   // its operator, if that is known
	bound     *term.Sort // a sort that it is known to have, if any
}

func inSlot(slot int, unreduced bool) origin {
	return origin{cell: cell{slot: slot}, unreduced: unreduced}
}

// A sortCheck tells whether a term has a sort: by a mask for the first 64 of a kind, else slowly.
type sortCheck struct {
	mask uint64
	sort *term.Sort
	top  int // where memberships may be tried
}

func (c *compiler) sortCheck(sort *term.Sort) sortCheck {
	check := sortCheck{sort: sort, top: c.top}
	for i, below := range sort.Below() {
		if below {
			check.mask |= 1 << i
		}
	}
	return check
}

func (s *sortCheck) plainly(t term.Term) bool { return s.mask>>uint(t.SortIndex())&1 != 0 }

func (s *sortCheck) otherwise(m *Machine, f frame, t term.Term) bool {
	return s.sort.Below()[t.SortIndex()] || m.hasSort(t, s.sort, f.plus(s.top))
}

// destination returns the slot in which a test leaves what it fetched.
func (c *compiler) destination(from origin) int {
	if from.arg == 0 {
		return from.slot
	}
	return c.reserve(1)
}

func (c *compiler) emitTest(s stage) {
	c.emit(s)
	c.endsInTest = true
}

// fetched returns a slot that holds what is at an origin.
//
//go:noinline
func (c *compiler) fetched(from origin) int {
	at, to := from.cell, c.destination(from)
	if at.arg != 0 {
		c.emitTest(func(next step) step {
			return func(m *Machine, f frame) bool {
				*f.at(to) = at.read(f)
				return next == nil || next(m, f)
			}
		})
	}
	return to
}

func (c *compiler) testSort(from origin, sort *term.Sort) {
	if from.within(sort) {
		return
	}
	check := c.sortCheck(sort)
	if c.program.guard.covers(from.cell) && len(sort.Kind.Sorts) <= 64 {
		c.program.guard.refused[from.slot] |= ^check.mask
		return
	}
	if c.sorts == nil { // tests of sorts in a row share one stage
		tests := new([]cellCheck)
		c.emitTest(func(next step) step { return testSorts(*tests, next) })
		c.sorts = tests
	}
	*c.sorts = append(*c.sorts, cellCheck{from.cell, check})
}

type cellCheck struct {
	cell
	sortCheck
}

//go:noinline
func testSorts(tests []cellCheck, next step) step {
	slowly := func(m *Machine, f frame) bool { return testSortsSlowly(m, f, tests) && (next == nil || next(m, f)) }
	a, b := &tests[0], &tests[len(tests)-1]
	if len(tests) <= 2 {
		return func(m *Machine, f frame) bool {
			if !a.plainly(a.read(f)) || !b.plainly(b.read(f)) {
				return slowly(m, f)
			}
			return next == nil || next(m, f)
		}
	}
	return func(m *Machine, f frame) bool {
		for i := range tests {
			if x := &tests[i]; !x.plainly(x.read(f)) {
				return slowly(m, f)
			}
		}
		return next == nil || next(m, f)
	}
}

func testSortsSlowly(m *Machine, f frame, tests []cellCheck) bool {
	for i := range tests {
		x := &tests[i]
		if t := x.read(f); !x.sort.Below()[t.SortIndex()] && (t.Has(term.Normal) || !x.otherwise(m, f, t)) {
			return false
		}
	}
	return true
}

//go:noinline
func (c *compiler) testEqual(at cell, other operand) {
	if t := other.constant; !t.IsNil() && c.program.guard.covers(at) && isPlainConstant(t.Op()) {
		c.program.guard.ops[at.slot] = t.Op()
		return
	}
	c.emitTest(func(next step) step {
		if ground := other.constant; !ground.IsNil() {
			return func(m *Machine, f frame) bool { return at.read(f).Equal(ground) && (next == nil || next(m, f)) }
		}
		return func(m *Machine, f frame) bool {
			return other.get(m, f).Equal(at.read(f)) && (next == nil || next(m, f))
		}
	})
}

// testCount returns the slot of a subject that has from least to most elements under op.
//
//go:noinline
func (c *compiler) testCount(from origin, op *term.Op, least, most int) int {
	at, to := from.cell, c.destination(from)
	c.emitTest(func(next step) step {
		return func(m *Machine, f frame) bool {
			t := at.read(f)
			n := t.Len()
			if *f.at(to) = t; t.Op() != op {
				n = op.Count(t)
			}
			return least <= n && n <= most && (next == nil || next(m, f))
		}
	})
	return to
}

// testNumeral returns the slot of x, for a subject that is succ^count(x).
//
//go:noinline
func (c *compiler) testNumeral(from origin, succ *term.Op, count *big.Int) int {
	at, to, numbers, height := from.cell, c.reserve(1), succ.Numbers(), count.Int64()
	c.emitTest(func(next step) step {
		return func(m *Machine, f frame) bool {
			t := at.read(f)
			if n, small := t.Int64(); !small {
				t = match.Unwrap(t, succ, count)
			} else if t.Op() == succ && n >= height {
				t = numbers.Int(n - height)
			} else {
				return false
			}
			*f.at(to) = t
			return !t.IsNil() && (next == nil || next(m, f))
		}
	})
	return to
}

// isPlainConstant reports whether op stands for one term.
func isPlainConstant(op *term.Op) bool {
	return op.Index >= 0 && op.Arity() == 0 && op.Text("").IsNil() && op.Float(0).IsNil()
}

// testOp checks a subject's operator and, if sorted, that it has a sort. It returns the subject's slot.
//
//go:noinline
func (c *compiler) testOp(from origin, op *term.Op, sorted bool) int {
	least := 0 // the kind's index
	if sorted {
		least = 1
	}
	switch guard := &c.program.guard; {
	case from.op == op && !sorted:
		return c.fetched(from)
	case guard.covers(from.cell) && len(op.Result.Sorts) <= 64:
		guard.ops[from.slot] = op
		guard.refused[from.slot] |= uint64(least)
		return from.slot
	}
	at, to := from.cell, c.destination(from)
	c.emitTest(func(next step) step {
		return func(m *Machine, f frame) bool {
			t := at.read(f)
			if t.Op() != op || t.SortIndex() < least {
				return false
			}
			*f.at(to) = t
			return next == nil || next(m, f)
		}
	})
	return to
}

// testHead checks the operator of a list's first element. It returns the slots of the list and the element.
//
//go:noinline
func (c *compiler) testHead(from origin, list, op *term.Op) (whole, head int) {
	at, to, first := from.cell, c.destination(from), c.reserve(1)
	c.emitTest(func(next step) step {
		return func(m *Machine, f frame) bool {
			t := at.read(f)
			element := t
			if t.Op() == list {
				element = t.First()
			}
			if element.Op() != op {
				return false
			}
			*f.at(to), *f.at(first) = t, element
			return next == nil || next(m, f)
		}
	})
	return to, first
}
