package rules

import (
	"slices"

	"github.com/rewrite/rewrite/rules/internal/match"
	"github.com/rewrite/rewrite/term"
)

// Sorts are decided once. If a term has a sort, its operator's declarations bound the sorts of
// its arguments, and theirs in turn. So one test at the top of a well-sorted pattern usually
// stands for the tests of all its variables.

// within reports whether what is at an origin is known to have a sort.
func (from origin) within(sort *term.Sort) bool {
	return sort.IsKind() || from.bound != nil && from.bound.Leq(sort)
}

// exact reports whether the sort that the term at an origin carries is its least, memberships included.
func (c *compiler) exact(from origin) bool {
	return len(c.mod.Memberships) == 0 || !from.unreduced && (!from.top || c.program.Kind == Rule && c.program.order > 0)
}

// wellSorted reports whether every instance of a pattern has the pattern's sort, and that is no kind.
func wellSorted(pattern term.Term) bool { return !pattern.Sort().IsKind() && keepsSort(pattern) }

func keepsSort(pattern term.Term) bool {
	op := pattern.Op()
	return !slices.ContainsFunc(pattern.Subterms(), func(sub term.Term) bool {
		return (op.LeftID || op.RightID || op.Idem) && !sub.Sort().Leq(pattern.Sort()) || !keepsSort(sub)
	})
}

// argumentBound returns a sort that argument i of op has whenever the whole has the sort
// bound, or any sort if bound is nil. It returns nil if there is none.
func argumentBound(op *term.Op, i int, bound *term.Sort) (widest *term.Sort) {
	for _, d := range op.Decls {
		switch domain := d.Domain[i]; {
		case d.Result.IsKind() || bound != nil && !d.Result.Leq(bound):
		case domain.IsKind():
			return nil
		case widest == nil || widest.Leq(domain):
			widest = domain
		case !domain.Leq(widest):
			return nil
		}
	}
	return widest
}

// elementBound returns a sort that each element of a list or multiset has, or nil.
func (c *compiler) elementBound(op *term.Op, from origin) *term.Sort {
	if from.bound == nil || !c.elementsWithin(op, from.bound) {
		return nil
	}
	return from.bound
}

func (c *compiler) elementsWithin(op *term.Op, sort *term.Sort) bool {
	return !c.mod.constrains(op) && !slices.ContainsFunc(op.Decls, func(d term.Decl) bool {
		return d.Result.Leq(sort) && (!d.Domain[0].Leq(sort) || !d.Domain[1].Leq(sort))
	})
}

// hereditary reports whether, if a list or multiset has the variable's sort, so has each part that it may take.
func (c *compiler) hereditary(op *term.Op, variable match.Part) bool {
	sort := variable.Term.Sort()
	return sort.IsKind() || c.elementsWithin(op, sort) && op.LeastSort(sort, sort).Leq(sort) &&
		(!variable.Empty || op.Identity.Sort().Leq(sort))
}

// boundWhole tests the sort of a whole list or multiset, where that decides the sort of one of its parts.
func (c *compiler) boundWhole(p *match.Pattern, from origin) origin {
	for _, part := range p.Parts {
		sort := part.Term.Sort()
		if part.Many && c.isNew(part.Pattern) && !from.within(sort) && c.exact(from) && c.hereditary(p.Op, part) &&
			wellSorted(p.Term) && p.Term.Sort().Leq(sort) {
			c.testSort(from, sort)
			from.bound = sort
			break
		}
	}
	return from
}
