package exploration

import (
	"encoding/binary"
	"sync"

	"github.com/rewrite/rewrite/strategy"
)

// A control is what a state has beside its term.
type control struct {
	strategy strategy.Control
	read     positions
}

// positions says how many lines of each tape have been read, in four bytes a tape.
// Tapes at the end of which nothing has been read are left out.
type positions string

func (p positions) of(tape int) int {
	if 4*tape >= len(p) {
		return 0
	}
	return int(binary.BigEndian.Uint32([]byte(p[4*tape:][:4])))
}

func (p positions) advance(tape int) positions {
	b := append([]byte(p), make([]byte, max(0, 4*tape+4-len(p)))...)
	binary.BigEndian.PutUint32(b[4*tape:], uint32(p.of(tape)+1))
	return positions(b)
}

// controls numbers the controls, the zero control being 0. The other numbers depend
// on which goroutine comes first, so they are only ever compared.
type controls struct {
	mutex   sync.RWMutex
	all     []control
	numbers map[control]uint32
}

func (c *controls) get(number uint32) control {
	if number == 0 {
		return control{}
	}
	c.mutex.RLock()
	defer c.mutex.RUnlock()
	return c.all[number-1]
}

func (c *controls) number(of control) uint32 {
	if of == (control{}) {
		return 0
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.numbers[of] == 0 {
		if c.numbers == nil {
			c.numbers = map[control]uint32{}
		}
		c.all = append(c.all, of)
		c.numbers[of] = uint32(len(c.all))
	}
	return c.numbers[of]
}
