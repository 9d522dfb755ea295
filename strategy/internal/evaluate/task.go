package evaluate

import (
	"slices"

	"github.com/rewrite/rewrite/internal/strategic"
)

// A task is the processes that work out one operand for the construct that owns it.
type task struct {
	owner   owner
	members int // processes and tasks
	seen    visits
	stopped bool

	parent, child, before, after *task // child is the newest; before and after are siblings
}

// An owner is told the results of its task. What it spawns belongs to the task's parent.
type owner interface {
	succeeded(s *Search, t *task, result termID) error
	exhausted(s *Search, t *task)
}

func (parent *task) newChild(o owner) *task {
	t := &task{owner: o, parent: parent, after: parent.child}
	if t.after != nil {
		t.after.before = t
	}
	parent.child = t
	parent.members++
	return t
}

func (t *task) unlink() {
	if t.before != nil {
		t.before.after = t.after
	} else {
		t.parent.child = t.after
	}
	if t.after != nil {
		t.after.before = t.before
	}
}

// leave takes one member from t, and ends each task that this leaves empty.
func (s *Search) leave(t *task) {
	for ; !t.stopped; t = t.parent {
		if t.members--; t.members > 0 || t.parent == nil {
			return
		}
		t.owner.exhausted(s, t)
		t.unlink()
		t.seen = visits{} // a frame may keep t alive
	}
}

// stop ends t and all that it holds. Their processes are dropped when their turn comes.
func (s *Search) stop(t *task) {
	t.unlink()
	for doomed := []*task{t}; len(doomed) > 0; {
		last := doomed[len(doomed)-1]
		doomed = doomed[:len(doomed)-1]
		last.stopped, last.seen = true, visits{}
		for child := last.child; child != nil; child = child.after {
			doomed = append(doomed, child)
		}
	}
	s.leave(t.parent)
}

type visit struct {
	subject termID
	pending *frame
}

// visit reports whether t comes to a stack with a subject for the first time.
func (t *task) visit(subject termID, pending *frame) bool {
	switch {
	case pending == nil:
	case pending.firstTask == nil:
		pending.firstTask, pending.firstSubject = t, subject
		return true
	case pending.firstTask == t && pending.firstSubject == subject:
		return false
	}
	return t.seen.add(visit{subject, pending})
}

// visits is a set. Most tasks are tiny, and a slice serves them.
type visits struct {
	few  []visit
	many map[visit]struct{}
}

// add reports whether v is new.
func (vs *visits) add(v visit) bool {
	const few = 8
	if slices.Contains(vs.few, v) {
		return false
	}
	if len(vs.few) < few {
		vs.few = append(vs.few, v)
		return true
	}
	if vs.many == nil {
		vs.many = map[visit]struct{}{}
	}
	size := len(vs.many)
	vs.many[v] = struct{}{}
	return len(vs.many) > size
}

// root owns the task of the whole search.
type root struct{}

func (root) succeeded(s *Search, _ *task, result termID) error {
	s.result = result
	return nil
}

func (root) exhausted(*Search, *task) {}

// A branch is a construct that acts on whether its first operand has a result.
type branch struct {
	node    *node
	env     *environment
	pending *frame
	start   termID
	passed  bool
}

func (s *Search) startBranch(parent *task, b *branch) {
	s.spawn(parent.newChild(b), s.push(b.node.operands[0], b.env, nil), b.start, nil)
}

func (b *branch) succeeded(s *Search, t *task, result termID) error {
	b.passed = true
	switch b.node.Kind {
	case strategic.Not:
		s.stop(t)
	case strategic.Test:
		s.spawn(t.parent, b.pending, b.start, nil)
		s.stop(t)
	case strategic.One:
		s.spawn(t.parent, b.pending, result, nil)
		s.stop(t)
	case strategic.Conditional:
		s.spawn(t.parent, s.push(b.node.operands[1], b.env, b.pending), result, nil)
	case strategic.Normalize:
		if t.parent.visit(result, s.push(b.node, b.env, b.pending).essential) {
			s.startBranch(t.parent, &branch{node: b.node, env: b.env, pending: b.pending, start: result})
		}
	default:
		s.spawn(t.parent, b.pending, result, nil)
	}
	return nil
}

func (b *branch) exhausted(s *Search, t *task) {
	if b.passed {
		return
	}
	switch b.node.Kind {
	case strategic.Conditional, strategic.OrElse:
		s.spawn(t.parent, s.push(b.node.operands[len(b.node.operands)-1], b.env, b.pending), b.start, nil)
	case strategic.Not, strategic.Try, strategic.Normalize:
		s.spawn(t.parent, b.pending, b.start, nil)
	}
}
