// Package starts enumerates the starting values that --set and --range describe.
package starts

import (
	"fmt"
	"iter"
	"math/big"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/semantics/language"
)

// A Box holds every start whose variables lie between a low and a high value.
type Box struct{ low, high []language.Entry }

// Parse adds ranges to the settings. A range is NAME=LOW..HIGH, over integers
// (x=0..5), booleans (b=false..true) or, element by element, arrays (a=[0,0]..[2,2]).
func Parse(set []language.Entry, ranges []string) (Box, error) {
	box := Box{slices.Clone(set), slices.Clone(set)}
	for _, text := range ranges {
		name, bounds, _ := strings.Cut(text, "=")
		name = strings.TrimPrefix(strings.TrimSpace(name), "'")
		from, to, _ := strings.Cut(bounds, "..")
		low, lowErr := language.ParseValue(from)
		high, highErr := language.ParseValue(to)
		switch {
		case name == "" || lowErr != nil || highErr != nil || !alike(low, high):
			return Box{}, fmt.Errorf("--range %s: write NAME=LOW..HIGH, such as x=0..5, b=false..true or a=[0,0]..[2,2]", text)
		case count(low, high).Sign() == 0:
			return Box{}, fmt.Errorf("--range %s is empty: the low value comes first", text)
		case slices.ContainsFunc(box.low, func(e language.Entry) bool { return e.Name == name }):
			return Box{}, fmt.Errorf("--range %s: %s already has a starting value", text, name)
		}
		box.low = append(box.low, language.Entry{Name: name, Value: low})
		box.high = append(box.high, language.Entry{Name: name, Value: high})
	}
	return box, nil
}

func alike(a, b language.Value) bool {
	if a.Type == language.Array {
		return b.Type == a.Type && slices.EqualFunc(a.Elements, b.Elements, alike)
	}
	return b.Type == a.Type && (a.Type == language.Integer || a.Type == language.Boolean)
}

// Len returns the number of starts.
func (b Box) Len() *big.Int {
	n := big.NewInt(1)
	for i := range b.low {
		n.Mul(n, count(b.low[i].Value, b.high[i].Value))
	}
	return n
}

func count(low, high language.Value) *big.Int {
	n := big.NewInt(1)
	switch {
	case low.Type == language.Integer && low.Int.Cmp(high.Int) > 0, low.Bool && !high.Bool:
		return new(big.Int)
	case low.Type == language.Integer:
		return n.Add(n, high.Int).Sub(n, low.Int)
	case low.Bool != high.Bool:
		return big.NewInt(2)
	}
	for i := range low.Elements {
		n.Mul(n, count(low.Elements[i], high.Elements[i]))
	}
	return n
}

// All yields every start, the last variable changing fastest. A start may be kept.
func (b Box) All() iter.Seq[[]language.Entry] {
	return func(yield func([]language.Entry) bool) {
		for start, more := b.low, true; more && yield(start); {
			start, more = slices.Clone(start), false
			for i := len(start) - 1; i >= 0 && !more; i-- {
				start[i].Value, more = following(start[i].Value, b.low[i].Value, b.high[i].Value)
			}
		}
	}
}

// following returns the value after v, or low and false if v is the last.
func following(v, low, high language.Value) (next language.Value, more bool) {
	switch {
	case v.Type == language.Integer && v.Int.Cmp(high.Int) < 0:
		v.Int = new(big.Int).Add(v.Int, big.NewInt(1))
		return v, true
	case v.Type == language.Boolean && v.Bool != high.Bool:
		return high, true
	case v.Type == language.Array:
		v.Elements = slices.Clone(v.Elements)
		for i := len(v.Elements) - 1; i >= 0 && !more; i-- {
			v.Elements[i], more = following(v.Elements[i], low.Elements[i], high.Elements[i])
		}
		return v, more
	}
	return low, false
}
