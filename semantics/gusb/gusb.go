// Package gusb is GuardedUSB, the dialect of GCL that reads input, has integers of
// 32 bits and takes the first true guard. Its meaning is in gusb.maude, which loads
// the rules that it shares with GCL.
package gusb

import (
	_ "embed" // the rule file

	"github.com/rewrite/rewrite/semantics/internal/guarded"
	"github.com/rewrite/rewrite/semantics/internal/guarded/syntax"
	"github.com/rewrite/rewrite/semantics/language"
)

//go:embed gusb.maude
var rules string

// Language is GuardedUSB.
var Language = guarded.Define(syntax.GuardedUSB, language.Language{
	Name:       "gusb",
	Extensions: []string{".gusb"},
	Rules:      rules,
	Guards:     language.FirstGuard,
})
