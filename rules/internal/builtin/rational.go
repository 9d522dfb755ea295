package builtin

import (
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"strings"

	"github.com/rewrite/rewrite/term"
)

// lowestTerms cancels a nonzero numerator against a positive denominator.
func (h *hook) lowestTerms() Func {
	if h.op.Arity() != 2 || h.op.Assoc || !h.isNumbers(h.op.Domain[0]) || !h.isNumbers(h.op.Domain[1]) {
		return nil
	}
	h.division = h.op
	return h.givesNumber(2, func(args []term.Term) (term.Term, error) {
		if a, ok := args[0].Int64(); ok {
			if b, ok := args[1].Int64(); ok {
				common := gcd(a, b)
				switch {
				case a == 0 || b <= 0 || common == 1 && b > 1:
					return none, nil
				case common == b:
					return h.numbers.Int(a / b), nil
				}
				return h.op.Make(h.numbers.Int(a/common), h.numbers.Int(b/common)), nil
			}
		}
		a, b, ok := integers(args[0], args[1])
		if !ok || a.Sign() == 0 || b.Sign() <= 0 {
			return none, nil
		}
		r := new(big.Rat).SetFrac(a, b)
		if !r.IsInt() && r.Denom().Cmp(b) == 0 {
			return none, nil
		}
		return h.fromRational(r), nil
	})
}

func (h *hook) rational(t term.Term) (*big.Rat, bool) {
	if n, ok := t.Big(); ok {
		return new(big.Rat).SetInt(n), true
	}
	if t.Op() != h.division || t.Len() != 2 {
		return nil, false
	}
	a, b, ok := integers(t.Arg(0), t.Arg(1))
	if !ok || a.Sign() == 0 || b.Sign() <= 0 {
		return nil, false
	}
	return new(big.Rat).SetFrac(a, b), true
}

// fromRational returns no term if the module has no way to write r.
func (h *hook) fromRational(r *big.Rat) term.Term {
	numerator := h.numbers.Big(r.Num())
	switch {
	case r.IsInt() || numerator.IsNil():
		return numerator
	case h.division == nil:
		return none
	}
	return h.division.Make(numerator, h.numbers.Big(r.Denom()))
}

// rationalToFloat rounds towards zero, as Maude does.
func (h *hook) rationalToFloat(args []term.Term) (term.Term, error) {
	if n, ok := args[0].Int64(); ok && abs(n) <= 1<<53 {
		return h.floats.Float(float64(n)), nil
	}
	r, ok := h.rational(args[0])
	if !ok {
		return none, nil
	}
	x, _ := r.Float64()
	if math.IsInf(x, 0) {
		if new(big.Int).Quo(r.Num(), r.Denom()).BitLen() <= 1024 {
			x = math.Nextafter(x, 0)
		}
	} else if new(big.Rat).SetFloat64(x).Cmp(r) == r.Sign() {
		x = math.Nextafter(x, 0)
	}
	return h.floats.Float(x), nil
}

func (h *hook) floatToRational(args []term.Term) (term.Term, error) {
	x, ok := args[0].Float()
	if !ok || math.IsInf(x, 0) {
		return none, nil
	}
	return h.fromRational(new(big.Rat).SetFloat64(x)), nil
}

func radix(t term.Term) (int, bool) {
	base, ok := natural(t)
	return base, ok && 2 <= base && base <= 36
}

func (h *hook) rationalToString(args []term.Term) (term.Term, error) {
	base, ok := radix(args[1])
	if !ok {
		return none, nil
	}
	if n, ok := args[0].Int64(); ok {
		return h.strings.Text(strconv.FormatInt(n, base)), nil
	}
	r, ok := h.rational(args[0])
	switch {
	case !ok:
		return none, nil
	case r.IsInt():
		return h.strings.Text(r.Num().Text(base)), nil
	}
	return h.strings.Text(r.Num().Text(base) + "/" + r.Denom().Text(base)), nil
}

func (h *hook) stringToRational(args []term.Term) (term.Term, error) {
	s, isString := h.text(args[0])
	base, ok := radix(args[1])
	switch {
	case !isString || !ok:
		return none, nil
	case s == "0":
		return h.numbers.Int(0), nil
	case len(s) > maxIntegerBits/(bits.Len(uint(base))-1):
		return none, errIntegerSize
	}
	s, negative := strings.CutPrefix(s, "-")
	above, below, isFraction := strings.Cut(s, "/")
	if !isFraction {
		below = "1"
	}
	a, b := positive(above, base), positive(below, base)
	if a == nil || b == nil {
		return none, nil
	}
	if negative {
		a.Neg(a)
	}
	return h.fromRational(new(big.Rat).SetFrac(a, b)), nil
}

// positive reads digits with no sign and no leading zero. It returns nil for anything else.
func positive(digits string, base int) *big.Int {
	if digits == "" || strings.IndexByte("0+-", digits[0]) >= 0 {
		return nil
	}
	n, _ := new(big.Int).SetString(digits, base)
	return n
}
