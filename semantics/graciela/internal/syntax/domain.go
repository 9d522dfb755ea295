package syntax

import "slices"

// A Domain says which values a quantifier tries: those in any of its pieces.
type Domain struct {
	Pieces   []Piece
	Filtered bool // each value must still be tested against the range
	Open     bool // some piece of int lacks a lower or an upper limit
}

// A Piece is the interval of values that meet all of its limits.
type Piece []Limit

// A Limit is the comparison "variable Op Value", where Value does not read the variable.
type Limit struct {
	Op    Kind // < <= == >= or >
	Value Expr
}

// maxProduct bounds the limits that distributing one /\ over \/ may give. Past it
// the right operand only filters.
const maxProduct = 256

// maxExpanded bounds the growth of a quantifier whose limits hold quantifiers, since
// a back end has each limit both in a piece and in the range.
const maxExpanded = 10_000

// expanded counts the expressions in the range of q and in its pieces.
func (q *Quantifier) expanded() int {
	n := 0
	if q.Range != nil {
		n = size(q.Range)
	}
	for _, piece := range q.Domain.Pieces {
		for _, limit := range piece {
			n += size(limit.Value)
		}
	}
	return n
}

func size(e Expr) int {
	if q, ok := e.(*Quantifier); ok {
		return 1 + q.size + size(q.Body)
	}
	n := 1
	for _, operand := range Operands(e) {
		n += size(operand)
	}
	return n
}

func domain(v *Variable, e Expr) Domain {
	d := Domain{Pieces: []Piece{nil}}
	if e != nil {
		d.Pieces = d.split(v, e)
	}
	d.Open = v.Type.Is(Int) && slices.ContainsFunc(d.Pieces, func(p Piece) bool {
		return !p.has(">", ">=", "==") || !p.has("<", "<=", "==")
	})
	return d
}

func (p Piece) has(ops ...Kind) bool {
	return slices.ContainsFunc(p, func(l Limit) bool { return slices.Contains(ops, l.Op) })
}

func (d *Domain) split(v *Variable, e Expr) []Piece {
	b, _ := e.(*Binary)
	switch {
	case b == nil:
	case b.Op == `\/`:
		return append(d.split(v, b.Left), d.split(v, b.Right)...)
	case b.Op == `/\`:
		return d.meet(d.split(v, b.Left), d.split(v, b.Right))
	case b.Op.IsComparison() && b.Op != "!=":
		if is(b.Left, v) && !Mentions(b.Right, v) {
			return []Piece{{{b.Op, b.Right}}}
		}
		if is(b.Right, v) && !Mentions(b.Left, v) {
			return []Piece{{{mirrored(b.Op), b.Left}}}
		}
	}
	d.Filtered = true
	return []Piece{nil}
}

func (d *Domain) meet(left, right []Piece) []Piece {
	if len(left)*len(right) > 1 && len(left)*weight(right)+len(right)*weight(left) > maxProduct {
		d.Filtered = true
		return left
	}
	var pieces []Piece
	for _, l := range left {
		for _, r := range right {
			pieces = append(pieces, slices.Concat(l, r))
		}
	}
	return pieces
}

func weight(pieces []Piece) int {
	n := 0
	for _, p := range pieces {
		n += max(1, len(p))
	}
	return n
}

func mirrored(op Kind) Kind {
	switch op[0] {
	case '<':
		return ">" + op[1:]
	case '>':
		return "<" + op[1:]
	}
	return op
}

func is(e Expr, v *Variable) bool {
	name, ok := e.(*Name)
	return ok && name.Variable == v
}

// Mentions reports whether e reads v.
func Mentions(e Expr, v *Variable) bool {
	return is(e, v) || slices.ContainsFunc(Operands(e), func(operand Expr) bool { return Mentions(operand, v) })
}
