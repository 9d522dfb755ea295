package algebra

import (
	"slices"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/prelude"
	"github.com/rewrite/rewrite/rules/syntax/internal/surface"
	"github.com/rewrite/rewrite/term"
)

// A Database holds modules and views by name. Those of the prelude are read
// when first needed. It is not safe for several goroutines; the rules.Modules
// that it gives are.
type Database struct {
	modules, views shelf
	automatic      []string // the modules that each new module imports
	derived        map[string]*Module
	derivedViews   map[string]*view
	files          map[string]*source.File // of the prelude
	names          term.NameOrder          // of every word read so far
	haste          *haste                  // nil unless statements are parsed in the background
	serial         int
	depth          int // of definitions being built
	made           int // modules derived for the outermost of them
	diagnostics    source.Diagnostics

	// These are kept from one module to the next, to spare their memory.
	words        vocabulary
	declarations []declaration
	namesakes    map[string]int32
}

// A shelf is one of the two name spaces.
type shelf struct {
	entries  map[string]*entry
	order    []string // of the user's names
	standard func(name string) (prelude.Unit, bool)
	all      func() []string
}

// An entry is a definition and what has been made of it.
type entry struct {
	definition *surface.Definition
	standard   bool
	automatic  []string
	rank       int
	state      state
	module     *Module // nil if unusable
	view       *view   // likewise
	users      []*entry
}

type state int

const (
	unbuilt state = iota
	building
	built
)

// NewBareDatabase returns a database without the prelude.
func NewBareDatabase() *Database {
	return &Database{
		modules: shelf{entries: map[string]*entry{}}, views: shelf{entries: map[string]*entry{}},
		derived: map[string]*Module{}, derivedViews: map[string]*view{}, files: map[string]*source.File{},
	}
}

// NewDatabase returns a database with the prelude, in which modules include BOOL.
func NewDatabase() *Database {
	db := NewBareDatabase()
	db.modules.standard, db.modules.all = prelude.Module, prelude.ModuleNames
	db.views.standard, db.views.all = prelude.View, prelude.ViewNames
	db.automatic = []string{"BOOL"}
	for name := range strings.SplitSeq(prelude.FamiliarNames, " ") {
		db.names.Rank(name)
	}
	return db
}

// SetImport says whether the modules defined from now on import name without
// saying so. The mode (protect, extend or include) has no effect on a result.
func (db *Database) SetImport(mode, name string, on bool) {
	if !on {
		db.automatic = slices.DeleteFunc(slices.Clone(db.automatic), func(other string) bool { return other == name })
	} else if !slices.Contains(db.automatic, name) {
		db.automatic = append(slices.Clip(db.automatic), name)
	}
}

// Define enters a module or a view and checks it. Whatever used an earlier one
// of the same name is built again when it is next needed.
func (db *Database) Define(d *surface.Definition) source.Diagnostics {
	s := &db.modules
	if d.IsView() {
		s = &db.views
	}
	db.meetNames(d)
	e := &entry{definition: d, automatic: db.automatic, rank: db.nextSerial()}
	if old := s.entries[d.Name]; old != nil {
		e.rank = old.rank
		old.outdate()
	}
	if old := s.entries[d.Name]; old == nil || old.standard {
		s.order = append(s.order, d.Name)
	}
	s.entries[d.Name] = e
	_ = db.build(e) // only a standard module hides its faults
	return db.takeDiagnostics()
}

// meetNames ranks the words of d, since any of them may come to name a variable.
func (db *Database) meetNames(d *surface.Definition) {
	db.names.Rank(d.Name)
	for _, declaration := range d.Declarations {
		for _, t := range declaration[1:] {
			if colon := strings.LastIndexByte(t.Text, ':'); colon > 0 {
				db.names.Rank(t.Text[:colon])
			} else if !t.IsSpecial() {
				db.names.Rank(t.Text)
			}
		}
	}
}

func (e *entry) outdate() {
	users := e.users
	e.state, e.module, e.view, e.users = unbuilt, nil, nil, nil
	for _, user := range users {
		user.outdate()
	}
}

// Module returns the module or theory called name. If there is none, or it has
// errors that make it unusable, the result is nil and an error points to at.
func (db *Database) Module(name string, at source.Span) (*Module, source.Diagnostics) {
	var linked *Module
	b := &builder{db: db, entry: &entry{}}
	b.attempt(name, at, func() {
		if m := b.module(name, at); m != nil && b.widen(m) {
			m.link()
			linked = m
		}
	})
	db.diagnostics = append(db.diagnostics, b.diagnostics...)
	return linked, db.takeDiagnostics()
}

// ModuleNames lists the modules and theories, the prelude's first.
func (db *Database) ModuleNames() []string { return db.modules.names() }

// ViewNames lists the views, the prelude's first.
func (db *Database) ViewNames() []string { return db.views.names() }

// ModuleDefinition returns a module or theory as it was written, or nil.
func (db *Database) ModuleDefinition(name string) *surface.Definition {
	return db.find(&db.modules, name).text()
}

// ViewDefinition returns a view as it was written, or nil.
func (db *Database) ViewDefinition(name string) *surface.Definition {
	return db.find(&db.views, name).text()
}

func (e *entry) text() *surface.Definition {
	if e == nil {
		return nil
	}
	return e.definition
}

func (s *shelf) names() []string {
	if s.all == nil {
		return slices.Clone(s.order)
	}
	standard := slices.DeleteFunc(slices.Clone(s.all()), func(name string) bool {
		return s.entries[name] != nil && !s.entries[name].standard
	})
	return append(standard, s.order...)
}

func (db *Database) find(s *shelf, name string) *entry {
	if e := s.entries[name]; e != nil || s.standard == nil {
		return e
	}
	unit, ok := s.standard(name)
	if !ok {
		return nil
	}
	if db.files[unit.File] == nil {
		db.files[unit.File] = source.New(unit.File, unit.Source)
	}
	definition, diagnostics := surface.ReadAt(db.files[unit.File].Span(unit.Start, unit.End))
	db.diagnostics = append(db.diagnostics, diagnostics...)
	s.entries[name] = &entry{definition: definition, standard: true}
	return s.entries[name]
}

func (db *Database) nextSerial() int {
	db.serial++
	return db.serial
}

func (db *Database) takeDiagnostics() source.Diagnostics {
	diagnostics := db.diagnostics
	db.diagnostics = nil
	return diagnostics
}

// build makes the module or view of e. The faults of a standard module come
// from a user's module that has taken the name of one that it imports, so they
// are returned for a summary and not reported.
func (db *Database) build(e *entry) (hidden source.Diagnostics) {
	if db.depth == 0 {
		db.made = 0
	}
	b := &builder{db: db, entry: e}
	e.state = building
	db.depth++
	b.attempt(e.definition.Name, e.definition.Span, func() {
		if e.definition.IsView() {
			e.view = b.defineView()
		} else {
			e.module = b.defineModule()
		}
	})
	db.depth--
	e.state = built
	if e.standard {
		return b.diagnostics
	}
	slices.SortStableFunc(b.diagnostics, func(x, y *source.Diagnostic) int { return x.Span.Start - y.Span.Start })
	db.diagnostics = append(db.diagnostics, b.diagnostics...)
	return nil
}
