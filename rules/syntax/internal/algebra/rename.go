package algebra

import (
	"fmt"
	"slices"

	"github.com/rewrite/rewrite/rules/syntax/internal/surface"
)

func typeNameOf(t surface.Type) typeName { return typeName{t.Sorts[0].Text, t.Kind} }

func writtenProfile(name string, written surface.Profile) profile {
	p := profile{name: name, result: typeNameOf(written.Result)}
	for _, t := range written.Domain {
		p.domain = append(p.domain, typeNameOf(t))
	}
	return p
}

// imageOf returns what an item of a renaming or a view says of an operator or a strategy.
func imageOf(item surface.Mapping) image {
	i := image{from: profile{name: item.From.Text}, anyKinds: item.Profile == nil, name: item.To.Text, syntax: item.Syntax}
	if item.Profile != nil {
		i.from = writtenProfile(item.From.Text, *item.Profile)
	}
	if item.Keyword == "strat" {
		i.from.result = typeName{} // the subject does not tell strategies apart
	}
	return i
}

// renaming returns the mapping that items ask for. Maude passes over an item that names nothing.
func (b *builder) renaming(base *Module, items []surface.Mapping) *mapping {
	r := newMapping(base)
	for _, item := range items {
		from, to := item.From.Text, item.To.Text
		var known []string
		switch item.Keyword {
		case "sort":
			if _, twice := r.sorts[from]; !twice {
				r.sorts[from] = to
			}
			known = base.sortNames()
		case "label":
			r.labels[from] = to
			continue
		case "op":
			r.ops.add(imageOf(item))
			known = base.declaredNames(func(m *Module) []operator { return m.ops })
		case "strat":
			r.strategies.add(imageOf(item))
			known = base.declaredNames(func(m *Module) []operator { return m.strategies })
		}
		if !slices.Contains(known, from) {
			suggest(b.warnf(item.From.Span, "%s has no %s %s to rename", base.Name, item.Keyword, from), from, known)
		}
	}
	return r
}

func (m *Module) declaredNames(declared func(*Module) []operator) []string {
	var names []string
	for _, piece := range m.pieces() {
		for _, o := range declared(piece) {
			names = append(names, o.name)
		}
	}
	return names
}

// rename applies r to m and to all that m imports. A module that r does not
// touch stays itself, and one that it does is known by the part of r that touches it.
func (db *Database) rename(m *Module, r *mapping) *Module {
	renamed := map[*Module]*Module{}
	for _, piece := range m.pieces() {
		renamed[piece] = piece
		if piece.recipe.parameter != "" {
			continue
		}
		part := r.ownPart(piece)
		imports := slices.Clone(piece.imports)
		for i, imported := range imports {
			if imports[i] = renamed[imported]; imports[i] != imported {
				part.include(imports[i].recipe.renaming)
			}
		}
		if text := part.String(); text != "" {
			renamed[piece] = db.derive(fmt.Sprintf("%d*%s", piece.id, text), func() *Module {
				derived := part.apply()
				derived.Name = piece.Name + " * (" + text + ")"
				derived.parameters, derived.imports, derived.recipe = piece.parameters, imports, recipe{base: piece, renaming: part}
				return derived
			})
		}
	}
	return renamed[m]
}

// ownPart returns what r does to the declarations of piece itself.
func (r *mapping) ownPart(piece *Module) *mapping {
	part := newMapping(piece)
	for _, sort := range piece.sorts {
		if to := r.sort(sort); to != sort {
			part.sorts[sort] = to
		}
	}
	if len(r.labels) > 0 {
		for _, label := range piece.ownLabels() {
			if to := r.label(label); to != label {
				part.labels[label] = to
			}
		}
	}
	r.restrict(r.ops, piece.ops, part.ops)
	r.restrict(r.strategies, piece.strategies, part.strategies)
	return part
}

// restrict adds to part the image of each of the declared operators or strategies that has one.
func (r *mapping) restrict(among images, declared []operator, part images) {
	for _, o := range declared {
		if found := r.find(among, o.profile); found != nil {
			i := *found
			i.from, i.anyKinds = o.profile, false
			part.add(i)
		}
	}
}
