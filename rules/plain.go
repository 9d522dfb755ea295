package rules

import (
	"slices"

	"github.com/rewrite/rewrite/internal/deep"
	"github.com/rewrite/rewrite/rules/internal/match"
	"github.com/rewrite/rewrite/term"
)

// interpret reduces t one equation at a time. The table holds the normal forms of the subterms met so far.
func (m *Machine) interpret(t term.Term, shared *termTable) term.Term {
	m.descend(func() {
		var watch *chainWatch
		var remember []term.Term
		for length := 1; !t.Has(term.Normal); length++ {
			if length%watchEvery == 0 {
				watch = watch.look(m, m.last, length, &m.module.functions[0], []term.Term{t})
			}
			t, shared = m.interpretOnce(t, shared, &remember), new(termTable)
		}
		for _, key := range remember {
			if m.memo.find(key) < 0 {
				m.memo.add(key, t)
			}
		}
	})
	return t
}

// descend runs one level of the plain path's recursion.
func (m *Machine) descend(work func()) {
	if m.depth++; m.depth > m.Limits.depth() {
		m.tooDeep(m.last)
	}
	if deep.Due(m.depth) {
		deep.Continue(work)
	} else {
		work()
	}
	m.depth--
}

// interpretOnce follows the strategy of t's operator until something applies at the top, or t is normal.
func (m *Machine) interpretOnce(t term.Term, shared *termTable, remember *[]term.Term) term.Term {
	fn := m.module.function(t.Op())
	strategy := fn.strategy
	if strategy == nil {
		for i := range fn.op.Arity() {
			strategy = append(strategy, i+1)
		}
		strategy = append(strategy, 0)
	}
	for i, step := range strategy {
		if step > 0 {
			parent := t
			if t = reduceArgument(t, step, func(args []term.Term, i int) term.Term { return m.interpretChild(parent, args, i, shared) }); t.Op() != fn.op {
				return t
			}
			continue
		}
		if fn.op.Memo {
			if result := m.memo.value(t); !result.IsNil() {
				if !result.Equal(t) {
					m.Rewrites++
				}
				return result
			}
			*remember = append(*remember, t)
		}
		if result := m.interpretTop(fn, t, i == len(strategy)-1); !result.IsNil() {
			return result
		}
	}
	if m.beyond(m.free) {
		m.onNextChunk(0, func(f frame) { t = m.conclude(fn, t, f) })
		return t
	}
	return m.conclude(fn, withChildren(t, children(t)), m.free)
}

func (m *Machine) interpretChild(parent term.Term, args []term.Term, i int, shared *termTable) term.Term {
	result := shared.value(args[i])
	if result.IsNil() {
		outer := m.context
		m.context = &surrounding{outer, func(t term.Term) term.Term {
			return withChildren(parent, slices.Replace(slices.Clone(args), i, i+1, t))
		}}
		result = m.interpret(args[i], shared)
		m.context = outer
		shared.add(args[i], result)
	}
	return result
}

func (m *Machine) interpretTop(fn *function, t term.Term, last bool) (result term.Term) {
	if fn.builtin != nil {
		if result = m.callBuiltin(fn, t.Args(), m.free); !result.IsNil() && !result.Equal(t) {
			m.Rewrites++
			m.trace(Event{Kind: Builtin, Redex: t, Replacement: result}, nil, nil)
			return result
		}
	}
	for _, p := range fn.equations.all {
		if (last || !p.Owise && fn.builtin == nil) && m.solve(p, t, solving{}, func(values []term.Term, e match.Extension) bool {
			result = e.Fill(p.instance(p.RHS, values))
			m.applied(p)
			m.trace(Event{Kind: Applied, Redex: t, Replacement: result}, p, values)
			return true
		}) {
			return result
		}
	}
	return term.Term{}
}
