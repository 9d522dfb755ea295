package smt

import (
	"slices"

	"github.com/rewrite/rewrite/semantics/internal/logic"
)

// An unfolding stands in for the recursive definitions of a script. z3 unrolls those
// without end when the arithmetic around them is not linear, though a proof on paper
// uses each once or twice. So the functions are left undefined, and their equations
// are stated just at the arguments that occur. That is less than the definitions say:
// it can prove a goal, but its models mean nothing.
type unfolding struct {
	tactic

	pending []*logic.Term // applications whose equations are still to be stated
	met     map[string]bool
	sums    []sum

	powers, stores, remainders, divisions, products []*logic.Term
}

// Past these many, equations are left unstated.
const (
	maxEquations    = 200
	maxEquationSize = 2000
)

// meet notes an application that has been written as text.
func (e *encoder) meet(t *logic.Term, text string) {
	if u := e.unfolding; u != nil && e.closed(t) && !u.met[text] && len(u.met) < maxEquations {
		u.met[text], u.pending = true, append(u.pending, t)
	}
}

// note adds t to the terms that lemmas will speak of.
func (e *encoder) note(terms *[]*logic.Term, t *logic.Term) {
	if t.Size <= maxEquationSize && len(*terms) < maxEquations && e.closed(t) && !slices.ContainsFunc(*terms, func(other *logic.Term) bool { return logic.Same(t, other) }) {
		*terms = append(*terms, t)
	}
}

// spell returns the name of an operator, and notes the terms that have lemmas.
func (e *encoder) spell(t *logic.Term) string {
	switch u := e.unfolding; {
	case u == nil:
	case t.Op == logic.Store && u.lemmas:
		e.note(&u.stores, t)
	case t.Op == logic.Times && u.lemmas:
		e.note(&u.products, t)
	case (t.Op == logic.Quotient || t.Op == logic.Remainder) && u.lemmas && t.Args[1].Op != logic.Numeral:
		e.note(&u.divisions, t)
	case t.Op == logic.Remainder && u.euclid && t.Args[1].Op != logic.Numeral:
		e.note(&u.remainders, t)
		return e.declare("mod", "mod", t.Args, t.Sort)
	}
	return e.operator(t.Op)
}

// unfold states the equations for all that has been written.
func (e *encoder) unfold() {
	u := e.unfolding
	if u.lemmas {
		for _, lemma := range slices.Concat(sumLemmas(u.sums, u.stores), powerLemmas(u.powers), divisionLemmas(u.divisions, u.products)) {
			e.lemma(lemma)
		}
	}
	// The last equation of a value still needs that of where it is defined.
	for depth := 0; depth <= u.depth; depth++ {
		level := u.pending
		u.pending = nil
		for _, t := range level {
			f := t.Function
			if !e.functions[f].recursive || depth == u.depth && !f.Defines {
				continue
			}
			if body := e.body(f).Substitute(logic.Pair(f.Parameters, t.Args)); body.Size <= maxEquationSize {
				e.lemma(logic.Make(logic.Equal, t, body))
			}
		}
	}
	for _, r := range u.remainders {
		e.lemma(euclid(r))
	}
}
