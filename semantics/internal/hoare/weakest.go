package hoare

import (
	"slices"

	"github.com/rewrite/rewrite/semantics/internal/logic"
)

// MaxWeakest is the size of the largest weakest precondition that is worked out.
const MaxWeakest = 20_000

// Weakest returns the weakest condition under which commands pass every assertion and
// end with post true, or nil if that is larger than MaxWeakest. A loop counts for
// what is asserted before it: the rest are obligations that its invariant must meet.
func Weakest(commands []Command, post *logic.Term) *logic.Term {
	for i, c := range slices.Backward(commands) {
		if _, loops := c.(Loop); loops {
			commands, post = commands[:i], logic.True
		}
	}
	for _, c := range slices.Backward(commands) {
		if post = weakest(c, post); post == nil || post.Size > MaxWeakest {
			return nil
		}
	}
	return post
}

func weakest(c Command, post *logic.Term) *logic.Term {
	switch c := c.(type) {
	case Assign:
		return post.Substitute(logic.Pair(c.Targets, c.Values))
	case Havoc:
		free := logic.Free(post)
		for _, v := range slices.Backward(c.Targets) {
			if slices.Contains(free, v) {
				bound := *v
				post = logic.Bind(logic.Forall, &bound, bound.Typed(), post.Substitute(map[*logic.Var]*logic.Term{v: bound.Term()}))
			}
		}
	case Assume:
		return logic.Implies(c.Formula, post)
	case Assert:
		if c.Formula.Size > MaxWeakest || c.Formula.Fold() != logic.True {
			return logic.And(c.Formula, post)
		}
	case If:
		cases := make([]*logic.Term, len(c.Branches))
		for i, b := range c.Branches {
			if cases[i] = Weakest(b.Body, post); cases[i] == nil {
				return nil
			}
			cases[i] = logic.Implies(b.Guard, cases[i])
		}
		return logic.And(cases...)
	}
	return post
}
