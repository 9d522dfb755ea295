package rules

import "github.com/rewrite/rewrite/term"

// Most equations demand no more than an operator or a sort of each argument. Those demands
// are kept as data, in a guard, and not as stages. The sorts are tested without a call, and
// the operators not at all where the decision tree has seen them.

// A guard is what an equation over a free operator demands of the tops of its arguments.
type guard struct {
	refused []uint64   // by argument, a bit for each sort that it must not have
	ops     []*term.Op // by argument; nil for any
}

// An attempt is an equation at one leaf of a decision tree.
type attempt struct {
	refused []uint64
	match   step // nil if the guard and the tree have decided
	*program
}

func newGuard(arity int) guard { return guard{make([]uint64, arity), make([]*term.Op, arity)} }

// covers reports whether a cell is an argument.
func (g *guard) covers(at cell) bool { return at.arg == 0 && at.slot < len(g.ops) }

func (t *attempt) admits(f frame) bool {
	for i, refused := range t.refused {
		if refused&(1<<(f.at(i).SortIndex()&63)) != 0 {
			return false
		}
	}
	return true
}

// attempt returns what is left to try of an equation, once its arguments are known to have some operators.
//
//go:noinline
func (p *program) attempt(known []*term.Op) attempt {
	t := attempt{p.guard.refused, p.match, p}
	for n := len(t.refused); n > 0 && t.refused[n-1] == 0; n-- {
		t.refused = t.refused[:n-1]
	}
	for i, op := range p.guard.ops {
		if next := t.match; op != nil && op != known[i] {
			t.match = func(m *Machine, f frame) bool { return f.at(i).Op() == op && (next == nil || next(m, f)) }
		}
	}
	return t
}

// setAttempts gives each leaf below d its attempts. The tree knows a list by its first element, which tells nothing of its top.
func (d *decision) setAttempts(known []*term.Op) {
	if d == nil {
		return
	}
	for _, p := range d.candidates {
		d.attempts = append(d.attempts, p.attempt(known))
	}
	for _, next := range d.branches {
		if next != nil && len(d.path.args) == 0 && !d.lists {
			known[d.path.slot] = next.op
			next.setAttempts(known)
			known[d.path.slot] = nil
		} else {
			next.setAttempts(known)
		}
	}
	for _, branch := range d.values {
		branch.next.setAttempts(known)
	}
	d.others.setAttempts(known)
}
