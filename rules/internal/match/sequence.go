package match

import "slices"

// maxSequenced bounds the parts among which a sequence is sought, since every order may be tried.
const maxSequenced = 6

// sequence orders the rigid parts of a multiset so that as few as possible must be
// picked before the others share no unbound variable. Among such orders it takes the
// one that Maude takes, which decides the order of the matches.
func sequence(parts []Part, bound []bool) {
	if len(parts) < 2 || len(parts) > maxSequenced {
		return
	}
	s := sequencer{fewest: len(parts) + 1}
	s.try(slices.Clone(parts), 0, 0, bound)
	copy(parts, s.best)
}

type sequencer struct {
	best   []Part
	fewest int
}

// try goes on from an order whose parts before done are settled, after some picks. It may change parts.
func (s *sequencer) try(parts []Part, done, picks int, bound []bool) {
	for i := done; i < len(parts); i++ {
		if parts[i].Closed(bound) {
			parts[done], parts[i] = parts[i], parts[done]
			done++
		}
	}
	independent := true
	for i := done; i < len(parts); i++ {
		order := slices.Clone(parts)
		order[done], order[i] = order[i], order[done]
		if slices.ContainsFunc(order[done+1:], func(other Part) bool { return order[done].shares(other.Pattern, bound) }) {
			independent = false
			after := slices.Clone(bound)
			order[done].Slots(func(slot int) { after[slot] = true })
			s.try(order, done+1, picks+1, after)
		}
	}
	if independent && picks < s.fewest {
		s.best, s.fewest = parts, picks
	}
}
