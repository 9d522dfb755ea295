package rules

import (
	"slices"

	"github.com/rewrite/rewrite/rules/internal/match"
	"github.com/rewrite/rewrite/term"
)

// In a variant of a rule, a call with some constant arguments is replaced by the equations that
// those arguments leave possible. The constants are matched now, and are constants again in the
// right sides, so a walk over a constant term unrolls: eval('x sum 1, M) becomes a look-up and
// an addition. What the other arguments must match is compiled in the caller's frame.

const (
	inlineBudget = 400 // equations in one variant
	maxCases     = 8   // for one call; among more, the decision tree chooses faster
)

// An inlining is what the compilers of one variant share.
type inlining struct {
	engine match.Engine
	budget int
	calls  []inlinedCall // being compiled, outermost first
	// owed counts the equations applied while compiling the code that always runs together
	// with the current one. Whoever compiles a place where control may turn away collects it.
	owed int64
}

type inlinedCall struct {
	fn   *function
	args []operand
}

// A possibility is an equation that the constant arguments of a call match, and the bindings that they give.
type possibility struct {
	*program
	values []term.Term
}

// An inlinedCase is a possibility, compiled.
type inlinedCase struct {
	match    step // nil if it always applies
	rewrites int64
	value    operand
}

// owing compiles some code, and returns the count of rewrites that is due whenever that runs.
func (c *compiler) owing(compile func()) (rewrites int64) {
	if c.inlining == nil {
		compile()
		return 0
	}
	outer := c.inlining.owed
	c.inlining.owed = 0
	compile()
	rewrites, c.inlining.owed = c.inlining.owed, outer
	return rewrites
}

// counting compiles some stages, behind one that counts what they owe.
//
//go:noinline
func (c *compiler) counting(compile func()) {
	var rewrites int64
	if c.inlining != nil {
		c.emit(func(next step) step {
			due := rewrites
			if due == 0 {
				return next
			}
			return func(m *Machine, f frame) bool {
				m.Rewrites += due
				return next(m, f)
			}
		})
	}
	rewrites = c.owing(compile)
}

// inline compiles a call in place, if that is possible and may pay.
func (c *compiler) inline(fn *function, args []operand, top int) (value operand, ok bool) {
	in := c.inlining
	if in == nil || in.budget <= 0 || fn.packed || fn.inert || len(args) > 0 && !slices.ContainsFunc(args, func(o operand) bool { return o.isConstant() }) ||
		slices.ContainsFunc(in.calls, inlinedCall{fn, args}.repeats) {
		return value, false
	}
	possible, ok := c.possibilities(fn, args)
	if !ok {
		return value, false
	}
	in.calls = append(in.calls, inlinedCall{fn, args})
	defer func() { in.calls = in.calls[:len(in.calls)-1] }()

	// Arguments are evaluated once and in order, whether or not an equation looks at them.
	var computed []int
	passed := slices.Clone(args)
	for i, arg := range args {
		if arg.evaluate != nil && !arg.isConstant() {
			computed, passed[i] = append(computed, i), operand{cell: cell{slot: top + i}}
		}
	}
	cases := c.cases(fn, possible, passed, top)
	if only := cases[0]; only.match == nil && len(computed) == 0 {
		in.owed += only.rewrites
		return only.value, true
	}
	return operand{evaluate: firstCase(cases, args, computed, top)}, true
}

// repeats reports whether two calls have the same constants, so that unrolling would not end.
func (call inlinedCall) repeats(other inlinedCall) bool {
	return call.fn == other.fn && slices.EqualFunc(call.args, other.args, func(a, b operand) bool { return a.constant.Equal(b.constant) })
}

// possibilities returns, in order, the equations that the constant arguments do not rule out.
func (c *compiler) possibilities(fn *function, args []operand) (possible []possibility, ok bool) {
	for _, p := range fn.equations.all {
		matcher := &match.Matcher{Engine: c.inlining.engine, Values: make([]term.Term, len(p.scope.Variables))}
		patterns, matches := argumentPatterns(p.lhs).Args, true
		for i := 0; matches && i < len(args); i++ {
			if !args[i].isConstant() {
				continue
			}
			if !c.mod.takesApart(patterns[i]) {
				return nil, false
			}
			matches = matcher.Match(patterns[i], args[i].constant, func() bool { return true })
		}
		if !matches {
			continue
		}
		if len(possible) == maxCases || slices.ContainsFunc(p.Condition, func(f Fragment) bool { return f.Kind == Transition }) ||
			slices.ContainsFunc(matcher.Values, func(t term.Term) bool { return !t.IsNil() && !t.Has(term.Normal) }) {
			return nil, false
		}
		possible = append(possible, possibility{p, matcher.Values})
	}
	return possible, true
}

// takesApart reports whether p is made of constructors and matches a term in one way at most.
func (mod *Module) takesApart(p *match.Pattern) bool {
	flexible := 0
	for _, part := range p.Parts {
		if !part.Single() {
			flexible++
		}
	}
	switch {
	case p.Shape == match.Ground || p.Shape == match.Variable:
		return true
	case p.Shape == match.Binary || p.Shape == match.Multiset || flexible > 1 || !mod.function(p.Op).inert || mod.function(p.Op).strategy != nil:
		return false
	}
	return !slices.ContainsFunc(p.Args, func(arg *match.Pattern) bool { return !mod.takesApart(arg) })
}

// cases compiles the possibilities, up to one that always applies. If none does, the call may stay as it is.
func (c *compiler) cases(fn *function, possible []possibility, args []operand, top int) (cases []inlinedCase) {
	for _, p := range possible {
		k := c.inlineCase(p, args, top+len(args))
		if cases = append(cases, k); k.match == nil {
			return cases
		}
	}
	return append(cases, inlinedCase{value: construction(fn.op, args, top, term.Normal)})
}

func (c *compiler) inlineCase(equation possibility, args []operand, top int) (k inlinedCase) {
	c.inlining.budget--
	p := equation.blank()
	inner := c.mod.newCompiler(p, top)
	inner.inlining = c.inlining
	inner.findSharing()
	for v, value := range equation.values {
		if !value.IsNil() {
			p.places[v] = place{operand: constant(value), bound: true}
		}
	}
	rest := *argumentPatterns(p.lhs)
	rest.Order = slices.DeleteFunc(slices.Clone(rest.Order), func(i int) bool { return args[i].isConstant() })
	inner.matchArguments(&rest, func(i int) origin { return origin{cell: args[i].cell, bound: args[i].sort} })
	inner.condition()
	k.rewrites = 1 + inner.owing(func() { k.value = inner.value(p.RHS, inner.top) })
	if len(inner.stages) > 0 {
		k.match = inner.link(nil)
	}
	c.reach(p.size)
	return k
}

// firstCase evaluates the computed arguments into their slots, and takes the first case that matches.
//
//go:noinline
func firstCase(cases []inlinedCase, args []operand, computed []int, top int) evaluation {
	return func(m *Machine, f frame) term.Term {
		for _, i := range computed {
			*f.at(top + i) = args[i].evaluate(m, f)
		}
		k := &cases[0]
		for i := 1; k.match != nil && !k.match(m, f); i++ {
			k = &cases[i]
		}
		m.Rewrites += k.rewrites
		switch value := &k.value; {
		case value.evaluate == nil:
			return value.read(f)
		case value.isConstant():
			return value.constant
		}
		return k.value.evaluate(m, f)
	}
}
