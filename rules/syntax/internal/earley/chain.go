package earley

import "slices"

// A chain belongs to an item that waits for its last symbol. Where finishing
// that item would finish exactly one other, and that one a third, and so on,
// the parser may go straight to the top.
type chain struct {
	above, top int32 // the next item up, none at the top; and the last
	length     int32
	// aside holds the symbols with which other items would go on from the steps
	// skipped. The leap is sound only if the next token begins none of them.
	aside []Symbol
}

// shortChain is the length up to which walking a chain is as cheap as leaping.
const shortChain = 16

// leap returns the item to finish in place of waiter, which may be waiter itself.
func (c *Chart) leap(waiter int32) int32 {
	if c.position-c.items[waiter].origin <= 1 || len(c.Words) <= shortChain {
		return waiter
	}
	ch := c.chainOf(waiter)
	if ch.length < shortChain || slices.ContainsFunc(ch.aside, c.begins) {
		return waiter
	}
	return ch.top
}

func (c *Chart) chainOf(waiter int32) *chain {
	// Climb to a chain that is known or ends, and fill in the rest going down.
	first := len(c.chains)
	for id := waiter; id != none && c.items[id].chain == 0; {
		above, aside := c.stepUp(id)
		c.items[id].chain = int32(len(c.chains))
		c.chains = append(c.chains, chain{above: above, top: id, aside: aside})
		id = above
	}
	for i := len(c.chains) - 1; i >= first; i-- {
		if ch := &c.chains[i]; ch.above != none {
			up := &c.chains[c.items[ch.above].chain]
			ch.top, ch.length, ch.aside = up.top, up.length+1, union(up.aside, ch.aside)
		}
	}
	return &c.chains[c.items[waiter].chain]
}

// stepUp returns the one item that finishing id would finish, or none, and the
// symbols that the other items which it would advance need next.
func (c *Chart) stepUp(id int32) (above int32, aside []Symbol) {
	origin, head := c.items[id].origin, c.head(id)
	above = none
	for _, other := range c.waitersAt(origin) {
		it := &c.items[other]
		switch rest := c.rules[it.rule].RHS[it.dot:]; {
		case !c.accepts(rest[0], head):
		case len(rest) > 1:
			aside = append(aside, rest[1])
		case above != none:
			return none, nil
		default:
			above = other
		}
	}
	if above == none {
		return none, nil
	}
	for _, rule := range c.byCorner[head.nonterminal] {
		r := &c.rules[rule]
		switch {
		case !c.accepts(r.RHS[0], head) || !c.predicted(origin, bound{r.LHS, r.Prec}):
		case len(r.RHS) == 1:
			return none, nil
		default:
			aside = append(aside, r.RHS[1])
		}
	}
	return above, aside
}

// union returns shared itself unless more adds to it.
func union(shared, more []Symbol) []Symbol {
	shared = slices.Clip(shared)
	for _, s := range more {
		if !slices.Contains(shared, s) {
			shared = append(shared, s)
		}
	}
	return shared
}
