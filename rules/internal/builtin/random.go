package builtin

import (
	"errors"
	"sync"

	"github.com/rewrite/rewrite/term"
)

// random(n) is output n of the Mersenne Twister MT19937 with seed 0. The generator can
// only run forwards, a block of outputs at a time, so earlier states are kept to start from.

const (
	blockSize      = 624
	maxRandomIndex = 1 << 33 // reached in some seconds
	// Every block before this one is kept, and from there on one in so many.
	keptEvery = 1024
)

var errRandomIndex = errors.New("random is given an index above 2^33")

type twister [blockSize]uint32

type sequence struct {
	sync.Mutex
	kept    map[int64]*twister
	current twister
	block   int64 // that current holds
}

var randomSequence = sync.OnceValue(func() *sequence {
	s := new(sequence)
	for i := 1; i < blockSize; i++ {
		previous := s.current[i-1]
		s.current[i] = 1812433253*(previous^previous>>30) + uint32(i)
	}
	s.current.advance()
	first := s.current
	s.kept = map[int64]*twister{0: &first}
	return s
})

func (t *twister) advance() {
	twist := func(i, next, far int) {
		y := t[i]&(1<<31) | t[next]&^(1<<31)
		t[i] = t[far] ^ y>>1 ^ -(y&1)&0x9908b0df
	}
	const shift = 397
	for i := range blockSize - shift {
		twist(i, i+1, i+shift)
	}
	for i := blockSize - shift; i < blockSize-1; i++ {
		twist(i, i+1, i+shift-blockSize)
	}
	twist(blockSize-1, 0, shift-1)
}

// keptBefore returns the last block up to the given one that is kept once it has been reached.
func keptBefore(block int64) int64 {
	if block < keptEvery {
		return block
	}
	return block - block%keptEvery
}

func (s *sequence) at(index int64) uint32 {
	s.Lock()
	defer s.Unlock()
	block := index / blockSize
	start := keptBefore(block)
	for s.kept[start] == nil {
		start = keptBefore(start - 1)
	}
	if s.block > block || s.block < start {
		s.current, s.block = *s.kept[start], start
	}
	for s.block < block {
		s.current.advance()
		if s.block++; keptBefore(s.block) == s.block {
			state := s.current
			s.kept[s.block] = &state
		}
	}
	y := s.current[index%blockSize]
	y ^= y >> 11
	y ^= y << 7 & 0x9d2c5680
	y ^= y << 15 & 0xefc60000
	return y ^ y>>18
}

func (h *hook) random() Func {
	return h.givesNumber(1, func(args []term.Term) (term.Term, error) {
		if _, ok := natural(args[0]); !ok {
			return none, nil
		}
		index, ok := args[0].Int64()
		if !ok || index > maxRandomIndex {
			return none, errRandomIndex
		}
		return h.numbers.Int(int64(randomSequence().at(index))), nil
	})
}
