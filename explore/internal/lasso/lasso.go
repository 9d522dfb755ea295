// Package lasso looks for a run of a graph that an automaton accepts: a path to
// a cycle, which is what a counterexample to a temporal formula looks like.
//
// The search walks the product of the graph and the automaton. Every product
// edge has debts: the U formulas that it puts off and, under weak fairness, the
// threads that could have moved and did not. A strongly connected component
// holds an accepted cycle exactly if no debt is common to all its edges.
//
// The graph may decline to give a state's edges. A lasso found in the part it
// gives is a lasso of the whole, and [Result.Complete] says whether finding none
// proves anything.
package lasso

import (
	"context"
	"math"
	"slices"

	"github.com/rewrite/rewrite/explore/internal/ltl"
	"github.com/rewrite/rewrite/explore/internal/paged"
)

// A Node is a state with its edges. A run that reaches a state without edges stays there.
type Node struct {
	Letter  uint32   // the number of the state's letter
	Targets []uint32 // of the edges
	Threads []uint32 // who takes each edge, 0 for nobody; empty unless runs must be fair
}

// A Graph is what is searched.
type Graph interface {
	// Node returns a state, if it is known or, with discover, can be made known.
	Node(state uint32, discover bool) (node Node, known bool, err error)
	// Read returns the automaton's transitions from one of its states on the letter with that number.
	Read(state int, letter uint32) ([]ltl.Transition, error)
}

// Stay is the [Step.Edge] by which an ended run repeats its last state.
const Stay = -1

// A Step leaves a state by one of its edges.
type Step struct {
	State uint32
	Edge  int
}

// A Result is what [Find] found.
type Result struct {
	// Prefix leads from a start to Cycle, which is empty if no accepted cycle was found.
	Prefix, Cycle []Step
	// Decided says that there is no Cycle, but every run that begins with Prefix is accepted.
	Decided bool
	// End is the state to which a Decided prefix leads.
	End uint32
	// Complete says that every state that matters was known.
	Complete bool
}

// A pair is a state of the product.
type pair struct{ state, automaton uint32 }

// An edge is an edge of the product.
type edge struct {
	from, to  pair
	index     int
	postponed []ltl.Formula
}

// marks has a number for each state of the product.
type marks []*paged.Array[uint32]

func (m *marks) at(p pair) *uint32 {
	for int(p.automaton) >= len(*m) {
		*m = append(*m, new(paged.Array[uint32]))
	}
	return (*m)[p.automaton].At(p.state)
}

type product struct {
	ctx         context.Context
	graph       Graph
	transitions [][][]ltl.Transition // by the automaton's state, then by letter

	// A mark is 0 before a state is visited, then its place on the stack of open
	// states counted from 1, and at last closed or the number of an accepting
	// component. These count down from closed, so they exceed every place.
	marks    marks
	lastMark uint32
	visits   int
	complete bool
	decided  bool
}

const closed = math.MaxUint32

// Find looks for a run from one of starts that is accepted from the automaton's
// state initial. Of those in the known part of the graph it takes one that
// reaches its cycle soonest. If it is interrupted it returns the cause.
func Find(ctx context.Context, graph Graph, starts []uint32, initial int) (Result, error) {
	p := &product{ctx: ctx, graph: graph, lastMark: closed, complete: true}
	roots := make([]pair, len(starts))
	for i, start := range starts {
		roots[i] = pair{start, uint32(initial)}
	}
	if err := p.components(roots); err != nil {
		return Result{}, err
	}
	result := Result{Complete: p.complete}
	switch {
	case p.lastMark != closed:
		prefix, entry := p.pathTo(roots, func(s pair) bool { return *p.marks.at(s) != closed })
		result.Prefix, result.Cycle = tighten(steps(prefix), steps(p.cycle(entry)))
	case p.decided:
		prefix, end := p.pathTo(roots, func(s pair) bool { return s.automaton == ltl.Satisfied })
		result.Prefix, result.Decided, result.End = steps(prefix), true, end.state
	}
	return result, nil
}

// expand returns the two factors of the edges from s.
func (p *product) expand(s pair, discover bool) (Node, []ltl.Transition, error) {
	node, known, err := p.graph.Node(s.state, discover)
	if !known {
		p.complete = false
		return node, nil, err
	}
	for int(s.automaton) >= len(p.transitions) {
		p.transitions = append(p.transitions, nil)
	}
	row := &p.transitions[s.automaton]
	for int(node.Letter) >= len(*row) {
		*row = append(*row, nil)
	}
	if (*row)[node.Letter] == nil {
		transitions, err := p.graph.Read(int(s.automaton), node.Letter)
		if err != nil {
			return node, nil, err
		}
		(*row)[node.Letter] = append([]ltl.Transition{}, transitions...)
	}
	return node, (*row)[node.Letter], nil
}

// edges calls visit for the edges from s, which has been visited, until it returns false.
func (p *product) edges(s pair, visit func(edge, Node) bool) {
	node, transitions, _ := p.expand(s, false)
	for _, t := range transitions {
		if len(node.Targets) == 0 && !visit(edge{s, pair{s.state, uint32(t.To)}, Stay, t.Postponed}, node) {
			return
		}
		for i, target := range node.Targets {
			if !visit(edge{s, pair{target, uint32(t.To)}, i, t.Postponed}, node) {
				return
			}
		}
	}
}

// components marks every reachable state by Tarjan's algorithm, without recursion.
func (p *product) components(roots []pair) error {
	type frame struct {
		pair
		transition, target uint32 // the next edge
		low                uint32
		cyclic             bool
	}
	var (
		frames paged.Stack[frame]
		open   paged.Stack[pair]
	)
	enter := func(s pair, mark *uint32) {
		open.Push(s)
		*mark = open.Len()
		frames.Push(frame{pair: s, low: *mark})
		p.decided = p.decided || s.automaton == ltl.Satisfied
	}
	for _, root := range roots {
		if mark := p.marks.at(root); *mark == 0 {
			enter(root, mark)
		}
	descend:
		for frames.Len() > 0 {
			if p.visits++; p.visits%4096 == 0 && p.ctx.Err() != nil {
				return context.Cause(p.ctx)
			}
			f := frames.At(frames.Len() - 1)
			node, transitions, err := p.expand(f.pair, p.lastMark == closed && f.transition+f.target == 0)
			if err != nil {
				return err
			}
			for ; int(f.transition) < len(transitions); f.transition, f.target = f.transition+1, 0 {
				for int(f.target) < max(1, len(node.Targets)) {
					to := pair{f.state, uint32(transitions[f.transition].To)}
					if len(node.Targets) > 0 {
						to.state = node.Targets[f.target]
					}
					f.target++
					mark := p.marks.at(to)
					if *mark == 0 {
						enter(to, mark)
						continue descend
					}
					f.low, f.cyclic = min(f.low, *mark), f.cyclic || to == f.pair
				}
			}
			frames.Truncate(frames.Len() - 1)
			if place := *p.marks.at(f.pair); f.low == place {
				p.close(&open, place, f.cyclic || place < open.Len())
			} else {
				parent := frames.At(frames.Len() - 1)
				parent.low = min(parent.low, f.low)
			}
		}
	}
	return nil
}

// close takes the component that starts at place off the stack and marks it.
func (p *product) close(open *paged.Stack[pair], place uint32, cyclic bool) {
	var owed debts
	for i := place - 1; cyclic && i < open.Len() && !owed.paid(); i++ {
		p.edges(*open.At(i), func(e edge, node Node) bool {
			if mark := *p.marks.at(e.to); place <= mark && mark <= open.Len() {
				owed.pay(e, node)
			}
			return !owed.paid()
		})
	}
	mark := uint32(closed)
	if owed.paid() {
		p.lastMark--
		mark = p.lastMark
	}
	for i := place - 1; i < open.Len(); i++ {
		*p.marks.at(*open.At(i)) = mark
	}
	open.Truncate(place - 1)
}

// debts are those common to all the edges seen so far.
type debts struct {
	begun    bool
	formulas []ltl.Formula
	threads  []uint32
}

func (d *debts) paid() bool { return d.begun && len(d.formulas) == 0 && len(d.threads) == 0 }

// lessenedBy reports whether e is free of one of the debts.
func (d *debts) lessenedBy(e edge, node Node) bool {
	return !d.begun ||
		slices.ContainsFunc(d.formulas, func(f ltl.Formula) bool { return !slices.Contains(e.postponed, f) }) ||
		slices.ContainsFunc(d.threads, func(t uint32) bool { return !waits(t, e, node) })
}

func (d *debts) pay(e edge, node Node) {
	if !d.begun {
		*d = debts{true, slices.Clone(e.postponed), slices.Clone(node.Threads)}
	}
	d.formulas = slices.DeleteFunc(d.formulas, func(f ltl.Formula) bool { return !slices.Contains(e.postponed, f) })
	d.threads = slices.DeleteFunc(d.threads, func(t uint32) bool { return !waits(t, e, node) })
}

// waits reports whether thread could move at the source of e, and does not.
func waits(thread uint32, e edge, node Node) bool {
	return thread != 0 && slices.Contains(node.Threads, thread) && node.Threads[e.index] != thread
}
