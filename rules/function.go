package rules

import (
	"slices"

	"github.com/rewrite/rewrite/rules/internal/match"
	"github.com/rewrite/rewrite/term"
)

// A function is all that a module says about one operator.
type function struct {
	op *term.Op
	// packed says that a call passes the whole term in slot 0. Otherwise it passes the
	// arguments, and the term is built only if no equation applies.
	packed bool
	// inert says that a term with normal arguments is normal.
	inert bool

	equations, memberships, rules index

	builtin  nativeFunc
	strategy []int  // nil for the usual one: every argument, then the top
	frozen   []bool // nil if no argument is
}

func (fn *function) declare(op *term.Op) {
	fn.op, fn.builtin, fn.strategy = op, bindHook(op), strategyOf(op)
	if len(op.Frozen) > 0 {
		fn.frozen = make([]bool, op.Arity())
		for i := range fn.frozen {
			fn.frozen[i] = slices.Contains(op.Frozen, i+1) || op.Assoc || op.Comm
		}
	}
}

func strategyOf(op *term.Op) []int {
	var all, steps []int
	for i := range op.Arity() {
		all = append(all, i+1)
	}
	switch hookName(op) {
	case "BranchSymbol":
		return append(slices.Insert(all, min(1, len(all)), 0), 0)
	case "SortTestSymbol":
		if slices.Contains(op.Hook.Data, "lazy") {
			return []int{0}
		}
	}
	for _, i := range op.Strategy {
		switch {
		case i == 0 && (len(steps) == 0 || steps[len(steps)-1] != 0):
			steps = append(steps, 0)
		case i < 1 || i > op.Arity() || slices.Contains(steps, i):
		case op.Assoc || op.Comm: // their arguments cannot be told apart
			steps = append(steps, all...)
		default:
			steps = append(steps, i)
		}
	}
	if len(steps) == 0 || steps[len(steps)-1] != 0 {
		steps = append(steps, 0)
	}
	if len(op.Strategy) == 0 || slices.Equal(steps, append(all, 0)) {
		return nil
	}
	return steps
}

func (fn *function) classify() {
	op := fn.op
	fn.inert = fn.builtin == nil && len(fn.equations.all) == 0 && len(fn.memberships.all) == 0
	isLiteral := op.Numbers() != nil || !op.Text("").IsNil() || !op.Float(0).IsNil()
	fn.packed = fn.packed || !op.IsFree() || isLiteral || op.Memo || fn.builtin != nil || fn.strategy != nil || len(fn.memberships.all) > 0
}

// marks returns those that the operator allows its terms, apart from what a hook may do.
func (fn *function) marks() (marks term.Marks) {
	if len(fn.equations.all) == 0 && len(fn.memberships.all) == 0 {
		marks |= term.Normal
	}
	if len(fn.rules.all) == 0 && hookName(fn.op) != "CounterSymbol" {
		marks |= term.Quiet
	}
	return marks
}

func (fn *function) mark(mod *Module) {
	applications := fn.marks()
	if !fn.inert {
		applications &^= term.Normal
	}
	literals := applications
	if ns := fn.op.Numbers(); ns != nil && fn.op != ns.Zero {
		literals = fn.marks()
		if fn.op == ns.Minus && !slices.ContainsFunc(slices.Concat(fn.equations.all, fn.memberships.all), (*program).mayTakeNegative) {
			literals |= term.Normal
		}
		literals &= mod.function(ns.Zero).marks() & mod.function(ns.Succ).marks()
	}
	fn.op.Mark(applications, literals)
}

// mayTakeNegative reports whether a statement about minus may match a negative numeral. Those of RAT do not.
func (p *program) mayTakeNegative() bool {
	return p.lhs.Shape != match.Free || p.scope.MayHave(p.lhs.Args[0], p.lhs.Op.Numbers().Succ)
}

func (fn *function) growTrees() {
	fn.equations.grow(fn.op, fn.packed)
	fn.memberships.grow(fn.op, true)
	fn.rules.grow(fn.op, true)
}

func (fn *function) buildIndices() {
	fn.equations.build(fn.op, fn.packed)
	fn.memberships.build(fn.op, true)
	fn.rules.build(fn.op, true)
}

// eager reports whether argument i, from 0, is reduced before the top is first tried.
func (fn *function) eager(i int) bool {
	if fn.strategy == nil {
		return true
	}
	return slices.Contains(fn.strategy[:slices.Index(fn.strategy, 0)], min(i+1, fn.op.Arity()))
}

func (fn *function) freezes(i int) bool {
	return fn.frozen != nil && fn.frozen[min(i, len(fn.frozen)-1)]
}

// children returns what reducing and rewriting descend into: of a tower, only its base.
func children(t term.Term) []term.Term {
	if t.Op().Iter {
		base, _ := t.Iterated()
		return []term.Term{base}
	}
	return t.Args()
}

// withChildren builds t anew, so that it has the marks that it is due.
func withChildren(t term.Term, args []term.Term) term.Term {
	op := t.Op()
	switch {
	case op.Iter:
		_, height := t.Iterated()
		return op.Iterate(args[0], height)
	case len(args) > 0:
		return op.Make(args...)
	}
	if text, ok := t.Text(); ok {
		return op.Text(text)
	}
	return t
}

func withChild(t term.Term, i int, child term.Term) term.Term {
	if t.Op().Iter {
		return withChildren(t, []term.Term{child})
	}
	return t.Replace(i, child)
}
