package rules

import (
	"github.com/rewrite/rewrite/rules/internal/match"
)

// A handover lets a stage use the plain matcher: it copies the bound variables out
// of the frame, and each solution back in.
type handover struct {
	program   *program
	places    []place
	in, out   []int // variables
	extension int   // the first of two slots for its sides, or 0
	top       int
}

func (c *compiler) handOver(subject int, extend bool, patterns ...*match.Pattern) *handover {
	h := &handover{program: c.program, places: c.program.places}
	var seen []bool
	for _, v := range h.places {
		seen = append(seen, !v.bound)
	}
	for _, p := range patterns {
		p.Slots(func(v int) {
			if !h.places[v].bound {
				h.places[v] = place{operand: operand{cell: cell{slot: c.reserve(1)}}, bound: true, unreduced: true}
				h.out = append(h.out, v)
			} else if !seen[v] {
				h.in, seen[v] = append(h.in, v), true
			}
		})
	}
	if extend {
		sides := c.reserve(2)
		h.extension = sides
		c.extension = func(_ *Machine, f frame) match.Extension {
			return match.Around(f.at(subject).Op(), *f.at(sides), *f.at(sides + 1))
		}
	}
	h.top = c.top
	return h
}

// run calls next for each solution that solve finds.
func (h *handover) run(m *Machine, f frame, next step, solve func(*match.Matcher, func(match.Extension) bool) bool) bool {
	matcher := h.program.newMatcher(m)
	for _, v := range h.in {
		matcher.Values[v] = h.places[v].get(m, f)
	}
	saved := m.lend(f.plus(h.top))
	stop := solve(matcher, func(e match.Extension) bool {
		for _, v := range h.out {
			*f.at(h.places[v].slot) = matcher.Values[v]
		}
		h.setExtension(f, e)
		return next(m, f)
	})
	m.free = saved
	return stop
}

func (h *handover) setExtension(f frame, e match.Extension) {
	if h.extension != 0 {
		*f.at(h.extension), *f.at(h.extension + 1) = e.Sides()
	}
}

// matchPlainly is the fallback, for the patterns that no compiled matcher is complete for.
func (c *compiler) matchPlainly(p *match.Pattern, from origin, extend bool) {
	subject := c.fetched(from)
	h := c.handOver(subject, extend, p)
	c.emit(func(next step) step {
		return func(m *Machine, f frame) bool {
			return h.run(m, f, next, func(matcher *match.Matcher, found func(match.Extension) bool) bool {
				if extend {
					return matcher.Extend(p, *f.at(subject), found)
				}
				return matcher.Match(p, *f.at(subject), func() bool { return found(match.Extension{}) })
			})
		}
	})
}
