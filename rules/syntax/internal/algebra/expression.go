package algebra

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/prelude"
	"github.com/rewrite/rewrite/rules/syntax/internal/surface"
)

// Limits that keep a few lines of text from asking for endless work.
const (
	maxImportDepth = 1000
	maxDerived     = 5000 // renamed or instantiated modules for one definition
	maxNameLength  = 100_000
)

// A builder makes the module or view of one definition.
type builder struct {
	db          *Database
	entry       *entry
	parameters  []parameter
	lost        map[string]bool // words whose absence has been reported
	hasty       bool            // it works in the background, and has no database
	diagnostics source.Diagnostics
}

func (b *builder) errorf(at source.Span, format string, args ...any) *source.Diagnostic {
	return b.diagnostics.Add(source.Errorf(at, format, args...))
}

func (b *builder) warnf(at source.Span, format string, args ...any) *source.Diagnostic {
	return b.diagnostics.Add(source.Warningf(at, format, args...))
}

func suggest(d *source.Diagnostic, name string, candidates []string) bool {
	near, ok := source.Nearest(name, candidates)
	if ok {
		d.Hintf("did you mean %s?", near)
	}
	return ok
}

// attempt runs build, and reports a misfit as an error of the definition.
func (b *builder) attempt(name string, at source.Span, build func()) {
	defer func() {
		switch reason := recover().(type) {
		case nil:
		case misfit:
			b.errorf(at, "%s cannot be used: %s", name, reason)
		default:
			panic(reason)
		}
	}()
	build()
}

// need returns the built entry called name, or nil after an error.
func (b *builder) need(s *shelf, what, name string, at source.Span) *entry {
	e := b.db.find(s, name)
	switch {
	case e == nil:
		b.unknown(s, what, name, at)
		return nil
	case e.state == building:
		d := b.errorf(at, "%s %s imports itself, directly or through others", what, name)
		if name == "BOOL" {
			d.Hintf("every module includes BOOL: to write your own, put  set include BOOL off .  before it")
		}
		return nil
	case b.db.depth >= maxImportDepth:
		panic(misfit(fmt.Sprintf("its imports are nested more than %d deep", maxImportDepth)))
	case e.state == unbuilt:
		if hidden := b.db.build(e); len(hidden) > 0 {
			b.warnf(at, "the standard %s %s rests on a module that has been redefined, and no longer fits it", what, name).
				Hintf("%s", hidden[0].Error()).Hintf("give your own module a name that the prelude does not use")
		}
	}
	if b.entry.definition != nil {
		e.users = append(e.users, b.entry)
	}
	if e.module == nil && e.view == nil {
		b.errorf(at, "%s %s cannot be used, because of errors in it", what, name).Hintf("it is defined at %s", e.definition.Span)
		return nil
	}
	return e
}

func (b *builder) unknown(s *shelf, what, name string, at source.Span) {
	d := b.errorf(at, "there is no %s called %s", what, name)
	for _, library := range []string{"model-checker", "file", "machine-int"} {
		if _, text, _ := prelude.Library(library); strings.Contains(text, "mod "+name+" is") {
			d.Hintf("it comes with a library: put  load %s  before this", library)
			return
		}
	}
	if !suggest(d, name, s.names()) {
		d.Hintf("a %s must be defined, or its file loaded, before it is used", what)
	}
}

func (b *builder) module(name string, at source.Span) *Module {
	if e := b.need(&b.db.modules, "module", name, at); e != nil {
		return e.module
	}
	return nil
}

// evaluate returns the module that e denotes, or nil after an error.
func (b *builder) evaluate(e *surface.Expression) *Module {
	if e.Sum != nil {
		var summands []*Module
		for _, summand := range e.Sum {
			// Maude makes do with the summands that it can find.
			if m := b.evaluate(summand); m != nil {
				if summands = append(summands, m); b.incomplete(m, summand.Span) {
					return nil
				}
			}
		}
		if summands == nil {
			return nil
		}
		return b.db.sum(summands)
	}
	if e.Base == nil {
		return b.module(e.Name, e.Span)
	}
	base := b.evaluate(e.Base)
	if base == nil {
		return nil
	}
	if e.Renaming != nil {
		return b.db.rename(base, b.renaming(base, e.Renaming))
	}
	arguments, ok := b.arguments(e, base.Name, base.parameters)
	if !ok {
		return nil
	}
	return b.db.instantiate(base, arguments)
}

// complete is evaluate for a module that must have all its arguments.
func (b *builder) complete(e *surface.Expression) *Module {
	if m := b.evaluate(e); m != nil && !b.incomplete(m, e.Span) {
		return m
	}
	return nil
}

func (b *builder) incomplete(m *Module, at source.Span) bool {
	if len(m.parameters) > 0 {
		b.errorf(at, "%s needs a view for its parameter %s :: %s", m.Name, m.parameters[0].name, m.parameters[0].theory.Name).
			Hintf("views go in braces, as in LIST{Nat} and MAP{Qid, Int}")
	}
	return len(m.parameters) > 0
}

// arguments evaluates the arguments of e, and checks them against the parameters of its base.
func (b *builder) arguments(e *surface.Expression, base string, parameters []parameter) ([]argument, bool) {
	if len(e.Arguments) != len(parameters) {
		b.errorf(e.Span, "%s takes %s, but is given %d", base, source.Count(len(parameters), "argument"), len(e.Arguments))
		return nil, false
	}
	var arguments []argument
	for i, written := range e.Arguments {
		a, ok := b.argument(written)
		if !ok {
			continue
		}
		switch wanted := parameters[i].theory; {
		case a.view != nil && len(a.view.parameters) > 0:
			b.errorf(written.Span, "view %s needs an argument for its parameter %s", a, a.view.parameters[0].name)
		case a.theory() != wanted:
			b.errorf(written.Span, "parameter %s of %s needs a view from %s, but %s is from %s", parameters[i].name, base, wanted.Name, a, a.theory().Name)
		default:
			arguments = append(arguments, a)
		}
	}
	return arguments, len(arguments) == len(parameters)
}

func (b *builder) argument(e *surface.Expression) (argument, bool) {
	if e.Renaming != nil || e.Sum != nil {
		b.errorf(e.Span, "expected a view or a parameter")
		return argument{}, false
	}
	if e.Base != nil {
		base, ok := b.argument(e.Base)
		if ok && base.view == nil {
			b.errorf(e.Span, "%s is a parameter, and takes no arguments", base)
		}
		if base.view == nil {
			return argument{}, false
		}
		arguments, ok := b.arguments(e, base.view.name, base.view.parameters)
		if !ok {
			return argument{}, false
		}
		return argument{view: b.db.instantiateView(base.view, arguments)}, true
	}
	for _, p := range b.parameters {
		if p.name == e.Name {
			return argument{parameter: p}, true
		}
	}
	found := b.need(&b.db.views, "view", e.Name, e.Span)
	if found == nil {
		if b.db.find(&b.db.views, e.Name) == nil {
			b.diagnostics[len(b.diagnostics)-1].Hintf("an argument is a view, not a sort or a module: view %s from TRIV to MODULE is sort Elt to SORT . endv", e.Name)
		}
		return argument{}, false
	}
	return argument{view: found.view}, true
}

// derive returns the one module that has key, making it if it is new.
// So a module that is reached along two paths is imported once.
func (db *Database) derive(key string, make func() *Module) *Module {
	m := db.derived[key]
	if m == nil {
		if db.made++; db.made > maxDerived {
			panic(misfit(fmt.Sprintf("it needs more than %d renamed or instantiated modules", maxDerived)))
		}
		m = make()
		checkName(m.Name)
		m.id = db.nextSerial()
		m.rank = m.id
		db.derived[key] = m
	}
	return m
}

func checkName(name string) {
	if len(name) > maxNameLength {
		panic(misfit(fmt.Sprintf("it needs a module or view whose name has more than %d characters", maxNameLength)))
	}
}

func (db *Database) sum(summands []*Module) *Module {
	// Maude orders summands by when it first met their names.
	rank := func(m *Module) int {
		if m.rank == 0 {
			standard := db.modules.all()
			return slices.Index(standard, m.Name) - len(standard)
		}
		return m.rank
	}
	slices.SortStableFunc(summands, func(a, b *Module) int { return rank(a) - rank(b) })
	if summands = slices.Compact(summands); len(summands) == 1 {
		return summands[0]
	}
	var key, names []string
	for _, m := range summands {
		key, names = append(key, fmt.Sprint(m.id)), append(names, m.Name)
	}
	return db.derive(strings.Join(key, "+"), func() *Module {
		sum := &Module{Name: "(" + strings.Join(names, " + ") + ")", Keyword: "fmod", imports: summands}
		for _, m := range summands {
			if sum.bound = union(sum.bound, m.bound); m.isTheory() {
				sum.Keyword = "fth"
			}
		}
		sum.raiseLevel()
		return sum
	})
}

func union(a, b []string) []string {
	all := slices.Concat(a, b)
	slices.Sort(all)
	return slices.Compact(all)
}
