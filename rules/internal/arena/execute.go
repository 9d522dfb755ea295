package arena

import "unsafe"

// cells points into the stack or the heap. The compiler has bounded every register, and
// calls and allocations check for room, so no access here needs a check of its own.
type cells struct{ first unsafe.Pointer }

const wordSize = 8

func (c cells) at(i int) *word { return (*word)(unsafe.Add(c.first, i*wordSize)) }

func (c cells) get(r register) word { return *c.at(int(r)) }

func (c cells) set(r register, w word) { *c.at(int(r)) = w }

func (c cells) shifted(words int) cells { return cells{unsafe.Add(c.first, words*wordSize)} }

// peel returns the argument of a unary operator.
func (c cells) peel(w word) word {
	if w&runField != 0 {
		return w - oneMore
	}
	return *c.at(w.cells())
}

func (m *machine) indexOf(in *instruction) int {
	return int(uintptr(unsafe.Pointer(in))-uintptr(unsafe.Pointer(&m.code[0]))) / instructionSize
}

// execute runs instructions until one needs help. It calls no function, so that Go keeps
// its few variables in the processor's registers.
func (m *machine) execute() (why stop) {
	var (
		in         = m.pc
		fp         = cells{unsafe.Pointer(&m.stack[m.base])}
		heap       = cells{unsafe.Pointer(&m.heap[0])}
		rewrites   = m.rewrites
		result     word
		code       = &m.code[0]
		stackLimit = uintptr(unsafe.Pointer(&m.stack[len(m.stack)-m.headroom()]))
	)
	for {
		switch in.op {
		case opGiveUp:
			why = gaveUp
			goto stopped
		case opHalt:
			why = halted
			goto stopped

		case opIsConstant:
			rewrites += int64(in.rewrites)
			if fp.get(in.a) != in.k {
				in = in.jump(in.alt)
				continue
			}
		case opIsNot:
			rewrites += int64(in.rewrites)
			if fp.get(in.a) == in.k {
				in = in.jump(in.alt)
				continue
			}
		case opIsUnary:
			w := fp.get(in.a)
			if w.symbol() != in.sym {
				in = in.jump(in.alt)
				continue
			}
			fp.set(in.dst, heap.peel(w))
		case opIsBinary:
			w := fp.get(in.a)
			if w.symbol() != in.sym {
				in = in.jump(in.alt)
				continue
			}
			from, to := heap.shifted(w.cells()), fp.shifted(int(in.dst))
			*to.at(0), *to.at(1) = *from.at(0), *from.at(1)
		case opIsNode:
			w := fp.get(in.a)
			if w.symbol() != in.sym {
				in = in.jump(in.alt)
				continue
			}
			from, to := heap.shifted(w.cells()), fp.shifted(int(in.dst))
			for i := range int(in.n) {
				*to.at(i) = *from.at(i)
			}
		case opSwitch:
			in = in.jump(m.lists[int(in.list)+int(fp.get(in.a).symbol())])
			continue
		case opSwitchRun:
			w := fp.get(in.a)
			if w.symbol() != in.sym || w.run() > int64(in.n) || heap.at(w.cells()).symbol() == in.sym {
				in = in.jump(in.alt)
				continue
			}
			fp.set(in.dst, *heap.at(w.cells()))
			in = in.jump(m.lists[int(in.list)+int(w.run())-1])
			continue
		case opIsEqual:
			x, y := fp.get(in.a), fp.get(in.b)
			if uint32(x) != uint32(y) {
				rewrites += int64(in.rewrites)
				in = in.jump(in.alt)
				continue
			}
			if x != y {
				why = comparing
				goto stopped
			}
			rewrites += int64(in.rewrites)
		case opIsUnequal:
			x, y := fp.get(in.a), fp.get(in.b)
			if x == y {
				rewrites += int64(in.rewrites)
				in = in.jump(in.alt)
				continue
			}
			if uint32(x) == uint32(y) {
				why = comparing
				goto stopped
			}
			rewrites += int64(in.rewrites)

		case opConstant:
			fp.set(in.dst, in.k)
		case opUnary:
			if w := fp.get(in.a); w.extendsTo(in.sym) {
				fp.set(in.dst, w+oneMore)
			} else if at := m.firstEmpty; at < m.old {
				*heap.at(at), m.firstEmpty = w, at+1
				fp.set(in.dst, makeWord(in.sym, at))
			} else {
				goto full
			}
		case opBinary:
			at := m.firstEmpty
			if at+2 > m.old {
				goto full
			}
			*heap.at(at), *heap.at(at + 1), m.firstEmpty = fp.get(in.a), fp.get(in.b), at+2
			fp.set(in.dst, makeWord(in.sym, at))
		case opNode:
			at := m.firstEmpty
			if at+int(in.n) > m.old {
				goto full
			}
			for i, r := range m.operands(in) {
				*heap.at(at + i) = *fp.at(int(r))
			}
			m.firstEmpty += int(in.n)
			fp.set(in.dst, makeWord(in.sym, at))
		case opShorten:
			fp.set(in.dst, fp.get(in.a)-in.k)
		case opEquals:
			x, y, verdict := fp.get(in.a), fp.get(in.b), word(in.other)
			if uint32(x) == uint32(y) && x != y {
				why = comparing
				goto stopped
			}
			if same := word(in.sym); x == y {
				verdict = same
			}
			fp.set(in.dst, verdict)
			rewrites++
		case opEqualsK:
			verdict := word(in.other)
			if same := word(in.sym); fp.get(in.a) == in.k {
				verdict = same
			}
			fp.set(in.dst, verdict)
			rewrites++
		case opConnective:
			table, number := &m.connectives[in.k], 0
			for i, r := range m.operands(in) {
				if w := *fp.at(int(r)); w == table.yes {
					number |= 1 << (i & 63)
				} else if w != table.no {
					why = gaveUp
					goto stopped
				}
			}
			row := table.rows[number]
			if row.result == 0 {
				why = rowUnknown
				goto stopped
			}
			fp.set(in.dst, row.result)
			rewrites += row.rewrites
		case opYield:
			rewrites += int64(in.rewrites)
			fp.set(in.dst, fp.get(in.a))
			in = in.jump(in.alt)
			continue
		case opYieldK:
			rewrites += int64(in.rewrites)
			fp.set(in.dst, in.k)
			in = in.jump(in.alt)
			continue

		case opCall1:
			callee := fp.shifted(int(in.dst) + 1)
			*callee.at(0) = fp.get(in.a)
			goto call
		case opCall2:
			callee := fp.shifted(int(in.dst) + 1)
			*callee.at(0), *callee.at(1) = fp.get(in.a), fp.get(in.b)
			goto call
		case opCall3:
			callee := fp.shifted(int(in.dst) + 1)
			*callee.at(0), *callee.at(1), *callee.at(2) = fp.get(in.a), fp.get(in.b), fp.get(in.c)
			goto call
		case opCall:
			callee := fp.shifted(int(in.dst) + 1)
			for i, r := range m.operands(in) {
				*callee.at(i) = *fp.at(int(r))
			}
			goto call
		case opTail1:
			*fp.at(0) = fp.get(in.a)
			goto tailCall
		case opTail2:
			*fp.at(0), *fp.at(1) = fp.get(in.a), fp.get(in.b)
			goto tailCall
		case opTail3:
			*fp.at(0), *fp.at(1), *fp.at(2) = fp.get(in.a), fp.get(in.b), fp.get(in.c)
			goto tailCall
		case opTail4:
			*fp.at(0), *fp.at(1), *fp.at(2), *fp.at(3) = fp.get(in.a), fp.get(in.b), fp.get(in.c), fp.get(in.d)
			goto tailCall
		case opTail:
			scratch := fp.shifted(int(in.dst))
			for i, r := range m.operands(in) {
				*scratch.at(i) = *fp.at(int(r))
			}
			for i := range int(in.n) {
				*fp.at(i) = *scratch.at(i)
			}
			goto tailCall

		case opReturn:
			result = fp.get(in.a)
			goto leave
		case opReturnK:
			result = in.k
			goto leave
		case opReturnUnary:
			if w := fp.get(in.a); w.extendsTo(in.sym) {
				result = w + oneMore
			} else if at := m.firstEmpty; at < m.old {
				*heap.at(at), m.firstEmpty = w, at+1
				result = makeWord(in.sym, at)
			} else {
				goto full
			}
			goto leave
		case opReturnBinary:
			at := m.firstEmpty
			if at+2 > m.old {
				goto full
			}
			*heap.at(at), *heap.at(at + 1), m.firstEmpty = fp.get(in.a), fp.get(in.b), at+2
			result = makeWord(in.sym, at)
			goto leave

		case opStride:
			x, y, steps := fp.get(in.a), fp.get(in.b), int64(0)
			for x.symbol() == in.sym && y.symbol() == in.other {
				spare := min(x&runField, y&runField)
				x, y, steps = heap.peel(x-spare), heap.peel(y-spare), steps+spare.run()
			}
			if steps == 0 {
				in = in.jump(in.alt)
				continue
			}
			fp.set(in.a, x)
			fp.set(in.b, y)
			fp.set(in.dst, numberWord(steps))
			rewrites += steps
		case opWrap:
			// A piece at a time, and in the registers, so that a collection may come between.
			if steps := fp.get(in.b).number(); steps > 0 {
				w := fp.get(in.a)
				if w.extendsTo(in.sym) {
					w += oneMore
				} else if at := m.firstEmpty; at < m.old {
					*heap.at(at), m.firstEmpty = w, at+1
					w = makeWord(in.sym, at)
				} else {
					goto full
				}
				more := min(steps-1, runField.run()-w.run())
				fp.set(in.a, w+word(more)*oneMore)
				if steps -= 1 + more; steps > 0 {
					fp.set(in.b, numberWord(steps))
					continue
				}
			}

		case opStartCost:
			fp.set(in.dst, numberWord(rewrites))
		case opEndCost:
			fp.set(in.a, numberWord(rewrites)-fp.get(in.a))
		case opCharge:
			rewrites += fp.get(in.a).number()
		}
		in = in.next()
		continue

	call:
		if uintptr(fp.first) > stackLimit {
			why = stackFull
			goto stopped
		}
		fp.set(in.dst, in.k)
		fp, in = fp.shifted(int(in.dst)+1), in.jump(in.alt)
		continue
	tailCall:
		rewrites += int64(in.rewrites)
		if *fp.at(-1) += oneTailCall; *fp.at(-1) < oneTailCall {
			why = longChain
			goto stopped
		}
		in = in.jump(in.alt)
		continue
	leave:
		rewrites += int64(in.rewrites)
		back := *fp.at(-1)
		*fp.at(-1) = result
		fp, in = fp.shifted(-back.frame()), code.jump(int32(back.resume()*instructionSize))
		if rewrites >= m.nextPoll {
			why = pollDue
			goto stopped
		}
	}
full:
	why = nurseryFull
stopped:
	m.pc, m.rewrites = in, rewrites
	m.base = int(uintptr(fp.first)-uintptr(unsafe.Pointer(&m.stack[0]))) / wordSize
	return why
}

func (m *machine) operands(in *instruction) []int32 { return m.lists[in.list:][:in.n] }
