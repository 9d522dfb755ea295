package term

import "math/bits"

// Hash returns a hash that equal terms share. It is the same in every run.
func (t Term) Hash() uint64 { return t.scattered() }

func (t Term) scattered() uint64 { return mix(0x2d358dccaa6c78a5, uint64(t.v)) }

func mix(h, v uint64) uint64 {
	hi, lo := bits.Mul64(h^v, 0x9e3779b97f4a7c15)
	return hi ^ lo
}

func hashText(s string) uint64 {
	h := uint64(len(s)) + 0x8bb84b93962eacc9
	for ; len(s) >= 7; s = s[7:] {
		h = mix(h, uint64(packShort(s[:7])))
	}
	return mix(h, uint64(packShort(s)))
}

// The hash of a multiset is the sum of its elements' hashes, and that of a list
// is their polynomial in radix. Both are independent of how the elements are stored,
// and both follow in constant time when a few elements come or go.
const (
	radix        = 0xd1342543de82ef95
	radixInverse = 0x572b5ee77a54e3bd // modulo 2^64
)

func radixPower(n int) uint64 {
	power := uint64(1)
	for base := uint64(radix); n > 0; n, base = n>>1, base*base {
		if n&1 == 1 {
			power *= base
		}
	}
	return power
}
