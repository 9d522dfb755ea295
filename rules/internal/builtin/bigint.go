package builtin

import "math/big"

// The operations on integers of any size that math/big lacks, or that have a limit.
// Those that can grow fast check the size of the result before they compute it.

func bigMultiply(a, b *big.Int) (*big.Int, error) {
	if a.BitLen()+b.BitLen()-1 > maxIntegerBits {
		return nil, errIntegerSize
	}
	return new(big.Int).Mul(a, b), nil
}

func bigGCD(z, a, b *big.Int) *big.Int { return z.GCD(nil, nil, a, b) }

func bigLCM(a, b *big.Int) (*big.Int, error) {
	z := new(big.Int)
	if a.Sign() == 0 || b.Sign() == 0 {
		return z, nil
	}
	z.Quo(a, bigGCD(z, a, b))
	return bigMultiply(z.Abs(z), new(big.Int).Abs(b))
}

// extreme is the minimum for an order of -1, and the maximum for 1.
func extreme(order int) func(a, b *big.Int) (*big.Int, error) {
	return func(a, b *big.Int) (*big.Int, error) {
		if a.Cmp(b) == order {
			return a, nil
		}
		return b, nil
	}
}

func bigDistance(a, b *big.Int) (*big.Int, error) {
	if a.Sign() < 0 || b.Sign() < 0 {
		return nil, nil
	}
	z := new(big.Int).Sub(a, b)
	return z.Abs(z), nil
}

func isExponent(b *big.Int) bool { return b.IsInt64() && b.Int64() <= maxExponent }

func bigPower(a, b *big.Int) (*big.Int, error) {
	switch {
	case b.Sign() < 0:
		return nil, nil
	case a.BitLen() <= 1 && b.Sign() > 0: // -1, 0 and 1 take any exponent
		return new(big.Int).Exp(a, big.NewInt(2-int64(b.Bit(0))), nil), nil
	case !isExponent(b):
		return nil, nil
	case int64(a.BitLen()-1)*b.Int64() > maxIntegerBits:
		return nil, errIntegerSize
	}
	return new(big.Int).Exp(a, b, nil), nil
}

func bigShiftLeft(a, b *big.Int) (*big.Int, error) {
	switch {
	case b.Sign() >= 0 && a.Sign() == 0:
		return a, nil
	case b.Sign() < 0 || !isExponent(b):
		return nil, nil
	}
	return new(big.Int).Lsh(a, uint(b.Int64())), nil
}

func bigShiftRight(a, b *big.Int) (*big.Int, error) {
	if b.Sign() < 0 {
		return nil, nil
	}
	places := int64(a.BitLen())
	if b.IsInt64() {
		places = min(places, b.Int64())
	}
	return new(big.Int).Rsh(a, uint(places)), nil
}
