package rules

import (
	"slices"

	"github.com/rewrite/rewrite/rules/internal/match"
	"github.com/rewrite/rewrite/term"
)

// Where says which parts of a subject a pattern may match.
type Where int

// The places where a pattern may match.
const (
	AtTop         Where = iota // the whole subject
	WithExtension              // or a portion of its top list, multiset or tower
	Anywhere                   // or the same at any position
)

// A Pattern is a term and a condition, ready to match. It is safe to share between goroutines.
type Pattern struct {
	program *program
	where   Where
	given   int
	unbound bool
}

// NewPattern prepares a pattern. The given variables get their values when it is matched.
// If the condition uses a variable that nothing binds, the pattern matches nothing.
func (mod *Module) NewPattern(pattern term.Term, condition []Fragment, where Where, given ...term.Term) *Pattern {
	mod.compile()
	s := &Statement{Kind: Rule, LHS: pattern, Condition: condition}
	p := mod.analyse(s, given, where != AtTop)
	_, unbound := s.unbound(given)
	if where == AtTop && !unbound {
		c := mod.newCompiler(p, 1+len(given))
		for i := range given {
			p.places[i] = place{operand: operand{cell: cell{slot: 1 + i}}, bound: true, unreduced: true}
		}
		c.findSharing()
		c.match(p.lhs, inSlot(0, true))
		c.condition()
		p.match = c.link(func(m *Machine, f frame) bool {
			defer m.lend(m.lend(f.plus(p.size)))
			m.solutions++
			return !m.matching.yield(Match{Substitution: p.substitution(p.values(m, f)), Portion: *f.at(0), Whole: true})
		})
	}
	return &Pattern{p, where, len(given), unbound}
}

// A Match is one way in which a pattern matches.
type Match struct {
	Substitution Substitution // the given variables first
	Portion      term.Term    // what the pattern matched
	Whole        bool         // the portion is a whole subterm

	extension match.Extension
	positions []position
	at        int
}

// Replace returns the subject with another term in place of the portion, not reduced.
func (found Match) Replace(with term.Term) term.Term {
	if with = found.extension.Fill(with); found.positions == nil {
		return with
	}
	return whole(found.positions, found.at, with)
}

// A matching is a call of Match that is under way.
type matching struct {
	yield func(Match) bool
}

// Match yields the matches of p in subject that satisfy its condition, in Maude's
// order, until yield returns false. The subject need not be reduced.
func (m *Machine) Match(p *Pattern, subject term.Term, given Substitution, yield func(Match) bool) (err error) {
	if p.unbound {
		return nil
	}
	defer m.recover(m.registers, &err)
	var values []term.Term
	for _, variable := range p.program.scope.Variables[:p.given] {
		values = append(values, given.Value(variable))
	}
	switch {
	case p.where != AtTop || m.interpreting() || slices.ContainsFunc(values, term.Term.IsNil):
		m.matchPlainly(p, subject, values, yield)
	case subject.Op().Result != p.program.LHS.Op().Result:
	case m.fits(m.free, p.program.size):
		m.matchCompiled(p.program, subject, values, yield, m.free)
	default:
		m.onNextChunk(p.program.size, func(f frame) { m.matchCompiled(p.program, subject, values, yield, f) })
	}
	return nil
}

func (m *Machine) matchCompiled(p *program, subject term.Term, given []term.Term, yield func(Match) bool, f frame) {
	outer := m.matching
	m.matching = matching{yield}
	*f.at(0) = subject
	copy(f.plus(1).terms(len(given)), given)
	p.match(m, f)
	m.matching = outer
}

func (m *Machine) matchPlainly(p *Pattern, subject term.Term, given []term.Term, yield func(Match) bool) {
	positions := []position{{term: subject, parent: -1}}
	for at := 0; at < len(positions); at++ {
		t := positions[at].term
		if t.Op().Result == p.program.LHS.Op().Result && m.solve(p.program, t, solving{given: given, quiet: true}, func(values []term.Term, e match.Extension) bool {
			m.solutions++
			found := Match{p.program.substitution(values), t, e.Whole(), e, positions, at}
			if !e.Whole() {
				found.Portion = p.program.instance(p.program.LHS, values)
			}
			return !yield(found)
		}) {
			return
		}
		if p.where == Anywhere {
			positions = appendArguments(positions, at)
		}
	}
}

// appendArguments adds the positions just below one, frozen or not, and a repeated element of a multiset once.
func appendArguments(positions []position, at int) []position {
	t := positions[at].term
	if t.Len() == 0 {
		return positions
	}
	args := children(t)
	for i, arg := range args {
		if i == 0 || !t.Op().Comm || !arg.Equal(args[i-1]) {
			positions = append(positions, position{term: arg, parent: int32(at), index: int32(i)})
		}
	}
	return positions
}
