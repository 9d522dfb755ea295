package smt

import (
	"slices"

	"github.com/rewrite/rewrite/semantics/internal/logic"
)

// The lemmas here take an induction, which z3 does not do. Each is true of all values,
// so a script may assert it anywhere.

var zero, one = logic.Number(0), logic.Number(1)

func equal(a, b *logic.Term) *logic.Term  { return logic.Make(logic.Equal, a, b) }
func atMost(a, b *logic.Term) *logic.Term { return logic.Make(logic.AtMost, a, b) }
func plus(a, b *logic.Term) *logic.Term   { return logic.Make(logic.Plus, a, b) }
func minus(a, b *logic.Term) *logic.Term  { return logic.Make(logic.Minus, a, b) }
func times(a, b *logic.Term) *logic.Term  { return logic.Make(logic.Times, a, b) }

func between(low, t, high *logic.Term) *logic.Term { return logic.And(atMost(low, t), atMost(t, high)) }

// maxCompared is how many sums, powers or stores of a script have lemmas, as those come in pairs.
const maxCompared = 6

// last returns the items that were met last, which are the nearest to the goal.
func last[T any](items []T) []T { return items[max(0, len(items)-maxCompared):] }

// A sum is a use of the function of a sum or a product.
type sum struct {
	*fold
	low, high *logic.Term
	arguments []*logic.Term
}

func (s sum) value() *logic.Term { return s.over(s.low, s.high) }

func (s sum) over(low, high *logic.Term) *logic.Term {
	return s.Apply(append([]*logic.Term{low, high}, s.arguments...)...)
}

// at returns the term that the sum has for k.
func (s sum) at(k *logic.Term) *logic.Term {
	return s.element.Substitute(logic.Pair(s.Parameters[1:], append([]*logic.Term{k}, s.arguments...)))
}

// each returns the formula that holds says of every index of the sum.
func (s sum) each(holds func(k *logic.Term) *logic.Term) *logic.Term {
	k := &logic.Var{Name: "k"}
	return logic.Bind(logic.Forall, k, between(s.low, k.Term(), s.high), holds(k.Term()))
}

// head takes off the first term.
func (s sum) head() *logic.Term {
	return logic.Implies(atMost(s.low, s.high), equal(s.value(), logic.Make(s.operation, s.at(s.low), s.over(plus(s.low, one), s.high))))
}

// least says that terms that are not below the unit do not bring the whole below it.
func (s sum) least() *logic.Term {
	return logic.Implies(s.each(func(k *logic.Term) *logic.Term { return atMost(s.unit, s.at(k)) }), atMost(s.unit, s.value()))
}

// agrees says that the same terms give the same whole, however they are written.
func (s sum) agrees(other sum) *logic.Term {
	return logic.Implies(s.each(func(k *logic.Term) *logic.Term { return equal(s.at(k), other.at(k)) }),
		equal(s.value(), other.over(s.low, s.high)))
}

// split cuts the range after an index.
func (s sum) split(after *logic.Term) *logic.Term {
	return logic.Implies(between(minus(s.low, one), after, s.high),
		equal(s.value(), logic.Make(s.operation, s.over(s.low, after), s.over(plus(after, one), s.high))))
}

// exchanged says how a sum changes when a store into its nth argument changes one term.
func (s sum) exchanged(n int, store *logic.Term) *logic.Term {
	before, after, i := s, s, store.Args[1]
	before.arguments, after.arguments = slices.Clone(s.arguments), slices.Clone(s.arguments)
	before.arguments[n], after.arguments[n] = store.Args[0], store
	change := logic.Make(logic.Conditional, between(s.low, i, s.high), minus(after.at(i), before.at(i)), zero)
	return logic.Implies(s.each(func(k *logic.Term) *logic.Term { return logic.Or(equal(k, i), equal(before.at(k), after.at(k))) }),
		equal(after.value(), plus(before.value(), change)))
}

// maxDegree is that of the last polynomial whose sum has a closed form here.
const maxDegree = 3

// closedForm is Newton's formula: m terms of a polynomial add up to the sum over j of
// C(m, j+1) times its jth difference. It is multiplied by (degree+1)! to stay whole.
func (s sum) closedForm(degree int) *logic.Term {
	differences := make([]*logic.Term, degree+1)
	for j := range differences {
		differences[j] = s.at(plus(s.low, logic.Number(int64(j))))
	}
	m := plus(minus(s.high, s.low), one)
	whole, total, falling := s.value(), zero, one
	for j := range int64(degree + 1) {
		falling = times(falling, minus(m, logic.Number(j)))
		whole, total = times(logic.Number(j+1), whole), plus(times(logic.Number(j+1), total), times(falling, differences[0]))
		for i := range len(differences) - 1 {
			differences[i] = minus(differences[i+1], differences[i])
		}
	}
	return logic.Implies(atMost(zero, m), equal(whole, total))
}

// degree returns that of t as a polynomial in k, or more than maxDegree.
func degree(t *logic.Term, k *logic.Var) int {
	const none = maxDegree + 1
	switch {
	case !slices.Contains(logic.Free(t), k):
		return 0
	case t.Op == logic.Variable:
		return 1
	case t.Op == logic.Negative:
		return degree(t.Args[0], k)
	case t.Op == logic.Plus || t.Op == logic.Minus:
		return max(degree(t.Args[0], k), degree(t.Args[1], k))
	case t.Op == logic.Times:
		return min(degree(t.Args[0], k)+degree(t.Args[1], k), none)
	case t.Op == logic.Power:
		if n, ok := smallExponent(t); ok {
			return min(degree(t.Args[0], k)*n, none)
		}
	}
	return none
}

// euclid says how the remainder r changes with subtraction.
func euclid(r *logic.Term) *logic.Term {
	a, b := r.Args[0], r.Args[1]
	below := minus(b, one)
	return logic.Implies(logic.And(atMost(zero, a), atMost(one, b)), logic.And(
		between(zero, r, below), equal(r, logic.Make(logic.Remainder, plus(a, b), b)),
		logic.Implies(atMost(a, below), equal(r, a)),
		logic.Implies(between(b, a, plus(b, below)), equal(r, minus(a, b)))))
}

// divisionLemmas says that a multiple of the divisor that comes near enough gives the
// quotient. z3 can find that by itself, but how soon is a matter of luck.
func divisionLemmas(divisions, products []*logic.Term) (lemmas []*logic.Term) {
	for _, d := range last(divisions) {
		a, b := d.Args[0], d.Args[1]
		for _, product := range last(products) {
			i := slices.IndexFunc(product.Args, func(factor *logic.Term) bool { return logic.Same(factor, b) })
			if i < 0 {
				continue
			}
			rest, value := minus(a, product), product.Args[1-i]
			if d.Op == logic.Remainder {
				value = rest
			}
			lemmas = append(lemmas, logic.Implies(logic.And(atMost(zero, a), between(zero, rest, minus(b, one))), equal(d, value)))
		}
	}
	return lemmas
}

func sumLemmas(sums []sum, stores []*logic.Term) (lemmas []*logic.Term) {
	sums = last(sums)
	for i, s := range sums {
		lemmas = append(lemmas, s.head(), s.least())
		for j, other := range sums {
			if i == j || s.operation != other.operation {
				continue
			}
			if lemmas = append(lemmas, s.agrees(other)); s.fold == other.fold {
				lemmas = append(lemmas, s.split(other.high))
			}
		}
		if s.operation != logic.Plus {
			continue
		}
		if d := degree(s.element, s.Parameters[1]); d <= maxDegree {
			lemmas = append(lemmas, s.closedForm(d))
		}
		for n, argument := range s.arguments {
			for _, store := range last(stores) {
				if store.Sort == argument.Sort {
					lemmas = append(lemmas, s.exchanged(n, store))
				}
			}
		}
	}
	return lemmas
}

// powerLemmas gives the sign of a power, and the two ways to halve an exponent.
func powerLemmas(powers []*logic.Term) (lemmas []*logic.Term) {
	powers = last(powers)
	for _, p := range powers {
		base, exponent := p.Args[0], p.Args[1]
		lemmas = append(lemmas, logic.Implies(logic.And(atMost(zero, exponent), atMost(one, base)), atMost(one, p)))
		for _, half := range powers {
			if half == p {
				continue
			}
			twice := times(logic.Number(2), half.Args[1])
			given := func(halfBase, rest *logic.Term) *logic.Term {
				return logic.Implies(logic.And(atMost(zero, half.Args[1]), equal(half.Args[0], halfBase)), logic.And(
					logic.Implies(equal(exponent, twice), equal(p, rest)),
					logic.Implies(equal(exponent, plus(twice, one)), equal(p, times(base, rest)))))
			}
			if logic.Same(base, half.Args[0]) {
				lemmas = append(lemmas, given(base, times(half, half)))
			} else {
				lemmas = append(lemmas, given(times(base, base), half))
			}
		}
	}
	return lemmas
}

// chained returns a formula that means the same as t. Where t compares each cell with
// the next, as in "a is sorted", it compares each cell with all later ones.
func chained(t *logic.Term) *logic.Term {
	if t = t.Map(chained); t.Op != logic.Forall || !isInterval(t.Args[0], t.Var) {
		return t
	}
	link := t.Args[1]
	if !slices.Contains([]logic.Op{logic.Less, logic.AtMost, logic.Equal, logic.AtLeast, logic.Greater}, link.Op) {
		return t
	}
	left, ok1 := offset(link.Args[0], t.Var)
	right, ok2 := offset(link.Args[1], t.Var)
	if !ok1 || !ok2 || max(left, right)-min(left, right) != 1 || !logic.Same(link.Args[0].Args[0], link.Args[1].Args[0]) {
		return t
	}
	// The links from the one that starts at i to the one that ends at j are all in the range.
	i, j := &logic.Var{Name: "i"}, &logic.Var{Name: "j"}
	ranged := func(index *logic.Var, offset int64) *logic.Term {
		return t.Args[0].Substitute(map[*logic.Var]*logic.Term{t.Var: minus(index.Term(), logic.Number(offset))})
	}
	array := link.Args[0].Args[0]
	cells := []*logic.Term{logic.Make(logic.Select, array, i.Term()), logic.Make(logic.Select, array, j.Term())}
	if left > right {
		slices.Reverse(cells)
	}
	return logic.Bind(logic.Forall, i, logic.True, logic.Bind(logic.Forall, j,
		logic.And(ranged(i, min(left, right)), logic.Make(logic.Less, i.Term(), j.Term()), ranged(j, max(left, right))), logic.Make(link.Op, cells...)))
}

// offset returns n if t is a[k + n], for an n of -1, 0 or 1 and an array that does not depend on k.
func offset(t *logic.Term, k *logic.Var) (n int64, ok bool) {
	if t.Op != logic.Select || slices.Contains(logic.Free(t.Args[0]), k) {
		return 0, false
	}
	n = int64(slices.IndexFunc([]*logic.Term{minus(k.Term(), one), k.Term(), plus(k.Term(), one)},
		func(index *logic.Term) bool { return logic.Same(index, t.Args[1]) }))
	return n - 1, n >= 0
}

// isInterval reports whether t only gives limits to k, and so holds between any two values where it holds.
func isInterval(t *logic.Term, k *logic.Var) bool {
	switch t.Op {
	case logic.Conjunction:
		return !slices.ContainsFunc(t.Args, func(part *logic.Term) bool { return !isInterval(part, k) })
	case logic.Less, logic.AtMost, logic.AtLeast, logic.Greater:
		return degree(t.Args[0], k) <= 1 && degree(t.Args[1], k) <= 1
	}
	return false
}
