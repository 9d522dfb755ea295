package axiomatic

import (
	"github.com/rewrite/rewrite/semantics/graciela/internal/syntax"
	"github.com/rewrite/rewrite/semantics/internal/hoare"
	"github.com/rewrite/rewrite/semantics/internal/logic"
)

// declare leaves its checks to be settled. They do not read what it assigns.
func (f *frame) declare(d *syntax.Declaration) {
	for i, v := range d.Variables {
		value := zero(v.Type)
		if d.Values != nil {
			value = f.term(d.Values[i])
		}
		b := f.introduce(v)
		for j, size := range b.sizes {
			if i == 0 && size.Op != logic.Numeral {
				f.check(logic.Make(logic.AtLeast, size, logic.Number(0)), "the size of the array is not negative", v.Sizes[j].Where())
			}
		}
		f.emit(hoare.Set(b.variable, value))
	}
}

func (f *frame) statement(s syntax.Statement) {
	switch s := s.(type) {
	case *syntax.Abort:
		f.require(logic.False, "abort is never reached", s.Span)
	case *syntax.Block:
		for _, d := range s.Declarations {
			f.declare(d)
			f.settle()
		}
		for _, inner := range s.Statements {
			f.statement(inner)
		}
	case *syntax.Asserted:
		f.assert(s.Assertion, "the assertion holds")
		f.statement(s.Statement)
	case *syntax.Assign:
		f.assign(s)
	case *syntax.Random:
		f.emit(hoare.Havoc{Targets: []*logic.Var{f.bindings[s.Target.Variable].variable}})
	case *syntax.Write:
		if s.Value != nil {
			f.term(s.Value)
			f.settle()
		}
	case *syntax.Call:
		f.call(s)
	case *syntax.If:
		branches, some := f.guards(s.Guards)
		f.require(some, "some guard is true", s.Keyword)
		for i, g := range s.Guards {
			branches[i].Body = f.codeOf(func() { f.statement(g.Statement) })
		}
		f.emit(hoare.If{Branches: branches, Span: s.Keyword})
	case *syntax.Do:
		f.loop(s)
	}
}

// A location is a variable, or a row or a cell in it.
type location struct {
	variable *logic.Var
	indices  []*logic.Term
}

func (f *frame) locate(e syntax.Expr) location {
	cell, ok := e.(*syntax.Index)
	if !ok {
		return location{variable: f.bindings[syntax.Root(e)].variable}
	}
	l := f.locate(cell.Array)
	l.indices = append(l.indices, f.index(cell))
	return l
}

// in returns what l holds if its variable holds whole.
func (l location) in(whole *logic.Term) *logic.Term {
	for _, index := range l.indices {
		whole = logic.Make(logic.Select, whole, index)
	}
	return whole
}

// stored returns whole with value at the given indices.
func stored(whole *logic.Term, indices []*logic.Term, value *logic.Term) *logic.Term {
	if len(indices) == 0 {
		return value
	}
	return logic.Make(logic.Store, whole, indices[0], stored(logic.Make(logic.Select, whole, indices[0]), indices[1:], value))
}

// store emits one assignment with the effect of storing values from left to right.
func (f *frame) store(locations []location, values []*logic.Term) {
	var a hoare.Assign
	position := map[*logic.Var]int{}
	for i, l := range locations {
		at, seen := position[l.variable]
		if !seen {
			at = len(a.Targets)
			position[l.variable] = at
			a.Targets, a.Values = append(a.Targets, l.variable), append(a.Values, l.variable.Term())
		}
		a.Values[at] = stored(a.Values[at], l.indices, values[i])
	}
	f.emit(a)
}

func (f *frame) assign(a *syntax.Assign) {
	locations := make([]location, len(a.Targets))
	for i, target := range a.Targets {
		locations[i] = f.locate(target)
	}
	values := f.terms(a.Values)
	f.settle()
	f.store(locations, values)
}

// guards returns a branch without a body for each guard, and the formula that some guard is true.
func (f *frame) guards(guards []*syntax.Guard) (branches []hoare.Branch, some *logic.Term) {
	var conditions []*logic.Term
	for _, g := range guards {
		reached := logic.True
		if f.FirstGuard {
			reached = logic.Not(logic.Or(conditions...))
		}
		condition := f.termIf(reached, g.Condition)
		conditions = append(conditions, condition)
		branches = append(branches, hoare.Branch{Guard: logic.And(reached, condition), Span: g.Condition.Where()})
	}
	f.settle()
	return branches, logic.Or(conditions...)
}

// loop treats "the bound is not negative" as part of the invariant, since a run checks it at every head, the last too.
func (f *frame) loop(d *syntax.Do) {
	notNegative := func(bound *logic.Term) *logic.Term { return logic.Make(logic.AtLeast, bound, logic.Number(0)) }
	f.assert(d.Invariant, "the invariant holds at entry")
	f.require(notNegative(f.term(d.Bound.Expr)), "the bound is not negative at entry", d.Bound.Span)

	loop := hoare.Loop{Span: d.Keyword}
	bound, defined := f.known(d.Bound.Expr)
	loop.Head = f.codeOf(func() {
		f.assume(d.Invariant, "invariant")
		f.emit(hoare.Assume{Formula: defined})
		f.emit(hoare.Assume{Formula: notNegative(bound), Why: "bound", Span: d.Bound.Span})
		loop.Branches, _ = f.guards(d.Guards)
	})
	for i, g := range d.Guards {
		loop.Branches[i].Body = f.codeOf(func() {
			before := f.keep("bound", bound)
			f.statement(g.Statement)
			f.assert(d.Invariant, "the invariant is kept")
			after := f.term(d.Bound.Expr)
			f.require(notNegative(after), "the bound is not negative after a turn", d.Bound.Span)
			f.require(logic.Make(logic.Less, after, before), "the bound falls", d.Bound.Span)
		})
	}
	f.emit(loop)
}
