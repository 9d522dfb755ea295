package term

import (
	"math"
	"math/big"
)

// Numbers is a family of numerals. As in Maude, 3 is s^3(0) and -3 is -(s^3(0)),
// and patterns see them so; those of up to 63 bits are stored as machine integers.
type Numbers struct {
	Zero, Succ *Op
	Minus      *Op // nil where there are only natural numbers

	zero               *node
	positive, negative *node // nil where the sort depends on the magnitude
}

func newNumbers(succ *Op, h *Hook) *Numbers {
	zero := h.Terms["zeroTerm"]
	if succ.numbers != nil || !succ.Iter || zero.IsNil() || zero.n.form != formFree || zero.Len() > 0 || zero.Op().Result != succ.Result {
		return succ.numbers
	}
	ns := &Numbers{Zero: zero.Op(), Succ: succ}
	ns.Zero.numbers, succ.numbers = ns, ns
	ns.Zero.makeLeaves(formInt, 0)
	succ.makeLeaves(formInt, 1)
	ns.zero = ns.Zero.leaf(zero.n.sort)
	h.Terms["zeroTerm"] = ns.Int(0)
	if sort := succ.sorts.of(ns.zero.sort); succ.sorts.of(sort) == sort {
		ns.positive = succ.leaf(sort)
	}
	return ns
}

func (ns *Numbers) setMinus(minus *Op) {
	if ns.Minus != nil || minus.Arity() != 1 || !minus.IsFree() || minus.Domain[0] != ns.Succ.Result || minus.Result != ns.Succ.Result {
		return
	}
	ns.Minus, minus.numbers = minus, ns
	minus.makeLeaves(formInt, 1)
	if ns.positive != nil {
		ns.negative = minus.leaf(minus.sorts.of(ns.positive.sort))
	}
}

// Numbers returns the family that op is the zero, successor or minus of, or nil.
func (op *Op) Numbers() *Numbers { return op.numbers }

// Int returns the numeral v, or no term if v is negative and the family has no minus.
func (ns *Numbers) Int(v int64) Term {
	if v > 0 && ns.positive != nil {
		return Term{ns.positive, v}
	}
	return ns.otherInt(v)
}

func (ns *Numbers) otherInt(v int64) Term {
	switch {
	case v == 0:
		return Term{ns.zero, 0}
	case v > 0:
		return Term{ns.Succ.leaf(ns.Succ.iteratedSort(ns.zero.sort, big.NewInt(v))), v}
	case v == math.MinInt64:
		return ns.Big(big.NewInt(v))
	case ns.negative != nil:
		return Term{ns.negative, v}
	case ns.Minus == nil:
		return Term{}
	}
	return Term{ns.Minus.leaf(ns.Minus.sorts.of(ns.Int(-v).n.sort)), v}
}

// Big is Int for any size. It may keep v, which must not change afterwards.
func (ns *Numbers) Big(v *big.Int) Term {
	switch {
	case v.IsInt64() && v.Int64() != math.MinInt64:
		return ns.Int(v.Int64())
	case v.Sign() > 0:
		return ns.Succ.Iterate(ns.Int(0), v)
	case ns.Minus == nil:
		return Term{}
	}
	return ns.Minus.MakeFree([]Term{ns.Big(new(big.Int).Neg(v))}, 0)
}

// literal returns op(args), for the zero or the minus, if that is a machine integer.
func (ns *Numbers) literal(op *Op, args []Term) Term {
	switch {
	case op == ns.Zero:
		return ns.Int(0)
	case args[0].n.form == formInt && args[0].n.op == ns.Succ:
		return ns.Int(-args[0].v)
	}
	return Term{}
}

// Int64 returns the value of a numeral whose magnitude fits in 63 bits.
func (t Term) Int64() (int64, bool) { return t.v, t.n.form == formInt }

// Big returns the value of any numeral. It is read only.
func (t Term) Big() (*big.Int, bool) {
	ns := t.n.op.numbers
	switch {
	case ns == nil:
		return nil, false
	case t.n.form == formInt:
		return big.NewInt(t.v), true
	case t.n.form == formIter && t.n.iter().base[0].n.op == ns.Zero:
		return t.n.iter().count, true
	case t.n.op == ns.Minus && t.Arg(0).n.op == ns.Succ:
		if v, ok := t.Arg(0).Big(); ok {
			return new(big.Int).Neg(v), true
		}
	}
	return nil, false
}
