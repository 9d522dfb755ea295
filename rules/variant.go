package rules

import (
	"slices"

	"github.com/rewrite/rewrite/rules/internal/match"
	"github.com/rewrite/rewrite/term"
)

// A rule that takes the head of a list often sees the same few heads again and again: the list
// is a program, and they are the statements of its loops. For a head that has come up often, a
// machine compiles the rule's condition and right side once more, with the head's variables as
// constants. In such a variant, the equations that only take those constants apart are applied
// while compiling (compile_inline.go), and lists are not built twice (compile_recall.go).
//
// A variant gives the same terms in the same order, and counts the same rewrites.

const (
	hotAfter     = 200  // sightings of a head, which cost about what compiling a variant does
	maxHeads     = 1024 // for one rule; then those that have no variant are forgotten
	maxForgotten = 8    // times that this may happen before a rule's heads are taken for mere data
	latestHeads  = 64
	variantFrame = 160 // slots
)

// An instruction is the part of a left side by which a rule's variants are told apart.
type instruction struct {
	pattern *match.Pattern
	slot    int
}

// heads is what a machine has seen of one rule's instruction.
type heads struct {
	latest    *[latestHeads]hotHead // by hash, in front of the table
	table     termTable
	variants  []variant // by number in the table
	forgotten int
}

type variant struct {
	sightings int
	rest      step // all that follows the left side; nil until the head is hot
}

type hotHead struct {
	head term.Term
	rest step
}

// findInstruction returns the head of the first list that the left side has taken apart.
// If that holds a number, which is likely to be a counter, it returns the head's largest other part.
func (c *compiler) findInstruction() (found instruction, ok bool) {
	if c.head == nil || len(c.mod.Memberships) > 0 {
		return found, false
	}
	most := 0
	var visit func(p *match.Pattern)
	visit = func(p *match.Pattern) {
		variables, i := p.Term.Vars(), c.matched.terms.find(p.Term)
		switch {
		case p.Shape != match.Free || i < 0:
		case slices.ContainsFunc(variables, c.varies):
			for _, arg := range p.Args {
				visit(arg)
			}
		case len(variables) > most:
			found, most = instruction{p, c.matched.values[i].slot}, len(variables)
		}
	}
	visit(c.head)
	return found, most > 0 && isFree(found.pattern)
}

// varies reports whether a variable stands for numbers alone, or for a part that is not simply in the subject.
func (c *compiler) varies(variable term.Term) bool {
	place := c.place(variable)
	return place.unreduced || place.evaluate != nil || slices.ContainsFunc(c.mod.numberSorts, variable.Sort().Leq)
}

// numberSorts returns the sorts that a built-in operation on integers gives.
func numberSorts(op *term.Op) (sorts []*term.Sort) {
	if hookName(op) == "ACU_NumberOpSymbol" {
		for _, d := range op.Decls {
			sorts = append(sorts, d.Result)
		}
	}
	return sorts
}

// isFree reports whether p matches a term in one way at most, by its shape alone.
func isFree(p *match.Pattern) bool {
	return p.Shape <= match.Free && !slices.ContainsFunc(p.Args, func(arg *match.Pattern) bool { return !isFree(arg) })
}

// offerVariants makes the stages that follow give way to a variant, where there is one.
//
//go:noinline
func (c *compiler) offerVariants() {
	in, ok := c.findInstruction()
	if !ok {
		return
	}
	p, number := c.program, c.mod.varying
	c.mod.varying++
	c.mod.frameSize = max(c.mod.frameSize, variantFrame)
	c.emit(func(next step) step {
		return func(m *Machine, f frame) bool {
			head, h := *f.at(in.slot), &m.heads[number]
			if h.latest != nil {
				if hot := &h.latest[head.Hash()%latestHeads]; hot.head == head {
					return hot.rest(m, f)
				}
			}
			return m.sight(h, head, p, f, next)(m, f)
		}
	})
}

// sight counts a sighting of a head, and returns the code to go on with.
func (m *Machine) sight(h *heads, head term.Term, rule *program, f frame, general step) step {
	var v *variant
	if i := h.table.find(head); i >= 0 {
		v = &h.variants[i]
	} else if v = h.add(head); v == nil {
		return general
	}
	if v.rest == nil {
		if v.sightings++; v.sightings < m.hotAfter {
			return general
		}
		v.rest = m.compileVariant(rule, f, general)
	}
	if h.latest == nil {
		h.latest = new([latestHeads]hotHead)
	}
	h.latest[head.Hash()%latestHeads] = hotHead{head, v.rest}
	return v.rest
}

// add returns a new entry, or nil if there is no room for one.
func (h *heads) add(head term.Term) *variant {
	if len(h.variants) == maxHeads && h.forgotten < maxForgotten {
		old := *h
		*h = heads{latest: old.latest, forgotten: old.forgotten + 1}
		for i, v := range old.variants {
			if v.rest != nil {
				h.table.add(old.table.entries[i].key, term.Term{})
				h.variants = append(h.variants, v)
			}
		}
	}
	if len(h.variants) == maxHeads || h.forgotten == maxForgotten {
		return nil
	}
	h.table.add(head, term.Term{})
	h.variants = append(h.variants, variant{})
	return &h.variants[len(h.variants)-1]
}

// compileVariant compiles what follows the left side of a rule, whose match is in f. Compiling
// the left side again puts everything in the same slots. If the variant needs too large a frame,
// it returns the general code.
func (m *Machine) compileVariant(rule *program, f frame, general step) step {
	p := rule.blank()
	c := m.module.newCompiler(p, 1)
	c.inlining = &inlining{engine: (*engine)(m), budget: inlineBudget}
	c.findSharing()
	c.matchTop(false)
	in, _ := c.findInstruction()
	c.fix(in.pattern, *f.at(in.slot))
	c.stages, c.sorts, c.endsInTest = nil, nil, false
	c.condition()
	if rest := c.link(c.conclusion()); p.size <= m.module.frameSize {
		return rest
	}
	return general
}

// fix makes constants of a free pattern's variables, and of the subterms that it matched.
func (c *compiler) fix(p *match.Pattern, t term.Term) {
	if p.Shape == match.Variable {
		*c.place(p.Term) = place{operand: constant(t), bound: true}
		return
	}
	if i := c.matched.terms.find(p.Term); i >= 0 {
		c.matched.values[i] = constant(t)
	}
	for i, arg := range p.Args {
		c.fix(arg, t.Arg(i))
	}
}
