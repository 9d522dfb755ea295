package rules

import (
	"math"
	"math/bits"

	"github.com/rewrite/rewrite/term"
)

// An applier finishes an application whose arguments are at a frame's slot top.
type applier func(m *Machine, f frame, args []term.Term) term.Term

// packedApplication compiles an operator with axioms, a strategy or a built-in meaning.
// Equality and arithmetic on machine integers are done on the spot.
func (c *compiler) packedApplication(t term.Term, args []operand, top int, tail bool) evaluation {
	op, n := t.Op(), len(args)
	apply := c.applier(t, top, tail)
	general := func(m *Machine, f frame) term.Term { return apply(m, f, load(m, f, args, top).terms(n)) }
	fn := c.mod.function(op)
	if c.inlining != nil && fn.inert && fn.strategy == nil && op.Assoc && !op.Comm && n <= recalledParts {
		return recallingJoin(args, top, apply)
	}
	if fn.strategy != nil || op.Hook == nil {
		return general
	}
	if numbers := op.Numbers(); op.Iter && numbers != nil && c.mod.numeralsNormal(numbers) {
		if _, height := t.Iterated(); height.BitLen() <= 30 {
			return successor(numbers, height.Int64(), args[0], top, apply)
		}
	}
	if hookName(op) == "EqualitySymbol" && n == 2 {
		if equal, unequal := op.Hook.Terms["equalTerm"], op.Hook.Terms["notEqualTerm"]; isNormal(equal) && isNormal(unequal) {
			a, b := args[0], args[1]
			return func(m *Machine, f frame) term.Term {
				m.Rewrites++
				return choose(a.get(m, f).Equal(b.get(m, f)), equal, unequal)
			}
		}
	}
	if a, ok := c.mod.arithmeticOf(op); ok && n == 2 {
		return a.binary(&args[0], &args[1], top, apply)
	} else if ok && op.Assoc {
		return a.fold(args, top, apply)
	}
	return general
}

func isNormal(t term.Term) bool { return !t.IsNil() && t.Has(term.Normal) }

func (mod *Module) numeralsNormal(ns *term.Numbers) bool {
	return mod.function(ns.Succ).strategy == nil && isNormal(ns.Int(1)) && (ns.Minus == nil || isNormal(ns.Int(-1)))
}

func (c *compiler) applier(t term.Term, top int, tail bool) applier {
	op := t.Op()
	fn := c.mod.function(op)
	build := func(m *Machine, f frame, args []term.Term) term.Term {
		whole := t.WithSubterms(args)
		if whole.Has(term.Normal) || whole.Op() != op || op.Assoc {
			return m.finish(whole, f, top, tail)
		}
		if tail {
			*f.at(0), m.next = whole, fn
			return term.Term{}
		}
		*f.at(top) = whole
		return m.call(fn, f.plus(top))
	}
	switch {
	case fn.strategy != nil || fn.inert:
		return build
	case fn.builtin != nil && op.IsFree() && op.Numbers() == nil:
		return func(m *Machine, f frame, args []term.Term) term.Term {
			result := m.callBuiltin(fn, args, f.plus(top+len(args)))
			if result.IsNil() || result.Op() == op {
				return build(m, f, args)
			}
			m.Rewrites++
			return m.finish(result, f, top, tail)
		}
	case op.Assoc && op.Comm && fn.builtin == nil && len(t.Subterms()) <= len(recentCall{}.args):
		return remembering(fn, top, build)
	}
	return build
}

//go:noinline
func successor(numbers *term.Numbers, height int64, arg operand, top int, apply applier) evaluation {
	return func(m *Machine, f frame) term.Term {
		t := arg.get(m, f)
		if x, small := t.Int64(); small && x >= 0 && x < math.MaxInt64-height && t.Op().Numbers() == numbers {
			return numbers.Int(x + height)
		}
		*f.at(top) = t
		return apply(m, f, f.plus(top).terms(1))
	}
}

// An arithmetic is a built-in of two integers, for the cases that neither overflow nor fail.
type arithmetic struct {
	operation operation
	numbers   *term.Numbers
	yes, no   term.Term
}

type operation uint8

const (
	add operation = iota + 1
	subtract
	multiply
	quotient
	remainderOf
	distance
	minimum
	maximum
	less
	lessOrEqual
	greater
	greaterOrEqual
)

func (mod *Module) arithmeticOf(op *term.Op) (a *arithmetic, ok bool) {
	h := op.Hook
	if len(h.Data) != 1 || h.Ops["succSymbol"] == nil || op.Arity() != 2 || op.Memo {
		return nil, false
	}
	a = &arithmetic{numbers: h.Ops["succSymbol"].Numbers(), yes: h.Terms["trueTerm"], no: h.Terms["falseTerm"]}
	switch h.Name {
	case "ACU_NumberOpSymbol":
		a.operation = map[string]operation{"+": add, "*": multiply, "min": minimum, "max": maximum}[h.Data[0]]
	case "CUI_NumberOpSymbol":
		a.operation = map[string]operation{"sd": distance}[h.Data[0]]
	case "NumberOpSymbol":
		a.operation = map[string]operation{
			"-": subtract, "quo": quotient, "rem": remainderOf, "<": less, "<=": lessOrEqual, ">": greater, ">=": greaterOrEqual,
		}[h.Data[0]]
	}
	if a.operation == 0 || a.numbers == nil || !mod.numeralsNormal(a.numbers) || !op.Identity.IsNil() {
		return nil, false
	}
	kind := a.numbers.Succ.Result
	if op.Domain[0] != kind || op.Domain[1] != kind {
		return nil, false
	}
	return a, a.operation < less && op.Result == kind || a.operation >= less && isNormal(a.yes) && isNormal(a.no)
}

// of returns no term where the general built-in must decide.
func (a *arithmetic) of(x, y int64) term.Term {
	var z int64
	switch a.operation {
	case add:
		if z = x + y; (z > x) != (y > 0) {
			return term.Term{}
		}
	case subtract:
		if z = x - y; (z < x) != (y > 0) {
			return term.Term{}
		}
	case multiply:
		if high, low := bits.Mul64(uint64(max(x, -x)), uint64(max(y, -y))); high != 0 || low > math.MaxInt64 {
			return term.Term{}
		}
		z = x * y
	case quotient, remainderOf:
		if y == 0 {
			return term.Term{}
		} else if z = x / y; a.operation == remainderOf {
			z = x - z*y
		}
	case distance:
		if x|y < 0 {
			return term.Term{}
		}
		z = max(x-y, y-x)
	case minimum:
		z = min(x, y)
	case maximum:
		z = max(x, y)
	case less:
		return choose(x < y, a.yes, a.no)
	case lessOrEqual:
		return choose(x <= y, a.yes, a.no)
	case greater:
		return choose(x > y, a.yes, a.no)
	case greaterOrEqual:
		return choose(x >= y, a.yes, a.no)
	}
	return a.numbers.Int(z)
}

//go:noinline
func (a *arithmetic) binary(left, right *operand, top int, apply applier) evaluation {
	return func(m *Machine, f frame) term.Term {
		var s, t term.Term
		if left.evaluate == nil {
			s = left.read(f)
		} else if s = left.constant; s.IsNil() {
			s = left.evaluate(m, f)
		}
		if right.evaluate == nil {
			t = right.read(f)
		} else if t = right.constant; t.IsNil() {
			t = right.evaluate(m, f)
		}
		x, leftSmall := s.Int64()
		y, rightSmall := t.Int64()
		if leftSmall && rightSmall {
			if result := a.of(x, y); !result.IsNil() {
				m.Rewrites++
				return result
			}
		}
		*f.at(top), *f.at(top + 1) = s, t
		return apply(m, f, f.plus(top).terms(2))
	}
}

//go:noinline
func (a *arithmetic) fold(operands []operand, top int, apply applier) evaluation {
	return func(m *Machine, f frame) term.Term {
		args := load(m, f, operands, top).terms(len(operands))
		result := args[0]
		for _, arg := range args[1:] {
			x, leftSmall := result.Int64()
			y, rightSmall := arg.Int64()
			if !leftSmall || !rightSmall {
				return apply(m, f, args)
			}
			if result = a.of(x, y); result.IsNil() {
				return apply(m, f, args)
			}
		}
		m.Rewrites++
		return result
	}
}
