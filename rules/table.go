package rules

import "github.com/rewrite/rewrite/term"

// A termTable numbers terms in order of arrival, and keeps a value for each.
type termTable struct {
	entries []termEntry
	buckets []int32 // an entry's number plus one; none while a scan is quicker
}

type termEntry struct{ key, value term.Term }

const scanLimit = 12

// find returns the number of key, or -1.
func (t *termTable) find(key term.Term) int {
	if len(t.buckets) == 0 {
		for i := range t.entries {
			if t.entries[i].key.Equal(key) {
				return i
			}
		}
		return -1
	}
	mask := uint64(len(t.buckets) - 1)
	for b := key.Hash() & mask; ; b = (b + 1) & mask {
		if i := int(t.buckets[b]) - 1; i < 0 || t.entries[i].key.Equal(key) {
			return i
		}
	}
}

// add enters a key that is not there yet, and returns its number.
func (t *termTable) add(key, value term.Term) int {
	t.entries = append(t.entries, termEntry{key, value})
	n := len(t.entries)
	if n <= scanLimit {
		return n - 1
	}
	from := n - 1
	if 2*n > len(t.buckets) {
		t.buckets, from = make([]int32, max(64, 4*len(t.buckets))), 0
	}
	mask := uint64(len(t.buckets) - 1)
	for i := from; i < n; i++ {
		b := t.entries[i].key.Hash() & mask
		for t.buckets[b] != 0 {
			b = (b + 1) & mask
		}
		t.buckets[b] = int32(i + 1)
	}
	return n - 1
}

// value returns what is kept for key, or no term.
func (t *termTable) value(key term.Term) term.Term {
	if i := t.find(key); i >= 0 {
		return t.entries[i].value
	}
	return term.Term{}
}

func (t *termTable) reset() { t.entries, t.buckets = t.entries[:0], nil }
