package match

import (
	"slices"

	"github.com/rewrite/rewrite/term"
)

// A pattern collapses when its top operator vanishes: f(X, a) becomes a where X is
// f's identity. The questions here may answer yes in vain, but never no in error.

// Stable reports whether all that p matches has p's operator on top.
func (p *Pattern) Stable() bool {
	switch p.Shape {
	case Variable:
		return false
	case Binary:
		return !p.Op.Idem && p.Op.Identity.IsNil()
	case List, Multiset:
		return p.Least() > 1
	}
	return true
}

// Least returns the fewest elements that a list or multiset pattern matches.
func (p *Pattern) Least() int {
	n := 0
	for _, part := range p.Parts {
		if !part.Empty {
			n += part.Times
		}
	}
	return n
}

// MayHave reports whether p may match a term with op on top.
func (s *Scope) MayHave(p *Pattern, op *term.Op) bool {
	switch {
	case op.Result != p.Op.Result:
		return false
	case p.Shape == Variable:
		sort := p.Term.Sort()
		return sort.IsKind() || s.Constrained(op) || slices.ContainsFunc(op.Decls, func(d term.Decl) bool { return d.Result.Leq(sort) })
	case p.Op == op:
		return true
	}
	return slices.ContainsFunc(s.remains(p), func(arg *Pattern) bool { return s.MayHave(arg, op) })
}

// mayBe reports whether p may match t.
func (s *Scope) mayBe(p *Pattern, t term.Term) bool {
	switch {
	case t.IsNil():
		return false
	case p.Shape == Ground:
		return p.Term.Equal(t)
	case p.Shape == Variable:
		return t.Sort().Leq(p.Term.Sort()) || s.Constrained(t.Op())
	}
	return p.Op == t.Op() || slices.ContainsFunc(s.remains(p), func(arg *Pattern) bool { return s.mayBe(arg, t) })
}

// remains returns the arguments that p may collapse to.
func (s *Scope) remains(p *Pattern) (args []*Pattern) {
	if p.Stable() {
		return nil
	}
	if p.Shape == Binary {
		for i, vanishes := range []bool{p.Op.RightID, p.Op.LeftID} {
			if p.Op.Idem || vanishes && s.mayBe(p.Args[1-i], p.Op.Identity) {
				args = append(args, p.Args[i])
			}
		}
		return args
	}
	for _, part := range p.Parts {
		if !part.Empty || p.Least() == 0 {
			args = append(args, part.Pattern)
		}
	}
	return args
}

// CollapsesUnder reports whether p may lose its top operator, and then match a portion
// of a list, multiset or tower of op: (a + b) ; L matches part of a + b + c.
func (p *Pattern) CollapsesUnder(op *term.Op) bool {
	return (op.Assoc || op.Iter) && op != p.Op && p.Shape != Variable && !p.Stable()
}

// collapse matches each argument in turn with extension, while the others vanish.
func (m *Matcher) collapse(p *Pattern, t term.Term, next func(Extension) bool) bool {
	op := p.Op
	keep := func(i int) bool {
		others := slices.Delete(slices.Clone(p.Args), i, i+1)
		return (i == 0 || op.LeftID) && (i == len(others) || op.RightID) &&
			m.each(others, op.Identity, func() bool { return m.Extend(p.Args[i], t, next) })
	}
	for i := 0; i < len(p.Args) && !op.Identity.IsNil(); i++ {
		if p.Shape == Binary && keep(1-i) || p.Shape != Binary && keep(i) {
			return true
		}
	}
	return op.Idem && p.Shape == Binary && m.Extend(p.Args[0], t, func(e Extension) bool {
		return m.Match(p.Args[1], m.instance(p.Args[0]), func() bool { return next(e) })
	})
}

// each matches all the patterns against one term.
func (m *Matcher) each(patterns []*Pattern, t term.Term, next func() bool) bool {
	if len(patterns) == 0 {
		return next()
	}
	return m.Match(patterns[0], t, func() bool { return m.each(patterns[1:], t, next) })
}

// instance returns the term that p has matched.
func (m *Matcher) instance(p *Pattern) term.Term {
	if p.Shape == Variable {
		return m.Values[p.Slot]
	}
	args := make([]term.Term, len(p.Args))
	for i, arg := range p.Args {
		args[i] = m.instance(arg)
	}
	return p.Term.WithSubterms(args)
}
