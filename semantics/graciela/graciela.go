// Package graciela is GraCieLa: Dijkstra's guarded commands with types, functions,
// procedures, quantifiers, and contracts that are checked as the program runs.
//
// The front end is in internal/syntax. This package lowers its typed tree to a term
// of graciela.maude, which says what the program does. Lowering settles only what
// is static: which names are ref parameters, the default of each type, and which
// parts of a quantifier's range are limits.
package graciela

import (
	_ "embed" // the rule file
	"slices"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/graciela/internal/axiomatic"
	"github.com/rewrite/rewrite/semantics/graciela/internal/syntax"
	"github.com/rewrite/rewrite/semantics/internal/hoare"
	"github.com/rewrite/rewrite/semantics/language"
)

//go:embed graciela.maude
var rules string

// Language is GraCieLa.
var Language = &language.Language{
	Name:       "graciela",
	Title:      "GraCieLa",
	Extensions: []string{".gcl"},
	Recognise:  recognise,
	Tokens:     tokens,
	Check:      check,
	Rules:      rules,
	Guards:     language.FirstGuard,
}

func recognise(file *source.File) language.Likeness {
	opening := syntax.Opening(file, 2)
	if len(opening) > 0 && opening[0] == "program" && !slices.Contains(opening, ":=") {
		return language.Certain
	}
	return language.Unlike
}

func tokens(file *source.File) ([]language.Token, source.Diagnostics) {
	scanned, found := syntax.Scan(file)
	all := make([]language.Token, len(scanned))
	for i, t := range scanned {
		all[i] = language.Token{Kind: t.Kind.Class(), Span: t.Span}
	}
	return all, found
}

func check(file *source.File) (language.Syntax, source.Diagnostics) {
	tree, found := syntax.Check(file)
	if found.HasErrors() {
		return nil, found
	}
	return program{tree}, found
}

// A program is a tree without errors.
type program struct{ *syntax.Program }

func (p program) Files() []string {
	var names []string
	for _, r := range p.Routines {
		if r.Read != nil && r.Read.File != "" && !slices.Contains(names, r.Read.File) {
			names = append(names, r.Read.File)
		}
	}
	return names
}

func (p program) Annotated(options hoare.Options) (*hoare.Program, error) {
	return axiomatic.Translate(p.Program, options)
}

func (p program) UsesChance() bool { return p.UsesRandom() }
