package algebra

import (
	"fmt"
	"slices"
	"strings"
)

// An argument is a view, or else a parameter of the enclosing module or view.
type argument struct {
	view *view
	parameter
}

func (a argument) String() string {
	if a.view != nil {
		return a.view.name
	}
	return a.name
}

// theory returns the theory that a satisfies.
func (a argument) theory() *Module {
	if a.view != nil {
		return a.view.from
	}
	return a.parameter.theory
}

// staysFree reports whether a is a view to another theory, which leaves its parameter open.
func (a argument) staysFree() bool { return a.view != nil && a.view.to.isTheory() }

// parameterCopy returns the copy of a theory that stands for the parameter
// called name: its sorts and labels are name$…. The modules that it imports are shared.
func (db *Database) parameterCopy(name string, theory *Module) *Module {
	if !theory.isTheory() {
		return theory
	}
	return db.derive(fmt.Sprintf("%s::%d", name, theory.id), func() *Module {
		prefix := newMapping(theory)
		for _, piece := range theory.theories() {
			for _, sort := range piece.sorts {
				prefix.sorts[sort] = name + "$" + sort
			}
			for _, label := range piece.ownLabels() {
				prefix.labels[label] = name + "$" + label
			}
		}
		derived := prefix.apply()
		derived.Name, derived.bound, derived.recipe = name+" :: "+theory.Name, []string{name}, recipe{base: theory, parameter: name}
		for _, imported := range theory.imports {
			derived.imports = append(derived.imports, db.parameterCopy(name, imported))
		}
		return derived
	})
}

// theories returns the pieces of m that are theories, whose names a view may map.
func (m *Module) theories() []*Module {
	return slices.DeleteFunc(slices.Clone(m.pieces()), func(piece *Module) bool { return !piece.isTheory() })
}

// prefix returns the mapping from a theory to its copy for p.
func (db *Database) prefix(p parameter) *mapping {
	chain := db.parameterCopy(p.name, p.theory).chain
	return chain[len(chain)-1]
}

// A binding gives parameters their arguments.
type binding struct {
	db         *Database
	parameters []parameter
	arguments  []argument
}

func (b binding) argument(name string) (argument, bool) {
	if i := slices.IndexFunc(b.parameters, func(p parameter) bool { return p.name == name }); i >= 0 {
		return b.arguments[i], true
	}
	return argument{}, false
}

func (b binding) touches(bound []string) bool {
	return slices.ContainsFunc(b.parameters, func(p parameter) bool { return slices.Contains(bound, p.name) })
}

// suffix returns the braces that follow the name of an instance, and a key that tells it from all others.
func (b binding) suffix() (name, key string) {
	var names []string
	for _, a := range b.arguments {
		if names = append(names, a.String()); a.view != nil {
			key += fmt.Sprintf(",%d", a.view.id)
		} else {
			key += fmt.Sprintf(",%s::%d", a.name, a.theory().id)
		}
	}
	return "{" + strings.Join(names, ",") + "}", key
}

// open returns the parameters that stay free, and adds those that the arguments depend on to bound.
func (b binding) open(bound []string) ([]parameter, []string) {
	var free []parameter
	for i, a := range b.arguments {
		switch {
		case a.view == nil:
			bound = union(bound, []string{a.name})
		case a.staysFree():
			free = append(free, parameter{b.parameters[i].name, a.view.to})
		default:
			bound = union(bound, a.view.bound)
		}
	}
	return free, bound
}

// structured puts the arguments into a sort's name: List{X} becomes List{Nat},
// or List{V}{X} if V is a view to a theory.
func (b binding) structured(name string) string {
	head, rest := splitAt(name, "{")
	for strings.HasPrefix(rest, "{") {
		var group, extra []string
		for rest != "" && rest[0] != '}' {
			var item string
			item, rest = splitItem(rest[1:])
			if a, ok := b.argument(item); !ok {
				group = append(group, b.structured(item))
			} else if group = append(group, a.String()); a.staysFree() {
				extra = append(extra, item)
			}
		}
		head, rest = head+"{"+strings.Join(group, ",")+"}", strings.TrimPrefix(rest, "}")
		if extra != nil {
			head += "{" + strings.Join(extra, ",") + "}"
		}
	}
	checkName(head)
	return head + rest
}

func splitAt(text, separator string) (before, from string) {
	before, _, _ = strings.Cut(text, separator)
	return before, text[len(before):]
}

// splitItem cuts text at the first comma or closing brace that is not within braces.
func splitItem(text string) (item, rest string) {
	depth := 0
	for i := range len(text) {
		switch c := text[i]; {
		case c == '{':
			depth++
		case depth == 0 && (c == ',' || c == '}'):
			return text[:i], text[i:]
		case c == '}':
			depth--
		}
	}
	return text, ""
}

// mapping returns what the binding does to the names of m.
func (b binding) mapping(m *Module) *mapping {
	result := newMapping(m)
	for _, piece := range m.pieces() {
		if b.touches(piece.bound) || piece == m {
			for _, sort := range piece.sorts {
				result.sorts[sort] = b.structured(sort)
			}
		}
	}
	for i, p := range b.parameters {
		a, from := b.arguments[i], b.db.prefix(p)
		through, to := newMapping(p.theory), newMapping(p.theory)
		if a.view == nil {
			to = b.db.prefix(a.parameter)
		} else if through = a.view.mapping; a.staysFree() {
			to = b.db.prefix(parameter{p.name, a.view.to})
		}
		for sort, prefixed := range from.sorts {
			result.sorts[prefixed] = to.sort(through.sort(sort))
		}
		for label, prefixed := range from.labels {
			result.labels[prefixed] = to.label(label)
		}
		prefixed := func(i image) image {
			i.from = from.retype(i.from)
			return i.then(to)
		}
		result.ops.addAll(through.ops, prefixed)
		result.strategies.addAll(through.strategies, prefixed)
	}
	return result
}

func (db *Database) instantiate(base *Module, arguments []argument) *Module {
	if len(arguments) != len(base.parameters) {
		panic(misfit("it gives " + base.Name + " both a view to a theory and a parameter as arguments"))
	}
	b := binding{db, base.parameters, arguments}
	suffix, key := b.suffix()
	return db.derive(fmt.Sprint(base.id)+key, func() *Module {
		instance := b.mapping(base).apply()
		instance.Name, instance.recipe = base.Name+suffix, recipe{base: base, arguments: arguments}
		instance.parameters, instance.bound = b.open(base.bound)
		var targets []*Module
		for i, a := range arguments {
			switch {
			case a.view == nil:
				instance.imports = append(instance.imports, db.parameterCopy(a.name, a.theory()))
			case a.staysFree():
				instance.imports = append(instance.imports, db.parameterCopy(b.parameters[i].name, a.view.to))
			default:
				targets = append(targets, a.view.to)
			}
		}
		instance.imports = append(instance.imports, targets...)
		for _, imported := range base.imports {
			if _, replaced := b.argument(imported.recipe.parameter); !replaced {
				instance.imports = append(instance.imports, b.module(imported))
			}
		}
		instance.raiseLevel()
		return instance
	})
}

// module makes m again from its recipe, with the arguments in place of its bound parameters.
func (b binding) module(m *Module) *Module {
	switch r := m.recipe; {
	case !b.touches(m.bound):
		return m
	case r.arguments != nil:
		first, second := b.stages(r.arguments)
		if m = b.db.instantiate(b.module(r.base), first); second != nil {
			m = b.db.instantiate(m, second)
		}
		return m
	case r.renaming != nil:
		base := b.module(r.base)
		return b.db.rename(base, b.renaming(r.renaming, base))
	}
	summands := slices.Clone(m.imports)
	for i := range summands {
		summands[i] = b.module(summands[i])
	}
	return b.db.sum(summands)
}

// stages substitutes in a list of arguments. A view V to a theory takes two
// steps, as LIST{X} becomes LIST{V}{X}.
func (b binding) stages(arguments []argument) (first, second []argument) {
	for _, a := range arguments {
		if a.view != nil {
			a.view = b.view(a.view)
		} else if given, ok := b.argument(a.name); ok {
			if given.staysFree() {
				second = append(second, argument{parameter: parameter{a.name, given.view.to}})
			}
			a = given
		}
		first = append(first, a)
	}
	return first, second
}

// renaming returns r as it applies to base, which the binding made of the module that r renames.
func (b binding) renaming(r *mapping, base *Module) *mapping {
	names, result := b.mapping(r.of), newMapping(base)
	for from, to := range r.sorts {
		result.sorts[names.sort(from)] = b.structured(to)
	}
	result.labels = r.labels
	retyped := func(i image) image {
		i.from = names.retype(i.from)
		return i
	}
	result.ops.addAll(r.ops, retyped)
	result.strategies.addAll(r.strategies, retyped)
	return result
}

// view is module for a view.
func (b binding) view(v *view) *view {
	if !b.touches(v.bound) {
		return v
	}
	first, second := b.stages(v.arguments)
	if v = b.db.instantiateView(b.view(v.base), first); second != nil {
		v = b.db.instantiateView(v, second)
	}
	return v
}

func (db *Database) instantiateView(base *view, arguments []argument) *view {
	if len(arguments) != len(base.parameters) {
		panic(misfit("it gives " + base.name + " both a view to a theory and a parameter as arguments"))
	}
	b := binding{db, base.parameters, arguments}
	suffix, key := b.suffix()
	key = fmt.Sprint(base.id) + key
	if db.derivedViews[key] == nil {
		v := &view{name: base.name + suffix, from: base.from, to: b.module(base.to), mapping: newMapping(base.from), base: base, arguments: arguments}
		checkName(v.name)
		v.id = db.nextSerial()
		v.parameters, v.bound = b.open(base.bound)
		names := b.mapping(base.to)
		for from, to := range base.mapping.sorts {
			v.mapping.sorts[from] = names.sort(to)
		}
		onward := func(among images) func(image) image {
			return func(i image) image {
				// The target may be an operator of a parameter, which the argument maps in turn.
				target := base.mapping.retype(i.from)
				target.name = i.name
				if next := names.find(among, target); i.template == nil && next != nil {
					i.name, i.template = next.name, next.template
					return i
				}
				return i.then(names)
			}
		}
		v.mapping.ops.addAll(base.mapping.ops, onward(names.ops))
		v.mapping.strategies.addAll(base.mapping.strategies, onward(names.strategies))
		db.derivedViews[key] = v
	}
	return db.derivedViews[key]
}
