package rules

import "github.com/rewrite/rewrite/term"

// Each round of a program's loop cuts and joins the same lists of statements as the round
// before. A variant belongs to one machine, so its code can keep the last few lists that it
// built, and hand them out again.

const (
	recalledLists = 4
	recalledParts = 4
)

type recalledList struct {
	parts [recalledParts]term.Term
	list  term.Term
}

// same is Equal where that is quick. Two long lists count as the same only if they are one object.
func same(a, b term.Term) bool { return a == b || a.Flat() != nil && a.Equal(b) }

// recallingPart returns build, which cuts a fixed part out of the list in a slot, with a memory.
//
//go:noinline
func recallingPart(subject int, build evaluation) evaluation {
	recalled := new([recalledLists]struct{ whole, part term.Term })
	return func(m *Machine, f frame) term.Term {
		whole := *f.at(subject)
		r := &recalled[whole.Hash()%recalledLists]
		if r.whole != whole {
			if !same(whole, r.whole) {
				r.part = build(m, f)
			}
			r.whole = whole
		}
		return r.part
	}
}

// recallingJoin compiles the concatenation of a few lists, under an operator that has no equations.
//
//go:noinline
func recallingJoin(args []operand, top int, finish applier) evaluation {
	recalled := new([recalledLists]recalledList)
	return func(m *Machine, f frame) term.Term {
		parts := load(m, f, args, top).terms(len(args))
		r := &recalled[(parts[0].Hash()+parts[len(parts)-1].Hash())%recalledLists]
		for i, part := range parts {
			if part != r.parts[i] {
				var key [recalledParts]term.Term
				copy(key[:], parts)
				*r = recalledList{key, finish(m, f, parts)}
				break
			}
		}
		return r.list
	}
}
