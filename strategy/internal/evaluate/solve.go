package evaluate

import (
	"slices"

	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// lookup returns the value of variable, or the variable itself if it has none.
func lookup(bindings rules.Substitution, variable term.Term) term.Term {
	for _, b := range bindings {
		if b.Variable.Equal(variable) {
			return b.Value
		}
	}
	return variable
}

func instantiate(t term.Term, bindings rules.Substitution) term.Term {
	if len(bindings) == 0 {
		return t
	}
	return t.Substitute(func(v term.Term) term.Term { return lookup(bindings, v) })
}

// values instantiates and reduces terms.
func values(m *rules.Machine, terms []term.Term, bindings rules.Substitution) ([]term.Term, error) {
	reduced := make([]term.Term, len(terms))
	for i, t := range terms {
		var err error
		if reduced[i], err = m.Reduce(instantiate(t, bindings)); err != nil {
			return nil, err
		}
	}
	return reduced, nil
}

func bind(variables, values []term.Term) rules.Substitution {
	bindings := make(rules.Substitution, len(variables))
	for i, v := range variables {
		bindings[i] = rules.Binding{Variable: v, Value: values[i]}
	}
	return bindings
}

// extend returns bindings and what found adds to them. It changes neither.
func extend(bindings, found rules.Substitution) rules.Substitution {
	if len(bindings) == 0 {
		return found
	}
	all := slices.Grow(slices.Clip(bindings), len(found))
	for _, b := range found {
		if !slices.ContainsFunc(bindings, func(old rules.Binding) bool { return old.Variable.Equal(b.Variable) }) {
			all = append(all, b)
		}
	}
	return all
}

func (p matcher) each(m *rules.Machine, subject term.Term, bindings rules.Substitution, yield func(rules.Match) bool) error {
	given := make(rules.Substitution, len(p.given))
	for i, v := range p.given {
		given[i] = rules.Binding{Variable: v, Value: lookup(bindings, v)}
	}
	return m.Match(p.pattern, subject, given, yield)
}

func (p matcher) exists(m *rules.Machine, subject term.Term, bindings rules.Substitution) (found bool, err error) {
	err = p.each(m, subject, bindings, func(rules.Match) bool {
		found = true
		return false
	})
	return found, err
}

// matches hands out the matches of a pattern with no condition one at a time.
// The engine cannot pause, and there may be very many, so they are fetched in
// batches that grow geometrically, each time from the start.
type matches struct {
	matcher
	subject  term.Term
	bindings rules.Substitution
	batch    []rules.Match
	fetched  int
	complete bool
}

// next returns a match whose substitution includes the bindings given beforehand.
func (ms *matches) next(m *rules.Machine) (match rules.Match, found bool, err error) {
	if len(ms.batch) == 0 && !ms.complete {
		skip, limit := ms.fetched, max(16, 8*ms.fetched)
		ms.fetched = 0
		err = ms.each(m, ms.subject, ms.bindings, func(match rules.Match) bool {
			if ms.fetched++; ms.fetched > skip {
				ms.batch = append(ms.batch, match)
			}
			return ms.fetched < limit
		})
		ms.complete = ms.fetched < limit
	}
	if err != nil || len(ms.batch) == 0 {
		return match, false, err
	}
	match, ms.batch = ms.batch[0], ms.batch[1:]
	match.Substitution = extend(ms.bindings, match.Substitution)
	return match, true, nil
}

// holds decides an equality or a sort test.
func (g *goal) holds(m *rules.Machine, bindings rules.Substitution) (bool, error) {
	left, err := m.Reduce(instantiate(g.LHS, bindings))
	if err != nil {
		return false, err
	}
	if g.Kind == rules.SortTest {
		return left.Sort().Leq(g.Sort), nil
	}
	right, err := m.Reduce(instantiate(g.RHS, bindings))
	return err == nil && left.Equal(right), err
}

// solutions hands out, one at a time, the ways to satisfy goals that hold no
// rewrite. The first goals are matched against subjects.
type solutions struct {
	goals    []goal
	subjects []term.Term
	bindings rules.Substitution
	started  bool
	choices  []choice
	first    rules.Match // how the first goal is matched in the latest solution
}

type choice struct {
	goal int
	matches
}

func (s *solutions) next(m *rules.Machine) (rules.Substitution, bool, error) {
	if !s.started {
		s.started = true
		if solved, err := s.advance(m, 0, s.bindings); solved || err != nil {
			return s.bindings, solved, err
		}
	}
	for len(s.choices) > 0 {
		latest := &s.choices[len(s.choices)-1]
		match, found, err := latest.next(m)
		if err != nil {
			return nil, false, err
		}
		if !found {
			s.choices = s.choices[:len(s.choices)-1]
			continue
		}
		if latest.goal == 0 {
			s.first = match
		}
		if solved, err := s.advance(m, latest.goal+1, match.Substitution); solved || err != nil {
			return match.Substitution, solved, err
		}
	}
	return nil, false, nil
}

// advance checks the goals from i on, until one fails or offers a choice.
func (s *solutions) advance(m *rules.Machine, i int, bindings rules.Substitution) (solved bool, err error) {
	for ; i < len(s.goals); i++ {
		g := &s.goals[i]
		if g.Kind != rules.Assignment {
			if ok, err := g.holds(m, bindings); !ok {
				return false, err
			}
			continue
		}
		var subject term.Term
		if i < len(s.subjects) {
			subject = s.subjects[i]
		} else if subject, err = m.Reduce(instantiate(g.RHS, bindings)); err != nil {
			return false, err
		}
		s.choices = append(s.choices, choice{i, matches{matcher: g.matcher, subject: subject, bindings: bindings}})
		return false, nil
	}
	return true, nil
}
