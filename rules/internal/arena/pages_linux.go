package arena

import (
	"syscall"
	"unsafe"
)

const hugePage = 2 << 20

// newWords returns a zeroed array. For a large one it asks for huge pages, since
// touching fresh memory 4 KB at a time would take longer than the work done in it.
func newWords(n int) []word {
	words := make([]word, n)
	if n >= hugePage/wordSize*2 {
		bytes := unsafe.Slice((*byte)(unsafe.Pointer(&words[0])), n*wordSize)
		aligned := int(-uintptr(unsafe.Pointer(&words[0])) % hugePage)
		_ = syscall.Madvise(bytes[aligned:], syscall.MADV_HUGEPAGE) // only advice
	}
	return words
}
