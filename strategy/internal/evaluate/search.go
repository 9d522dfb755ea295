package evaluate

import (
	"context"
	"slices"

	"github.com/rewrite/rewrite/internal/strategic"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// A Search finds the results of a strategy on a term, each once.
type Search struct {
	machine *rules.Machine
	stacks
	start      *node // until the subject is reduced and the first process made
	bindings   rules.Substitution
	subject    term.Term
	terms      termTable
	depthFirst bool
	waiting    []process // a queue from head on; a stack when depth first
	head       int
	spawned    []process // by the process that is running
	result     termID
}

// A process is a piece of the search that takes turns with the others.
type process struct {
	task    *task
	pending *frame // what remains to be done in task
	subject termID
	job     job // nil while the process takes pending apart
}

// A job gives one thing a turn: a match, a definition, a combination of results.
type job interface {
	turn(s *Search, p *process) (more bool, err error)
}

// NewSearch starts plan on subject.
func NewSearch(m *rules.Machine, plan *Plan, subject term.Term, depthFirst bool) *Search {
	return newSearch(m, plan.root, nil, subject, depthFirst)
}

func newSearch(m *rules.Machine, n *node, bindings rules.Substitution, subject term.Term, depthFirst bool) *Search {
	return &Search{machine: m, stacks: newStacks(), start: n, bindings: bindings, subject: subject, depthFirst: depthFirst}
}

func (s *Search) begin() error {
	subject, err := s.machine.Reduce(s.subject)
	if err == nil {
		s.spawn(&task{owner: root{}}, s.push(s.start, s.environment(s.bindings), nil), s.terms.id(subject), nil)
		s.schedule()
	}
	s.start = nil
	return err
}

// Next returns the next result, or false if there is none left.
func (s *Search) Next() (term.Term, bool, error) {
	if s.start != nil {
		if err := s.begin(); err != nil {
			return term.Term{}, false, err
		}
	}
	ctx := s.machine.Context()
	var p process
	for turns := 1; s.head < len(s.waiting); turns++ {
		if turns%256 == 0 && ctx.Err() != nil {
			return term.Term{}, false, context.Cause(ctx)
		}
		if p = s.take(); p.task.stopped {
			continue
		}
		more, err := s.turn(&p)
		if err != nil {
			return term.Term{}, false, err
		}
		if more {
			s.spawned = append(s.spawned, p)
		} else {
			s.leave(p.task)
		}
		s.schedule()
		if result := s.result; result != 0 {
			s.result = 0
			return s.terms.terms[result], true, nil
		}
	}
	return term.Term{}, false, nil
}

func (s *Search) spawn(t *task, pending *frame, subject termID, j job) {
	t.members++
	s.spawned = append(s.spawned, process{t, pending, subject, j})
}

func (s *Search) take() process {
	if s.depthFirst {
		last := len(s.waiting) - 1
		p := s.waiting[last]
		s.waiting = slices.Delete(s.waiting, last, last+1)
		return p
	}
	p := s.waiting[s.head]
	if s.head++; s.head > 64 && 2*s.head > len(s.waiting) {
		s.waiting, s.head = slices.Delete(s.waiting, 0, s.head), 0
	}
	return p
}

// schedule lets the spawned processes run in the order that they were made:
// after all others in a fair search, before all others in a depth-first one.
func (s *Search) schedule() {
	if s.depthFirst {
		slices.Reverse(s.spawned)
	}
	s.waiting, s.spawned = append(s.waiting, s.spawned...), s.spawned[:0]
}

func (s *Search) turn(p *process) (more bool, err error) {
	if p.job != nil {
		return p.job.turn(s, p)
	}
	top := p.pending
	if top != nil && top.node == nil {
		s.spawn(p.task, top.rest, p.subject, nil)
		return false, nil
	}
	if !p.task.visit(p.subject, top.withoutReturns()) {
		return false, nil
	}
	if top == nil {
		return false, p.task.owner.succeeded(s, p.task, p.subject)
	}
	p.pending = top.rest
	return s.decompose(p, top.node, top.env)
}

// decompose replaces n, just taken from the stack of p, by its parts.
func (s *Search) decompose(p *process, n *node, env *environment) (more bool, err error) {
	subject := s.terms.terms[p.subject]
	var j job
	switch n.Kind {
	case strategic.Idle:
		return true, nil
	case strategic.Fail:
		return false, nil
	case strategic.Match:
		return n.test.exists(s.machine, subject, env.substitution())
	case strategic.Sequence:
		for _, operand := range slices.Backward(n.operands) {
			p.pending = s.push(operand, env, p.pending)
		}
		return true, nil
	case strategic.Union:
		last := len(n.operands) - 1
		for _, operand := range n.operands[:last] {
			s.spawn(p.task, s.push(operand, env, p.pending), p.subject, nil)
		}
		p.pending = s.push(n.operands[last], env, p.pending)
		return true, nil
	case strategic.Star:
		s.spawn(p.task, p.pending, p.subject, nil)
		p.pending = s.push(n.operands[0], env, s.push(n, env, p.pending))
		return true, nil
	case strategic.Plus:
		p.pending = s.push(n.operands[0], env, s.push(n.star, env, p.pending))
		return true, nil
	case strategic.Apply:
		j, err = s.newApplication(n, env, subject)
	case strategic.Matchrew:
		j = &splitting{node: n, solutions: solutions{goals: n.goals, subjects: []term.Term{subject}, bindings: env.substitution()}}
	case strategic.Call:
		return s.call(p, n, env)
	default:
		s.startBranch(p.task, &branch{node: n, env: env, pending: p.pending, start: p.subject})
		return false, nil
	}
	s.spawn(p.task, p.pending, p.subject, j)
	return false, err
}
