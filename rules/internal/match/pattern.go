package match

import (
	"math/big"
	"slices"

	"github.com/rewrite/rewrite/term"
)

// A Shape says which theory matches a pattern.
type Shape uint8

// The shapes.
const (
	Ground Shape = iota
	Variable
	Free
	Iterated
	Binary // commutative, idempotent or with an identity, but not associative
	List
	Multiset
)

// A Pattern is a term that has been analysed for matching.
type Pattern struct {
	Shape Shape
	Term  term.Term
	Op    *term.Op
	Slot  int        // of a Variable
	Args  []*Pattern // of Free, Iterated and Binary
	Order []int      // in which the arguments of Free are matched
	Count *big.Int   // of Iterated
	Parts []Part     // of List, in order; of Multiset, in the order of matching
}

// A Part is an argument of a list or multiset pattern.
type Part struct {
	*Pattern
	Times int
	Empty bool // it may stand for no element
	Many  bool // it may stand for several
	// Private says that it is a variable that only the right side looks at.
	Private bool
	// Greedy says that only the right side looks at what its list or multiset binds.
	Greedy bool

	ofPair bool // its list or multiset has just one other argument
	// outerIdentity says that it may be a one-sided identity, which only an extension beside it makes vanish.
	outerIdentity bool
}

// Single reports whether the part stands for exactly one element.
func (p Part) Single() bool { return !p.Empty && !p.Many }

// Rigid reports whether the part is matched against elements before any variable is.
func (p Part) Rigid() bool { return p.Single() && p.Shape != Variable }

// A Scope numbers the variables of a statement's patterns, in order of occurrence.
type Scope struct {
	Variables []term.Term
	// Constrained reports whether memberships may lower the sorts of op's terms.
	Constrained func(op *term.Op) bool
	// Occurrences counts those of a variable outside the right side.
	Occurrences func(variable term.Term) int
}

// Slot returns the number of a variable, or -1.
func (s *Scope) Slot(variable term.Term) int { return slices.IndexFunc(s.Variables, variable.Equal) }

// Pattern analyses t. The variables that are already in the scope will be bound when it is matched.
// If top, a ground t keeps the shape of its theory, so that it can be matched with extension.
func (s *Scope) Pattern(t term.Term, top bool) *Pattern {
	known := len(s.Variables)
	p := s.analyse(t, top)
	bound := make([]bool, len(s.Variables))
	for i := range known {
		bound[i] = true
	}
	s.plan(p, bound)
	return p
}

func (s *Scope) analyse(t term.Term, top bool) *Pattern {
	op := t.Op()
	p := &Pattern{Term: t, Op: op}
	if t.IsVar() {
		if p.Shape, p.Slot = Variable, s.Slot(t); p.Slot < 0 {
			p.Slot, s.Variables = len(s.Variables), append(s.Variables, t)
		}
		return p
	}
	subterms := t.Subterms()
	if op.Iter {
		var base term.Term
		base, p.Count = t.Iterated()
		subterms = []term.Term{base}
	}
	ground := !top || len(subterms) == 0
	for _, sub := range subterms {
		arg := s.analyse(sub, false)
		p.Args, ground = append(p.Args, arg), ground && arg.Shape == Ground
	}
	switch {
	case ground:
		p.Args = nil
	case op.Assoc:
		s.divide(p)
	case op.Iter:
		p.Shape = Iterated
	case op.IsFree():
		p.Shape = Free
	default:
		p.Shape = Binary
	}
	return p
}

// divide turns the arguments of an associative pattern into parts.
func (s *Scope) divide(p *Pattern) {
	op := p.Op
	for i, arg := range p.Args {
		if op.Comm && i > 0 && arg.Term.Equal(p.Args[i-1].Term) {
			p.Parts[len(p.Parts)-1].Times++
			continue
		}
		part := Part{Pattern: arg, Times: 1, Many: s.MayHave(arg, op), Private: arg.Shape == Variable && s.Occurrences(arg.Term) == 1}
		part.ofPair = len(p.Args) == 2
		vanishes := op.LeftID && (op.RightID || i < len(p.Args)-1) || op.RightID && i > 0
		part.Empty = vanishes && s.mayBe(arg, op.Identity)
		part.outerIdentity = !vanishes && s.mayBe(arg, op.Identity)
		p.Parts = append(p.Parts, part)
	}
	if p.Shape = List; op.Comm {
		p.Shape = Multiset
	}
}

// Slots calls f with the slot of each occurrence of a variable.
func (p *Pattern) Slots(f func(slot int)) {
	if p.Shape == Variable {
		f(p.Slot)
	}
	for _, arg := range p.Args {
		arg.Slots(f)
	}
}
