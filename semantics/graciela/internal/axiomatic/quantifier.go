package axiomatic

import (
	"fmt"

	"github.com/rewrite/rewrite/semantics/graciela/internal/syntax"
	"github.com/rewrite/rewrite/semantics/internal/logic"
)

// An interval has no limit on a side that is nil.
type interval struct{ low, high *logic.Term }

func combine(op logic.Op, a, b *logic.Term) *logic.Term {
	if a == nil {
		return b
	}
	return logic.Make(op, a, b)
}

// interval checks each limit where the piece is not yet empty, as a run evaluates it.
func (f *frame) interval(piece syntax.Piece, basic syntax.Basic) interval {
	var in interval
	for _, limit := range piece {
		reached := logic.True
		if in.low != nil && in.high != nil {
			reached = logic.Make(logic.AtMost, in.low, in.high)
		}
		t := code(f.termIf(reached, limit.Value))
		switch limit.Op {
		case "<":
			t = logic.Make(logic.Minus, t, logic.Number(1))
		case ">":
			t = logic.Make(logic.Plus, t, logic.Number(1))
		}
		if limit.Op[0] != '>' {
			in.high = combine(logic.Min, in.high, t)
		}
		if limit.Op[0] != '<' {
			in.low = combine(logic.Max, in.low, t)
		}
	}
	least, greatest := basic.Ends()
	if in.low == nil {
		in.low = logic.Number(least)
	}
	if in.high == nil {
		in.high = logic.Number(greatest)
	}
	return in
}

func (in interval) has(t *logic.Term) *logic.Term {
	return logic.And(logic.Make(logic.AtMost, in.low, t), logic.Make(logic.AtMost, t, in.high))
}

// A scope is a quantifier being translated.
type scope struct {
	*syntax.Quantifier
	bound        *logic.Var  // over the codes of the variable's type
	hull         interval    // holds all that is tried
	tried        *logic.Term // the value is in some piece
	admits, body *logic.Term
}

func (s *scope) forall(condition *logic.Term) func(*logic.Term) *logic.Term {
	return func(c *logic.Term) *logic.Term {
		if logic.Restates(c, condition) { // as a[i] does in a range of the indices of a
			return logic.True
		}
		return logic.Bind(logic.Forall, s.bound, condition, c)
	}
}

func (f *frame) quantifier(q *syntax.Quantifier) *logic.Term {
	s := f.open(q)
	checks := f.checksOf(func() { s.body = f.term(q.Body) })
	f.checksUnder(s.forall(logic.And(s.admits, s.undecided())), func() { f.checks = checks })
	switch {
	case q.Op == "forall":
		return logic.Bind(logic.Forall, s.bound, s.admits, s.body)
	case q.Op == "exist":
		return logic.Bind(logic.Exists, s.bound, s.admits, s.body)
	case q.Type().Is(syntax.Double):
		f.opaque++
		free := logic.Terms(logic.Free(logic.Bind(logic.Greatest, s.bound, s.admits, s.body)))
		return f.risky(logic.Unknown(fmt.Sprintf("%s#%d", q.Op, f.opaque), logic.Double, free...), q.Span)
	case q.Op == "sigma" || q.Op == "pi":
		return f.accumulation(s)
	}
	f.check(logic.Bind(logic.Exists, s.bound, s.admits, logic.True), "the range is not empty", q.Span)
	if q.Op == "max" {
		return logic.Bind(logic.Greatest, s.bound, s.admits, s.body)
	}
	return logic.Bind(logic.Least, s.bound, s.admits, s.body)
}

// open binds the variable of q, and translates and checks its range.
func (f *frame) open(q *syntax.Quantifier) *scope {
	basic := q.Variable.Type.Basic
	s := &scope{Quantifier: q, bound: &logic.Var{Name: q.Variable.Name}, admits: logic.True}
	value := s.bound.Term()
	var pieces []*logic.Term
	for _, piece := range q.Domain.Pieces {
		in := f.interval(piece, basic)
		s.hull = interval{combine(logic.Min, s.hull.low, in.low), combine(logic.Max, s.hull.high, in.high)}
		pieces = append(pieces, in.has(value))
	}
	s.tried = logic.Or(pieces...)
	if basic == syntax.Boolean {
		value = logic.Make(logic.Equal, value, logic.Number(1))
	}
	f.bindings[q.Variable] = binding{value: value}
	if q.Range != nil {
		checks := f.checksOf(func() { s.admits = f.term(q.Range) })
		if q.Domain.Filtered {
			f.checksUnder(s.forall(s.tried), func() { f.checks = checks })
		}
	}
	if least, greatest := basic.Ends(); q.Domain.Open || basic != syntax.Int {
		s.admits = logic.And(logic.Range{Least: least, Greatest: greatest}.Has(s.bound.Term()), s.admits)
	}
	return s
}

// undecided says that no earlier value has decided a forall or an exist. Only a range
// that lacks a limit relies on stopping there; for the others, the simpler demand is made.
func (s *scope) undecided() *logic.Term {
	if !s.Domain.Open || !s.Type().Is(syntax.Boolean) {
		return logic.True
	}
	earlier, goesOn := &logic.Var{Name: s.bound.Name}, s.body
	if s.Op == "exist" {
		goesOn = logic.Not(goesOn)
	}
	renamed := map[*logic.Var]*logic.Term{s.bound: earlier.Term()}
	return logic.Bind(logic.Forall, earlier,
		logic.And(s.admits.Substitute(renamed), logic.Make(logic.Less, earlier.Term(), s.bound.Term())), goesOn.Substitute(renamed))
}

// accumulation returns a sum or a product, each of whose partial results may overflow.
func (f *frame) accumulation(s *scope) *logic.Term {
	filter := logic.True
	if s.Domain.Filtered || len(s.Domain.Pieces) > 1 {
		filter = s.admits
	}
	if f.Overflow {
		last := &logic.Var{Name: s.bound.Name}
		upTo := logic.And(s.admits, logic.Make(logic.AtMost, s.bound.Term(), last.Term()))
		partial := logic.Bind(logic.Op(s.Op), s.bound, upTo, s.body, s.hull.low, last.Term(), filter)
		f.check(logic.Bind(logic.Forall, last, s.hull.has(last.Term()), ints.Has(partial)), "each partial result fits in an int", s.Span)
	}
	return logic.Bind(logic.Op(s.Op), s.bound, s.admits, s.body, s.hull.low, s.hull.high, filter)
}
