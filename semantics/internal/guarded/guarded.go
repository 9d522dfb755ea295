// Package guarded is what GCL and GuardedUSB share: one front end over the tree of
// package syntax, and the rules in guarded.maude, which each dialect's rule file loads.
package guarded

import (
	_ "embed" // the shared rules

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/internal/guarded/syntax"
	"github.com/rewrite/rewrite/semantics/language"
)

//go:embed guarded.maude
var rules string

// Define completes a language with the front end of a dialect and the shared rules.
func Define(dialect syntax.Dialect, l language.Language) *language.Language {
	l.Title = dialect.String()
	l.Parts = map[string]string{"guarded.maude": rules}
	l.Recognise = recognise
	l.Tokens = func(file *source.File) ([]language.Token, source.Diagnostics) {
		tokens, errors := syntax.Tokens(file, dialect)
		named := make([]language.Token, len(tokens)-1)
		for i := range named {
			named[i] = language.Token{Kind: tokens[i].Kind.Name(), Span: tokens[i].Span}
		}
		return named, errors
	}
	l.Check = func(file *source.File) (language.Syntax, source.Diagnostics) {
		tree, errors := syntax.Parse(file, dialect)
		return Program{tree}, errors
	}
	return &l
}

// A Program is the [language.Syntax] of both dialects.
type Program struct{ *syntax.Program }

// recognise cannot tell the dialects apart: what decides is in which a file is right.
func recognise(file *source.File) language.Likeness {
	if tokens, _ := syntax.Tokens(file, syntax.GCL); tokens[0].Kind == syntax.OpenBlock {
		return language.Possible
	}
	return language.Unlike
}
