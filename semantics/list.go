// Package semantics lists the languages, and loads a program with the rules that give
// it meaning.
package semantics

import (
	"github.com/rewrite/rewrite/semantics/cabs"
	"github.com/rewrite/rewrite/semantics/gcl"
	"github.com/rewrite/rewrite/semantics/graciela"
	"github.com/rewrite/rewrite/semantics/gusb"
	"github.com/rewrite/rewrite/semantics/imp"
	"github.com/rewrite/rewrite/semantics/language"
)

// Languages returns every language. Adding one is a line here.
func Languages() []*language.Language {
	return []*language.Language{
		imp.Language,
		gcl.Language,
		gusb.Language,
		graciela.Language,
		cabs.Language,
	}
}
