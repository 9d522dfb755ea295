package store

import (
	"slices"
	"sync/atomic"

	"github.com/rewrite/rewrite/term"
)

// The top bits of a word say what it starts, and the rest is a number.
const (
	nearTerm = 0x0000 // a term of the dictionary
	farTerm  = 0x8000 // the same, with the low half of its number in the next word
	compound = 0xc000 // a shape, then its parts
	literal  = 0xe000 // a model, then a datum in one word
	long     = 0xf000 // a model, then a datum in four words

	maxShapes = literal - compound
	maxModels = long - literal
)

const (
	// popular is how often a subterm is spelt out before it enters the dictionary,
	// where it costs about as much as this many spellings.
	popular = 8
	// Past these a subterm is entered at first sight, so that neither a deep
	// term nor one that shares its subterms is ever unfolded.
	maxDepth, maxWords = 48, 4096
)

// A reader is the dictionary at some moment. Its tables only grow.
type reader struct {
	terms  []term.Term
	shapes []shape
	models []term.Term // a literal of each shape
}

type shape struct {
	term.Shape
	parts int
}

// A dictionary holds the subterms that many states have. They share their own subterms too.
type dictionary struct {
	published atomic.Pointer[reader]
	_         [64]byte // keeps what the writer changes off the readers' cache line

	tables    reader
	changed   bool
	terms     index // of places in tables.terms, from 1
	shapes    map[uint64]uint16
	recent    [256]recentShape
	sightings *[1 << 16]uint16 // a hash's tag above its count; a collision forgets one
}

type recentShape struct {
	key    uint64
	number uint16
}

func (d *dictionary) reader() *reader { return d.published.Load() }

// encode appends the words of t, and publishes all that a reader needs for them.
func (d *dictionary) encode(words []uint16, t term.Term) []uint16 {
	if d.sightings == nil {
		d.sightings, d.shapes = new([1 << 16]uint16), map[uint64]uint16{}
	}
	if words = d.spell(words, t, 0); d.changed {
		d.published.Store(new(d.tables))
		d.changed = false
	}
	return words
}

func (d *dictionary) appendTerm(words []uint16, t term.Term, depth int) []uint16 {
	hash := t.Hash()
	if n, ok := d.find(t, hash); ok {
		return appendNumber(words, n)
	}
	if d.sighted(hash) || depth > maxDepth || len(words) > maxWords {
		return appendNumber(words, d.enter(t, 0))
	}
	return d.spell(words, t, depth)
}

func (d *dictionary) spell(words []uint16, t term.Term, depth int) []uint16 {
	if parts := t.Parts(); len(parts) > 0 {
		if n, ok := d.shape(t.Shape(), len(parts)); ok {
			words = append(words, compound|n)
			for _, part := range parts {
				words = d.appendTerm(words, part, depth+1)
			}
			return words
		}
	} else if datum, ok := t.Datum(); ok {
		if n, ok := d.model(t); ok && datum == uint64(int16(datum)) {
			return append(words, literal|n, uint16(datum))
		} else if ok {
			return append(words, long|n, uint16(datum), uint16(datum>>16), uint16(datum>>32), uint16(datum>>48))
		}
	}
	return appendNumber(words, d.enter(t, 0))
}

func appendNumber(words []uint16, n uint32) []uint16 {
	if n < farTerm {
		return append(words, nearTerm|uint16(n))
	}
	return append(words, farTerm|uint16(n>>16), uint16(n))
}

// sighted counts a sighting, and reports whether that makes the term popular.
func (d *dictionary) sighted(hash uint64) bool {
	cell, tag := &d.sightings[uint16(hash)], uint16(hash>>16)&^(popular-1)
	if *cell&^(popular-1) != tag {
		*cell = tag
	}
	*cell++
	return *cell&(popular-1) == 0
}

func (d *dictionary) find(t term.Term, hash uint64) (uint32, bool) {
	p := d.terms.probe(hash)
	for n := p.next(); n != 0; n = p.next() {
		if known := d.tables.terms[n-1]; known == t || known.Shape() == t.Shape() && known.Equal(t) {
			return n - 1, true
		}
	}
	return 0, false
}

// enter returns the number of t, which it adds with its subterms if need be.
func (d *dictionary) enter(t term.Term, depth int) uint32 {
	if n, ok := d.find(t, t.Hash()); ok {
		return n
	}
	if parts := t.Parts(); depth < maxDepth && len(parts) > 0 {
		shared := make([]term.Term, 0, 32)
		for _, part := range parts {
			if _, unboxed := part.Datum(); !unboxed {
				n := d.enter(part, depth+1)
				part = d.tables.terms[n]
			}
			shared = append(shared, part)
		}
		if !slices.Equal(shared, parts) {
			t = t.Shape().Assemble(shared)
		}
	}
	d.tables.terms, d.changed = append(d.tables.terms, t), true
	d.terms.add(t.Hash(), uint32(len(d.tables.terms)))
	return uint32(len(d.tables.terms) - 1)
}

func (d *dictionary) shape(s term.Shape, parts int) (uint16, bool) {
	key, ok := s.Key()
	if !ok {
		return 0, false
	}
	recent := &d.recent[key*0x9e3779b97f4a7c15>>56]
	if recent.key != key {
		n, ok := d.shapes[key]
		if !ok {
			if n = uint16(len(d.tables.shapes)); n == maxShapes {
				return 0, false
			}
			d.shapes[key], d.tables.shapes, d.changed = n, append(d.tables.shapes, shape{s, parts}), true
		}
		*recent = recentShape{key, n}
	}
	return recent.number, true
}

func (d *dictionary) model(t term.Term) (uint16, bool) {
	model := t.WithDatum(0)
	n := slices.Index(d.tables.models, model)
	if n < 0 {
		if n = len(d.tables.models); n == maxModels {
			return 0, false
		}
		d.tables.models, d.changed = append(d.tables.models, model), true
	}
	return uint16(n), true
}
