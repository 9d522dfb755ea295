package language

import (
	"fmt"
	"math/big"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/term"
)

// maxShown is the most cells of an array that are spelt out.
const maxShown = 1 << 24

// value reads a Datum.
func (v *vocabulary) value(t term.Term) (Value, error) {
	value, ok := Value{}, t.Op() == v.noValue
	switch t.Op() {
	case v.integer:
		value.Type = Integer
		value.Int, ok = t.Arg(0).Big()
	case v.boolean:
		value.Type, value.Bool, ok = Boolean, t.Arg(0).Op() == v.truth, t.Arg(0).Len() == 0
	case v.double:
		value.Type = Double
		value.Double, ok = t.Arg(0).Float()
	case v.character:
		var code int64
		code, ok = t.Arg(0).Int64()
		value.Type, value.Char = Character, rune(code)
	case v.array:
		return v.elements(t.Arg(0))
	}
	if !ok {
		return Value{}, v.unreduced(t, "a value")
	}
	return value, nil
}

func (v *vocabulary) elements(data term.Term) (Value, error) {
	array := Value{Type: Array}
	for _, datum := range v.data.Elements(data) {
		count := big.NewInt(1)
		if datum.Op() == v.copies {
			var ok bool
			if count, ok = datum.Arg(0).Big(); !ok {
				return Value{}, v.unreduced(datum, "a value")
			}
			datum = datum.Arg(1)
		}
		if !count.IsInt64() || count.Int64() > int64(maxShown-len(array.Elements)) {
			return Value{}, &LimitError{source.Errorf(source.Span{}, "an array of more than %d cells cannot be shown", maxShown)}
		}
		element, err := v.value(datum)
		if err != nil {
			return Value{}, err
		}
		for range count.Int64() {
			array.Elements = append(array.Elements, element)
		}
	}
	return array, nil
}

// A LimitError says that a program has passed a limit of its language.
type LimitError struct{ Diagnostic *source.Diagnostic }

func (e *LimitError) Error() string { return e.Diagnostic.Error() }

// entriesOf reads Entries.
func (v *vocabulary) entriesOf(t term.Term) ([]Entry, error) {
	elements := v.entries.Elements(t)
	entries := make([]Entry, len(elements))
	for i, e := range elements {
		named := false
		if e.Op() == v.entry {
			entries[i].Name, named = e.Arg(0).Text()
		}
		if !named {
			return nil, v.unreduced(e, "a variable and its value")
		}
		var err error
		if entries[i].Value, err = v.value(e.Arg(1)); err != nil {
			return nil, err
		}
	}
	return entries, nil
}

// An UnreducedError says that the equations of a rule file, as after an edit, left
// a term that is not what the module DRIVER asks for.
type UnreducedError struct {
	RuleFile string
	Term     term.Term
	Wanted   string
}

func (e *UnreducedError) Error() string {
	return fmt.Sprintf("the equations of %s do not reduce %s to %s", e.RuleFile, term.Printer{Limit: 200, NoFormat: true}.String(e.Term), e.Wanted)
}

func (v *vocabulary) unreduced(t term.Term, wanted string) error {
	return &UnreducedError{v.ruleFile, t, wanted}
}
