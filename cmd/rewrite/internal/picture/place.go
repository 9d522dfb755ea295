package picture

import "slices"

// place gives each node and arc its size and its place. Time runs downwards, unless that
// makes a long strip, as a tree of inputs does, and to the right is better.
func (p *Picture) place() {
	p.findReturns()
	down := p.placeFlowing(false)
	if down.width < 1600 || down.width < 3*down.height {
		return
	}
	if right := p.placeFlowing(true); max(right.width, 1.5*right.height) > 0.8*down.width {
		p.placeFlowing(false)
	}
}

// placeFlowing returns the bounds. A layout to the right is a mirror image of one downwards.
func (p *Picture) placeFlowing(right bool) box {
	if p.measure(); right {
		p.transpose()
	}
	if !p.placeWithGraphviz() {
		p.placeInLayers()
	}
	if right {
		p.transpose()
	}
	return p.bounds()
}

func (p *Picture) transpose() {
	mirror := func(b *box) { *b = box{point{b.y, b.x}, b.height, b.width} }
	for _, n := range p.nodes {
		mirror(&n.box)
	}
	for _, a := range p.arcs {
		mirror(&a.label)
		for i, at := range a.curve {
			a.curve[i] = point{at.y, at.x}
		}
	}
}

// findReturns marks the arcs that run against the flow: those on a cycle that lead to an
// earlier state. Turned round, they leave no cycle, and the layers follow the depth of the search.
func (p *Picture) findReturns() {
	next := map[*node][]*node{}
	for _, a := range p.arcs {
		next[a.from] = append(next[a.from], a.to)
	}
	for _, a := range p.arcs {
		seen := map[*node]bool{}
		var leadsBack func(*node) bool
		leadsBack = func(n *node) bool {
			if seen[n] {
				return false
			}
			seen[n] = true
			return n == a.from || slices.ContainsFunc(next[n], leadsBack)
		}
		a.returns = a.to.number < a.from.number && leadsBack(a.to)
	}
}

// ends returns an arc's nodes in the order of the flow.
func (a *arc) ends() (upper, lower *node) {
	if a.returns {
		return a.to, a.from
	}
	return a.from, a.to
}

// weight says how much it matters that an arc is straight.
func (a *arc) weight() int {
	if a.witness {
		return 8
	}
	return 1
}

// bounds returns the box around all that has been placed.
func (p *Picture) bounds() box {
	if len(p.nodes) == 0 {
		return box{}
	}
	least, most := p.nodes[0].point, p.nodes[0].point
	include := func(b box) {
		least, most = point{min(least.x, b.left()), min(least.y, b.top())}, point{max(most.x, b.right()), max(most.y, b.bottom())}
	}
	for _, n := range p.nodes {
		include(n.box)
	}
	for _, a := range p.arcs {
		include(a.label)
		for _, at := range a.curve {
			include(box{point: at})
		}
	}
	return box{point{(least.x + most.x) / 2, (least.y + most.y) / 2}, most.x - least.x, most.y - least.y}
}
