package rules

import (
	"slices"

	"github.com/rewrite/rewrite/rules/internal/match"
	"github.com/rewrite/rewrite/term"
)

// A sieve indexes statements over a soup, which a decision tree cannot see into. Each
// statement is known by one element that it needs. A second tree, over those elements,
// is run once for each element of the subject, and leaves the statements that have a chance.
type sieve struct {
	soup    soup
	tree    *decision
	always  programSet // those that need nothing of this soup
	largest int        // the largest soup for which this is quicker than trying each statement
}

// A soup is a place in a left side where a multiset is matched.
type soup struct {
	path  path
	above []*term.Op // the operators on the way, below the statement's own
	op    *term.Op
}

// A programSet may hold more programs than were put in: those 64 apart share a bit.
type programSet uint64

const everyProgram = ^programSet(0)

func setOf(p *program) programSet { return 1 << (p.order % 64) }

func (s programSet) has(p *program) bool { return s&(1<<(uint(p.order)%64)) != 0 }

const worthSifting = 6

func (s *sieve) sift(f frame) programSet {
	t := *f.at(s.soup.path.slot)
	for depth, i := range s.soup.path.args {
		if t.Op() != s.soup.above[depth] {
			return everyProgram
		}
		t = t.InlineArg(i)
	}
	elements := frame{&t}.terms(1)
	if t.Op() == s.soup.op {
		if t.Len() > s.largest {
			return everyProgram
		}
		elements = t.Args()
	}
	possible := s.always
	for i := range elements {
		possible |= s.tree.leaf(frame{&elements[i]}).mask
	}
	return possible
}

// newSieve returns a sieve over the soup that most of the candidates look into, or nil if few do.
func newSieve(candidates []*program, op *term.Op, packed bool) *sieve {
	if len(candidates) < worthSifting {
		return nil
	}
	var soups []soup
	var rows [][]row
	for _, p := range candidates {
		if p.lhs.Op != op || !packed && !p.lhs.Stable() {
			continue
		}
		findSoups(p.lhs, soup{}, func(at soup, element *match.Pattern) {
			if !packed {
				at.path, at.above = path{slot: at.path.args[0], args: at.path.args[1:]}, at.above[1:]
			}
			i := slices.IndexFunc(soups, at.equal)
			if i < 0 {
				i, soups, rows = len(soups), append(soups, at), append(rows, nil)
			}
			rows[i] = append(rows[i], row{p, []*match.Pattern{element}})
		})
	}
	best := -1
	for i := range rows {
		if len(rows[i]) >= worthSifting && (best < 0 || len(rows[i]) > len(rows[best])) {
			best = i
		}
	}
	if best < 0 {
		return nil
	}
	budget := 64 + 32*len(rows[best])
	s := &sieve{soup: soups[best], tree: decide(rows[best], []path{{}}, &budget), largest: min(2*len(rows[best]), 32)}
	s.tree.eachLeaf(func(d *decision) {
		for _, p := range d.candidates {
			d.mask |= setOf(p)
		}
	})
	for _, p := range candidates {
		if !slices.ContainsFunc(rows[best], func(r row) bool { return r.program == p }) {
			s.always |= setOf(p)
		}
	}
	return s
}

func (s soup) equal(other soup) bool {
	return s.op == other.op && s.path.slot == other.path.slot && slices.Equal(s.path.args, other.path.args) && slices.Equal(s.above, other.above)
}

// findSoups reports each multiset under p's free operators, with its most telling element.
func findSoups(p *match.Pattern, at soup, found func(soup, *match.Pattern)) {
	switch {
	case p.Shape == match.Free && opens(p.Op):
		for i, arg := range p.Args {
			findSoups(arg, soup{path: at.path.down(i), above: append(slices.Clip(at.above), p.Op)}, found)
		}
	case p.Shape == match.Multiset:
		var best *match.Pattern
		for _, part := range p.Parts {
			if element := demand(part.Pattern); part.Rigid() && telling(element) > telling(best) {
				best = element
			}
		}
		if at.op = p.Op; best != nil {
			found(at, best)
		}
	}
}

// telling weighs how much a demand says: a message says more than the object that it is for.
func telling(p *match.Pattern) (weight int) {
	if !fixes(p) {
		return 0
	}
	if p.Op.Object {
		return 1
	}
	for _, below := range demandsBelow(p, p.Op) {
		weight += telling(below)
	}
	return weight + 2
}
