package arena

import (
	"context"
	"hash/maphash"

	"github.com/rewrite/rewrite/term"
)

// Limits stop a reduction that would never end.
type Limits struct {
	// Depth is how many calls may wait for results, and Chain how many tail calls may follow each other.
	Depth, Chain int
	// Nursery, unless 0, is the most words allocated between collections. Tests make it tiny.
	Nursery int
}

// An Excess is a way of going beyond the limits.
type Excess uint8

// The excesses. A chain is Growing when it has built more than maxChainGrowth.
const (
	TooDeep Excess = iota
	TooLong
	Growing
)

// maxChainGrowth is in words. As terms of the general engine, they would take about 2 GB.
const maxChainGrowth = 1 << 26

// An OverrunError says which limit was passed, and in which equation.
type OverrunError struct {
	Excess   Excess
	Op       *term.Op
	Equation int // among those of Op
}

func (e *OverrunError) Error() string {
	return "the reduction of " + e.Op.Name + " does not seem to end"
}

func (m *machine) overrun(excess Excess) error {
	at := m.origins[m.indexOf(m.pc)]
	return &OverrunError{excess, at.operator.Op, at.equation}
}

// growStack is also where depth is checked, so a call need not count itself.
func (m *machine) growStack() error {
	depth := 0
	for base := m.base; m.stack[base-1].frame() > 0; base -= m.stack[base-1].frame() {
		depth++
	}
	if depth > m.limits.Depth {
		return m.overrun(TooDeep)
	}
	// The stack doubles, but to little more than the deepest recursion allowed would need.
	allowed := int64(m.base) / int64(depth+1) * min(int64(m.limits.Depth-depth)+1, 1<<30)
	more := int(min(int64(len(m.stack)), allowed+int64(len(m.stack)/16+m.headroom())))
	grown := newWords(len(m.stack) + more)
	copy(grown, m.stack)
	m.stack = grown
	return context.Cause(m.ctx)
}

// A chainWatch looks now and then at the tail calls that follow each other in one frame.
// It finds a cycle as Brent does: by keeping one call for twice as long as the one before.
type chainWatch struct {
	length, until int64
	kept          uint64
	seed          maphash.Seed
	heap          int // what was alive at the start
}

// watchChain declines when the calls seem to go round in a circle. It only compares hashes,
// so it is left to the general engine to find the cycle for certain, and to report it.
func (m *machine) watchChain() error {
	if m.watches == nil {
		m.watches = map[int]*chainWatch{}
	}
	if back := &m.stack[m.base-1]; *back&watched == 0 {
		*back |= watched
		m.watches[m.base] = &chainWatch{seed: maphash.MakeSeed(), heap: m.oldEnd}
	}
	w := m.watches[m.base]
	switch w.length += watchEvery; {
	case w.length > int64(m.limits.Chain):
		return m.overrun(TooLong)
	case m.survivors-w.heap > maxChainGrowth:
		return m.overrun(Growing)
	}
	hash, ok := m.hashCall(w.seed)
	if ok && hash == w.kept {
		return ErrDeclined
	}
	if w.length >= w.until {
		w.kept, w.until = hash, 2*w.length
	}
	m.pc = m.pc.jump(m.pc.alt)
	return context.Cause(m.ctx)
}

// hashCall hashes the tail call at pc with its arguments, unless they are large.
func (m *machine) hashCall(seed maphash.Seed) (hash uint64, ok bool) {
	var room [128]word
	words := append(room[:0], m.stack[m.base:][:m.pc.n]...)
	hash = uint64(m.indexOf(m.pc))
	for i := 0; i < len(words); i++ {
		w := words[i]
		args := m.heap[w.cells():][:m.arity[w.symbol()]]
		if len(words)+len(args) > len(room) {
			return 0, false
		}
		words, hash = append(words, args...), maphash.Comparable(seed, [2]uint64{hash, uint64(uint32(w))})
	}
	return hash, true
}
