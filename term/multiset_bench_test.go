package term_test

import (
	"fmt"
	"testing"

	"github.com/benbjohnson/immutable"

	"github.com/rewrite/rewrite/term"
)

type termOrder struct{}

func (termOrder) Compare(a, b term.Term) int { return a.Compare(b) }

// BenchmarkUpdateCell replaces one cell of a memory, in the rope and in a general
// persistent map. The map is let off the hash and the sort, which a term also needs.
func BenchmarkUpdateCell(b *testing.B) {
	c := newContainers(b)
	for _, size := range []int{10, 100, 10_000} {
		cells := make([]term.Term, size)
		for i := range cells {
			cells[i] = c.cell.Make(c.int(i), c.int(0))
		}
		b.Run(fmt.Sprint("rope/", size), func(b *testing.B) {
			memory := c.bag.Make(cells...)
			for n := 0; b.Loop(); n++ {
				key := c.int(n * 7919 % size)
				i, _ := memory.Seek(c.cell, []term.Term{key})
				memory = c.bag.Edit(memory, []int{i}, []term.Term{c.cell.Make(key, c.int(n))})
			}
		})
		b.Run(fmt.Sprint("immutable/", size), func(b *testing.B) {
			memory := immutable.NewSortedMap[term.Term, int](termOrder{})
			for _, cell := range cells {
				memory = memory.Set(cell, 1)
			}
			for n := 0; b.Loop(); n++ {
				key := c.int(n * 7919 % size)
				at := memory.Iterator()
				at.Seek(c.cell.Make(key, c.int(0)))
				old, _, _ := at.Next()
				memory = memory.Delete(old).Set(c.cell.Make(key, c.int(n)), 1)
			}
		})
	}
}
