package arena

import (
	"encoding/binary"
	"slices"

	"github.com/rewrite/rewrite/term"
)

// Terms may be a million deep and share their subterms, so both directions use a stack of
// their own and convert each shared subterm once.

// A subjectNode is a step in evaluating the subject: a ground constructor term, or an
// operator applied to the values of earlier nodes. Equal subterms are one node, as in Maude.
type subjectNode struct {
	ground word
	entry  int32 // a label, and once linked an index into the code
	args   []int
}

func (c *compiler) importSubject(subject term.Term) {
	byTerm, byShape := map[term.Term]int{}, map[string]int{}
	for stack := []term.Term{subject}; len(stack) > 0; {
		t, waiting := stack[len(stack)-1], len(stack)
		if _, done := byTerm[t]; done {
			stack = stack[:waiting-1]
			continue
		}
		o := c.operator(t)
		require(o.role != branch && o.role != truthTable)
		for _, arg := range slices.Backward(t.Args()) {
			if _, done := byTerm[arg]; !done {
				stack = append(stack, arg)
			}
		}
		if len(stack) > waiting {
			continue
		}
		node := subjectNode{args: make([]int, t.Len())}
		operands := make([]operand, t.Len())
		shape := binary.AppendUvarint(nil, uint64(o.symbol))
		for i, arg := range t.Args() {
			require(o.role == equality || arg.Sort().Leq(o.Decls[0].Domain[i]))
			node.args[i] = byTerm[arg]
			operands[i].ground = c.subject[node.args[i]].ground
			shape = binary.AppendUvarint(shape, uint64(node.args[i]))
		}
		index, seen := byShape[string(shape)]
		if !seen {
			if o.role == constructor {
				result, _ := c.ground(o, operands)
				node.ground = result.ground
			}
			if node.ground == 0 {
				node.entry = c.entry(o)
			}
			index = len(c.subject)
			c.subject, byShape[string(shape)] = append(c.subject, node), index
		}
		byTerm[t] = index
	}
}

// An exporter turns words into terms. It destroys the heap: the first cell of a node that
// it has converted is overwritten with that node's place in its tables.
type exporter struct {
	*machine
	nodes [][]term.Term // in chunks, so that growing copies nothing
	// runs holds s(x), s(s(x)) … as far as needed, for each cell of a unary operator.
	// Cells that hold the same word share a run, and so all small numerals share one.
	runs    [][]term.Term
	byStart map[[2]word]int
}

const chunk = 512

func (m *machine) export(root word) term.Term {
	e := exporter{machine: m, byStart: map[[2]word]int{}}
	var args []term.Term
	for stack := append(m.stack[:0], root); len(stack) > 0; {
		w, waiting := stack[len(stack)-1], len(stack)
		if e.isDone(w) {
			stack = stack[:waiting-1]
			continue
		}
		cells := e.heap[w.cells():][:e.arity[w.symbol()]]
		for _, arg := range cells {
			if !e.isDone(arg) {
				stack = append(stack, arg)
			}
		}
		if len(stack) > waiting {
			continue
		}
		args = args[:0]
		for _, arg := range cells {
			args = append(args, e.term(arg))
		}
		cells[0] = makeWord(forwardedMark, e.add(w.symbol(), cells[0], args))
	}
	return e.term(root)
}

func (e *exporter) isDone(w word) bool {
	return w.cells() == 0 || e.heap[w.cells()].symbol() == forwardedMark
}

func (e *exporter) add(s symbol, first word, args []term.Term) int {
	if len(args) > 1 {
		if len(e.nodes) == 0 || len(e.nodes[len(e.nodes)-1]) == chunk {
			e.nodes = append(e.nodes, make([]term.Term, 0, chunk))
		}
		last := len(e.nodes) - 1
		e.nodes[last] = append(e.nodes[last], e.operators[s].MakeFree(args, term.Normal))
		return last*chunk + len(e.nodes[last]) - 1
	}
	start := [2]word{word(s), first}
	index, shared := e.byStart[start]
	if !shared {
		index = len(e.runs)
		e.runs = append(e.runs, []term.Term{e.operators[s].MakeFree(args, term.Normal)})
		if first.cells() == 0 {
			e.byStart[start] = index
		}
	}
	return index
}

// term returns the term for a word that is done.
func (e *exporter) term(w word) term.Term {
	o := e.operators[w.symbol()]
	if w.cells() == 0 {
		return o.MakeFree(nil, term.Normal)
	}
	index := e.heap[w.cells()].cells()
	if o.Arity() > 1 {
		return e.nodes[index/chunk][index%chunk]
	}
	run := e.runs[index]
	for int64(len(run)) < w.run() {
		run = append(run, o.MakeFree(run[len(run)-1:], term.Normal))
	}
	e.runs[index] = run
	return run[w.run()-1]
}
