package match

import "github.com/rewrite/rewrite/term"

// binary tries t's own arguments, then the ways in which t is a collapsed pair.
func (m *Matcher) binary(p *Pattern, t term.Term, next func() bool) bool {
	op := p.Op
	pair := func(a, b term.Term) bool {
		return m.Match(p.Args[0], a, func() bool { return m.Match(p.Args[1], b, next) })
	}
	if t.Op() == op {
		a, b := t.Arg(0), t.Arg(1)
		if pair(a, b) || op.Comm && !a.Equal(b) && pair(b, a) {
			return true
		}
	}
	if t.Equal(op.Identity) {
		return pair(t, t)
	}
	if identity := op.Identity; !identity.IsNil() && (op.LeftID && pair(identity, t) || op.RightID && pair(t, identity)) {
		return true
	}
	return op.Idem && pair(t, t)
}
