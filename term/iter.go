package term

import (
	"math"
	"math/big"
	"slices"
	"unsafe"
)

// An iterNode is f^count(base), for an iter operator f that is not on top of base.
// Natural numbers of more than 63 bits are such nodes.
type iterNode struct {
	node
	base  [1]Term
	count *big.Int
}

func (n *node) iter() *iterNode { return (*iterNode)(unsafe.Pointer(n)) }

var zero, one = new(big.Int), big.NewInt(1)

// Iterate returns op applied count times to base. It keeps count, which must not change afterwards.
func (op *Op) Iterate(base Term, count *big.Int) Term {
	if count.Sign() == 0 {
		return base
	}
	if base.n.op == op {
		inner, more := base.Iterated()
		base, count = inner, new(big.Int).Add(count, more)
	}
	if op.numbers != nil && base.n.op == op.numbers.Zero && count.IsInt64() {
		return op.numbers.Int(count.Int64())
	}
	hash := mix(op.seed, uint64(base.v))
	for _, word := range count.Bits() {
		hash = mix(hash, uint64(word))
	}
	n := &iterNode{node{op, op.iteratedSort(base.n.sort, count), op.marks & base.n.marks, formIter, 1}, [1]Term{base}, count}
	return Term{&n.node, int64(hash)}
}

func (op *Op) iterateOnce(t Term) Term {
	if ns := op.numbers; ns != nil && t.n.form == formInt && t.n.op.numbers == ns && t.v >= 0 && t.v < math.MaxInt64 {
		return ns.Int(t.v + 1)
	}
	return op.Iterate(t, one)
}

// iteratedSort follows the sorts of f(x), f(f(x)) … until they repeat.
func (op *Op) iteratedSort(sort uint16, count *big.Int) uint16 {
	path := append(make([]uint16, 0, 8), sort)
	for {
		next := op.sorts.of(path[len(path)-1])
		if count.IsInt64() && count.Int64() == int64(len(path)) || next == path[len(path)-1] {
			return next
		}
		if lead := slices.Index(path, next); lead >= 0 {
			rest := new(big.Int).Sub(count, big.NewInt(int64(lead)))
			return path[lead+int(rest.Mod(rest, big.NewInt(int64(len(path)-lead))).Int64())]
		}
		path = append(path, next)
	}
}

// Iterated returns t as f^count(base), where f is its top operator. If that is not
// iter, the count is 0. The count is read only.
func (t Term) Iterated() (base Term, count *big.Int) {
	switch {
	case t.n.form == formIter:
		return t.n.iter().base[0], t.n.iter().count
	case t.n.form == formInt && t.v > 0:
		return t.n.op.numbers.Int(0), big.NewInt(t.v)
	}
	return t, zero
}

// Peel returns the argument of a term that has just one.
func (t Term) Peel() Term {
	switch {
	case t.n.form == formIter:
		return t.n.op.Iterate(t.n.iter().base[0], new(big.Int).Sub(t.n.iter().count, one))
	case t.n.form != formInt:
		return t.n.inline()[0]
	case t.v < 0:
		return t.n.op.numbers.Int(-t.v)
	}
	return t.n.op.numbers.Int(t.v - 1)
}
