// Package gcl is the Guarded Command Language: nested blocks, unbounded integers,
// arrays as values, and an if and a do that may take any true guard. Its meaning is
// in gcl.maude, which loads the rules that it shares with GuardedUSB.
package gcl

import (
	_ "embed" // the rule file

	"github.com/rewrite/rewrite/semantics/internal/guarded"
	"github.com/rewrite/rewrite/semantics/internal/guarded/syntax"
	"github.com/rewrite/rewrite/semantics/language"
)

//go:embed gcl.maude
var rules string

// Language is GCL.
var Language = guarded.Define(syntax.GCL, language.Language{
	Name:       "gcl",
	Extensions: []string{".gcl"},
	Rules:      rules,
	Guards:     language.AnyGuard,
})
