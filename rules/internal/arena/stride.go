package arena

import (
	"slices"

	"github.com/rewrite/rewrite/term"
)

// What the compiler makes of runs of a unary operator, such as Peano's numerals.

// A countdown is an equation that calls itself with one or two arguments each a step shorter,
// and at most one other thing a step longer:
//
//	eq lt(s(X), s(Y)) = lt(X, Y) .
//	eq plus(s(X), Y) = plus(X, s(Y)) .
//	eq plus(s(X), Y) = s(plus(X, Y)) .
//
// It applies as many times in a row as the shortest run is long, so those steps are taken at once.
type countdown struct {
	shortened []int    // arguments
	wrapper   *term.Op // nil if nothing grows
	wrapped   int      // an argument, or -1 for the result
}

func (c *compiler) countdown(o *operator, index int) (d countdown, ok bool) {
	eq, domain := o.equations[index], o.Decls[0].Domain
	// peel takes off a constructor that can be repeated at a place of the given sort.
	peel := func(t term.Term, place *term.Sort) (term.Term, bool) {
		if t.IsVar() || t.Len() != 1 || c.operator(t).role != constructor {
			return t, false
		}
		decl := t.Op().Decls[0]
		if decl.Domain[0] != place || !decl.Result.Leq(place) {
			return t, false
		}
		return t.Arg(0), true
	}
	call, grows := peel(eq.RHS, o.Decls[0].Result)
	if grows {
		d.wrapper, d.wrapped = eq.RHS.Op(), -1
	}
	if len(eq.Condition) > 0 || call.Op() != o.Op || len(eq.LHS.Vars()) != len(domain) {
		return d, false
	}
	for i, sort := range domain {
		before, shrinks := peel(eq.LHS.Arg(i), sort)
		after, grows := peel(call.Arg(i), sort)
		switch {
		case !before.IsVar() || before.Sort() != sort || !before.Equal(after), grows && (shrinks || d.wrapper != nil):
			return d, false
		case grows:
			d.wrapper, d.wrapped = call.Arg(i).Op(), i
		case shrinks:
			d.shortened = append(d.shortened, i)
		}
	}
	excluded := func(earlier Equation) bool {
		return slices.ContainsFunc(d.shortened, func(i int) bool {
			return !earlier.LHS.Arg(i).IsVar() && earlier.LHS.Arg(i).Op() != eq.LHS.Arg(i).Op()
		})
	}
	return d, 1 <= len(d.shortened) && len(d.shortened) <= 2 && all(o.equations[:index], excluded)
}

// stride starts the code of o with all the steps of its countdown, if it has one.
func (c *compiler) stride(f *frame, o *operator) {
	for index, eq := range o.equations {
		d, ok := c.countdown(o, index)
		if !ok {
			continue
		}
		c.origin = origin{o, index}
		a, b := d.shortened[0], d.shortened[len(d.shortened)-1]
		after, rest := *f, c.newLabel()
		steps := c.allocate(&after, 1)
		c.emit(instruction{
			op: opStride, dst: steps, alt: rest,
			a: register(a), sym: c.operator(eq.LHS.Arg(a)).symbol,
			b: register(b), other: c.operator(eq.LHS.Arg(b)).symbol,
		})
		if d.wrapper != nil {
			wrapped := operand{register: register(d.wrapped)}
			if d.wrapped < 0 {
				args := make([]operand, o.Arity())
				for i := range args {
					args[i].register = register(i)
				}
				wrapped = c.call(&after, o, args)
			}
			c.emit(instruction{op: opWrap, dst: after.top, a: wrapped.register, b: steps, sym: c.byOp[d.wrapper].symbol})
			if d.wrapped < 0 {
				c.deliver(&after, wrapped, exit{})
			}
		}
		c.place(rest)
		return
	}
}

// Patterns with runs of these lengths are told apart by one jump on the length.
const minRunSwitch, maxRunSwitch = 3, 256

func runOf(op *term.Op, pattern term.Term) (length int, base term.Term) {
	for pattern.Op() == op {
		length, pattern = length+1, pattern.Arg(0)
	}
	return length, pattern
}

// splitByRun compiles rows for each exact length of a run of o in a register, up to the
// longest in their patterns. Any other subject goes on to the code that follows.
func (a *application) splitByRun(f frame, rows []row, at register, o *operator) bool {
	longest := 0
	for _, r := range rows {
		if pattern := r.pattern(at); o.Arity() == 1 && !pattern.IsNil() {
			length, _ := runOf(o.Op, pattern)
			longest = max(longest, length)
		}
	}
	if longest < minRunSwitch || longest > maxRunSwitch {
		return false
	}
	inner, other := f, a.newLabel()
	base := a.allocate(&inner, 1)
	table := len(a.switches)
	a.switches = append(a.switches, pendingSwitch{at: len(a.code)})
	a.emit(instruction{op: opSwitchRun, a: at, dst: base, sym: o.symbol, n: uint16(longest), alt: other})
	for length := 1; length <= longest; length++ {
		branch, start := inner, a.newLabel()
		a.place(start)
		kept := a.withRun(&branch, rows, at, base, o, length)
		if len(kept) == 0 {
			start = a.stuck
		}
		a.switches[table].targets = append(a.switches[table].targets, start)
		a.decide(branch, kept, true)
	}
	a.place(other)
	return true
}

// withRun returns the rows that can match when a register holds o^length(base), and no more.
func (a *application) withRun(f *frame, rows []row, at, base register, o *operator, length int) []row {
	var kept []row
	for _, r := range rows {
		r, pattern := r.take(at)
		if pattern.IsNil() {
			kept = append(kept, r)
			continue
		}
		wanted, inside := runOf(o.Op, pattern)
		a.spend(1 + wanted/8)
		switch decl := o.Decls[0]; {
		case wanted == length:
			kept = append(kept, r.with(inside, base, decl.Domain[0]))
		case wanted < length && inside.IsVar():
			shorter := a.allocate(f, 1)
			a.emit(instruction{op: opShorten, dst: shorter, a: at, k: word(wanted) * oneMore})
			kept = append(kept, r.with(inside, shorter, decl.Result))
		}
	}
	return kept
}
