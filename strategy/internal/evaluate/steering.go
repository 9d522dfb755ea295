package evaluate

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/rewrite/rewrite/internal/strategic"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// A Control is what remains of a strategy between two steps. Equal remainders
// have equal numbers, and the whole strategy is 0.
type Control uint32

// A Steering says which rule applications a strategy allows next. It is safe for
// many goroutines, though the numbers that it gives then depend on their timing.
type Steering struct {
	mutex    sync.Mutex
	stacks   stacks
	terms    termTable
	notes    map[note]*note
	controls []control
	numbers  map[control]Control
}

type control struct {
	pending *frame
	focus   termID // the subterm that a matchrew is rewriting, or 0 for the whole term
}

// A note makes a frame stand for a construct that is under way.
//
// For a matchrew, the index-th subterm is being rewritten, and context is the
// term around the subterms, with the variables of this one and the later ones in
// it. For one, the next step is the index-th of those that inner allows.
type note struct {
	index   int
	context termID
	inner   Control
}

// NewSteering returns the steering of plan.
func NewSteering(plan *Plan) *Steering {
	s := &Steering{stacks: newStacks(), notes: map[note]*note{}, numbers: map[control]Control{}}
	s.number(s.push(plan.root, nil, nil), term.Term{})
	return s
}

func (s *Steering) push(n *node, env *environment, rest *frame) *frame {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.stacks.push(n, env, rest)
}

func (s *Steering) pushNote(n *node, env *environment, what note, context term.Term, rest *frame) *frame {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if !context.IsNil() {
		what.context = s.terms.id(context)
	}
	if s.notes[what] == nil {
		s.notes[what] = &what
	}
	return s.stacks.frame(work{node: n, env: env, rest: rest, note: s.notes[what]})
}

func (s *Steering) environment(bindings rules.Substitution) *environment {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.stacks.environment(bindings)
}

func (s *Steering) term(id termID) term.Term {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.terms.terms[id]
}

func (s *Steering) number(pending *frame, focus term.Term) Control {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	c := control{pending: pending}
	if !focus.IsNil() {
		c.focus = s.terms.id(focus)
	}
	n, known := s.numbers[c]
	if !known {
		n = Control(len(s.controls))
		s.controls, s.numbers[c] = append(s.controls, c), n
	}
	return n
}

// A place is a point that the strategy reaches without applying a rule.
type place struct {
	subject term.Term
	pending *frame
}

// A walk is one call of [Steering.Next].
type walk struct {
	*Steering
	machine *rules.Machine
	yield   func(rules.Step, Control) bool
	ahead   []place // a stack
	stopped bool
}

// Next yields the steps that c allows from the reduced term t, leftmost
// alternative first, each with what then remains. It reports whether the strategy
// may end at t, which is only certain if yield never returned false.
func (s *Steering) Next(m *rules.Machine, t term.Term, c Control, yield func(rules.Step, Control) bool) (mayEnd bool, err error) {
	s.mutex.Lock()
	start := s.controls[c]
	s.mutex.Unlock()
	if start.focus != 0 {
		t = s.term(start.focus)
	}
	w := &walk{Steering: s, machine: m, yield: yield, ahead: []place{{t, start.pending}}}
	var seen visits
	var subterms termTable
	for moves := 1; len(w.ahead) > 0 && !w.stopped && err == nil; moves++ {
		if moves%256 == 0 && m.Context().Err() != nil {
			return false, context.Cause(m.Context())
		}
		last := len(w.ahead) - 1
		here := w.ahead[last]
		w.ahead = w.ahead[:last]
		key := visit{pending: here.pending}
		if !here.subject.Equal(t) {
			key.subject = subterms.id(here.subject)
		}
		if here.pending == nil {
			mayEnd = true
		} else if seen.add(key) {
			err = w.move(here.subject, here.pending)
			slices.Reverse(w.ahead[last:])
		}
	}
	return mayEnd, err
}

// then notes a way to go on: first the nodes, in order, and then rest.
func (w *walk) then(t term.Term, env *environment, rest *frame, nodes ...*node) {
	for _, n := range slices.Backward(nodes) {
		rest = w.push(n, env, rest)
	}
	w.ahead = append(w.ahead, place{t, rest})
}

// move does what the top frame says.
func (w *walk) move(t term.Term, top *frame) error {
	n, env, rest := top.node, top.env, top.rest
	switch n.Kind {
	case strategic.Fail:
	case strategic.Idle:
		w.then(t, nil, rest)
	case strategic.Sequence:
		w.then(t, env, rest, n.operands...)
	case strategic.Union:
		for _, operand := range n.operands {
			w.then(t, env, rest, operand)
		}
	case strategic.Star:
		w.then(t, env, top, n.operands[0])
		w.then(t, nil, rest)
	case strategic.Plus:
		w.then(t, env, rest, n.operands[0], n.star)
	case strategic.Match:
		found, err := n.test.exists(w.machine, t, env.substitution())
		if found {
			w.then(t, nil, rest)
		}
		return err
	case strategic.Call:
		return w.call(t, top)
	case strategic.Apply:
		return w.apply(t, top)
	case strategic.Matchrew:
		return w.matchrew(t, top)
	case strategic.One:
		return w.one(t, top)
	default:
		return w.branch(t, top)
	}
	return nil
}

func (w *walk) call(t term.Term, top *frame) error {
	c, err := newCalling(w.machine, top.node, top.env)
	for err == nil {
		var d *definition
		var bindings rules.Substitution
		if d, bindings, err = c.next(w.machine); d == nil {
			break
		}
		w.then(t, w.environment(bindings), top.rest, d.body)
	}
	return err
}

// branch looks ahead to see whether the first operand has a result.
func (w *walk) branch(t term.Term, top *frame) error {
	n, env, rest := top.node, top.env, top.rest
	rewrites := w.machine.Rewrites
	_, passes, err := newSearch(w.machine, n.operands[0], env.substitution(), t, false).Next()
	w.machine.Rewrites = rewrites
	switch kind := n.Kind; {
	case err != nil:
	case kind == strategic.Test || kind == strategic.Not:
		if passes == (kind == strategic.Test) {
			w.then(t, nil, rest)
		}
	case !passes && len(n.operands) > 1:
		w.then(t, env, rest, n.operands[len(n.operands)-1])
	case !passes:
		w.then(t, nil, rest)
	case kind == strategic.Conditional:
		w.then(t, env, rest, n.operands[:2]...)
	case kind == strategic.Normalize:
		w.then(t, env, top, n.operands[0])
	default:
		w.then(t, env, rest, n.operands[0])
	}
	return err
}

func (w *walk) apply(t term.Term, top *frame) error {
	n, bindings := top.node, top.env.substitution()
	var failure error
	take := func(step rules.Step) bool {
		failure = w.take(step, top.rest)
		return !w.stopped && failure == nil
	}
	if n.Name == "" && !n.Top {
		err := w.machine.Successors(t, take)
		return cmp.Or(err, failure)
	}
	given, err := values(w.machine, n.Terms, bindings)
	for _, r := range n.rules {
		if err != nil || failure != nil || w.stopped {
			break
		}
		solve := func(index int, start term.Term, yield func(term.Term) bool) error {
			search := newSearch(w.machine, r.solvers[index], bindings, start, false)
			for {
				if result, found, err := search.Next(); !found || !yield(result) {
					return err
				}
			}
		}
		err = w.machine.Apply(t, rules.Application{Rule: r.Statement, Given: bind(n.Variables, given), Top: n.Top, Solve: solve}, take)
	}
	return cmp.Or(err, failure)
}

// take yields a step that was made on the subterm in focus as a step of the whole term.
func (w *walk) take(step rules.Step, rest *frame) (err error) {
	var focus term.Term
	whole := step.Result
	for f := rest; f != nil; f = f.rest {
		if f.note != nil && f.node.Kind == strategic.Matchrew {
			focus, whole = step.Result, instantiate(w.fill(f, whole), f.env.substitution())
		}
	}
	if !focus.IsNil() {
		if step.Result, err = w.machine.Reduce(whole); err != nil {
			return err
		}
	}
	w.stopped = !w.yield(step, w.number(rest, focus))
	return nil
}
