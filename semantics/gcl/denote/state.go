package denote

import (
	"cmp"
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/rewrite/rewrite/semantics/internal/guarded/syntax"
	"github.com/rewrite/rewrite/semantics/language"
)

// A value is an integer, a boolean as 0 or 1, or an array. It is never changed. The
// zero value is that of an unset variable, and of an expression that has none.
type value struct {
	n     *big.Int
	cells []*big.Int
}

func (v value) defined() bool { return v.n != nil || v.cells != nil }

func (v value) isTrue() bool { return v.n != nil && v.n.Sign() != 0 }

func (v value) compare(w value) int {
	if v.n != nil && w.n != nil {
		return v.n.Cmp(w.n)
	}
	if v.n != w.n {
		return cmp.Compare(v.rank(), w.rank())
	}
	return slices.CompareFunc(v.cells, w.cells, (*big.Int).Cmp)
}

func (v value) rank() int {
	if v.defined() {
		return 1
	}
	return 0
}

var zero, one = big.NewInt(0), big.NewInt(1)

func truth(b bool) value {
	if b {
		return value{n: one}
	}
	return value{n: zero}
}

func fromLanguage(v language.Value) value {
	if v.Type == language.Boolean {
		return truth(v.Bool)
	}
	w := value{n: v.Int}
	for _, element := range v.Elements {
		w.cells = append(w.cells, element.Int)
	}
	return w
}

func (v value) toLanguage(t syntax.Type) language.Value {
	switch {
	case !v.defined():
		return language.Value{}
	case t.Kind == syntax.Bool:
		return language.Value{Type: language.Boolean, Bool: v.isTrue()}
	case t.Kind == syntax.Int:
		return language.Value{Type: language.Integer, Int: v.n}
	}
	array := language.Value{Type: language.Array}
	for _, n := range v.cells {
		array.Elements = append(array.Elements, language.Value{Type: language.Integer, Int: n})
	}
	return array
}

// A state is a tuple, indexed by the positions of variables. It is never changed.
type state []value

// key returns a string that only equal states of one space share.
func (s state) key() string {
	b := make([]byte, 0, 64)
	for _, v := range s {
		b = append(b, byte(v.rank()))
		if v.n != nil {
			b = appendInteger(b, v.n)
		}
		for _, n := range v.cells {
			b = appendInteger(b, n)
		}
	}
	return string(b)
}

func appendInteger(b []byte, n *big.Int) []byte {
	b = binary.AppendVarint(b, int64(n.Sign()*len(n.Bits())))
	for _, word := range n.Bits() {
		b = binary.AppendUvarint(b, uint64(word))
	}
	return b
}

// A stateSet is a subset of a space with abort.
type stateSet struct {
	states []state
	abort  bool
	keys   map[string]struct{} // nil while there is at most one state, as there mostly is
}

func (set *stateSet) add(s state) {
	if len(set.states) == 0 {
		set.states = append(set.states, s)
		return
	}
	if set.keys == nil {
		set.keys = map[string]struct{}{set.states[0].key(): {}}
	}
	if set.keys[s.key()] = struct{}{}; len(set.keys) > len(set.states) {
		set.states = append(set.states, s)
	}
}

func (set *stateSet) addAll(other *stateSet) {
	set.abort = set.abort || other.abort
	for _, s := range other.states {
		set.add(s)
	}
}
