package transcript

import (
	"cmp"
	"slices"
	"strings"
)

// A text is a string that shares its beginning with others: whole chunks, each
// kept once, and a short rest. Appending to it takes no time in its length.
type text struct {
	chunks *chunk
	rest   string // shorter than chunkSize
}

const chunkSize = 64

type chunk struct {
	before *chunk
	bytes  string
	count  int // of chunks up to this one
}

func (c *chunk) len() int {
	if c == nil {
		return 0
	}
	return c.count
}

type chunks map[chunk]*chunk

func (known chunks) append(t text, more string) text {
	for t.rest += more; len(t.rest) >= chunkSize; t.rest = t.rest[chunkSize:] {
		c := chunk{t.chunks, t.rest[:chunkSize], t.chunks.len() + 1}
		if t.chunks = known[c]; t.chunks == nil {
			t.chunks = new(c)
			known[c] = t.chunks
		}
	}
	return t
}

// compare puts shorter texts first, and texts of one length in alphabetical
// order. Appending the same string to both keeps their order.
func (t text) compare(u text) int {
	if order := cmp.Or(t.chunks.len()-u.chunks.len(), len(t.rest)-len(u.rest)); order != 0 {
		return order
	}
	a, b := t.chunks, u.chunks
	if a == b {
		return strings.Compare(t.rest, u.rest)
	}
	for a.before != b.before {
		a, b = a.before, b.before
	}
	return strings.Compare(a.bytes, b.bytes)
}

func (t text) String() string {
	if t.chunks == nil {
		return t.rest
	}
	pieces := []string{t.rest}
	for c := t.chunks; c != nil; c = c.before {
		pieces = append(pieces, c.bytes)
	}
	slices.Reverse(pieces)
	return strings.Join(pieces, "")
}
