// Package cabs is CABS, a small C with threads: globals, functions with a stack of
// scopes, arrays, and steps so small that every interleaving exists. Its meaning is
// in cabs.maude.
package cabs

import (
	_ "embed" // the rule file

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/cabs/internal/syntax"
	"github.com/rewrite/rewrite/semantics/language"
)

//go:embed cabs.maude
var rules string

// Language is CABS.
var Language = &language.Language{
	Name:        "cabs",
	Title:       "CABS",
	Extensions:  []string{".cabs"},
	Recognise:   recognise,
	Tokens:      tokens,
	Check:       check,
	Rules:       rules,
	ShowsMemory: true,
}

// program is the [language.Syntax] of CABS.
type program struct{ *syntax.Program }

func check(file *source.File) (language.Syntax, source.Diagnostics) {
	tree, errors := syntax.Parse(file)
	return program{tree}, errors
}

func tokens(file *source.File) ([]language.Token, source.Diagnostics) {
	found, errors := syntax.Tokens(file)
	var named []language.Token
	for _, t := range found[:len(found)-1] {
		named = append(named, language.Token{Kind: t.Kind.Class(), Span: t.Span})
	}
	return named, errors
}

// recognise knows CABS by its first two words, a type and a name.
func recognise(file *source.File) language.Likeness {
	if found, _ := syntax.Tokens(file); found[0].Kind.IsType() && found[1].Kind == syntax.Identifier {
		return language.Certain
	}
	return language.Unlike
}
