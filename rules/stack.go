package rules

import (
	"unsafe"

	"github.com/rewrite/rewrite/internal/deep"
	"github.com/rewrite/rewrite/term"
)

// A frame is where a statement's slots start on the machine's stack. A callee's frame
// starts at the first slot that its caller does not need, so there is no stack pointer.
// Whoever starts on a frame checks [Machine.beyond], which leaves room for the module's
// largest statement; that is why slots need no check of their own.
type frame struct{ first *term.Term }

const (
	slotSize = int(unsafe.Sizeof(term.Term{}))
	maxFrame = 1 << 26
)

func (f frame) at(slot int) *term.Term {
	return (*term.Term)(unsafe.Add(unsafe.Pointer(f.first), slot*slotSize))
}

func (f frame) plus(slots int) frame { return frame{f.at(slots)} }

func (f frame) terms(n int) []term.Term { return (*[maxFrame]term.Term)(unsafe.Pointer(f.first))[:n:n] }

// index is a slot that holds a number, in the word of a term that is no pointer.
func (f frame) index(slot int) *int {
	return (*int)(unsafe.Add(unsafe.Pointer(f.first), slot*slotSize+slotSize-8))
}

// The stack is a list of chunks, so that frames never move. Each of the large ones is
// worked on by a goroutine of its own: every level of recursion takes at least one
// slot, so no goroutine's stack can overflow.
const (
	smallChunks = 3
	firstChunk  = 1 << 9
	largeChunk  = 1 << 17
	maxChunks   = 512
)

func (m *Machine) beyond(f frame) bool { return uintptr(unsafe.Pointer(f.first)) > m.limit }

// fits reports whether f has room for a frame that may be larger than any of the module's.
func (m *Machine) fits(f frame, size int) bool {
	return uintptr(unsafe.Pointer(f.first))+uintptr(size*slotSize) <= m.limit
}

func (m *Machine) useChunk(n, need int) {
	margin := m.module.frameSize + 1
	size := min(firstChunk<<(3*min(n, smallChunks)), largeChunk) + need + 2*margin
	if n == len(m.chunks) {
		m.chunks = append(m.chunks, nil)
	}
	if len(m.chunks[n]) < size {
		m.chunks[n] = make([]term.Term, size)
	}
	chunk := m.chunks[n]
	m.chunk, m.free, m.limit = n, frame{&chunk[0]}, uintptr(unsafe.Pointer(&chunk[len(chunk)-margin]))
}

// onNextChunk runs work on a frame with room for at least need slots.
func (m *Machine) onNextChunk(need int, work func(f frame)) {
	if m.depth > m.Limits.depth() || m.chunk == maxChunks {
		m.tooDeep(m.last)
	}
	chunk, free, limit := m.chunk, m.free, m.limit
	if m.useChunk(chunk+1, need); m.chunk < smallChunks {
		work(m.free)
	} else {
		deep.Continue(func() { work(m.free) })
	}
	m.chunk, m.free, m.limit = chunk, free, limit
}

// lend makes f the free frame, for code that holds no frame, and returns the one to put back.
func (m *Machine) lend(f frame) (saved frame) {
	saved, m.free = m.free, f
	return saved
}
