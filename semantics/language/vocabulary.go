package language

import (
	"fmt"
	"math/big"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/term"
)

// A vocabulary is the module DRIVER, as found in the signature of one rule file.
type vocabulary struct {
	ruleFile string
	byName   map[string][]*term.Op // by spelling

	numbers               *term.Numbers
	strings, qids, floats *term.Op
	state                 *term.Sort

	at, places                                     *term.Op
	integer, boolean, double, character, array     *term.Op
	noValue, copies, data, entry, entries          *term.Op
	io, outText, outDatum, warn, warnOnce          *term.Op
	line, endOfInput, stdin, file, chance, from    *term.Op
	done, aborted, limited, reading                *term.Op
	status, next, memory, changes, overlaps, truth *term.Op
	quiet                                          term.Term
}

func newVocabulary(signature *term.Signature, ruleFile string) (*vocabulary, error) {
	v := &vocabulary{
		ruleFile: ruleFile,
		byName:   map[string][]*term.Op{},
		numbers:  signature.Numbers(),
		strings:  signature.Hooked("StringSymbol"),
		qids:     signature.Hooked("QuotedIdentifierSymbol"),
		floats:   signature.Hooked("FloatSymbol"),
		state:    signature.Sort("State"),
	}
	for _, op := range signature.Ops() {
		name := spelling(op.Name)
		v.byName[name] = append(v.byName[name], op)
	}
	lacking := ""
	find := func(name, result string, domain ...string) *term.Op {
		for _, op := range v.byName[name] {
			fits := op.Arity() == len(domain) && hasKind(signature, result, op.Result)
			for i := 0; fits && i < len(domain); i++ {
				fits = hasKind(signature, domain[i], op.Domain[i])
			}
			if fits {
				return op
			}
		}
		lacking = name
		return nil
	}
	v.at, v.places = find("at", "Place", "Nat", "Nat"), find("__", "Places", "Places", "Places")
	v.integer, v.boolean = find("int", "Datum", "Int"), find("bool", "Datum", "Bool")
	v.double, v.character = find("double", "Datum", "Float"), find("character", "Datum", "Nat")
	v.array, v.noValue = find("array", "Datum", "Data"), find("noValue", "Datum")
	v.copies, v.data = find("copies", "Data", "Nat", "Datum"), find("__", "Data", "Data", "Data")
	v.entry, v.entries = find("entry", "Entry", "String", "Datum"), find("__", "Entries", "Entries", "Entries")
	v.outText, v.outDatum = find("out", "Event", "String"), find("out", "Event", "Datum")
	v.warn = find("warn", "Event", "Place", "String", "Entries")
	v.warnOnce = find("warnOnce", "Event", "Place", "String", "Entries")
	v.line, v.endOfInput = find("line", "Line", "String"), find("endOfInput", "Line")
	v.stdin, v.from = find("stdin", "Channel"), find("from", "Event", "Channel", "Line")
	v.file, v.chance = find("file", "Channel", "String"), find("chance", "Channel", "String")
	v.done, v.reading = find("done", "Status"), find("reading", "Status", "Channel")
	v.aborted = find("aborted", "Status", "Place", "String", "Entries")
	v.limited = find("limited", "Status", "Place", "String")
	v.next, v.memory = find("next", "Places", "State"), find("memory", "Entries", "State")
	v.changes, v.overlaps = find("changes", "Entries", "State", "State", "Nat"), find("overlaps", "Bool", "State")
	v.io, v.truth = find("__", "Io", "Io", "Io"), find("true", "Bool")
	v.status = find("status", "Status", "State")
	if lacking == "" && (v.io.Identity.IsNil() || v.numbers == nil || v.strings == nil || v.floats == nil) {
		lacking = "quiet"
	}
	if lacking != "" {
		return nil, source.Errorf(source.Span{}, "the last module of %s lacks the operator %s of the module DRIVER", ruleFile, lacking).
			Hintf("start from a copy of the whole rule file: rewrite rules LANG > mine.maude")
	}
	v.quiet = v.io.Identity
	return v, nil
}

func hasKind(signature *term.Signature, sort string, kind *term.Kind) bool {
	s := signature.Sort(sort)
	return s != nil && s.Kind == kind
}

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
