package arena

import "github.com/rewrite/rewrite/term"

// A fallback is where the tests of an equation jump when they fail. The code there may use
// what was computed before the first test, since every failure has been through that.
type fallback struct {
	label label
	used  bool
	frame frame
}

func (c *compiler) failure(f *frame, fail *fallback) label {
	if !fail.used {
		*fail = fallback{c.newLabel(), true, *f}
		f.attempt.others = nil
	}
	return fail.label
}

func (c *compiler) fragment(f *frame, g Fragment, fail *fallback) {
	switch {
	case g.Sort != nil:
		subject := c.evaluate(f, g.LHS)
		c.testSort(f, subject, g.Sort, c.failure(f, fail))
	case g.Assigns:
		subject := c.evaluate(f, g.RHS)
		c.assign(f, g.LHS, subject, func(sort *term.Sort) bool { return c.alwaysHas(g.RHS, sort) }, fail)
	default:
		if !g.RHS.IsVar() && g.RHS.Len() == 0 && c.operator(g.RHS).role == constructor {
			c.expect(f, g.LHS, c.constant(g.RHS), 0, func() label { return c.failure(f, fail) })
			return
		}
		left := c.evaluate(f, g.LHS)
		right := c.evaluate(f, g.RHS)
		c.testEquality(f, left, right, true, 0, c.failure(f, fail))
	}
}

// expect compiles t, and goes on only if it reduces to a constant. A comparison becomes a
// jump, and the frame's latest value. For any other term it returns where the normal form will be.
func (c *compiler) expect(f *frame, t term.Term, constant word, rewrites uint8, otherwise func() label) (operand, bool) {
	if !t.IsVar() && c.operator(t).role == equality {
		o := c.operator(t)
		if same, different := c.hooked(o, "equalTerm"), c.hooked(o, "notEqualTerm"); same != different && (constant == same || constant == different) {
			args := c.arguments(f, t)
			if _, known := c.recall(f, o, args); !known {
				c.testEquality(f, args[0], args[1], constant == same, rewrites+1, otherwise())
				f.remember(value{symbol: o.symbol, args: args, result: operand{ground: constant}, owner: f.attempt})
				return operand{}, false
			}
		}
	}
	result := c.evaluate(f, t)
	c.testEquality(f, result, operand{ground: constant}, true, rewrites, otherwise())
	return result, true
}

// testEquality goes on if a and b are equal, or if they differ, as wanted.
func (c *compiler) testEquality(f *frame, a, b operand, wanted bool, rewrites uint8, otherwise label) {
	if a.isConstant() {
		a, b = b, a
	}
	in, operands := instruction{op: opIsUnequal, rewrites: rewrites, alt: otherwise}, []operand{a, b}
	switch {
	case b.isConstant() && wanted:
		in.op, in.k, operands = opIsConstant, b.ground, operands[:1]
	case b.isConstant():
		in.op, in.k, operands = opIsNot, b.ground, operands[:1]
	case wanted:
		in.op = opIsEqual
	}
	c.emit(c.withOperands(in, c.load(f, operands...)))
}

func (c *compiler) equals(f *frame, o *operator, a, b operand) operand {
	if a.isConstant() {
		a, b = b, a
	}
	in := instruction{op: opEquals, rewrites: 1, sym: c.hooked(o, "equalTerm").symbol(), other: c.hooked(o, "notEqualTerm").symbol()}
	operands := []operand{a, b}
	if b.isConstant() {
		in.op, in.k, operands = opEqualsK, b.ground, operands[:1]
	}
	in = c.withOperands(in, c.load(f, operands...))
	in.dst = c.allocate(f, 1)
	c.emit(in)
	return operand{register: in.dst}
}

// testSort goes on if the subject has the sort, which its top operator decides.
func (c *compiler) testSort(f *frame, subject operand, sort *term.Sort, otherwise label) {
	then := c.newLabel()
	c.emitSwitch(c.load(f, subject)[0], func(o *operator) label {
		if o.Decls[0].Result.Leq(sort) {
			return then
		}
		return otherwise
	})
	c.place(then)
}

func (c *compiler) emitSwitch(r register, target func(*operator) label) {
	c.switches = append(c.switches, pendingSwitch{at: len(c.code), target: target})
	c.emit(instruction{op: opSwitch, a: r})
}

// assign matches one pattern. has says which sorts the subject is known to have.
func (c *compiler) assign(f *frame, pattern term.Term, subject operand, has func(*term.Sort) bool, fail *fallback) {
	if pattern.IsVar() {
		c.bindVariable(f, occurrence{pattern, subject, has(pattern.Sort())}, fail)
		return
	}
	c.enter()
	defer c.leave()
	r := c.load(f, subject)[0]
	for i, arg := range c.unpack(f, c.patternOperator(pattern), r, c.failure(f, fail)) {
		c.assign(f, pattern.Arg(i), arg, pattern.Op().Decls[0].Domain[i].Leq, fail)
	}
}

// choose compiles an if_then_else_fi. It gives up on a condition that is not a truth value.
func (c *compiler) choose(f frame, t term.Term, e exit) {
	c.enter()
	defer c.leave()
	o, otherwise := c.operator(t), c.newLabel()
	var atTest frame
	condition, computed := c.expect(&f, t.Arg(0), c.hooked(o, "1"), 1, func() label {
		atTest = f
		return otherwise
	})
	c.finish(f, t.Arg(1), e)
	c.place(otherwise)
	if !computed {
		// The comparison has two possible results, and this is the one that was not expected.
		same, different := c.hooked(c.operator(t.Arg(0)), "equalTerm"), c.hooked(c.operator(t.Arg(0)), "notEqualTerm")
		require(same^different == c.hooked(o, "1")^c.hooked(o, "2"))
		comparison := *f.values
		comparison.result.ground = c.hooked(o, "2")
		atTest.remember(comparison)
	} else {
		c.testEquality(&atTest, condition, operand{ground: c.hooked(o, "2")}, true, 0, giveUp)
	}
	c.finish(atTest, t.Arg(2), e)
}

// choice compiles an if_then_else_fi whose result is needed afterwards. Its condition is
// evaluated before the code forks, so that later terms can share it.
func (c *compiler) choice(f *frame, t term.Term) operand {
	if result, ok := f.recallChoice(t); ok {
		return result
	}
	c.enter()
	defer c.leave()
	c.evaluate(f, t.Arg(0))
	result := c.fork(f, func(f frame, e exit) { c.choose(f, t, e) })
	f.remember(value{choice: t, result: result, owner: f.attempt})
	return result
}

// A connective is an operator with axioms, such as _and_, applied to so many truth values.
// Its table is filled as rows are needed. Bit i of a row's number says that argument i is true.
type connective struct {
	op      *term.Op
	yes, no word
	rows    []truthRow
}

type truthRow struct {
	result   word // 0 until it is known
	rewrites int64
}

const maxConnected = 10

func (c *compiler) connective(f *frame, o *operator, args []operand) operand {
	yes, no := o.Signature().Hooked("SystemTrue"), o.Signature().Hooked("SystemFalse")
	require(yes != nil && no != nil && yes.Arity() == 0 && no.Arity() == 0 && len(args) <= maxConnected)
	require(yes.Decls[0].Result.Leq(o.Decls[0].Result) && no.Decls[0].Result.Leq(o.Decls[0].Result))
	require(o.Arity() == 2 && o.Domain[0] == o.Result && o.Domain[1] == o.Result)
	in := c.withOperands(instruction{op: opConnective, k: word(len(c.connectives))}, c.load(f, args...))
	c.spend(1 << len(args))
	c.connectives = append(c.connectives, connective{o.Op, c.constant(yes.Make()), c.constant(no.Make()), make([]truthRow, 1<<len(args))})
	in.dst = c.allocate(f, 1)
	c.emit(in)
	return operand{register: in.dst}
}
