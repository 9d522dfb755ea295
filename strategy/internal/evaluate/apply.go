package evaluate

import (
	"slices"

	"github.com/rewrite/rewrite/internal/strategic"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// A position is a subterm and the way back from it to the top.
type position struct {
	term   term.Term
	parent *position
	index  int
}

// replace returns the whole term with t at this position.
func (p *position) replace(t term.Term) term.Term {
	for ; p.parent != nil; p = p.parent {
		if above := p.parent.term; above.Op().Iter {
			t = above.WithSubterms([]term.Term{t})
		} else {
			t = above.Replace(p.index, t)
		}
	}
	return t
}

// below appends the arguments in which rules may apply, equal ones of a multiset once.
func (p *position) below(positions []*position) []*position {
	if p.term.IsVar() || p.term.Len() == 0 {
		return positions
	}
	op, arguments := p.term.Op(), p.term.Subterms()
	for i, argument := range arguments {
		frozen := slices.Contains(op.Frozen, i+1) || op.Assoc && len(op.Frozen) > 0
		repeated := op.Comm && i > 0 && argument.Equal(arguments[i-1])
		if !frozen && !repeated {
			positions = append(positions, &position{argument, p, i})
		}
	}
	return positions
}

// An application finds the matches of left sides, one a turn: outermost first,
// and at each position in the order of the rules.
type application struct {
	node      *node
	env       *environment
	given     rules.Substitution
	positions []*position // the first is being tried
	tried     int         // how many rules have been taken up there
	matches   matches

	// For all, a turn lasts until a rule has applied, so it solves conditions itself.
	solving   *redex
	solutions solutions
}

func (s *Search) newApplication(n *node, env *environment, subject term.Term) (*application, error) {
	given, err := values(s.machine, n.Terms, env.substitution())
	if err != nil {
		return nil, err
	}
	return &application{node: n, env: env, given: bind(n.Variables, given),
		positions: []*position{{term: subject}}, matches: matches{complete: true}}, nil
}

func (a *application) turn(s *Search, p *process) (more bool, err error) {
	for {
		if a.solving != nil {
			bindings, found, err := a.solutions.next(s.machine)
			if err != nil {
				return false, err
			}
			if found {
				return true, a.solving.rewrite(s, p.task, bindings)
			}
			a.solving = nil
		}
		match, found, err := a.matches.next(s.machine)
		if err != nil {
			return false, err
		}
		if !found && !a.advance() {
			return false, nil
		}
		if !found {
			continue
		}
		r := &redex{rule: a.node.rules[a.tried-1], env: a.env, position: a.positions[0], match: match, pending: p.pending}
		if a.node.Name != "" || len(r.rule.goals) == 0 || len(r.rule.solvers) > 0 {
			return true, r.solve(s, p.task, 0, match.Substitution)
		}
		a.solving, a.solutions = r, solutions{goals: r.rule.goals, bindings: match.Substitution}
	}
}

// advance moves to the next rule and position that might match.
func (a *application) advance() bool {
	for len(a.positions) > 0 {
		here := a.positions[0]
		op, kind := here.term.Op(), here.term.Sort().Kind
		for a.tried < len(a.node.rules) {
			r := a.node.rules[a.tried]
			a.tried++
			if r.rigid && r.LHS.Op() == op || !r.rigid && r.LHS.Sort().Kind == kind {
				a.matches = matches{matcher: r.lhs, subject: here.term, bindings: a.given}
				return true
			}
		}
		if a.node.Top {
			return false
		}
		a.positions, a.tried = here.below(a.positions[1:]), 0
	}
	return false
}

// A redex is a match of a rule's left side, whose condition is being solved.
type redex struct {
	rule     *rule
	env      *environment // of the strategies for the rewrite conditions
	position *position
	match    rules.Match
	pending  *frame
}

// solve goes on with the condition from its i-th fragment, and then rewrites.
func (r *redex) solve(s *Search, t *task, i int, bindings rules.Substitution) error {
	for ; i < len(r.rule.goals); i++ {
		g := &r.rule.goals[i]
		switch g.Kind {
		case rules.Assignment:
			subject, err := s.machine.Reduce(instantiate(g.RHS, bindings))
			if err == nil {
				premise{r, i, bindings}.matchAgainst(s, t, subject)
			}
			return err
		case rules.Transition:
			start, err := s.machine.Reduce(instantiate(g.LHS, bindings))
			if err == nil {
				s.spawn(t.newChild(premise{r, i, bindings}), s.push(r.solver(i), r.env, nil), s.terms.id(start), nil)
			}
			return err
		}
		if ok, err := g.holds(s.machine, bindings); !ok {
			return err
		}
	}
	return r.rewrite(s, t, bindings)
}

// solver returns the strategy for the i-th fragment, which is a rewrite.
func (r *redex) solver(i int) *node {
	earlier := 0
	for _, g := range r.rule.goals[:i] {
		if g.Kind == rules.Transition {
			earlier++
		}
	}
	return r.rule.solvers[earlier]
}

func (r *redex) rewrite(s *Search, t *task, bindings rules.Substitution) error {
	replacement := r.match.Replace(instantiate(r.rule.RHS, bindings))
	whole := r.position.replace(replacement)
	s.machine.Rewrites++
	if s.machine.Tracer != nil {
		event := rules.Event{Statement: r.rule.Statement, Substitution: bindings, Redex: r.position.term, Replacement: replacement}
		if tracer, ok := s.machine.Tracer.(strategic.Tracer); ok {
			tracer.TraceRule(event, r.position.replace)
		} else {
			s.machine.Tracer.Trace(event)
		}
	}
	result, err := s.machine.Reduce(whole)
	if err == nil {
		s.spawn(t, r.pending, s.terms.id(result), nil)
	}
	return err
}

// A premise is a fragment that binds variables. It owns the task of a rewrite condition.
type premise struct {
	*redex
	index    int
	bindings rules.Substitution
}

func (p premise) succeeded(s *Search, t *task, result termID) error {
	p.matchAgainst(s, t.parent, s.terms.terms[result])
	return nil
}

func (premise) exhausted(*Search, *task) {}

func (p premise) matchAgainst(s *Search, t *task, subject term.Term) {
	s.spawn(t, p.pending, 0, &binding{p, matches{matcher: p.rule.goals[p.index].matcher, subject: subject, bindings: p.bindings}})
}

// binding finds the matches of a premise's pattern, one a turn.
type binding struct {
	premise
	matches matches
}

func (b *binding) turn(s *Search, p *process) (more bool, err error) {
	match, found, err := b.matches.next(s.machine)
	if !found {
		return false, err
	}
	return true, b.solve(s, p.task, b.index+1, match.Substitution)
}
