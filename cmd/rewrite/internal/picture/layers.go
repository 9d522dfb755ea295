package picture

import (
	"cmp"
	"slices"
)

// The layout without Graphviz is Sugiyama's, at its plainest. States go in the even layers, each
// below all that lead to it, but for the arcs that close cycles. An arc has a slot in each layer
// that it crosses, and one of those holds its label, so that nothing overlaps.

// A slot is the room of a state or of an arc in a layer.
type slot struct {
	x            float64
	left, right  float64 // how far it reaches from x
	height       float64
	layer        int
	above, below []*slot
}

type layer struct {
	slots     []*slot
	y, height float64
}

type layout struct {
	layers []layer
	slots  map[*node]*slot
	routes map[*arc][]*slot // from the upper state to the lower
}

const (
	slotGap, layerGap = 16, 28
	loopReach         = 30
	sweeps            = 12
)

func (p *Picture) placeInLayers() {
	l := &layout{slots: map[*node]*slot{}, routes: map[*arc][]*slot{}}
	depths := p.depths()
	for _, n := range p.nodes {
		l.slots[n] = l.add(&slot{left: n.width / 2, right: n.width / 2, height: n.height, layer: 2 * depths[n]})
	}
	for _, a := range p.arcs {
		l.reserve(a)
	}
	l.arrange()
	for _, a := range p.arcs {
		l.straighten(l.routes[a])
	}
	for n, s := range l.slots {
		n.point = point{s.x, l.layers[s.layer].y}
	}
	for _, a := range p.arcs {
		l.route(a)
	}
}

// depths returns the length of the longest way to each node, with the flow.
func (p *Picture) depths() map[*node]int {
	depths := map[*node]int{}
	for changed := true; changed; {
		changed = false
		for _, a := range p.arcs {
			if upper, lower := a.ends(); upper != lower && depths[lower] <= depths[upper] {
				depths[lower], changed = depths[upper]+1, true
			}
		}
	}
	return depths
}

func (l *layout) add(s *slot) *slot {
	for len(l.layers) <= s.layer {
		l.layers = append(l.layers, layer{})
	}
	l.layers[s.layer].slots = append(l.layers[s.layer].slots, s)
	return s
}

// reserve makes an arc's slots. Its label stands to its right, next to the state that it leaves.
func (l *layout) reserve(a *arc) {
	from, to := l.slots[a.from], l.slots[a.to]
	if from == to {
		from.right, from.height = from.right+loopReach+a.label.width, max(from.height, a.label.height)
		return
	}
	upper, lower := from, to
	if upper.layer > lower.layer {
		upper, lower = to, from
	}
	route := []*slot{upper}
	for n := upper.layer + 1; n < lower.layer; n++ {
		s := l.add(&slot{layer: n})
		if route = append(route, s); n == from.layer+1 || n == from.layer-1 {
			s.right, s.height = a.label.width, a.label.height
		}
	}
	route = append(route, lower)
	for i, s := range route[1:] {
		for range a.weight() {
			s.above, route[i].below = append(s.above, route[i]), append(route[i].below, s)
		}
	}
	l.routes[a] = route
}

// arrange moves each slot towards its neighbours, down the layers and up again.
func (l *layout) arrange() {
	for i := range l.layers {
		l.layers[i].settle(func(*slot) []*slot { return nil }, false)
	}
	for range sweeps {
		for i := range l.layers {
			l.layers[i].settle(func(s *slot) []*slot { return s.above }, true)
		}
		for i := range slices.Backward(l.layers) {
			l.layers[i].settle(func(s *slot) []*slot { return s.below }, true)
		}
	}
	for range sweeps {
		for i := range l.layers {
			l.layers[i].settle(func(s *slot) []*slot { return slices.Concat(s.above, s.below) }, false)
		}
	}
	y := 0.0
	for i := range l.layers {
		row := &l.layers[i]
		for _, s := range row.slots {
			row.height = max(row.height, s.height)
		}
		row.y, y = y+row.height/2, y+row.height+layerGap
	}
}

// settle puts the slots as near to the middle of their neighbours as they can be without
// overlapping. Slots that would overlap are pooled into a block, which moves as one.
func (row *layer) settle(neighbours func(*slot) []*slot, reorder bool) {
	for _, s := range row.slots {
		if others := neighbours(s); len(others) > 0 {
			s.x = 0
			for _, other := range others {
				s.x += other.x / float64(len(others))
			}
		}
	}
	if reorder {
		slices.SortStableFunc(row.slots, func(a, b *slot) int { return cmp.Compare(a.x, b.x) })
	}
	type block struct {
		shift float64 // from where its slots would be if all were packed from 0
		slots int
	}
	var blocks []block
	packed := 0.0
	for _, s := range row.slots {
		b := block{s.x - packed - s.left, 1}
		s.x, packed = packed+s.left, packed+s.left+s.right+slotGap
		for ; len(blocks) > 0 && blocks[len(blocks)-1].shift > b.shift; blocks = blocks[:len(blocks)-1] {
			last := blocks[len(blocks)-1]
			b = block{(last.shift*float64(last.slots) + b.shift*float64(b.slots)) / float64(last.slots+b.slots), last.slots + b.slots}
		}
		blocks = append(blocks, b)
	}
	rest := row.slots
	for _, b := range blocks {
		for _, s := range rest[:b.slots] {
			s.x += b.shift
		}
		rest = rest[b.slots:]
	}
}

// straighten moves each slot of an arc under the one above it, as far as there is room.
func (l *layout) straighten(route []*slot) {
	for i := 2; i < len(route)-1; i++ {
		s, row := route[i], l.layers[route[i].layer].slots
		k := slices.Index(row, s)
		if s.x = route[i-1].x; k > 0 {
			s.x = max(s.x, row[k-1].x+row[k-1].right+slotGap)
		}
		if k+1 < len(row) {
			s.x = min(s.x, row[k+1].x-row[k+1].left-slotGap-s.right)
		}
	}
}

// route draws an arc straight through each layer, and bends it between them.
func (l *layout) route(a *arc) {
	if n := a.from; n == a.to {
		x := n.right()
		a.curve = []point{{x, n.y - 9}, {x + loopReach + 6, n.y - 24}, {x + loopReach + 6, n.y + 22}, {x + tipLength, n.y + 11}}
		a.label.point = point{x + loopReach + a.label.width/2, n.y}
		return
	}
	route, down := slices.Clone(l.routes[a]), 1.0
	if route[0] != l.slots[a.from] {
		slices.Reverse(route)
		down = -1
	}
	last := len(route) - 1
	at := point{port(a.from, route[1].x), a.from.y + down*a.from.height/2}
	a.curve = []point{at}
	straight := func(y float64) {
		if to := (point{at.x, y}); down*(y-at.y) > 0.5 {
			a.curve, at = append(a.curve, at, to, to), to
		}
	}
	for i, s := range route[1:] {
		before, row := l.layers[route[i].layer], l.layers[s.layer]
		straight(before.y + down*before.height/2)
		to := point{s.x, row.y - down*row.height/2}
		if i+1 == last {
			to = point{port(a.to, at.x), to.y - down*tipLength}
		}
		middle := (at.y + to.y) / 2
		a.curve, at = append(a.curve, point{at.x, middle}, point{to.x, middle}, to), to
	}
	straight(a.to.y - down*(a.to.height/2+tipLength))
	a.label.point = point{route[1].x + a.label.width/2, l.layers[route[1].layer].y}
}

// port returns where an arc that comes from x meets a node, so that the arcs there keep apart.
func port(n *node, x float64) float64 {
	reach := n.width/2 - 20
	return n.x + max(-reach, min(reach, (x-n.x)/3))
}
