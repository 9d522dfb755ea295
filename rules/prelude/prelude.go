// Package prelude holds the standard modules (BOOL, NAT, LIST …) and the libraries that
// `load` finds (model-checker, file …) as Maude text.
//
// They have the interface of Maude's own: the same names, sorts, precedences and hooks,
// declared in the same order. Nothing is parsed here. A reader asks for one module or
// view by name when a file imports it, so a run pays only for what it uses.
//
// To make that look-up cheap, the files keep to a layout: a definition starts in the
// first column, and its closing keyword ends a line.
package prelude

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
)

// Selected is the module that commands use before any other has been defined.
const Selected = "CONVERSION"

// FamiliarNames are the short names that Maude has met by the time it reads a user's file,
// in order. Variables so named come before others under a commutative operator.
const FamiliarNames = "Bool e E A B C Nat s Int I J N M K Z Q R d X Y Elt List E' L A' L' Set r S S' P Map D R' " +
	"Type Term V U id H IL SS MAS EQS RLS T O ME ME' SMS OMS TMS n LS RS TS SV UV TL T2 F"

var (
	//go:embed standard/truth.maude
	truth string
	//go:embed standard/numbers.maude
	numbers string
	//go:embed standard/text.maude
	text string
	//go:embed standard/theories.maude
	theories string
	//go:embed standard/containers.maude
	containers string
	//go:embed standard/sorting.maude
	sorting string
	//go:embed standard/nested.maude
	nested string
	//go:embed standard/objects.maude
	objects string
	//go:embed standard/meta-term.maude
	metaTerm string
	//go:embed standard/meta-module.maude
	metaModule string
	//go:embed standard/meta-level.maude
	metaLevel string
)

// A Unit is the definition of one module, theory or view. It names all its imports:
// read it with no automatic ones, and look those up in this package.
type Unit struct {
	File       string // a name for messages
	Source     string // the whole file
	Start, End int    // the definition's bytes in Source
}

// Text returns the definition, from its opening keyword to its closing one.
func (u Unit) Text() string { return u.Source[u.Start:u.End] }

// Module finds a module or theory by its name without parameters, such as "LIST".
func Module(name string) (Unit, bool) { return index().modules.find(name) }

// View finds a view by its name without parameters.
func View(name string) (Unit, bool) { return index().views.find(name) }

// ModuleNames lists the modules and theories, each after those that it imports.
func ModuleNames() []string { return slices.Clone(index().modules.names) }

// ViewNames lists the views.
func ViewNames() []string { return slices.Clone(index().views.names) }

type catalogue struct {
	names []string
	units []Unit
}

func (c *catalogue) find(name string) (Unit, bool) {
	if i := slices.Index(c.names, name); i >= 0 {
		return c.units[i], true
	}
	return Unit{}, false
}

type contents struct{ modules, views catalogue }

var index = sync.OnceValue(func() *contents {
	c := new(contents)
	c.scan("truth", truth)
	c.scan("numbers", numbers)
	c.scan("text", text)
	c.scan("theories", theories)
	c.scan("containers", containers)
	c.scan("sorting", sorting)
	c.scan("nested", nested)
	c.scan("objects", objects)
	c.scan("meta-term", metaTerm)
	c.scan("meta-module", metaModule)
	c.scan("meta-level", metaLevel)
	return c
})

// scan records the definitions of one file, hopping from each one's first line to its end.
func (c *contents) scan(name, source string) {
	file := "prelude/" + name + ".maude"
	for at := 0; at < len(source); {
		line, _, _ := strings.Cut(source[at:], "\n")
		keyword, rest, _ := strings.Cut(line, " ")
		into, closing := &c.modules, ""
		switch keyword {
		case "fmod":
			closing = "\nendfm"
		case "mod":
			closing = "\nendm"
		case "fth":
			closing = "\nendfth"
		case "view":
			into, closing = &c.views, "endv"
		default:
			at += len(line) + 1
			continue
		}
		end := at + strings.Index(source[at:], closing) + len(closing)
		into.names = append(into.names, rest[:strings.IndexAny(rest, " {")])
		into.units = append(into.units, Unit{File: file, Source: source, Start: at, End: end})
		at = end
	}
}
