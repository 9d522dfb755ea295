package match

import "slices"

// plan orders the work: what has at most one solution comes first, so that what
// has many finds its variables bound. It marks the pattern's variables as bound.
func (s *Scope) plan(p *Pattern, bound []bool) {
	if len(p.Parts) > 0 {
		greedy := s.keepsToItself(p, bound)
		for i := range p.Parts {
			p.Parts[i].Greedy = greedy
		}
	}
	switch p.Shape {
	case Variable:
		bound[p.Slot] = true
	case Free:
		s.planArgs(p, bound)
	case Multiset:
		s.planParts(p, bound)
	default:
		for _, arg := range p.Args {
			s.plan(arg, bound)
		}
	}
}

// keepsToItself reports whether the variables that p binds occur nowhere else but on the right side.
// In a list they must also occur just once.
func (s *Scope) keepsToItself(p *Pattern, bound []bool) bool {
	within := map[int]int{}
	p.Slots(func(slot int) { within[slot]++ })
	for slot, n := range within {
		if !bound[slot] && (s.Occurrences(s.Variables[slot]) > n || n > 1 && p.Shape == List) {
			return false
		}
	}
	return true
}

func (s *Scope) planArgs(p *Pattern, bound []bool) {
	waiting := make([]int, len(p.Args))
	for i := range waiting {
		waiting[i] = i
	}
	for len(waiting) > 0 {
		next := 0
		if len(waiting) > 1 {
			next = slices.IndexFunc(waiting, func(i int) bool { return p.Args[i].determined(bound) })
		}
		if next < 0 {
			if free := p.independent(waiting, bound); free > 0 {
				waiting[0], waiting[free], next = waiting[free], waiting[0], 0
			}
		}
		if next < 0 { // a list such as X L binds X one way only, whatever else is in it
			next = max(0, slices.IndexFunc(waiting, func(i int) bool { return p.Args[i].Shape == List && p.Args[i].Parts[0].Single() }))
		}
		s.plan(p.Args[waiting[next]], bound)
		p.Order = append(p.Order, waiting[next])
		waiting = slices.Delete(waiting, next, next+1)
	}
}

// independent returns the place among waiting of the first argument that shares no unbound
// variable with the others, or -1. Maude matches it first, since it cannot gain by waiting.
func (p *Pattern) independent(waiting []int, bound []bool) int {
	return slices.IndexFunc(waiting, func(i int) bool {
		return !slices.ContainsFunc(waiting, func(j int) bool { return j != i && p.Args[i].shares(p.Args[j], bound) })
	})
}

// shares reports whether an unbound variable occurs in both p and other.
func (p *Pattern) shares(other *Pattern, bound []bool) (shared bool) {
	p.Slots(func(slot int) {
		other.Slots(func(same int) { shared = shared || slot == same && !bound[slot] })
	})
	return shared
}

func (s *Scope) planParts(p *Pattern, bound []bool) {
	rank := func(part Part) int {
		switch {
		case part.Single() && part.Closed(bound):
			return 0
		case part.Rigid():
			return 1
		}
		return 2
	}
	slices.SortStableFunc(p.Parts, func(a, b Part) int {
		if rank(a) != rank(b) || rank(a) < 2 {
			return rank(a) - rank(b)
		}
		if order := compareRows(a, b); order != 0 || a.Shape != Variable || b.Shape != Variable {
			return order
		}
		return b.Term.Sort().Index - a.Term.Sort().Index // least sorts first
	})
	rigid := slices.IndexFunc(p.Parts, func(part Part) bool { return rank(part) == 1 })
	if end := rigid; rigid >= 0 {
		for end < len(p.Parts) && rank(p.Parts[end]) == 1 {
			end++
		}
		sequence(p.Parts[rigid:end], bound)
	}
	for _, part := range p.Parts {
		s.plan(part.Pattern, bound)
	}
}

// compareRows puts first the parts that occur most often, then those that take least.
func compareRows(a, b Part) int {
	switch {
	case a.Times != b.Times:
		return b.Times - a.Times
	case a.Many == b.Many:
		return 0
	case a.Many:
		return 1
	}
	return -1
}

// Closed reports whether all of p's variables are bound.
func (p *Pattern) Closed(bound []bool) bool {
	if p.Shape == Variable {
		return bound[p.Slot]
	}
	return !slices.ContainsFunc(p.Args, func(arg *Pattern) bool { return !arg.Closed(bound) })
}

// determined reports whether p has at most one solution.
func (p *Pattern) determined(bound []bool) bool {
	open := 0
	switch p.Shape {
	case Binary:
		return p.Closed(bound)
	case List, Multiset:
		for _, part := range p.Parts {
			if !part.Closed(bound) && (p.Shape == Multiset || !part.Single()) {
				open++
			}
			if p.Shape == Multiset && part.Rigid() && !part.Closed(bound) && len(p.Parts) > 1 {
				return false
			}
		}
	}
	return open <= 1 && !slices.ContainsFunc(p.Args, func(arg *Pattern) bool { return !arg.determined(bound) })
}
