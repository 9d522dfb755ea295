package algebra

import (
	"slices"

	"github.com/rewrite/rewrite/rules/syntax/internal/surface"
	"github.com/rewrite/rewrite/rules/syntax/internal/token"
	"github.com/rewrite/rewrite/term"
)

// A view says how a module or a theory satisfies a theory.
type view struct {
	name       string
	id         int
	from, to   *Module
	parameters []parameter
	bound      []string
	mapping    *mapping // lists every sort, operator and strategy of the theory

	base      *view // of an instance
	arguments []argument
}

// viewBuilder holds what the items of a view are read against.
type viewBuilder struct {
	*builder
	*view
	written  *surface.View
	stated   *mapping // the items as written
	theories []*Module
}

func (b *builder) defineView() *view {
	definition := b.entry.definition
	written := surface.ViewOf(definition)
	if written.From == nil || !b.declareParameters(written.Parameters) {
		return nil
	}
	from, to := b.complete(written.From), b.complete(written.To)
	if from == nil || to == nil {
		return nil
	}
	if !from.isTheory() {
		b.errorf(written.From.Span, "a view starts from a theory, and %s is a module", from.Name).
			Hintf("the theory comes first: view %s from TRIV to %s is", definition.Name, from.Name)
		return nil
	}
	v := &view{name: definition.Name, id: b.db.nextSerial(), from: from, to: to, parameters: b.parameters, mapping: newMapping(from)}
	vb := &viewBuilder{b, v, written, newMapping(from), from.theories()}
	if !vb.mapSorts() || !vb.readItems() || !vb.mapOps() {
		return nil
	}
	return v
}

func (b *viewBuilder) mapSorts() bool {
	for _, piece := range b.theories {
		for _, sort := range piece.sorts {
			b.mapping.sorts[sort] = sort
		}
	}
	source, target := b.from.sortKinds(), b.to.sortKinds()
	sound := true
	for _, item := range b.written.Mappings {
		if item.Keyword != "sort" {
			continue
		}
		switch _, mappable := b.mapping.sorts[item.From.Text]; {
		case !source.has(item.From.Text) && source.has(item.To.Text) && target.has(item.From.Text):
			b.warnf(item.From.Span, "theory %s has no sort %s to map", b.from.Name, item.From.Text).
				Hintf("the theory's sort comes first: sort %s to %s .", item.To.Text, item.From.Text)
		case !source.has(item.From.Text):
			suggest(b.warnf(item.From.Span, "theory %s has no sort %s to map", b.from.Name, item.From.Text), item.From.Text, b.from.sortNames())
		case b.stated.sorts[item.From.Text] != "":
			b.warnf(item.From.Span, "sort %s is mapped twice; the first stands", item.From.Text)
		case !target.has(item.To.Text):
			suggest(b.errorf(item.To.Span, "%s has no sort %s", b.to.Name, item.To.Text), item.To.Text, b.to.sortNames())
			sound = false
		case mappable:
			b.mapping.sorts[item.From.Text], b.stated.sorts[item.From.Text] = item.To.Text, item.To.Text
		case item.From.Text != item.To.Text:
			b.warnf(item.From.Span, "sort %s comes from a module, so a view cannot map it; the item is ignored", item.From.Text)
		}
	}
	at := b.entry.definition.Span
	for _, sort := range b.from.sortNames() {
		if sound && !target.has(b.mapping.sort(sort)) {
			b.errorf(at, "view %s does not map sort %s, and %s has no sort of that name", b.name, sort, b.to.Name).Hintf("add: sort %s to … .", sort)
			return false
		}
	}
	for _, piece := range b.from.pieces() {
		for _, s := range piece.subsorts {
			if sub, super := b.mapping.sort(s.sub), b.mapping.sort(s.super); sound && target.root(sub) != target.root(super) {
				b.errorf(at, "%s is a subsort of %s in %s, but %s and %s are not related in %s", s.sub, s.super, b.from.Name, sub, super, b.to.Name)
				return false
			}
		}
	}
	return sound
}

func (b *viewBuilder) readItems() bool {
	sound := true
	for _, item := range b.written.Mappings {
		switch {
		case item.Keyword == "sort":
		case item.Keyword == "strat" && item.Pattern != nil:
			sound = b.strategyTemplate(item) && sound
		case item.Keyword == "strat":
			b.stated.strategies.add(imageOf(item))
		case item.Pattern != nil:
			sound = b.termTemplate(item) && sound
		default:
			b.stated.ops.add(imageOf(item))
			if known := b.from.declaredNames(func(m *Module) []operator { return m.ops }); !slices.Contains(known, item.From.Text) {
				suggest(b.warnf(item.From.Span, "theory %s has no operator %s to map", b.from.Name, item.From.Text), item.From.Text, known)
			}
		}
	}
	return sound
}

// scopes returns the theory and the target, each with a grammar that knows the view's variables.
func (b *viewBuilder) scopes() (from, to *Module, ok bool) {
	from, to = b.importer(b.from), b.importer(b.to)
	if from == nil || to == nil {
		return nil, nil, false
	}
	for _, v := range b.written.Variables {
		name := typeNameOf(v.Type)
		if !b.from.sortKinds().has(name.sort) {
			suggest(b.errorf(v.Type.Sorts[0].Span, "theory %s has no sort %s", b.from.Name, name.sort), name.sort, b.from.sortNames())
			return nil, nil, false
		}
		from.aliases[v.Name.Text] = sortOf(from.signature, name, nil)
		to.aliases[v.Name.Text] = sortOf(to.signature, typeName{b.mapping.sort(name.sort), name.kind}, nil)
	}
	from.grammar, to.grammar = from.grammar.With(from.aliases), to.grammar.With(to.aliases)
	return from, to, true
}

// importer returns a module that declares nothing and imports m, so as to have its signature.
func (b *builder) importer(m *Module) *Module {
	importer := &Module{Name: m.Name, Keyword: m.Keyword, imports: []*Module{m}}
	if !b.flatten(importer, nil, nil) {
		return nil
	}
	return importer
}

// formals returns the names of args, which must be distinct variables.
func (b *viewBuilder) formals(args []term.Term, item surface.Mapping) ([]string, bool) {
	var names []string
	for _, arg := range args {
		if !arg.IsVar() || slices.Contains(names, arg.VarName()) {
			b.errorf(token.Span(item.Pattern), "the arguments before \"to\" must be variables, all different")
			return nil, false
		}
		names = append(names, arg.VarName())
	}
	return names, true
}

func (b *viewBuilder) termTemplate(item surface.Mapping) bool {
	from, to, ok := b.scopes()
	if !ok {
		return false
	}
	pattern, diagnostics := from.grammar.Term(item.Pattern, nil, item.From.Span)
	if b.diagnostics = append(b.diagnostics, diagnostics...); diagnostics.HasErrors() {
		return false
	}
	if pattern.IsVar() || pattern.Len() != pattern.Op().Arity() {
		b.errorf(token.Span(item.Pattern), "expected one operator of %s, applied to variables", b.from.Name)
		return false
	}
	variables, ok := b.formals(pattern.Args(), item)
	if !ok {
		return false
	}
	p := profileOf(pattern.Op())
	body, diagnostics := to.grammar.Term(item.Image, sortOf(to.signature, b.mapping.retype(p).result, nil).Kind, item.From.Span)
	if b.diagnostics = append(b.diagnostics, diagnostics...); diagnostics.HasErrors() {
		return false
	}
	for _, v := range body.Vars() {
		n := slices.Index(variables, v.VarName())
		if n < 0 || sortOf(to.signature, b.mapping.retype(p).domain[n], nil).Kind != v.Sort().Kind {
			b.errorf(token.Span(item.Image), "variable %s:%s is not one of the arguments before \"to\"", v.VarName(), v.Sort().Name)
			return false
		}
	}
	b.stated.ops.add(image{from: p, template: &template{variables: variables, body: body}})
	return true
}

// mapOps gives each operator and strategy of the theory its image, which the target must have.
func (b *viewBuilder) mapOps() bool {
	sound := true
	check := func(what string, declared func(*Module) []operator, stated, result images) {
		for _, piece := range b.theories {
			for _, o := range declared(piece) {
				i := image{from: o.profile, name: o.name}
				if found := b.stated.find(stated, o.profile); found != nil {
					i.name, i.template = found.name, found.template
				}
				result.add(i)
				wanted := b.mapping.retype(o.profile)
				if wanted.name = i.name; what == "strategy" {
					wanted.result = typeName{}
				}
				if i.template == nil && !b.to.declares(declared, wanted) {
					d := b.errorf(b.entry.definition.Span, "view %s needs %s to have the %s %s, for %s of %s", b.name, b.to.Name, what, wanted, o.name, b.from.Name)
					suggest(d, i.name, b.to.declaredNames(declared))
					sound = false
				}
			}
		}
	}
	check("operator", func(m *Module) []operator { return m.ops }, b.stated.ops, b.mapping.ops)
	check("strategy", func(m *Module) []operator { return m.strategies }, b.stated.strategies, b.mapping.strategies)
	return sound
}

func (m *Module) declares(declared func(*Module) []operator, p profile) bool {
	for _, piece := range m.pieces() {
		for _, o := range declared(piece) {
			if o.name == p.name && m.sortKinds().overloads(o.profile, p) {
				return true
			}
		}
	}
	return false
}
