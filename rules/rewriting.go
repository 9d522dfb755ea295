package rules

import (
	"maps"
	"slices"

	"github.com/rewrite/rewrite/term"
)

// A Mode is one of Maude's ways to choose the next rewrite.
type Mode int

// The modes.
const (
	RuleFair     Mode = iota // rewrite: the outermost redex, and an operator's rules in turn
	PositionFair             // frewrite: every position in turn, from the leaves up; each object gets all its messages
	ObjectFair               // erewrite: the same, with external objects
)

// A Rewriting is a rewrite command that can be continued.
type Rewriting struct {
	// External, if set, takes the messages that no object of an ObjectFair run is there for.
	External External

	machine *Machine
	mode    Mode
	gas     int
	term    term.Term
	left    int64 // rewrites that this run may still make; negative for any number
	fair    fairness
	replies []term.Term

	// A pass over the positions, while it is under way.
	stack    []visit
	progress bool
}

// A visit is a position on the way from the top to where a pass stands.
type visit struct {
	term    term.Term
	args    []term.Term
	next    int // the argument being visited
	changed bool
	lazy    bool
	gas     int
}

// fairness remembers which rule of each operator applied last.
type fairness struct {
	last    map[*function]int
	counter int64
}

func (fair *fairness) turn(fn *function, candidates []*program) int {
	if len(candidates) < 2 {
		return 0
	}
	last := fair.last[fn]
	return max(0, slices.IndexFunc(candidates, func(p *program) bool { return p.order > last }))
}

func (fair *fairness) took(fn *function, p *program) { fair.last[fn] = p.order }

// count rewrites a counter to its next value.
func (x *expansion) count(m *Machine, counter *term.Op, f frame) bool {
	succ := counter.Hook.Ops["succSymbol"]
	if succ == nil || succ.Numbers() == nil || succ.Result != counter.Result {
		return false
	}
	defer m.lend(m.lend(f))
	m.Rewrites++
	x.fair.counter++
	return x.replace(m, Event{Kind: Builtin, Redex: x.positions[x.at].term, Replacement: succ.Numbers().Int(x.fair.counter - 1)}, nil, nil)
}

// Rewrite starts to rewrite t. In a fair pass, one position is rewritten at most gas times.
func (m *Machine) Rewrite(t term.Term, mode Mode, gas int) *Rewriting {
	return &Rewriting{machine: m, mode: mode, gas: max(gas, 1), term: t, fair: fairness{last: map[*function]int{}}}
}

// Follow makes r take its turns among rules, and its counter, from where an earlier rewriting
// in the same module left them.
func (r *Rewriting) Follow(earlier *Rewriting) {
	r.fair = fairness{last: maps.Clone(earlier.fair.last), counter: earlier.fair.counter}
}

// Run goes on until no rule applies, or for limit more rewrites if that is not negative,
// and returns the term as it then stands.
func (r *Rewriting) Run(limit int64) (result term.Term, err error) {
	m := r.machine
	defer m.recover(m.registers, &err)
	if r.left = limit; r.mode == RuleFair {
		for r.term = m.reduce(r.term); r.left != 0; r.left-- {
			next := r.step(r.term, false, false)
			if next.IsNil() {
				break
			}
			r.term = next
		}
		return r.term, nil
	}
	if len(r.stack) == 0 {
		r.term = m.reduce(r.term)
	}
	for r.left != 0 {
		if len(r.stack) == 0 {
			r.progress = false
			r.push(r.term, false)
		}
		if r.pass(); len(r.stack) > 1 {
			return r.around(len(r.stack)-1, r.stack[len(r.stack)-1].term), nil
		}
		if !r.progress {
			break
		}
	}
	return r.term, nil
}

// Finished reports whether the last run ended because no rule applies.
func (r *Rewriting) Finished() bool { return r.left != 0 }

// Paused reports whether the last run reached its limit below the top, and so left
// the terms around that position unreduced. If so it returns the whole term as Maude
// shows it then, which is good for printing alone: see [term.Op.Verbatim].
func (r *Rewriting) Paused() (shown term.Term, paused bool) {
	if len(r.stack) < 2 {
		return shown, false
	}
	last := len(r.stack) - 1
	shown = r.stack[last].term
	for _, v := range slices.Backward(r.stack[:last]) {
		args := slices.Replace(slices.Clone(v.args), v.next, v.next+1, shown)
		if op := v.term.Op(); op.Iter {
			shown = withChildren(v.term, args)
		} else {
			shown = op.Verbatim(args...)
		}
	}
	return shown, true
}

// step returns t after one rewrite, or no term.
func (r *Rewriting) step(t term.Term, topOnly, raw bool) (result term.Term) {
	m := r.machine
	x := m.begin()
	x.fair, x.topOnly, x.raw = &r.fair, topOnly, raw
	x.yield = func(s Step) bool {
		result = s.Result
		return false
	}
	x.expand(m, t, m.free)
	m.end(x)
	return result
}

func (r *Rewriting) push(t term.Term, lazy bool) {
	v := visit{term: t, lazy: lazy, gas: r.gas}
	if !t.Has(term.Quiet) {
		v.args = slices.Clone(children(t))
	}
	r.stack = append(r.stack, v)
}

// around returns the whole term, with t at a depth of the stack.
func (r *Rewriting) around(depth int, t term.Term) term.Term {
	for _, v := range slices.Backward(r.stack[:depth]) {
		t = withChildren(v.term, slices.Replace(slices.Clone(v.args), v.next, v.next+1, t))
	}
	return t
}

// pass visits each position after those below it, until the limit is reached.
func (r *Rewriting) pass() {
	for len(r.stack) > 0 {
		depth := len(r.stack) - 1
		v := &r.stack[depth]
		if fn := r.machine.module.function(v.term.Op()); v.next < len(v.args) {
			if arg := v.args[v.next]; fn.freezes(v.next) || arg.Has(term.Quiet) && !arg.Op().Config {
				v.next++
			} else {
				r.push(arg, v.lazy || !fn.eager(v.next))
			}
			continue
		}
		if v.changed {
			v.term = withChildren(v.term, v.args)
		}
		if v.args, v.changed = nil, false; !r.rewriteAt(depth) && depth > 0 {
			return
		}
		if r.stack = r.stack[:depth]; depth == 0 {
			r.term = v.term
			return
		}
		parent := &r.stack[depth-1]
		parent.changed = parent.changed || parent.args[parent.next] != v.term
		parent.args[parent.next] = v.term
		parent.next++
	}
}

// rewriteAt spends a position's gas. It reports whether the pass may go on.
func (r *Rewriting) rewriteAt(depth int) bool {
	m, v := r.machine, &r.stack[depth]
	if m.Tracer != nil {
		defer func(outer *surrounding) { m.context = outer }(m.context)
		m.context = &surrounding{m.context, func(t term.Term) term.Term { return r.around(depth, t) }}
	}
	settle := func(t term.Term) {
		if v.term = t; !v.lazy {
			v.term = m.reduce(t)
		}
	}
	for settle(v.term); v.gas > 0; v.gas-- {
		var next term.Term
		counts := true
		if !v.lazy && v.term.Op().Config && v.term.Op().Assoc && v.term.Op().Comm {
			next, counts = r.deliver(v.term.Op(), v.term)
		} else {
			next = r.step(v.term, true, v.lazy || m.Tracer != nil)
		}
		if next.IsNil() {
			break
		}
		settle(next)
		if r.progress = true; !counts {
			continue
		}
		if r.left--; r.left == 0 {
			v.gas--
			return false
		}
	}
	return true
}
