package builtin

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"

	"github.com/rewrite/rewrite/term"
)

// maxExponent is the largest exponent or left shift that Maude computes.
const maxExponent = 1_000_000

// An arithmetic is a binary operation on integers. Machine integers have 63 bits and a
// sign, so negating one never overflows.
type arithmetic struct {
	// small reports false when it leaves the case to exact.
	small func(a, b int64) (int64, bool)
	// exact returns nil outside the domain. It does not change its arguments.
	exact func(a, b *big.Int) (*big.Int, error)
}

func total(f func(z, a, b *big.Int) *big.Int) func(a, b *big.Int) (*big.Int, error) {
	return func(a, b *big.Int) (*big.Int, error) { return f(new(big.Int), a, b), nil }
}

func byNonzero(f func(z, a, b *big.Int) *big.Int) func(a, b *big.Int) (*big.Int, error) {
	return func(a, b *big.Int) (*big.Int, error) {
		if b.Sign() == 0 {
			return nil, nil
		}
		return f(new(big.Int), a, b), nil
	}
}

// associative returns the operations that may be folded in any order.
func associative(name string) (arithmetic, bool) {
	switch name {
	case "+":
		return arithmetic{add, total((*big.Int).Add)}, true
	case "*":
		return arithmetic{multiply, bigMultiply}, true
	case "gcd":
		return arithmetic{func(a, b int64) (int64, bool) { return gcd(a, b), true }, total(bigGCD)}, true
	case "lcm":
		return arithmetic{lcm, bigLCM}, true
	case "min":
		return arithmetic{func(a, b int64) (int64, bool) { return min(a, b), true }, extreme(-1)}, true
	case "max":
		return arithmetic{func(a, b int64) (int64, bool) { return max(a, b), true }, extreme(1)}, true
	case "xor":
		return arithmetic{func(a, b int64) (int64, bool) { return a ^ b, true }, total((*big.Int).Xor)}, true
	case "&":
		return arithmetic{func(a, b int64) (int64, bool) { return a & b, true }, total((*big.Int).And)}, true
	case "|":
		return arithmetic{func(a, b int64) (int64, bool) { return a | b, true }, total((*big.Int).Or)}, true
	}
	return arithmetic{}, false
}

func binary(name string) (arithmetic, bool) {
	switch name {
	case "-":
		return arithmetic{func(a, b int64) (int64, bool) { return add(a, -b) }, total((*big.Int).Sub)}, true
	case "sd":
		return arithmetic{distance, bigDistance}, true
	case "quo":
		return arithmetic{quotient, byNonzero((*big.Int).Quo)}, true
	case "rem":
		return arithmetic{remainder, byNonzero((*big.Int).Rem)}, true
	case "^":
		return arithmetic{power, bigPower}, true
	case "<<":
		return arithmetic{shiftLeft, bigShiftLeft}, true
	case ">>":
		return arithmetic{shiftRight, bigShiftRight}, true
	}
	return associative(name)
}

// apply returns no term unless a and b are numerals in the operation's domain.
func (f arithmetic) apply(ns *term.Numbers, a, b term.Term) (term.Term, error) {
	if x, ok := a.Int64(); ok {
		if y, ok := b.Int64(); ok {
			if z, ok := f.small(x, y); ok {
				return ns.Int(z), nil
			}
		}
	}
	x, y, ok := integers(a, b)
	if !ok {
		return none, nil
	}
	z, err := f.exact(x, y)
	switch {
	case z == nil:
		return none, err
	case z.BitLen() > maxIntegerBits:
		return none, errIntegerSize
	}
	return ns.Big(z), nil
}

func isInteger(t term.Term) bool {
	if _, ok := t.Int64(); ok {
		return true
	}
	_, ok := t.Big()
	return ok
}

func integers(a, b term.Term) (x, y *big.Int, ok bool) {
	if !isInteger(a) || !isInteger(b) {
		return nil, nil, false
	}
	x, _ = a.Big()
	y, _ = b.Big()
	return x, y, true
}

// natural returns a natural number, or the largest int for one that is larger still.
func natural(t term.Term) (int, bool) {
	if v, ok := t.Int64(); ok {
		return int(min(v, math.MaxInt)), v >= 0
	}
	v, ok := t.Big()
	return math.MaxInt, ok && v.Sign() > 0
}

// fold combines the numerals among the arguments into one, and leaves the others.
func (h *hook) fold() Func {
	f, ok := associative(h.name)
	if !ok {
		return nil
	}
	return h.givesNumber(2, func(args []term.Term) (term.Term, error) {
		var folded term.Term
		numerals := 0
		for _, arg := range args {
			if !isInteger(arg) {
				continue
			}
			if numerals++; numerals > 1 {
				var err error
				if arg, err = f.apply(h.numbers, folded, arg); arg.IsNil() {
					return none, err
				}
			}
			folded = arg
		}
		switch {
		case numerals < 2:
			return none, nil
		case numerals == len(args):
			return folded, nil
		}
		rest := make([]term.Term, 0, len(args)-numerals+1)
		for _, arg := range args {
			if !isInteger(arg) {
				rest = append(rest, arg)
			}
		}
		return h.op.Make(append(rest, folded)...), nil
	})
}

func (h *hook) integerOp() Func {
	switch h.name {
	case "abs":
		return h.unary(func(a int64) (int64, bool) { return abs(a), true }, (*big.Int).Abs)
	case "~":
		return h.unary(func(a int64) (int64, bool) { return ^a, true }, (*big.Int).Not)
	case "divides":
		return h.givesTruth(h.divides)
	case "modExp":
		return h.givesNumber(3, h.modExp)
	}
	if h.name == "-" && h.op.Arity() == 1 {
		return h.unary(func(a int64) (int64, bool) { return -a, true }, (*big.Int).Neg)
	}
	if f, ok := binary(h.name); ok && !h.op.Assoc {
		return h.givesNumber(2, func(args []term.Term) (term.Term, error) {
			return f.apply(h.numbers, args[0], args[1])
		})
	}
	return h.comparison(compareIntegers)
}

func (h *hook) unary(small func(int64) (int64, bool), exact func(z, a *big.Int) *big.Int) Func {
	return h.givesNumber(1, func(args []term.Term) (term.Term, error) {
		if a, ok := args[0].Int64(); ok {
			if z, ok := small(a); ok {
				return h.numbers.Int(z), nil
			}
			return none, nil
		}
		if a, ok := args[0].Big(); ok {
			if z := exact(new(big.Int), a); z != nil {
				return h.numbers.Big(z), nil
			}
		}
		return none, nil
	})
}

// minus applies to zero and the negative numbers only: on the others it is a constructor.
func (h *hook) minus() Func {
	return h.unary(func(a int64) (int64, bool) { return -a, a <= 0 }, func(z, a *big.Int) *big.Int {
		if a.Sign() > 0 {
			return nil
		}
		return z.Neg(a)
	})
}

func compareIntegers(a, b term.Term) (int, bool) {
	if x, ok := a.Int64(); ok {
		if y, ok := b.Int64(); ok {
			return cmp.Compare(x, y), true
		}
	}
	x, y, ok := integers(a, b)
	if !ok {
		return 0, false
	}
	return x.Cmp(y), true
}

func (h *hook) divides(args []term.Term) (term.Term, error) {
	if a, ok := args[0].Int64(); ok && a != 0 {
		if b, ok := args[1].Int64(); ok {
			return h.truth(b%a == 0), nil
		}
	}
	a, b, ok := integers(args[0], args[1])
	if !ok || a.Sign() == 0 {
		return none, nil
	}
	return h.truth(new(big.Int).Rem(b, a).Sign() == 0), nil
}

func (h *hook) modExp(args []term.Term) (term.Term, error) {
	base, exponent, ok := integers(args[0], args[1])
	modulus, isModulus := args[2].Big()
	if !ok || !isModulus || base.Sign() < 0 || exponent.Sign() < 0 || modulus.Sign() <= 0 {
		return none, nil
	}
	return h.numbers.Big(new(big.Int).Exp(base, exponent, modulus)), nil
}

func abs(a int64) int64 { return max(a, -a) }

func add(a, b int64) (int64, bool) {
	sum := a + b
	return sum, (sum > a) == (b > 0)
}

func multiply(a, b int64) (int64, bool) {
	high, low := bits.Mul64(uint64(abs(a)), uint64(abs(b)))
	return a * b, high == 0 && low <= math.MaxInt64
}

func distance(a, b int64) (int64, bool) { return abs(a - b), a >= 0 && b >= 0 }

func quotient(a, b int64) (int64, bool) {
	if b == 0 {
		return 0, false
	}
	return a / b, true
}

func remainder(a, b int64) (int64, bool) {
	if b == 0 {
		return 0, false
	}
	return a % b, true
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return abs(a)
}

func lcm(a, b int64) (int64, bool) {
	if a == 0 || b == 0 {
		return 0, true
	}
	return multiply(abs(a)/gcd(a, b), abs(b))
}

func power(a, b int64) (int64, bool) {
	product, ok := int64(1), 0 <= b && b < 64
	for ; ok && b > 0; b-- {
		product, ok = multiply(product, a)
	}
	return product, ok
}

func shiftLeft(a, b int64) (int64, bool) {
	if b < 0 || b > 62 {
		return 0, false
	}
	return multiply(a, 1<<b)
}

func shiftRight(a, b int64) (int64, bool) {
	if b < 0 {
		return 0, false
	}
	return a >> b, true
}
