// Package paged has tables that grow a page at a time. Nothing is ever copied
// or moved, so a table takes little more memory than its contents, and other
// goroutines may read what one writer has published to them while it goes on.
package paged

import "sync/atomic"

const (
	pageBits = 12
	pageSize = 1 << pageBits
)

// An Array has an element for every index, zero until it is set. The zero Array is ready for use.
type Array[T any] struct {
	pages atomic.Pointer[[]*[pageSize]T]
}

// Get returns element i.
func (a *Array[T]) Get(i uint32) (element T) {
	if pages := a.pages.Load(); pages != nil && int(i>>pageBits) < len(*pages) {
		if page := (*pages)[i>>pageBits]; page != nil {
			return page[i%pageSize]
		}
	}
	return element
}

// At returns the place of element i. Only the writer may call it.
func (a *Array[T]) At(i uint32) *T {
	if pages := a.pages.Load(); pages != nil && int(i>>pageBits) < len(*pages) {
		if page := (*pages)[i>>pageBits]; page != nil {
			return &page[i%pageSize]
		}
	}
	return &a.addPage(int(i >> pageBits))[i%pageSize]
}

func (a *Array[T]) addPage(n int) *[pageSize]T {
	var pages []*[pageSize]T
	if old := a.pages.Load(); old != nil {
		pages = *old
	}
	if n >= len(pages) {
		pages = append(pages, make([]*[pageSize]T, n+1-len(pages))...)
	}
	pages[n] = new([pageSize]T)
	a.pages.Store(&pages)
	return pages[n]
}

// A Stack is a stack for one goroutine. The zero Stack is empty.
type Stack[T any] struct {
	elements Array[T]
	size     uint32
}

// Len returns the number of elements.
func (s *Stack[T]) Len() uint32 { return s.size }

// Push puts element on top.
func (s *Stack[T]) Push(element T) {
	*s.elements.At(s.size) = element
	s.size++
}

// At returns the place of element i, counted from the bottom.
func (s *Stack[T]) At(i uint32) *T { return s.elements.At(i) }

// Truncate keeps the lowest n elements.
func (s *Stack[T]) Truncate(n uint32) { s.size = n }

const (
	recordPageBits = 14
	recordPageSize = 1 << recordPageBits
	maxRecordPages = 1 << (32 - recordPageBits)
)

// Records holds runs of elements, each in one piece. The zero Records is ready for use.
type Records[T any] struct {
	pages atomic.Pointer[[][]T]
	used  int // of the last page
}

// Add copies record and returns its address, which is never 0. It returns 0 when the addresses have run out.
func (r *Records[T]) Add(record []T) uint32 {
	pages := r.pages.Load()
	if pages == nil {
		pages, r.used = &[][]T{nil}, recordPageSize
	}
	if r.used+len(record) >= recordPageSize {
		if len(*pages) == maxRecordPages {
			return 0
		}
		longer := append(*pages, make([]T, max(recordPageSize, len(record))))
		pages, r.used = &longer, 0
		r.pages.Store(pages)
	}
	last := len(*pages) - 1
	address := uint32(last<<recordPageBits | r.used)
	r.used += copy((*pages)[last][r.used:], record)
	return address
}

// Get returns the record at address, followed by others: a record must know its own length.
func (r *Records[T]) Get(address uint32) []T {
	return (*r.pages.Load())[address>>recordPageBits][address%recordPageSize:]
}
