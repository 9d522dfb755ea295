// Package ltl is linear temporal logic over numbered atoms: formulas, their
// syntax, their automata, and their meaning on a run that ends in a cycle.
//
// A [Logic] keeps formulas in negation normal form and builds each only once,
// together with its negation, so a formula is a small integer and a set of
// formulas a sorted slice. An [Automaton] is the tableau of a formula, built as
// far as a search asks for it. [Logic.Holds] is the plain definition, against
// which the automata are tested and counterexamples are checked.
package ltl

// A Formula is a formula of one [Logic].
type Formula int32

// The constants, which every Logic has.
const (
	True Formula = iota
	False
)

// Not returns the negation of f.
func (f Formula) Not() Formula { return f ^ 1 }

// A connective and its dual differ in the last bit.
type connective uint8

const (
	truth connective = iota
	falsity
	atom
	negatedAtom
	and
	or
	until
	release
	next
)

// A node's operands are older than it is. An atom has its number in left.
type node struct {
	connective  connective
	left, right Formula
}

// A Logic builds formulas.
type Logic struct {
	nodes []node // a formula is followed or preceded by its negation
	known map[node]Formula
}

// New returns a Logic that holds only the constants.
func New() *Logic {
	return &Logic{nodes: []node{{connective: truth}, {connective: falsity}}, known: map[node]Formula{}}
}

func (l *Logic) intern(n, dual node) Formula {
	f, ok := l.known[n]
	if !ok {
		f = Formula(len(l.nodes))
		l.nodes = append(l.nodes, n, dual)
		l.known[n] = f
	}
	return f
}

// Atom returns the atom numbered n.
func (l *Logic) Atom(n int) Formula {
	return l.intern(node{atom, Formula(n), 0}, node{negatedAtom, Formula(n), 0})
}

// And returns a /\ b.
func (l *Logic) And(a, b Formula) Formula {
	a, b = min(a, b), max(a, b)
	switch {
	case a == True || a == b:
		return b
	case a == False || a == b.Not():
		return False
	}
	return l.intern(node{and, a, b}, node{or, a.Not(), b.Not()})
}

// Or returns a \/ b.
func (l *Logic) Or(a, b Formula) Formula { return l.And(a.Not(), b.Not()).Not() }

// Next returns O a.
func (l *Logic) Next(a Formula) Formula {
	if a == True || a == False {
		return a
	}
	return l.intern(node{next, a, 0}, node{next, a.Not(), 0})
}

// Until returns a U b.
func (l *Logic) Until(a, b Formula) Formula {
	if inner := l.nodes[b]; b == True || b == False || a == False || a == b || inner.connective == until && inner.left == a {
		return b
	}
	return l.intern(node{until, a, b}, node{release, a.Not(), b.Not()})
}

// Release returns a R b.
func (l *Logic) Release(a, b Formula) Formula { return l.Until(a.Not(), b.Not()).Not() }

// Eventually returns <> a.
func (l *Logic) Eventually(a Formula) Formula { return l.Until(True, a) }

// Always returns [] a.
func (l *Logic) Always(a Formula) Formula { return l.Release(False, a) }

// WeakUntil returns a W b.
func (l *Logic) WeakUntil(a, b Formula) Formula { return l.Or(l.Until(a, b), l.Always(a)) }

// Implies returns a -> b.
func (l *Logic) Implies(a, b Formula) Formula { return l.Or(a.Not(), b) }

// Iff returns a <-> b.
func (l *Logic) Iff(a, b Formula) Formula { return l.And(l.Implies(a, b), l.Implies(b, a)) }

// LeadsTo returns a |-> b.
func (l *Logic) LeadsTo(a, b Formula) Formula { return l.Always(l.Implies(a, l.Eventually(b))) }

// Partial returns f for atoms that may have no value: atom n becomes the two
// atoms 2n, "is true", and 2n+1, "is false". What must hold all along, as under
// [] or left of U, passes over a state where it has no value, like an
// invariant. What is waited for, as under <> or right of U, needs a value.
func (l *Logic) Partial(f Formula) Formula {
	type demand uint8
	const (
		now demand = iota
		throughout
		awaited
	)
	type key struct {
		Formula
		demand
	}
	done := map[key]Formula{}
	var split func(f Formula, d demand) Formula
	split = func(f Formula, d demand) Formula {
		if g, ok := done[key{f, d}]; ok {
			return g
		}
		n, g, lasting := l.nodes[f], f, max(d, throughout)
		switch n.connective {
		case atom, negatedAtom:
			wanted := 2*int(n.left) + int(n.connective-atom)
			if g = l.Atom(wanted); d == throughout {
				g = l.Atom(wanted ^ 1).Not()
			}
		case and:
			g = l.And(split(n.left, d), split(n.right, d))
		case or:
			g = l.Or(split(n.left, d), split(n.right, d))
		case next:
			g = l.Next(split(n.left, d))
		case until:
			g = l.Until(split(n.left, lasting), split(n.right, awaited))
		case release:
			g = l.Release(split(n.left, awaited), split(n.right, lasting))
		}
		done[key{f, d}] = g
		return g
	}
	return split(f, now)
}
