package evaluate

import (
	"slices"

	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// A termID names a term in a table. Zero is no term.
type termID int32

// A termTable numbers terms, so that equal terms have one number.
type termTable struct {
	latest map[uint64]termID
	terms  []term.Term
	older  []termID // the previous term with the same hash
}

func (table *termTable) id(t term.Term) termID {
	if table.latest == nil {
		*table = termTable{latest: map[uint64]termID{}, terms: make([]term.Term, 1), older: make([]termID, 1)}
	}
	hash := t.Hash()
	latest := table.latest[hash]
	for id := latest; id != 0; id = table.older[id] {
		if table.terms[id].Equal(t) {
			return id
		}
	}
	id := termID(len(table.terms))
	table.terms, table.older, table.latest[hash] = append(table.terms, t), append(table.older, latest), id
	return id
}

// An environment is an interned substitution. The empty one is nil.
type environment struct {
	bindings rules.Substitution
	older    *environment // the previous one with the same hash
	users    kin
}

func (e *environment) substitution() rules.Substitution {
	if e == nil {
		return nil
	}
	return e.bindings
}

// A frame is the top of an interned stack of things to do. The empty stack is nil.
type frame struct {
	work
	// essential is the stack without its returns. Cycles are detected on it, so
	// that a tail call comes back to the stack that it started from.
	essential *frame

	above kin
	next  *frame // among its kin

	// The first visit to a stack is often the only one, and is kept out of its task's set.
	firstTask    *task
	firstSubject termID
}

// A kin lists the first few frames that have one environment or, with none, one rest.
// In a deep recursion most have no more, and a look there is much quicker than one into a huge map.
type kin struct{ first *frame }

const maxKin = 6

type work struct {
	node *node // nil for the return from a call, which only takes a turn
	env  *environment
	rest *frame
	note *note // only in a Steering
}

func (f *frame) withoutReturns() *frame {
	if f == nil {
		return nil
	}
	return f.essential
}

// stacks interns frames and environments.
type stacks struct {
	frames       map[work]*frame
	environments map[uint64]*environment
}

func newStacks() stacks {
	return stacks{frames: map[work]*frame{}, environments: map[uint64]*environment{}}
}

func (s *stacks) push(n *node, env *environment, rest *frame) *frame {
	if n != nil && n.closed {
		env = nil
	}
	return s.frame(work{node: n, env: env, rest: rest})
}

func (s *stacks) frame(w work) *frame {
	f, fresh := s.intern(w)
	if !fresh {
		return f
	}
	switch below := w.rest.withoutReturns(); {
	case w.node == nil:
		f.essential = below
	case below == w.rest:
		f.essential = f
	default:
		w.rest = below
		f.essential = s.frame(w)
	}
	return f
}

func (s *stacks) intern(w work) (f *frame, fresh bool) {
	var near *kin
	if w.env != nil {
		near = &w.env.users
	} else if w.rest != nil {
		near = &w.rest.above
	}
	if near != nil {
		count := 0
		for f = near.first; f != nil; f, count = f.next, count+1 {
			if f.work == w {
				return f, false
			}
		}
		if count < maxKin {
			near.first = &frame{work: w, next: near.first}
			return near.first, true
		}
	}
	if f = s.frames[w]; f == nil {
		f, fresh = &frame{work: w}, true
		s.frames[w] = f
	}
	return f, fresh
}

func (s *stacks) environment(bindings rules.Substitution) *environment {
	if len(bindings) == 0 {
		return nil
	}
	var hash uint64
	for _, b := range bindings {
		hash = (hash ^ b.Variable.Hash() + b.Value.Hash()) * 0x9e3779b97f4a7c15
	}
	same := func(a, b rules.Binding) bool { return a.Variable.Equal(b.Variable) && a.Value.Equal(b.Value) }
	latest := s.environments[hash]
	for e := latest; e != nil; e = e.older {
		if slices.EqualFunc(e.bindings, bindings, same) {
			return e
		}
	}
	e := &environment{bindings: bindings, older: latest}
	s.environments[hash] = e
	return e
}
