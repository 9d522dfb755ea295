package store

import (
	"math/bits"
	"sync/atomic"
)

// An index is a hash table of non-zero numbers, with linear probing. A slot holds
// the high half of a hash beside its number, so the table grows without looking at
// what the numbers stand for. Others may read it while one goroutine adds to it.
type index struct {
	slots atomic.Pointer[[]uint64]
	count int
}

const tagMask = 1<<64 - 1<<32

// A probe goes through the numbers that were added with some hash, and a few others.
type probe struct {
	slots []uint64
	tag   uint64
	at    uint64
}

func (x *index) probe(hash uint64) probe {
	slots := x.slots.Load()
	if slots == nil {
		return probe{}
	}
	return probe{*slots, hash & tagMask, home(hash, len(*slots))}
}

// home keeps slots in the order of their hashes, so that growing writes in sequence.
func home(hash uint64, size int) uint64 {
	at, _ := bits.Mul64(hash&tagMask, uint64(size))
	return at
}

// next returns the next candidate, or 0.
func (p *probe) next() uint32 {
	for len(p.slots) > 0 {
		slot := atomic.LoadUint64(&p.slots[p.at])
		if p.at++; p.at == uint64(len(p.slots)) {
			p.at = 0
		}
		if slot == 0 || slot&tagMask == p.tag {
			return uint32(slot)
		}
	}
	return 0
}

func (x *index) add(hash uint64, number uint32) {
	slots := x.slots.Load()
	if slots == nil || x.count*4 >= len(*slots)*3 {
		slots = x.grow(slots)
	}
	x.count++
	atomic.StoreUint64(vacancy(*slots, hash), hash&tagMask|uint64(number))
}

func (x *index) grow(old *[]uint64) *[]uint64 {
	slots := make([]uint64, max(256, x.count*8/3))
	if old != nil {
		for _, slot := range *old {
			if slot != 0 {
				*vacancy(slots, slot) = slot
			}
		}
	}
	x.slots.Store(&slots)
	return &slots
}

func vacancy(slots []uint64, hash uint64) *uint64 {
	at := home(hash, len(slots))
	for slots[at] != 0 {
		if at++; at == uint64(len(slots)) {
			at = 0
		}
	}
	return &slots[at]
}
