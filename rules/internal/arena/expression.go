package arena

import (
	"math"
	"slices"

	"github.com/rewrite/rewrite/term"
)

// An exit says where a result goes: to the function's caller, or into a register at a join.
type exit struct {
	join     label // 0 to return
	dst      register
	rewrites uint8 // to count on the way
}

// fork compiles code with several ends, which meet again with their result in one register.
func (c *compiler) fork(f *frame, write func(frame, exit)) operand {
	e := exit{join: c.newLabel(), dst: f.top}
	write(*f, e)
	c.place(e.join)
	return operand{register: c.allocate(f, 1)}
}

func (c *compiler) deliver(f *frame, result operand, e exit) {
	op := opReturn
	switch {
	case e.join != 0 && result.ground != 0:
		op = opYieldK
	case e.join != 0:
		op = opYield
	case result.ground != 0:
		op = opReturnK
	}
	c.emit(instruction{op: op, rewrites: e.rewrites, dst: e.dst, a: result.register, k: result.ground, alt: e.join})
}

// finish compiles t as the last thing that this path does.
func (c *compiler) finish(f frame, t term.Term, e exit) {
	if t.IsVar() {
		c.deliver(&f, c.evaluate(&f, t), e)
		return
	}
	switch o := c.operator(t); o.role {
	case branch:
		if result, ok := f.recallChoice(t); ok {
			c.deliver(&f, result, e)
		} else {
			c.choose(f, t, e)
		}
	case constructor, function:
		args := c.arguments(&f, t)
		c.finishApplication(f, o, args, e)
	default:
		c.deliver(&f, c.evaluate(&f, t), e)
	}
}

func (c *compiler) finishApplication(f frame, o *operator, args []operand, e exit) {
	result, known := c.recall(&f, o, args)
	switch {
	case known:
		c.deliver(&f, result, e)
	case o.role == constructor:
		c.finishNode(f, o, args, e)
	case c.isSmall(o) && e.rewrites < math.MaxUint8:
		c.apply(f, o, args, e)
	case e.join != 0:
		c.deliver(&f, c.call(&f, o, args), e)
	default:
		op := opTail
		if 1 <= len(args) && len(args) <= 4 {
			op = opTail1 + opcode(len(args)-1)
		}
		registers := c.load(&f, args...)
		in := instruction{op: op, rewrites: e.rewrites, dst: c.allocate(&f, len(args)), alt: c.entry(o)}
		c.emit(c.withOperands(in, registers))
	}
}

// finishNode delivers o(args) as it stands.
func (c *compiler) finishNode(f frame, o *operator, args []operand, e exit) {
	if _, isGround := c.ground(o, args); isGround || e.join != 0 || len(args) > 2 {
		c.deliver(&f, c.build(&f, o, args), e)
		return
	}
	registers := c.load(&f, args...)
	in := instruction{op: opReturnUnary + opcode(len(args)-1), rewrites: e.rewrites, dst: f.top, sym: o.symbol}
	c.emit(c.withOperands(in, registers))
}

// evaluate compiles t, and returns where its normal form will be.
func (c *compiler) evaluate(f *frame, t term.Term) operand {
	if t.IsVar() {
		result, bound := f.lookUp(t)
		require(bound)
		return result
	}
	o := c.operator(t)
	if o.role == branch {
		return c.choice(f, t)
	}
	args := c.arguments(f, t)
	if result, ok := c.recall(f, o, args); ok {
		return result
	}
	v := value{symbol: o.symbol, args: args, owner: f.attempt}
	switch o.role {
	case constructor:
		if v.result, v.owner = c.build(f, o, args), nil; v.result.ground != 0 {
			return v.result
		}
	case equality:
		v.result = c.equals(f, o, args[0], args[1])
	case truthTable:
		v.result = c.connective(f, o, args)
	default:
		if v.measured = c.mentions(f.attempt.others, o.Op); v.measured {
			v.cost = c.allocate(f, 1)
			c.emit(instruction{op: opStartCost, dst: v.cost})
		}
		v.result = c.call(f, o, args)
		if v.measured {
			c.emit(instruction{op: opEndCost, a: v.cost})
		}
	}
	f.remember(v)
	return v.result
}

// arguments evaluates those of t. One that might not have the sort that the operator
// wants is checked as the code runs, so no term is ever built that has only a kind.
func (c *compiler) arguments(f *frame, t term.Term) []operand {
	c.enter()
	defer c.leave()
	role := c.operator(t).role
	args := make([]operand, t.Len())
	for i, arg := range t.Args() {
		args[i] = c.evaluate(f, arg)
		if role == constructor || role == function {
			if wanted := t.Op().Decls[0].Domain[i]; !c.alwaysHas(arg, wanted) {
				c.testSort(f, args[i], wanted, giveUp)
			}
		}
	}
	return args
}

func (c *compiler) enter() {
	c.nesting++
	c.spend(1)
	require(c.nesting < maxNesting)
}

func (c *compiler) leave() { c.nesting-- }

// alwaysHas reports whether every normal form of t has the sort. It relies on no equation
// raising the sort of its operator, which apply checks.
func (c *compiler) alwaysHas(t term.Term, sort *term.Sort) bool {
	if t.IsVar() {
		return t.Sort().Leq(sort)
	}
	if c.operator(t).role == branch {
		c.enter()
		defer c.leave()
		return c.alwaysHas(t.Arg(1), sort) && c.alwaysHas(t.Arg(2), sort)
	}
	return !slices.ContainsFunc(t.Op().Decls, func(d term.Decl) bool { return !d.Result.Leq(sort) })
}

func (c *compiler) build(f *frame, o *operator, args []operand) operand {
	if result, ok := c.ground(o, args); ok {
		return result
	}
	registers := c.load(f, args...)
	in := instruction{op: opUnary + opcode(min(len(args), 3)-1), dst: c.allocate(f, 1), sym: o.symbol}
	c.emit(c.withOperands(in, registers))
	return operand{register: in.dst}
}

func (c *compiler) call(f *frame, o *operator, args []operand) operand {
	if c.isSmall(o) {
		return c.fork(f, func(f frame, e exit) { c.apply(f, o, args, e) })
	}
	op := opCall
	if 1 <= len(args) && len(args) <= 3 {
		op = opCall1 + opcode(len(args)-1)
	}
	registers := c.load(f, args...)
	in := instruction{op: op, dst: c.allocate(f, 1), alt: c.entry(o)}
	c.emit(c.withOperands(in, registers))
	return operand{register: in.dst}
}

// maxInlined is the most nodes in the equations of an operator that is compiled into its callers.
const maxInlined = 32

// isSmall reports whether o has a few short equations, with no conditions and no calls.
func (c *compiler) isSmall(o *operator) bool {
	budget := maxInlined
	var fits func(t term.Term) bool
	fits = func(t term.Term) bool {
		budget--
		return budget >= 0 && (t.IsVar() || c.operator(t).role == constructor && all(t.Args(), fits))
	}
	return all(o.equations, func(eq Equation) bool {
		return len(eq.Condition) == 0 && all(eq.LHS.Args(), fits) && fits(eq.RHS)
	})
}

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

// mentions reports whether op is called by the condition or the right side of any of the rows.
func (c *compiler) mentions(rows []row, op *term.Op) bool {
	var calls func(t term.Term) bool
	calls = func(t term.Term) bool {
		c.enter()
		defer c.leave()
		return !t.IsNil() && (t.Op() == op || slices.ContainsFunc(t.Subterms(), calls))
	}
	// Only the nearest are looked at, so that a long run of conditional equations is not quadratic.
	return slices.ContainsFunc(rows[:min(len(rows), 4)], func(r row) bool {
		return calls(r.RHS) || slices.ContainsFunc(r.Condition, func(g Fragment) bool { return calls(g.LHS) || calls(g.RHS) })
	})
}
