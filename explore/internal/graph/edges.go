package graph

import (
	"github.com/rewrite/rewrite/explore/internal/ltl"
	"github.com/rewrite/rewrite/explore/internal/paged"
	"github.com/rewrite/rewrite/explore/internal/store"
)

// A Node is an expanded state. Its slices are read only, and have an element for each move or none at all.
type Node struct {
	Letter  uint32 // see [Graph.Letter]
	Targets []uint32
	Threads []uint32 // one more than the thread's number
	Outputs []uint32 // see [Graph.Output]; 0 prints nothing
}

// edges holds a record for each expanded state: its number of moves with flags for
// what follows, its letter, the targets, the threads and the outputs.
type edges struct {
	records   paged.Records[uint32]
	addresses paged.Array[uint32]
	letters   numbering[ltl.Letter]
	texts     numbering[string]

	record, threads, outputs []uint32
	prints                   bool
}

const (
	hasLetter = 1 << iota
	hasThreads
	hasOutputs
	flagBits = iota
)

func (e *edges) begin() {
	e.record, e.threads, e.outputs, e.prints = append(e.record[:0], 0), e.threads[:0], e.outputs[:0], false
}

func (e *edges) add(target uint32, a *arc) {
	e.record = append(e.record, target)
	e.threads = append(e.threads, uint32(a.thread+1))
	e.outputs = append(e.outputs, e.texts.number(a.output))
	e.prints = e.prints || a.output != ""
}

func (e *edges) keep(n uint32, letter ltl.Letter, threads bool) error {
	e.record[0] = uint32(len(e.threads)) << flagBits
	if letter != "" {
		e.record[0] |= hasLetter
		e.record = append(e.record, e.letters.number(letter))
	}
	if threads {
		e.record[0] |= hasThreads
		e.record = append(e.record, e.threads...)
	}
	if e.prints {
		e.record[0] |= hasOutputs
		e.record = append(e.record, e.outputs...)
	}
	address := e.records.Add(e.record)
	if address == 0 {
		return store.ErrFull
	}
	*e.addresses.At(n) = address
	return nil
}

// Expanded reports whether the edges of state n have been kept.
func (g *Graph) Expanded(n uint32) bool { return g.edges.addresses.Get(n) != 0 }

// Targets returns where the edges of state n lead, if they have been kept.
func (g *Graph) Targets(n uint32) []uint32 {
	address := g.edges.addresses.Get(n)
	if address == 0 {
		return nil
	}
	record := g.edges.records.Get(address)
	return record[1 : 1+record[0]>>flagBits]
}

// Node returns state n, if its edges have been kept.
func (g *Graph) Node(n uint32) (node Node, expanded bool) {
	address := g.edges.addresses.Get(n)
	if address == 0 {
		return node, false
	}
	record := g.edges.records.Get(address)
	flags, moves := record[0], record[0]>>flagBits
	node.Targets, record = record[1:1+moves], record[1+moves:]
	if flags&hasLetter != 0 {
		node.Letter, record = record[0], record[1:]
	}
	if flags&hasThreads != 0 {
		node.Threads, record = record[:moves], record[moves:]
	}
	if flags&hasOutputs != 0 {
		node.Outputs = record[:moves]
	}
	return node, true
}

// Letter returns the letter with a number.
func (g *Graph) Letter(number uint32) ltl.Letter { return g.edges.letters.text(number) }

// Output returns the text with a number.
func (g *Graph) Output(number uint32) string { return g.edges.texts.text(number) }

// Prints reports whether any edge prints.
func (g *Graph) Prints() bool { return len(g.edges.texts.texts) > 0 }

// A numbering gives the empty text 0, and the others numbers from 1.
type numbering[T ~string] struct {
	texts   []T
	numbers map[T]uint32
}

func (n *numbering[T]) number(text T) uint32 {
	if text == "" {
		return 0
	}
	number, ok := n.numbers[text]
	if !ok {
		if n.numbers == nil {
			n.numbers = map[T]uint32{}
		}
		n.texts = append(n.texts, text)
		number = uint32(len(n.texts))
		n.numbers[text] = number
	}
	return number
}

func (n *numbering[T]) text(number uint32) T {
	if number == 0 {
		return ""
	}
	return n.texts[number-1]
}
