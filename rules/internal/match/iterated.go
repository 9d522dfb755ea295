package match

import (
	"math/big"

	"github.com/rewrite/rewrite/term"
)

// Unwrap returns x if t is op^count(x), and otherwise no term.
func Unwrap(t term.Term, op *term.Op, count *big.Int) term.Term {
	if t.Op() != op {
		return term.Term{}
	}
	base, height := t.Iterated()
	if height.Cmp(count) < 0 {
		return term.Term{}
	}
	return op.Iterate(base, new(big.Int).Sub(height, count))
}

// tower matches op^count(p) with extension, from the whole of t inwards.
func (m *Matcher) tower(p *Pattern, count *big.Int, t term.Term, next func(Extension) bool) bool {
	op := t.Op()
	base, height := t.Iterated()
	spare := new(big.Int).Sub(height, count)
	inner, least := spare, 0
	if p.Stable() && spare.Sign() > 0 {
		inner = new(big.Int)
	}
	if count.Sign() == 0 { // the portion must hold at least one op
		least = 1
	}
	for ; inner.Sign() >= least; inner = new(big.Int).Sub(inner, big.NewInt(1)) {
		m.tick()
		var e Extension
		if inner.Cmp(spare) < 0 {
			e = Extension{op: op, before: op.Iterate(base, new(big.Int).Sub(spare, inner))}
		}
		if m.Match(p, op.Iterate(base, inner), func() bool { return next(e) }) {
			return true
		}
	}
	return false
}
