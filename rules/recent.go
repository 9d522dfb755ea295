package rules

import "github.com/rewrite/rewrite/term"

// Truth values are combined by equations over associative and commutative operators,
// in nearly every condition. Reduction has no side effects, so a machine remembers what
// such operators gave for constants, and how many rewrites that took.

const recentCalls = 128

type recentCall struct {
	fn       *function
	args     [4]term.Term
	result   term.Term
	rewrites int64
}

//go:noinline
func remembering(fn *function, top int, apply applier) applier {
	return func(m *Machine, f frame, args []term.Term) term.Term {
		var key [len(recentCall{}.args)]term.Term
		hash := uint64(fn.op.Index)
		for i, arg := range args {
			if arg.Len() > 0 {
				return apply(m, f, args)
			}
			key[i], hash = arg, 3*hash+arg.Hash()
		}
		if m.recent == nil {
			m.recent = new([recentCalls]recentCall)
		}
		call := &m.recent[hash%recentCalls]
		if call.fn == fn && call.args == key {
			m.Rewrites += call.rewrites
			return call.result
		}
		before := m.Rewrites
		result := m.normalize(fn.op.Make(args...), f.plus(top))
		*call = recentCall{fn, key, result, m.Rewrites - before}
		return result
	}
}
