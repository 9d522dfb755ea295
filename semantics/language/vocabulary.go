package language

import (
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
