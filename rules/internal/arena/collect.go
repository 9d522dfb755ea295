package arena

// The heap is one array: the program's static terms, then the nursery, then the old terms.
// A term never changes and can only refer to terms older than itself, so nothing old
// points into the nursery, and no write needs watching. When the nursery is full, what the
// stack can reach in it is copied to the end of the old terms (Cheney's algorithm). When
// those have grown enough, everything is copied to another array.

// The nursery starts small, so that a short reduction costs little, and grows until it
// fills a good part of the processor's second cache.
const (
	firstNurseryWords = 1 << 8
	nurseryWords      = 1 << 16
	maxHeapWords      = 1<<31 - 1
)

type space struct {
	heap       []word
	spare      []word // the array that the last full collection left
	arity      []uint16
	maxNursery int

	// Places in the heap, in order.
	nursery, firstEmpty, old, oldEnd int

	survivors int // oldEnd after the last full collection
	fullAt    int // the oldEnd that calls for the next
}

func newSpace(p *program, maxNursery int) space {
	s := space{nursery: len(p.static), firstEmpty: len(p.static), arity: make([]uint16, len(p.operators))}
	nursery := min(firstNurseryWords, maxNursery)
	for _, o := range p.operators[firstSymbol:] {
		s.arity[o.symbol] = uint16(o.Arity())
		nursery = max(nursery, o.Arity())
	}
	s.maxNursery = max(maxNursery, nursery)
	s.old, s.oldEnd = s.nursery+nursery, s.nursery+nursery
	s.heap = make([]word, s.old)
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
	m.firstEmpty = m.nursery
	if m.oldEnd <= m.fullAt && nursery == m.maxNursery {
		m.evacuate(m.heap, m.old, m.oldEnd, top)
		return nil
	}
	nursery = min(16*nursery, m.maxNursery)
	old, used := m.nursery+nursery, m.oldEnd-m.nursery
	if int64(old)+2*int64(used+nursery) > maxHeapWords {
		return ErrHeapFull
	}
	if len(m.spare) < old+used+2*nursery {
		m.spare = newWords(old + 2*(used+nursery))
		copy(m.spare, m.heap[:m.nursery])
	}
	m.evacuate(m.spare, m.oldEnd, old, top)
	m.heap, m.spare, m.old, m.survivors = m.spare, m.heap, old, m.oldEnd
	m.fullAt = m.oldEnd + min(2*(m.oldEnd-old)+top+4*nursery, len(m.heap)-nursery-m.oldEnd)
	return nil
}

// evacuate copies what is alive between the nursery's start and high into an array, from start on.
func (m *machine) evacuate(to []word, high, start, top int) {
	e := evacuation{from: m.heap, to: to, low: uint(m.nursery), size: uint(high - m.nursery), end: start, arity: m.arity}
	m.moveRoots(&e, top, &to[0] != &m.heap[0])
	for scan := start; scan < e.end; scan++ {
		if w := to[scan]; e.holds(w) {
			to[scan] = e.move(w)
		}
	}
	m.oldEnd = e.end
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
			live, base = m.live[w.resume()], i+1-w.frame()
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
