package rules

import (
	"github.com/rewrite/rewrite/rules/internal/match"
	"github.com/rewrite/rewrite/term"
)

// A constraint is the term whose memberships are being tried, with the sort that it has
// so far. A pattern that collapses may bind a variable to that very term.
type constraint struct {
	term term.Term
	sort *term.Sort
}

// hasSort reports whether memberships put t in a sort that it is not known to have.
func (m *Machine) hasSort(t term.Term, sort *term.Sort, f frame) bool {
	return len(m.module.Memberships) > 0 && !t.Has(term.Normal) && m.leastSort(t, f).Leq(sort)
}

// leastSort applies memberships, but no equations, all through t.
func (m *Machine) leastSort(t term.Term, f frame) (sort *term.Sort) {
	switch {
	case len(m.module.Memberships) == 0 || t.Has(term.Normal):
		return t.Sort()
	case t == m.constraining.term:
		return m.constraining.sort
	case m.beyond(f):
		var found *term.Sort
		m.onNextChunk(0, func(g frame) { found = m.leastSort(t, g) })
		return found
	}
	op := t.Op()
	if sort = t.Sort(); t.Len() > 0 && !t.Settled() {
		args := children(t)
		sorts := make([]*term.Sort, len(args))
		for i, arg := range args {
			sorts[i] = m.leastSort(arg, f.plus(1))
		}
		switch {
		case op.Iter:
			sort = withChildren(t, []term.Term{args[0].AsNormal(sorts[0])}).Sort()
		case op.Assoc:
			sort = sorts[0]
			for _, next := range sorts[1:] {
				sort = op.LeastSort(sort, next)
			}
		default:
			sort = op.LeastSort(sorts...)
		}
	}
	return m.constrain(m.module.function(op), t, sort, f)
}

// constrain lowers the sort of t for as long as a membership applies at its top.
func (m *Machine) constrain(fn *function, t term.Term, sort *term.Sort, f frame) *term.Sort {
	if len(fn.memberships.all) == 0 {
		return sort
	}
	outer := m.constraining
	m.depth++
	for lowered := true; lowered; {
		lowered, m.constraining = false, constraint{t, sort}
		*f.at(0) = t
		candidates, possible := fn.memberships.candidates(f)
		for _, p := range candidates {
			if possible.has(p) && p.Sort != sort && p.Sort.Leq(sort) && m.isMember(p, t, sort, f) {
				m.applied(p)
				lowered, sort = true, p.Sort
				break
			}
		}
	}
	m.depth--
	m.constraining = outer
	return sort
}

func (m *Machine) isMember(p *program, t term.Term, sort *term.Sort, f frame) bool {
	if m.last = p.Statement; !m.interpreting() {
		return p.match(m, f)
	}
	defer m.lend(m.lend(f.plus(1)))
	return m.solve(p, t, solving{}, func(values []term.Term, _ match.Extension) bool {
		m.trace(Event{Kind: Applied, Redex: t, Sort: sort}, p, values)
		return true
	})
}
