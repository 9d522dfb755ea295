package graph

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"github.com/rewrite/rewrite/explore/internal/ltl"
	"github.com/rewrite/rewrite/explore/internal/store"
)

// The states that wait to be expanded are cut into blocks, which helpers prepare in
// order. The owner takes the results in order too, and when the next block is not
// ready it prepares a later one, so no core waits and there is no barrier between
// levels.
//
// A state that the search would never have got to may fail or take for ever. So a
// block is given up at its first error or when patience runs out, and the owner
// expands the remaining states itself, if and when their turn comes.
const (
	worthHelping  = 200 // states; a smaller graph is done before a helper has warmed up
	blockTime     = 250 * time.Microsecond
	maxBlock      = 512 // states
	maxArcs       = 1 << 16
	blocksPerJob  = 6
	firstPatience = 100 * time.Millisecond
)

// An arc is a move whose target a helper has looked up.
type arc struct {
	to       store.State // if not known
	known    uint32
	thread   int32
	output   string
	rewrites int64 // since the move before
}

// A preparation is all that expanding one state needs.
type preparation struct {
	arcs     []arc
	rewrites int64 // after the last move
	letter   ltl.Letter
}

type block struct {
	from, to uint32
	patience time.Duration

	states  []preparation // from the first on; fewer if the block was given up
	arcs    []arc
	elapsed time.Duration
	done    atomic.Bool
	signal  chan struct{}
}

type lookahead struct {
	graph *Graph

	// The owner's.
	blocks   []*block // given out, in order
	current  *block   // being read
	next     uint32   // the first state of no block
	spare    []*block
	cost     time.Duration // of a state, lately
	patience time.Duration
	own      *helper

	mutex   sync.Mutex
	waiting []*block
	idle    []*helper
}

func newLookahead(g *Graph) *lookahead {
	l := &lookahead{graph: g, cost: blockTime / 4, patience: firstPatience, own: new(helper)}
	for range g.options.Jobs - 1 {
		l.idle = append(l.idle, new(helper))
	}
	return l
}

// prepared returns the preparation of state n, or nil if the owner must expand it.
func (l *lookahead) prepared(n uint32) *preparation {
	for l.current == nil || n >= l.current.to {
		if l.current != nil {
			l.recycle(l.current)
			l.current = nil
		}
		if l.schedule(n); len(l.blocks) == 0 {
			return nil
		}
		l.current = l.await(l.blocks[0])
		l.blocks = l.blocks[:copy(l.blocks, l.blocks[1:])]
	}
	if i := n - l.current.from; n >= l.current.from && int(i) < len(l.current.states) {
		return &l.current.states[i]
	}
	return nil
}

// schedule gives out blocks, from state n on if there are none, for as many states as are known.
func (l *lookahead) schedule(n uint32) {
	g := l.graph
	l.next = max(l.next, n)
	end := min(g.Len(), g.Horizon)
	if l.next >= end {
		return
	}
	size := uint32(min(max(blockTime/l.cost, 1), maxBlock))
	// A narrow frontier is shared out in smaller blocks, down to what pays for waking a helper.
	size = min(size, max((end-n)/uint32(2*g.options.Jobs), size/8, 1))
	if len(l.blocks) == 0 && end-n < 2*size {
		return
	}
	for len(l.blocks) < blocksPerJob*g.options.Jobs && end-l.next >= size {
		b := l.newBlock()
		b.from, b.to, b.patience = l.next, l.next+size, l.patience
		l.blocks, l.next = append(l.blocks, b), b.to
		l.offer(b)
	}
}

func (l *lookahead) newBlock() *block {
	if len(l.spare) == 0 {
		return &block{signal: make(chan struct{}, 1)}
	}
	b := l.spare[len(l.spare)-1]
	l.spare = l.spare[:len(l.spare)-1]
	return b
}

func (l *lookahead) recycle(b *block) {
	l.cost = max((3*l.cost+b.elapsed/time.Duration(max(len(b.states), 1)))/4, 1)
	if b.elapsed >= l.patience {
		l.patience *= 2
	}
	b.done.Store(false)
	l.spare = append(l.spare, b)
}

// offer queues b, and starts a helper if one is idle.
func (l *lookahead) offer(b *block) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.waiting = append(l.waiting, b)
	if len(l.idle) > 0 {
		h := l.idle[len(l.idle)-1]
		l.idle = l.idle[:len(l.idle)-1]
		go func() {
			for b := l.claim(h); b != nil; b = l.claim(h) {
				h.prepare(l.graph, b)
			}
		}()
	}
}

// claim returns the first block that nobody has. If there is none, h becomes idle.
func (l *lookahead) claim(h *helper) *block {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if len(l.waiting) == 0 {
		if h != l.own {
			l.idle = append(l.idle, h)
		}
		return nil
	}
	b := l.waiting[0]
	l.waiting = l.waiting[:copy(l.waiting, l.waiting[1:])]
	return b
}

func (l *lookahead) await(b *block) *block {
	for !b.done.Load() {
		other := l.claim(l.own)
		if other == nil {
			break
		}
		l.own.prepare(l.graph, other)
	}
	<-b.signal
	return b
}

// drop takes back the blocks that nobody has started. They are the last ones.
func (l *lookahead) drop() {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if len(l.waiting) > 0 {
		l.next = l.waiting[0].from
		l.blocks = l.blocks[:len(l.blocks)-len(l.waiting)]
		l.spare, l.waiting = append(l.spare, l.waiting...), l.waiting[:0]
	}
}

// A helper has a walker that it can stop.
type helper struct {
	walker Walker
	ctx    context.Context
	timer  *time.Timer
}

func (h *helper) prepare(g *Graph, b *block) {
	if h.ctx == nil || h.ctx.Err() != nil {
		ctx, cancel := context.WithCancel(g.ctx)
		h.ctx, h.walker, h.timer = ctx, g.options.NewWalker(ctx), time.AfterFunc(b.patience, cancel)
		if h.walker.Rewrites == nil {
			h.walker.Rewrites = new(int64)
		}
	}
	start := time.Now()
	h.timer.Reset(b.patience)
	h.fill(g.states, b)
	h.timer.Stop()
	b.elapsed = time.Since(start)
	b.done.Store(true)
	b.signal <- struct{}{}
}

func (h *helper) fill(states *store.Store, b *block) {
	arcs, prepared, rewrites := b.arcs[:0], b.states[:0], h.walker.Rewrites
	move := func(m Move) bool {
		a := arc{thread: int32(m.Thread), output: m.Output, rewrites: *rewrites}
		var ok bool
		if a.known, ok = states.Find(m.To); !ok {
			a.to, a.known = m.To, None
		}
		arcs, *rewrites = append(arcs, a), 0
		return len(arcs) < maxArcs
	}
	for n := b.from; n < b.to; n++ {
		state, first := states.State(n), len(arcs)
		*rewrites = 0
		var letter ltl.Letter
		err := h.walker.Moves(state, move)
		if err == nil && h.walker.Observe != nil {
			letter, err = h.walker.Observe(state, len(arcs) == first)
		}
		if err != nil || len(arcs) == maxArcs {
			break
		}
		prepared = append(prepared, preparation{arcs[first:], *rewrites, letter})
	}
	b.arcs, b.states = arcs, prepared
}
