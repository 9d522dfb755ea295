package llvm

import (
	"fmt"
	"math"

	"github.com/rewrite/rewrite/semantics/graciela/internal/syntax"
)

// An interval holds codes in 64 bits, so that a limit can pass the end of its type.
type interval struct{ low, high value }

// interval evaluates the limits of a piece from the left, until it is empty.
func (f *function) interval(piece syntax.Piece, basic syntax.Basic) interval {
	least, greatest := basic.Ends()
	low, high := f.holding(integer("i64", least)), f.holding(integer("i64", greatest))
	after := f.newLabel()
	for _, limit := range piece {
		f.proceed(f.compare("sle", f.load(low), f.load(high)), after)
		code := f.code64(f.expression(limit.Value))
		switch limit.Op {
		case "<":
			code = f.operate("sub", code, integer("i64", 1))
		case ">":
			code = f.operate("add", code, integer("i64", 1))
		}
		if limit.Op[0] != '>' {
			f.store(f.extreme("slt", f.load(high), code), high)
		}
		if limit.Op[0] != '<' {
			f.store(f.extreme("sgt", f.load(low), code), low)
		}
	}
	f.enter(after)
	return interval{f.load(low), f.load(high)}
}

// each runs the code that visit emits for each value in the domain of q, ascending, and then jumps to after.
func (f *function) each(q *syntax.Quantifier, after label, visit func()) {
	basic := q.Variable.Type.Basic
	intervals := make([]interval, len(q.Domain.Pieces))
	for i, piece := range q.Domain.Pieces {
		intervals[i] = f.interval(piece, basic)
	}
	start := intervals[0].low
	if len(intervals) > 1 {
		start = integer("i64", syntax.MinInt)
	}
	cursor, tried := f.holding(start), f.holding(integer("i64", 0))
	head := f.newLabel()
	f.enter(head)
	code, last := f.load(cursor), intervals[0].high
	if len(intervals) > 1 {
		code, last = f.leastFrom(code, intervals), integer("i64", syntax.MaxInt)
	}
	f.proceed(f.compare("sle", code, last), after)
	f.store(f.operate("add nsw", code, integer("i64", 1)), cursor)
	if q.Domain.Open {
		count := f.load(tried)
		f.limit(f.compare("slt", count, integer("i64", maxOpenValues)), fault(q.Span,
			fmt.Sprintf("this quantifier has tried %d values: give its range a lower and an upper limit", maxOpenValues)))
		f.store(f.operate("add", count, integer("i64", 1)), tried)
	}
	f.declare(q.Variable, f.convert("trunc", code, typeOf(basic)))
	if q.Domain.Filtered {
		f.proceed(f.expression(q.Range), head)
	}
	visit()
	f.jump(head)
}

// leastFrom returns the least code in any interval that is not below from, or one above every int.
func (f *function) leastFrom(from value, intervals []interval) value {
	least := integer("i64", math.MaxInt64)
	for _, in := range intervals {
		code := f.extreme("sgt", from, in.low)
		least = f.choose(f.compare("sle", code, in.high), f.extreme("slt", code, least), least)
	}
	return least
}

func (f *function) quantifier(q *syntax.Quantifier) value {
	unit := int64(0)
	if q.Op == "forall" || q.Op == "pi" {
		unit = 1
	}
	result, empty := f.holding(constant(q.Type().Basic, unit)), f.holding(constant(syntax.Boolean, 1))
	after := f.newLabel()
	f.each(q, after, func() {
		v, isFirst := f.expression(q.Body), f.load(empty)
		f.store(constant(syntax.Boolean, 0), empty)
		switch q.Op {
		case "sigma":
			v = f.binary(q.Span, "+", f.load(result), v)
		case "pi":
			v = f.binary(q.Span, "*", f.load(result), v)
		case "max", "min":
			v = f.choose(isFirst, v, f.binary(q.Span, q.Op, f.load(result), v))
		}
		f.store(v, result)
		if q.Type().Is(syntax.Boolean) {
			f.proceed(f.compare("eq", v, constant(syntax.Boolean, unit)), after)
		}
	})
	f.begin(after)
	switch q.Op {
	case "forall", "exist":
		f.when(f.load(empty), func() {
			f.warnOnce(fault(q.Span, fmt.Sprintf("the range is empty, so %s is %t", q.Op, unit == 1)))
		})
	case "max", "min":
		f.require(f.not(f.load(empty)), fault(q.Span, "the range is empty, so it has no maximum or minimum"))
	}
	return f.load(result)
}
