package arena

import (
	"cmp"
	"context"

	"github.com/rewrite/rewrite/term"
)

// A machine runs one program once. What happens seldom is done here, outside the loop of execute.
type machine struct {
	*program
	space
	ctx    context.Context
	engine Engine

	stack    []word
	base     int // of the current frame
	pc       *instruction
	rewrites int64
	nextPoll int64
	limits   Limits
	watches  map[int]*chainWatch // by the frame's base
}

// pollEvery is how many rewrites pass between looks at the context.
const pollEvery = 1 << 20

func newMachine(ctx context.Context, engine Engine, p *program, limits Limits) *machine {
	m := &machine{program: p, space: newSpace(p, cmp.Or(limits.Nursery, nurseryWords)), ctx: ctx, engine: engine, limits: limits}
	m.stack = make([]word, len(p.subject)+2*m.headroom()+256)
	return m
}

// headroom is how much stack may be used above the last frame that a call has checked.
func (m *machine) headroom() int { return 3*m.frameSize + 8 }

// evaluateSubject keeps the values of the subject's nodes at the bottom of the stack.
func (m *machine) evaluateSubject() (word, error) {
	for i, node := range m.subject {
		if m.stack[i] = node.ground; node.ground != 0 {
			continue
		}
		m.stack[i] = returnWord(int(halt), 0)
		for j, arg := range node.args {
			m.stack[i+1+j] = m.stack[arg]
		}
		m.base, m.pc = i+1, &m.code[node.entry]
		if err := m.run(); err != nil {
			return 0, err
		}
	}
	return m.stack[len(m.subject)-1], nil
}

// A stop is why execute returned. The instruction at pc is still to be done.
type stop uint8

const (
	halted stop = iota
	gaveUp
	pollDue
	nurseryFull
	stackFull
	longChain // a tail call has moved its arguments, and has only to jump
	comparing
	rowUnknown
)

func (m *machine) run() (err error) {
	for err == nil {
		switch m.execute() {
		case halted:
			return nil
		case gaveUp:
			return ErrDeclined
		case pollDue:
			m.nextPoll, err = m.rewrites+pollEvery, context.Cause(m.ctx)
		case nurseryFull:
			if err = context.Cause(m.ctx); err == nil {
				err = m.collect(m.base + int(m.pc.dst))
			}
		case stackFull:
			err = m.growStack()
		case longChain:
			err = m.watchChain()
		case comparing:
			m.compare()
		case rowUnknown:
			err = m.learnRow()
		}
	}
	return err
}

// compare does an instruction that compares two terms with the same top.
func (m *machine) compare() {
	in, registers := m.pc, m.stack[m.base:]
	equal := m.equal(registers[in.a], registers[in.b])
	m.rewrites += int64(in.rewrites)
	m.pc = in.next()
	switch {
	case in.op == opEquals && equal:
		registers[in.dst] = word(in.sym)
	case in.op == opEquals:
		registers[in.dst] = word(in.other)
	case equal != (in.op == opIsEqual):
		m.pc = in.jump(in.alt)
	}
}

// A long comparison remembers the pairs that it has met, so that shared subterms cost nothing twice.
const worthRemembering = 1 << 16

func (m *machine) equal(x, y word) bool {
	var met map[[2]word]bool
	pending := append(make([][2]word, 0, 32), [2]word{x, y})
	for work := 0; len(pending) > 0; work++ {
		pair := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if x, y = pair[0], pair[1]; uint32(x) != uint32(y) {
			return false
		}
		arity := int(m.arity[x.symbol()])
		if x == y || met[pair] {
			continue
		}
		if work > worthRemembering && arity > 1 {
			if met == nil {
				met = map[[2]word]bool{}
			}
			met[pair] = true
		}
		for i := arity - 1; i >= 0; i-- {
			pending = append(pending, [2]word{m.heap[x.cells()+i], m.heap[y.cells()+i]})
		}
	}
	return true
}

// learnRow asks the engine for the row of a truth table that the instruction at pc needs.
func (m *machine) learnRow() error {
	in := m.pc
	table := &m.connectives[in.k]
	args, row := make([]term.Term, in.n), 0
	for i, r := range m.lists[in.list:][:in.n] {
		w := m.stack[m.base+int(r)]
		if w == table.yes {
			row |= 1 << i
		} else if w != table.no {
			return ErrDeclined
		}
		args[i] = m.operators[w.symbol()].Make()
	}
	result, rewrites := m.engine.Connective(table.op.Make(args...))
	for _, w := range []word{table.yes, table.no} {
		if result.Op() == m.operators[w.symbol()].Op {
			table.rows[row] = truthRow{w, rewrites}
			return nil
		}
	}
	return ErrDeclined
}
