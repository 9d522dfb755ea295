package rules

import (
	"slices"

	"github.com/rewrite/rewrite/term"
)

// Tail calls take no stack. Code in tail position may return no term, having put the
// callee's arguments at the start of its own frame and the callee in Machine.next.

// call returns the normal form of fn applied to what is in f.
func (m *Machine) call(fn *function, f frame) term.Term {
	if m.beyond(f) {
		return m.callOnNextChunk(fn, f)
	}
	m.depth++
	var watch *chainWatch
	for length := 1; ; length++ {
		var result term.Term
		if fn.packed {
			result = m.reducePacked(fn, f)
		} else if p := m.choose(fn, f); p != nil {
			m.applied(p)
			result = p.rhs(m, f)
		} else {
			result = fn.op.MakeFree(f.terms(fn.op.Arity()), term.Normal)
		}
		if !result.IsNil() {
			m.depth--
			return result
		}
		if fn = m.next; length%watchEvery == 0 {
			watch = watch.look(m, m.last, length, fn, f.terms(fn.passed()))
		}
	}
}

// choose returns the first equation that matches the arguments in f, or nil.
func (m *Machine) choose(fn *function, f frame) *program {
	d := &fn.equations.root
	for d.others != nil && !d.indirect && d.values == nil {
		d = d.byOp(d.at.read(f).Op())
	}
	if d.others != nil {
		d = d.leaf(f)
	}
	possible := everyProgram
	if d.sieve != nil {
		possible = d.sieve.sift(f)
	}
	for i := range d.attempts {
		if t := &d.attempts[i]; t.admits(f) && (t.match == nil || possible.has(t.program) && t.match(m, f)) {
			return t.program
		}
	}
	return nil
}

// passed returns how many slots a call fills.
func (fn *function) passed() int {
	if fn.packed {
		return 1
	}
	return fn.op.Arity()
}

func (m *Machine) applied(p *program) {
	m.Rewrites++
	m.last = p.Statement
	m.tick()
}

func (m *Machine) callOnNextChunk(fn *function, f frame) (result term.Term) {
	if len(fn.equations.all) > 0 && (m.last == nil || m.last.Kind != Equation) {
		m.last = fn.equations.all[0].Statement
	}
	m.onNextChunk(0, func(g frame) {
		copy(g.terms(fn.passed()), f.terms(fn.passed()))
		result = m.call(fn, g)
	})
	return result
}

// settle finishes what code in tail position began.
func (m *Machine) settle(result term.Term, f frame) term.Term {
	if result.IsNil() {
		return m.call(m.next, f)
	}
	return result
}

// normalize returns the normal form of any term, using the slots from f on.
func (m *Machine) normalize(t term.Term, f frame) term.Term {
	if t.Has(term.Normal) {
		return t
	}
	return m.normalizeSharing(t, f, nil)
}

// normalizeSharing is normalize for a term that is not marked normal. If there is a
// table, it holds the normal forms of the subterms met so far.
func (m *Machine) normalizeSharing(t term.Term, f frame, shared *termTable) term.Term {
	if m.beyond(f) {
		return m.normalizeOnNextChunk(t, shared)
	}
	return m.settle(m.enter(t, f, shared), f)
}

func (m *Machine) normalizeOnNextChunk(t term.Term, shared *termTable) (result term.Term) {
	m.onNextChunk(0, func(g frame) { result = m.normalizeSharing(t, g, shared) })
	return result
}

func (m *Machine) normalizeChild(t term.Term, f frame, shared *termTable) term.Term {
	if shared == nil || t.Has(term.Normal) {
		return m.normalize(t, f)
	}
	result := shared.value(t)
	if result.IsNil() {
		result = m.normalizeSharing(t, f, shared)
		shared.add(t, result)
	}
	return result
}

// enter reduces the arguments of t and makes a tail call for its top.
func (m *Machine) enter(t term.Term, f frame, shared *termTable) term.Term {
	for !t.Has(term.Normal) {
		fn := m.module.function(t.Op())
		if !fn.packed {
			args := t.Inline()
			for i, arg := range args {
				*f.at(i) = m.normalizeChild(arg, f.plus(i+1), shared)
			}
			if fn.inert {
				return fn.op.MakeFree(f.terms(len(args)), term.Normal)
			}
			m.next = fn
			return term.Term{}
		}
		if fn.strategy == nil && !t.Settled() {
			args := slices.Clone(children(t))
			for i, arg := range args {
				args[i] = m.normalizeChild(arg, f.plus(1), shared)
			}
			if t = withChildren(t, args); t.Op() != fn.op || t.Has(term.Normal) {
				continue
			}
		}
		*f.at(0), m.next = t, fn
		return term.Term{}
	}
	return t
}

// reducePacked works, in tail position, on the term in slot 0, whose eager arguments are normal.
func (m *Machine) reducePacked(fn *function, f frame) term.Term {
	if fn.op.Memo {
		return m.reduceMemo(fn, f)
	}
	return m.reduceTop(fn, f)
}

func (m *Machine) reduceTop(fn *function, f frame) term.Term {
	if fn.strategy != nil {
		return m.reduceByStrategy(fn, f)
	}
	if result, done := m.tryTop(fn, f, true); done {
		return result
	}
	return m.conclude(fn, *f.at(0), f)
}

// tryTop applies a built-in or an equation to the term in slot 0. An owise equation waits for the last try.
func (m *Machine) tryTop(fn *function, f frame, last bool) (result term.Term, done bool) {
	if fn.builtin != nil {
		if result := m.callBuiltin(fn, f.at(0).Args(), f.plus(1)); !result.IsNil() && !result.Equal(*f.at(0)) {
			m.Rewrites++
			return m.enter(result, f, nil), true
		}
	}
	candidates, possible := fn.equations.candidates(f)
	for _, p := range candidates {
		if possible.has(p) && (last || !p.Owise && fn.builtin == nil) && p.match(m, f) {
			m.applied(p)
			return p.rhs(m, f), true
		}
	}
	return term.Term{}, false
}

func (m *Machine) callBuiltin(fn *function, args []term.Term, free frame) term.Term {
	m.tick()
	saved := m.lend(free)
	result := fn.builtin(m, args)
	m.free = saved
	return result
}

func (m *Machine) reduceByStrategy(fn *function, f frame) term.Term {
	for i, step := range fn.strategy {
		t := *f.at(0)
		if step == 0 {
			if result, done := m.tryTop(fn, f, i == len(fn.strategy)-1); done {
				return result
			}
			continue
		}
		t = reduceArgument(t, step, func(args []term.Term, i int) term.Term { return m.normalize(args[i], f.plus(1)) })
		if t.Op() != fn.op {
			return m.enter(t, f, nil)
		}
		*f.at(0) = t
	}
	return m.conclude(fn, *f.at(0), f)
}

// reduceArgument takes one step of an operator's strategy. Where arguments cannot be told apart, it reduces them all.
func reduceArgument(t term.Term, step int, reduce func(args []term.Term, i int) term.Term) term.Term {
	op, args, changed := t.Op(), children(t), false
	for i, arg := range args {
		if !arg.Has(term.Normal) && (i == step-1 || op.Assoc || op.Comm) {
			if !changed {
				args, changed = slices.Clone(args), true
			}
			args[i] = reduce(args, i)
		}
	}
	if !changed {
		return t
	}
	return withChildren(t, args)
}

func (m *Machine) reduceMemo(fn *function, f frame) term.Term {
	t := *f.at(0)
	result := m.memo.value(t)
	if result.IsNil() {
		if result = m.settle(m.reduceTop(fn, f), f); m.memo.find(t) < 0 {
			m.memo.add(t, result)
		}
	} else if !result.Equal(t) {
		m.Rewrites++
	}
	return result
}

// conclude marks a term that no equation takes.
func (m *Machine) conclude(fn *function, t term.Term, f frame) term.Term {
	if fn.strategy != nil {
		return t.AsNormal(m.leastSort(t, f))
	}
	return t.AsNormal(m.constrain(fn, t, t.Sort(), f))
}
