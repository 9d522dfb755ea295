package rules

import (
	"slices"

	"github.com/rewrite/rewrite/rules/internal/match"
	"github.com/rewrite/rewrite/term"
)

// A step does some matching or solving, and then all that follows it, for each of its
// solutions. It returns true to stop the search for more.
type step func(m *Machine, f frame) bool

// A stage makes a step out of the step that follows it.
type stage func(next step) step

// An evaluation computes a term from a frame.
type evaluation func(m *Machine, f frame) term.Term

// A place says where a variable's value is.
type place struct {
	operand
	bound bool
	// unreduced says that the value may not be normal: it stood under a lazy operator,
	// or it is a new part of a list, multiset or tower.
	unreduced bool
	rest      *remainder // if it is what is left of a multiset
}

// A compiler turns one statement into stages, in the order in which they run.
type compiler struct {
	mod     *Module
	program *program
	top     int // the first slot that holds nothing for later
	stages  []stage
	// endsInTest says that the last stage needs no step after it, and sorts that it can take more tests of sorts.
	endsInTest bool
	sorts      *[]cellCheck
	sharing    sharing
	matched    matchedTerms
	head       *match.Pattern // of the first list that is taken apart
	inlining   *inlining      // nil but in a variant

	// extension gives what a match at the top left out. It is nil if that is always nothing.
	extension func(m *Machine, f frame) match.Extension
	outside   *remainder // the same, if it is what is left of a multiset
}

func (mod *Module) newCompiler(p *program, passed int) *compiler {
	p.places = make([]place, len(p.scope.Variables))
	c := &compiler{mod: mod, program: p}
	c.reserve(max(passed, 1))
	return c
}

// reserve returns the first of some slots that keep their values for the rest of the statement.
func (c *compiler) reserve(slots int) int {
	c.top += slots
	c.reach(c.top)
	return c.top - slots
}

func (c *compiler) reach(slots int) { c.program.size = max(c.program.size, slots+1) }

func (c *compiler) emit(s stage) {
	c.stages, c.endsInTest, c.sorts = append(c.stages, s), false, nil
}

// link chains the stages. A nil last step accepts the first solution. A guard may leave no step at all.
func (c *compiler) link(last step) step {
	if last == nil && !c.endsInTest && (len(c.stages) > 0 || c.program.guard.ops == nil) {
		last = accept
	}
	for _, s := range slices.Backward(c.stages) {
		last = s(last)
	}
	return last
}

func accept(*Machine, frame) bool { return true }

func (mod *Module) compileProgram(p *program) {
	var c *compiler
	if fn := mod.function(p.lhs.Op); p.Kind == Equation && p.lhs.Stable() && !fn.packed {
		c = mod.newCompiler(p, fn.op.Arity())
		p.guard = newGuard(fn.op.Arity())
		c.findSharing()
		c.matchArguments(p.lhs, func(i int) origin { return inSlot(i, false) })
	} else {
		c = mod.newCompiler(p, 1)
		c.findSharing()
		c.matchTop(p.Kind == Membership)
	}
	if p.Kind == Rule {
		c.offerVariants()
	}
	c.condition()
	switch p.Kind {
	case Equation:
		p.rhs, p.match = c.replacement(), c.link(nil)
	case Membership:
		p.match = c.link(nil)
	case Rule:
		p.match = c.link(c.conclusion())
	}
}

// conclusion compiles the last step of a rule, which hands on its result.
//
//go:noinline
func (c *compiler) conclusion() step {
	var compiled evaluation
	rewrites := c.owing(func() { compiled = c.result() })
	p, result := c.program, compiled
	return func(m *Machine, f frame) bool {
		m.solutions++
		m.Rewrites += rewrites
		m.applied(p)
		return m.expansion.found(m, p, f, result(m, f))
	}
}

// replacement compiles an equation's right side, with the extension around it.
func (c *compiler) replacement() evaluation {
	rhs, extension := c.tail(c.program.RHS, c.top), c.extension
	if extension == nil {
		return rhs
	}
	return func(m *Machine, f frame) term.Term {
		e := extension(m, f)
		if e.Whole() {
			return rhs(m, f)
		}
		return m.enter(e.Fill(m.settle(rhs(m, f), f)), f, nil)
	}
}

// result is replacement for a rule. It leaves the bindings in the frame.
func (c *compiler) result() evaluation {
	rhs, top, extension := c.program.RHS, c.top, c.extension
	switch {
	case c.outside != nil && rhs.Op() == c.outside.op && c.mod.function(rhs.Op()).inert && rhs.Op().Strategy == nil:
		return c.edit(c.outside, rhs.Args(), top, false)
	case c.outside != nil && c.outside.op.Strategy == nil:
		return c.edit(c.outside, []term.Term{rhs}, top, false)
	}
	value := c.value(rhs, top).evaluation()
	if extension == nil {
		return value
	}
	return func(m *Machine, f frame) term.Term {
		return m.normalize(extension(m, f).Fill(value(m, f)), f.plus(top))
	}
}

func (c *compiler) condition() {
	for i, fragment := range c.program.Condition {
		c.counting(func() { c.fragment(fragment, c.program.patterns[i]) })
	}
}

func (c *compiler) fragment(fragment Fragment, pattern *match.Pattern) {
	switch fragment.Kind {
	case Equality:
		c.equality(fragment.LHS, fragment.RHS)
	case SortTest:
		value, below := c.value(fragment.LHS, c.top).evaluation(), fragment.Sort.Below()
		c.emit(func(next step) step {
			return func(m *Machine, f frame) bool { return below[value(m, f).SortIndex()] && next(m, f) }
		})
	case Assignment:
		c.match(pattern, c.store(c.value(fragment.RHS, c.top)))
	case Transition:
		c.match(pattern, c.transition(c.value(fragment.LHS, c.top).evaluation()))
	}
}

func (c *compiler) equality(a, b term.Term) {
	left, right := c.value(a, c.top).evaluation(), c.value(b, c.top)
	c.emit(func(next step) step {
		if want := right.constant; !want.IsNil() {
			return func(m *Machine, f frame) bool { return left(m, f).Equal(want) && next(m, f) }
		}
		return func(m *Machine, f frame) bool { return left(m, f).Equal(right.get(m, f)) && next(m, f) }
	})
}

// store puts a value in a slot, to be matched.
//
//go:noinline
func (c *compiler) store(value operand) origin {
	if value.evaluate == nil {
		return origin{cell: value.cell}
	}
	slot := c.reserve(1)
	c.emit(func(next step) step {
		return func(m *Machine, f frame) bool {
			*f.at(slot) = value.evaluate(m, f)
			return next(m, f)
		}
	})
	return inSlot(slot, false)
}
