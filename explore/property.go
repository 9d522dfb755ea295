package explore

import (
	"errors"
	"slices"

	"github.com/rewrite/rewrite/explore/internal/ltl"
	"github.com/rewrite/rewrite/explore/internal/store"
	"github.com/rewrite/rewrite/internal/source"
)

// A Test says whether a condition holds in a state. It is given the calling
// goroutine's system. A state in which it is not defined is passed over.
type Test[S System] func(system S, state State) (holds, defined bool, err error)

// A Property is a claim about all the runs of a system.
type Property[S System] struct {
	kind  propertyKind
	tests []Test[S]

	formula *Formula
	fair    bool
}

type propertyKind int

const (
	invariant propertyKind = iota
	final
	reach
	temporal
)

// Invariant claims that test holds in every state.
func Invariant[S System](test Test[S]) Property[S] {
	return Property[S]{kind: invariant, tests: []Test[S]{test}}
}

// Final claims that test holds in every state that has no moves.
func Final[S System](test Test[S]) Property[S] {
	return Property[S]{kind: final, tests: []Test[S]{test}}
}

// Reach claims that test holds in some state.
func Reach[S System](test Test[S]) Property[S] {
	return Property[S]{kind: reach, tests: []Test[S]{test}}
}

// Temporal claims that formula holds of every run, a run that ends repeating its last
// state. There is a test for each of the formula's atoms. With fair, runs in which
// a thread could move for ever and never does are left out.
//
// Where an atom is not defined, what must hold all along (under [] or left of U) passes
// over the state, and what is waited for (under <> or right of U) has not happened.
func Temporal[S System](formula *Formula, atoms []Test[S], fair bool) Property[S] {
	return Property[S]{temporal, slices.Clone(atoms), formula, fair}
}

// A Formula is a formula of linear temporal logic.
type Formula struct {
	logic    *ltl.Logic
	negation ltl.Formula
	atoms    []source.Span
}

// ParseFormula reads a formula with Maude's connectives over atoms in braces, such as
// "[] ({waiting} -> <> {served})". Errors call the text name.
func ParseFormula(name, text string) (*Formula, error) {
	logic := ltl.New()
	f, atoms, err := logic.Parse(source.New(name, text))
	if err != nil {
		return nil, err
	}
	return &Formula{logic, logic.Partial(f).Not(), atoms}, nil
}

// An Atom is what stands between braces in a formula.
type Atom struct {
	Text   string
	Offset int // of Text in the formula, in bytes
}

// Atoms returns the formula's different atoms, from left to right.
func (f *Formula) Atoms() []Atom {
	atoms := make([]Atom, len(f.atoms))
	for i, span := range f.atoms {
		atoms[i] = Atom{span.Text(), span.Start}
	}
	return atoms
}

func checkProperties[S System](properties []Property[S]) error {
	for _, p := range properties {
		if (p.kind == reach || p.kind == temporal) && len(properties) > 1 {
			return errors.New("explore: only invariants and final properties can be checked together")
		}
		if p.kind == temporal && len(p.tests) != len(p.formula.atoms) {
			return errors.New("explore: a formula needs one test for each of its atoms")
		}
	}
	return nil
}

// observe works out a state's letter. That of a temporal property has two bits for
// each atom, as [ltl.Logic.Partial] wants. Otherwise it is empty, unless the state
// settles a property: then that property's bit is set.
func observe[S System](system S, properties []Property[S]) func(store.State, bool) (ltl.Letter, error) {
	if len(properties) == 0 {
		return nil
	}
	if p := properties[0]; p.kind == temporal {
		bits := make([]bool, 2*len(p.tests))
		return func(state store.State, _ bool) (ltl.Letter, error) {
			for i, test := range p.tests {
				holds, defined, err := test(system, State(state))
				if err != nil {
					return "", err
				}
				bits[2*i], bits[2*i+1] = defined && holds, defined && !holds
			}
			return ltl.NewLetter(bits), nil
		}
	}
	return func(state store.State, end bool) (ltl.Letter, error) {
		for i, p := range properties {
			if p.kind == final && !end {
				continue
			}
			holds, defined, err := p.tests[0](system, State(state))
			if err != nil {
				return "", err
			}
			if defined && holds == (p.kind == reach) {
				return ltl.NewLetter(append(make([]bool, i), true)), nil
			}
		}
		return "", nil
	}
}
