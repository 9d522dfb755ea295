package rules

import (
	"slices"

	"github.com/rewrite/rewrite/term"
)

// Every function here takes top, the first slot that its code may overwrite.

func (c *compiler) place(variable term.Term) *place {
	return &c.program.places[c.program.scope.Slot(variable)]
}

// value compiles the normal form of t.
func (c *compiler) value(t term.Term, top int) operand {
	s := &c.sharing
	i := s.terms.find(t)
	if i >= 0 && s.ready[i] {
		return s.values[i]
	}
	o := c.compute(t, top, false)
	if i < 0 || s.slots[i] == 0 {
		return o
	}
	if s.ready[i], s.values[i] = true, o; o.evaluate == nil || o.isConstant() {
		return o
	}
	slot := s.slots[i]
	s.values[i] = operand{cell: cell{slot: slot}}
	return operand{evaluate: func(m *Machine, f frame) term.Term {
		t := o.evaluate(m, f)
		*f.at(slot) = t
		return t
	}}
}

// tail is value in tail position.
func (c *compiler) tail(t term.Term, top int) evaluation {
	if i := c.sharing.terms.find(t); i >= 0 && c.sharing.ready[i] {
		return c.value(t, top).evaluation()
	}
	return c.compute(t, top, true).evaluation()
}

func (c *compiler) compute(t term.Term, top int, tail bool) operand {
	c.reach(top + 1)
	if t.IsVar() {
		v := c.place(t)
		if o := v.operand; !v.unreduced {
			o.sort = t.Sort()
			return o
		}
		return operand{evaluate: finishing(v.evaluation(), top, tail)}
	}
	if i := c.matched.terms.find(t); i >= 0 {
		return c.matched.values[i]
	}
	op, subterms := t.Op(), t.Subterms()
	fn := c.mod.function(op)
	switch {
	case len(subterms) == 0 && withChildren(t, children(t)).Has(term.Normal):
		return constant(withChildren(t, children(t)))
	case len(subterms) == 0 && fn.packed:
		return operand{evaluate: finishing(constant(t).evaluate, top, tail)}
	case hookName(op) == "BranchSymbol" && len(subterms) == 3:
		return operand{evaluate: c.branch(t, top, tail)}
	case op.Assoc && op.Comm && fn.strategy == nil:
		for i, sub := range subterms {
			if sub.IsVar() && c.place(sub).rest != nil && c.place(sub).rest.op == op && c.foldable(sub) {
				return operand{evaluate: c.edit(c.place(sub).rest, slices.Delete(slices.Clone(subterms), i, i+1), top, tail)}
			}
		}
	}
	args := c.arguments(fn, subterms, top)
	if o, ok := fn.simplify(t, args); ok {
		return o
	}
	if o, ok := c.inline(fn, args, top); ok {
		return o
	}
	return operand{evaluate: c.application(t, args, top, tail)}
}

// simplify returns what a constructor makes of its arguments, if that takes no work at run time.
func (fn *function) simplify(t term.Term, args []operand) (o operand, ok bool) {
	if !fn.inert {
		return o, false
	}
	var values []term.Term
	identities := 0
	for _, arg := range args {
		if !arg.isConstant() {
			o = arg
		} else if values = append(values, arg.constant); arg.constant.Equal(fn.op.Identity) {
			identities++
		}
	}
	if len(values) == len(args) {
		whole := t.WithSubterms(values)
		return constant(whole), whole.Has(term.Normal)
	}
	return o, fn.op.LeftID && fn.op.RightID && fn.strategy == nil && identities == len(args)-1
}

// foldable reports whether a remainder can go into a larger multiset without being reduced on its own first.
func (c *compiler) foldable(variable term.Term) bool {
	i := c.sharing.terms.find(variable)
	return i < 0 || !c.sharing.ready[i]
}

func (c *compiler) arguments(fn *function, subterms []term.Term, top int) []operand {
	c.reach(top + len(subterms))
	args := make([]operand, len(subterms))
	for i, sub := range subterms {
		if fn.eager(i) {
			args[i] = c.value(sub, top+i+1)
		} else {
			args[i] = c.unevaluated(sub, top+i+1)
		}
	}
	return args
}

// unevaluated compiles the instance of t, not reduced.
func (c *compiler) unevaluated(t term.Term, top int) operand {
	if t.IsVar() {
		return c.place(t).operand
	}
	subterms := t.Subterms()
	if len(subterms) == 0 {
		return constant(t)
	}
	c.reach(top + len(subterms))
	args := make([]operand, len(subterms))
	for i, sub := range subterms {
		args[i] = c.unevaluated(sub, top+i+1)
	}
	return operand{evaluate: func(m *Machine, f frame) term.Term { return t.WithSubterms(load(m, f, args, top).terms(len(args))) }}
}

// finishing reduces whatever build returns.
//
//go:noinline
func finishing(build evaluation, top int, tail bool) evaluation {
	return func(m *Machine, f frame) term.Term { return m.finish(build(m, f), f, top, tail) }
}

func (m *Machine) finish(t term.Term, f frame, top int, tail bool) term.Term {
	switch {
	case t.Has(term.Normal):
		return t
	case tail:
		return m.enter(t, f, nil)
	}
	return m.normalizeSharing(t, f.plus(top), nil)
}

// edit compiles a remainder with the normal forms of some terms added, as one update.
//
//go:noinline
func (c *compiler) edit(rest *remainder, add []term.Term, top int, tail bool) evaluation {
	args := c.arguments(c.mod.function(rest.op), add, top)
	return func(m *Machine, f frame) term.Term {
		return m.finish(rest.plus(f, load(m, f, args, top).terms(len(args))), f, top, tail)
	}
}

// application compiles t's operator applied to its compiled subterms.
func (c *compiler) application(t term.Term, args []operand, top int, tail bool) evaluation {
	op, n := t.Op(), len(args)
	fn := c.mod.function(op)
	switch {
	case fn.packed:
		return c.packedApplication(t, args, top, tail)
	case fn.inert:
		return construction(op, args, top, 0).evaluate
	case n == 2:
		return callOfTwo(fn, args[0], args[1], top, tail)
	case !tail:
		return func(m *Machine, f frame) term.Term { return m.call(fn, load(m, f, args, top)) }
	}
	return func(m *Machine, f frame) term.Term {
		g := load(m, f, args, top)
		for i := range n {
			*f.at(i) = *g.at(i)
		}
		m.next = fn
		return term.Term{}
	}
}

// construction builds a term whose operator is free, and gives it the marks known.
//
//go:noinline
func construction(op *term.Op, args []operand, top int, known term.Marks) operand {
	if len(args) > 3 || len(args) < 2 {
		return operand{evaluate: func(m *Machine, f frame) term.Term {
			return op.MakeFree(load(m, f, args, top).terms(len(args)), known)
		}}
	}
	return operand{evaluate: func(m *Machine, f frame) term.Term {
		var values [3]term.Term // on Go's stack, where a store needs no write barrier
		for i := range args {
			switch o := &args[i]; {
			case o.evaluate == nil:
				values[i] = o.read(f)
			case o.isConstant():
				values[i] = o.constant
			default:
				values[i] = o.evaluate(m, f)
			}
		}
		return op.MakeFree(values[:len(args)], known)
	}}
}

// callOfTwo is the commonest call, with its arguments in registers.
//
//go:noinline
func callOfTwo(fn *function, first, second operand, top int, tail bool) evaluation {
	operands := &[2]operand{first, second}
	return func(m *Machine, f frame) term.Term {
		var a, b term.Term
		if o := &operands[0]; o.evaluate == nil {
			a = o.read(f)
		} else {
			a = o.evaluate(m, f)
		}
		if o := &operands[1]; o.evaluate == nil {
			b = o.read(f)
		} else {
			b = o.evaluate(m, f)
		}
		if tail {
			*f.at(0), *f.at(1), m.next = a, b, fn
			return term.Term{}
		}
		*f.at(top), *f.at(top + 1) = a, b
		return m.call(fn, f.plus(top))
	}
}

// branch compiles if_then_else_fi so that only the branch taken is built.
func (c *compiler) branch(t term.Term, top int, tail bool) evaluation {
	op, tests := t.Op(), branchTests(t.Op())
	condition := c.value(t.Arg(0), top).evaluation()
	var branches [2]evaluation
	var rewrites [2]int64
	for i := range branches {
		ready := slices.Clone(c.sharing.ready)
		rewrites[i] = 1 + c.owing(func() {
			if tail {
				branches[i] = c.tail(t.Arg(i+1), top)
			} else {
				branches[i] = c.value(t.Arg(i+1), top).evaluation()
			}
		})
		c.sharing.ready = ready
	}
	p, yes, no := c.program, tests[0], tests[1]
	return func(m *Machine, f frame) term.Term {
		value := condition(m, f)
		switch {
		case value.Equal(yes):
			m.Rewrites += rewrites[0]
			return branches[0](m, f)
		case value.Equal(no):
			m.Rewrites += rewrites[1]
			return branches[1](m, f)
		}
		instance := func(v term.Term) term.Term { return p.places[p.scope.Slot(v)].get(m, f) }
		return m.finish(op.Make(value, t.Arg(1).Substitute(instance), t.Arg(2).Substitute(instance)), f, top, tail)
	}
}
