package evaluate

import (
	"github.com/rewrite/rewrite/internal/strategic"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// calling tries the definitions of a strategy, one solution a turn.
type calling struct {
	definitions []*definition // the first is being tried
	arguments   []term.Term
	solutions   solutions
}

func newCalling(m *rules.Machine, n *node, env *environment) (*calling, error) {
	arguments, err := values(m, n.Terms, env.substitution())
	return &calling{definitions: n.definitions, arguments: arguments}, err
}

// next returns a definition that fits the arguments, or nil if no more do.
func (c *calling) next(m *rules.Machine) (*definition, rules.Substitution, error) {
	for ; len(c.definitions) > 0; c.definitions, c.solutions = c.definitions[1:], (solutions{}) {
		c.solutions.goals, c.solutions.subjects = c.definitions[0].goals, c.arguments
		if bindings, found, err := c.solutions.next(m); found || err != nil {
			return c.definitions[0], bindings, err
		}
	}
	return nil, nil, nil
}

func (s *Search) call(p *process, n *node, env *environment) (more bool, err error) {
	if len(n.definitions) == 0 {
		return false, nil
	}
	if d := n.definitions[0]; len(n.definitions) == 1 && len(d.goals) == 0 {
		// There is nothing to choose, and a tail call needs no return of its own.
		s.traceCall(d, nil, p.subject, nil)
		if p.pending != nil && p.pending.node == nil {
			p.pending = s.push(d.body, nil, p.pending)
			return true, nil
		}
		s.spawn(p.task, s.push(d.body, nil, s.push(nil, nil, p.pending)), p.subject, nil)
		return false, nil
	}
	c, err := newCalling(s.machine, n, env)
	s.spawn(p.task, p.pending, p.subject, c)
	return false, err
}

func (c *calling) turn(s *Search, p *process) (more bool, err error) {
	d, bindings, err := c.next(s.machine)
	if d == nil || err != nil {
		return false, err
	}
	s.traceCall(d, c.arguments, p.subject, bindings)
	s.spawn(p.task, s.push(d.body, s.environment(bindings), s.push(nil, nil, p.pending)), p.subject, nil)
	return true, nil
}

func (s *Search) traceCall(d *definition, arguments []term.Term, subject termID, bindings rules.Substitution) {
	if tracer, ok := s.machine.Tracer.(strategic.Tracer); ok {
		tracer.TraceCall(d.Definition, arguments, s.terms.terms[subject], bindings)
	}
}
