package arena

// The heap is one array: the program's static terms, then the nursery, then the old terms.
// A term never changes and can only refer to terms older than itself, so nothing old
// points into the nursery, and no write needs watching. When the nursery is full, what the
// stack can reach in it is copied to the end of the old terms (Cheney's algorithm). When
// those have grown enough, everything is copied to another array.

const (
	nurseryWords = 1 << 16 // fits in the processor's second cache
	maxHeapWords = 1<<31 - 1
)

type space struct {
	heap       []word
	spare      []word // the array that the last full collection left
	nursery    int    // where it starts
	old        int    // where they start, and the nursery ends
	oldEnd     int
	fullAt     int // the oldEnd that calls for a full collection
	arity      []uint16
	firstEmpty int // in the nursery
}

func newSpace(p *program, nursery int) space {
	s := space{nursery: len(p.static), firstEmpty: len(p.static), arity: make([]uint16, len(p.operators))}
	for _, o := range p.operators[firstSymbol:] {
		s.arity[o.symbol] = uint16(o.Arity())
		nursery = max(nursery, o.Arity())
	}
	s.old = s.nursery + nursery
	s.oldEnd, s.fullAt = s.old, s.old+nursery
	s.heap = make([]word, s.fullAt+nursery)
	copy(s.heap, p.static)
	return s
}

// An evacuation copies the cells in from[low:high] that are reachable to the end of to.
type evacuation struct {
	from, to  []word
	low, size uint
	end       int
	arity     []uint16
}

func (e *evacuation) holds(w word) bool { return uint(w.cells())-e.low < e.size }

func (e *evacuation) move(w word) word {
	cells := e.from[w.cells():]
	if cells[0].symbol() == forwardedMark {
		return w.movedTo(cells[0].cells())
	}
	at := e.end
	for i, cell := range cells[:e.arity[w.symbol()]] {
		e.to[at+i] = cell
		e.end++
	}
	cells[0] = makeWord(forwardedMark, at)
	return w.movedTo(at)
}

// collect empties the nursery. The stack is in use up to top.
func (m *machine) collect(top int) error {
	nursery := m.old - m.nursery
	e := evacuation{from: m.heap, to: m.heap, low: uint(m.nursery), size: uint(nursery), end: m.oldEnd, arity: m.arity}
	full := m.oldEnd > m.fullAt
	if full {
		used := m.oldEnd - m.nursery
		if int64(m.old)+2*int64(used+nursery) > maxHeapWords {
			return ErrHeapFull
		}
		if len(m.spare) < m.old+used+2*nursery {
			m.spare = newWords(m.old+2*(used+nursery))
			copy(m.spare, m.heap[:m.nursery])
		}
		e.to, e.size, e.end = m.spare, uint(used), m.old
	}
	scan := e.end
	m.moveRoots(&e, top, full)
	for ; scan < e.end; scan++ {
		if w := e.to[scan]; e.holds(w) {
			e.to[scan] = e.move(w)
		}
	}
	m.firstEmpty, m.oldEnd = m.nursery, e.end
	if full {
		m.heap, m.spare = m.spare, m.heap
		m.fullAt = m.oldEnd + min(2*(m.oldEnd-m.old)+top+4*nursery, len(m.heap)-nursery-m.oldEnd)
	}
	return nil
}

// moveRoots goes down the stack, and clears the registers that their code will not read
// again. Unless the collection is full, it stops at the frames that the last one saw.
func (m *machine) moveRoots(e *evacuation, top int, full bool) {
	live, base := ^uint64(0), 0
	for i := top - 1; i >= 0; i-- {
		switch w := m.stack[i]; {
		case w.symbol() == returnMark:
			if w&scanned != 0 && !full {
				return
			}
			m.stack[i] |= scanned
			live, base = m.live[w.resume()/instructionSize], i+1-w.frame()
			if w.frame() == 0 { // below this lie the values of the subject
				live, base = ^uint64(0), 0
			}
		case w.symbol() == numberMark:
		case i-base < 64 && live>>(i-base)&1 == 0:
			m.stack[i] = numberWord(0)
		case e.holds(w):
			m.stack[i] = e.move(w)
		}
	}
}
