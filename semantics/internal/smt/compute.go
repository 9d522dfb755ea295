package smt

import (
	"fmt"
	"maps"
	"math/big"

	"github.com/rewrite/rewrite/semantics/internal/logic"
)

// A computation finds the value of a term that needs no variable's, such as fact(13),
// which z3 is slow to unfold. It uses only the equations that a script states.
type computation struct {
	fuel  int
	known map[string]*logic.Term // applications
}

type scope map[*logic.Var]*logic.Term

const (
	fuel    = 200_000 // terms that one computation may visit
	maxBits = 4096    // of an operand
)

// compute returns a numeral, True or False, or nil if it finds no value.
func compute(t *logic.Term) *logic.Term {
	c := computation{fuel: fuel, known: map[string]*logic.Term{}}
	return c.value(t, nil)
}

func (c *computation) value(t *logic.Term, s scope) *logic.Term {
	if c.fuel--; c.fuel < 0 {
		return nil
	}
	switch t.Op {
	case logic.Numeral, logic.Truth, logic.Falsity:
		return t
	case logic.Variable:
		return s[t.Var]
	case logic.Conjunction, logic.Disjunction:
		unit := logic.Boolean(t.Op == logic.Conjunction)
		for _, arg := range t.Args {
			if v := c.value(arg, s); v != unit {
				return v
			}
		}
		return unit
	case logic.Implication:
		return c.choose(t.Args[0], t.Args[1], logic.True, s)
	case logic.Negation:
		return c.choose(t.Args[0], logic.False, logic.True, s)
	case logic.Conditional:
		return c.choose(t.Args[0], t.Args[1], t.Args[2], s)
	case logic.Sum, logic.Product:
		return c.accumulate(t, s)
	}
	if t.Binds() {
		return nil
	}
	args := make([]*logic.Term, len(t.Args))
	for i, arg := range t.Args {
		if args[i] = c.value(arg, s); args[i] == nil || args[i].Op == logic.Numeral && args[i].Value.BitLen() > maxBits {
			return nil
		}
	}
	if t.Op != logic.Application {
		return operate(t.Op, args...)
	}
	key := fmt.Sprintf("%p", t.Function)
	for _, arg := range args {
		key += fmt.Sprint(" ", arg.Op, arg.Value)
	}
	if c.known[key] == nil {
		c.known[key] = c.value(t.Function.Body, logic.Pair(t.Function.Parameters, args))
	}
	return c.known[key]
}

func (c *computation) choose(condition, then, otherwise *logic.Term, s scope) *logic.Term {
	switch c.value(condition, s) {
	case logic.True:
		return c.value(then, s)
	case logic.False:
		return c.value(otherwise, s)
	}
	return nil
}

func (c *computation) accumulate(t *logic.Term, s scope) *logic.Term {
	operation, unit := logic.Plus, zero
	if t.Op == logic.Product {
		operation, unit = logic.Times, one
	}
	low, high := c.value(t.Args[2], s), c.value(t.Args[3], s)
	if low == nil || high == nil {
		return nil
	}
	total, inner := unit, scope{}
	maps.Copy(inner, s)
	for k := low; total != nil && k.Value.Cmp(high.Value) <= 0; k = plus(k, one).Fold() {
		inner[t.Var] = k
		element := c.choose(t.Args[4], t.Args[1], unit, inner)
		if element == nil {
			return nil
		}
		total = operate(operation, total, element)
	}
	return total
}

// operate applies an operator to values, or returns nil.
func operate(op logic.Op, args ...*logic.Term) *logic.Term {
	switch {
	case op == logic.Equal || op == logic.Unequal:
		return logic.Boolean(logic.Same(args[0], args[1]) == (op == logic.Equal))
	case op == logic.Negative:
		return logic.Big(new(big.Int).Neg(args[0].Value))
	case op == logic.Abs:
		return logic.Big(new(big.Int).Abs(args[0].Value))
	case len(args) != 2 || args[0].Op != logic.Numeral || args[1].Op != logic.Numeral:
		return nil
	}
	a, b := args[0].Value, args[1].Value
	switch {
	case op == logic.Max || op == logic.Min:
		if (a.Cmp(b) > 0) == (op == logic.Max) {
			return args[0]
		}
		return args[1]
	case op == logic.Times && a.BitLen() <= maxBits:
		return logic.Big(new(big.Int).Mul(a, b))
	case op == logic.Quotient && b.Sign() != 0:
		return logic.Big(new(big.Int).Quo(a, b))
	case op == logic.Remainder && b.Sign() != 0:
		return logic.Big(new(big.Int).Rem(a, b))
	case op == logic.Power && b.IsUint64() && b.Uint64() <= uint64(maxBits/max(1, a.BitLen())):
		return logic.Big(new(big.Int).Exp(a, b, nil))
	}
	if folded := logic.Make(op, args...).Fold(); folded.Args == nil {
		return folded
	}
	return nil
}
