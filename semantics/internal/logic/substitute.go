package logic

import (
	"math/big"
	"slices"
)

// Map returns t with each argument replaced by what f makes of it.
func (t *Term) Map(f func(*Term) *Term) *Term {
	args := make([]*Term, len(t.Args))
	for i, arg := range t.Args {
		args[i] = f(arg)
	}
	switch {
	case slices.Equal(args, t.Args):
		return t
	case t.Op == Conjunction:
		return And(args...)
	case t.Op == Disjunction:
		return Or(args...)
	case t.Op == Implication:
		return Implies(args[0], args[1])
	case t.Op == Negation:
		return Not(args[0])
	}
	changed := *t
	changed.Args = args
	return sized(changed)
}

// Substitute replaces variables all at once. None of them is bound inside t.
func (t *Term) Substitute(values map[*Var]*Term) *Term {
	if t.Op == Variable && values[t.Var] != nil {
		return values[t.Var]
	}
	return t.Map(func(arg *Term) *Term { return arg.Substitute(values) })
}

// Pair returns the substitution of values for variables.
func Pair(variables []*Var, values []*Term) map[*Var]*Term {
	pairs := make(map[*Var]*Term, len(variables))
	for i, v := range variables {
		pairs[v] = values[i]
	}
	return pairs
}

// Terms returns variables as terms.
func Terms(variables []*Var) []*Term {
	terms := make([]*Term, len(variables))
	for i, v := range variables {
		terms[i] = v.Term()
	}
	return terms
}

// Free returns the variables that are free in any of terms, in the order of their first use.
func Free(terms ...*Term) []*Var {
	var free []*Var
	passed := map[*Var]bool{}
	var visit func(t *Term)
	visit = func(t *Term) {
		switch {
		case t.Binds() && !passed[t.Var]:
			passed[t.Var] = true
			defer delete(passed, t.Var)
		case t.Op == Variable && !passed[t.Var]:
			passed[t.Var] = true
			free = append(free, t.Var)
		}
		for _, arg := range t.Args {
			visit(arg)
		}
	}
	for _, t := range terms {
		visit(t)
	}
	return free
}

// maxFoldedBits bounds the numerals that Fold multiplies.
const maxFoldedBits = 256

// Fold returns t with its additions, products and comparisons of numerals done.
func (t *Term) Fold() *Term {
	t = t.Map((*Term).Fold)
	if len(t.Args) != 2 || t.Args[0].Op != Numeral || t.Args[1].Op != Numeral {
		return t
	}
	a, b := t.Args[0].Value, t.Args[1].Value
	switch order := a.Cmp(b); t.Op {
	case Plus:
		return Big(new(big.Int).Add(a, b))
	case Minus:
		return Big(new(big.Int).Sub(a, b))
	case Times:
		if a.BitLen()+b.BitLen() <= maxFoldedBits {
			return Big(new(big.Int).Mul(a, b))
		}
	case Less:
		return Boolean(order < 0)
	case AtMost:
		return Boolean(order <= 0)
	case Equal:
		return Boolean(order == 0)
	case Unequal:
		return Boolean(order != 0)
	case AtLeast:
		return Boolean(order >= 0)
	case Greater:
		return Boolean(order > 0)
	}
	return t
}

// Restates reports whether t concludes nothing but conjuncts of known, and so follows from it.
func Restates(t, known *Term) bool {
	switch {
	case t.Size >= MaxSize || known.Size >= MaxSize:
		return false
	case t.Op == Implication || t.Op == Forall:
		return Restates(t.Args[1], known)
	case t.Op == Conjunction:
		return !slices.ContainsFunc(t.Args, func(part *Term) bool { return !Restates(part, known) })
	case known.Op == Conjunction:
		return slices.ContainsFunc(known.Args, func(part *Term) bool { return Restates(t, part) })
	}
	return t.Size <= maxCompared && Same(t, known)
}

const maxCompared = 100

// Same reports whether two terms are written alike.
func Same(a, b *Term) bool {
	return a.Op == b.Op && a.Var == b.Var && a.Function == b.Function && a.Name == b.Name &&
		(a.Op != Numeral || a.Value.Cmp(b.Value) == 0) && slices.EqualFunc(a.Args, b.Args, Same)
}
