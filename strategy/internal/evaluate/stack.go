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
}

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
	f := s.frames[w]
	if f != nil {
		return f
	}
	f = &frame{work: w}
	s.frames[w] = f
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
