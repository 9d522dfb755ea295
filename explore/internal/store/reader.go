package store

import "github.com/rewrite/rewrite/term"

// leaf returns the term that starts at words[at], which is no compound, and where it ends.
func (r *reader) leaf(words []uint16, at int) (term.Term, int) {
	switch word := words[at]; {
	case word < farTerm:
		return r.terms[word], at + 1
	case word < compound:
		return r.terms[int(word-farTerm)<<16|int(words[at+1])], at + 2
	case word < long:
		return r.models[word-literal].WithDatum(uint64(int16(words[at+1]))), at + 2
	default:
		return r.models[word-long].WithDatum(uint64(join(words[at+1:])) | uint64(join(words[at+3:]))<<32), at + 5
	}
}

func isCompound(word uint16) bool { return word-compound < maxShapes }

func (r *reader) decode(words []uint16) term.Term {
	var stack [64]term.Term
	t, _ := r.build(words, 0, stack[:0])
	return t
}

// build decodes the term at words[at], collecting parts in the spare room of stack.
func (r *reader) build(words []uint16, at int, stack []term.Term) (term.Term, int) {
	if !isCompound(words[at]) {
		return r.leaf(words, at)
	}
	s := &r.shapes[words[at]-compound]
	at++
	for range s.parts {
		var part term.Term
		if word := words[at]; word < farTerm {
			part, at = r.terms[word], at+1
		} else {
			part, at = r.build(words, at, stack[len(stack):])
		}
		stack = append(stack, part)
	}
	return s.Assemble(stack), at
}

// equal reports whether words encode t. Equal lists may be stored in different
// pieces, so when the quick comparison fails the terms themselves decide.
func (r *reader) equal(words []uint16, t term.Term) bool {
	return r.match(words, 0, t) > 0 || r.decode(words).Equal(t)
}

// match returns the end of the term at words[at] if t has the same parts, else 0.
func (r *reader) match(words []uint16, at int, t term.Term) int {
	if !isCompound(words[at]) {
		if leaf, end := r.leaf(words, at); leaf.Equal(t) {
			return end
		}
		return 0
	}
	s, parts := &r.shapes[words[at]-compound], t.Parts()
	if s.parts != len(parts) || !s.Resembles(t) {
		return 0
	}
	at++
	for _, part := range parts {
		if word := words[at]; word < farTerm && r.terms[word] == part {
			at++
		} else if at = r.match(words, at, part); at == 0 {
			return 0
		}
	}
	return at
}
