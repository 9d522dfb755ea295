package algebra

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/internal/strategic"
	"github.com/rewrite/rewrite/term"
)

// kinds is a union-find forest over the names of a module's sorts.
type kinds map[string]string

func (m *Module) sortKinds() kinds {
	if m.kinds == nil {
		m.kinds = kinds{}
		for _, piece := range m.pieces() {
			for _, sort := range piece.sorts {
				if !m.kinds.has(sort) {
					m.kinds[sort] = sort
				}
			}
			for _, s := range piece.subsorts {
				m.kinds[m.kinds.root(s.sub)] = m.kinds.root(s.super)
			}
		}
	}
	return m.kinds
}

func (k kinds) has(sort string) bool { _, ok := k[sort]; return ok }

func (k kinds) root(sort string) string {
	for k.has(sort) && k[sort] != sort {
		k[sort] = k[k[sort]]
		sort = k[sort]
	}
	return sort
}

func (k kinds) same(a, b typeName) bool {
	return a.sort == "" || b.sort == "" || k.root(a.sort) == k.root(b.sort)
}

// overloads reports whether two profiles of one name belong to one operator.
func (k kinds) overloads(a, b profile) bool {
	return slices.EqualFunc(a.domain, b.domain, k.same) && k.same(a.result, b.result)
}

// A mapping says what becomes of the names of one module. Those that it does not list stay.
type mapping struct {
	of         *Module
	sorts      map[string]string
	labels     map[string]string
	ops        images
	strategies images
}

// images lists, by name, what becomes of operators or of strategies.
type images map[string][]image

type image struct {
	from     profile
	anyKinds bool // from gives only a name
	name     string
	syntax   term.Attributes // prec, gather and format under the new name
	template *template       // in place of name
}

// A template is the right side of "op f(X) to term …", in the signature of the view's target.
type template struct {
	variables []string // the names of the arguments
	body      term.Term
	strategy  *strategic.Definition // in place of both, for "strat s(X) to expr …"
	chain     []*mapping            // what has happened to the target since
}

func newMapping(of *Module) *mapping {
	return &mapping{of: of, sorts: map[string]string{}, labels: map[string]string{}, ops: images{}, strategies: images{}}
}

func lookUp(names map[string]string, name string) string {
	if to, ok := names[name]; ok {
		return to
	}
	return name
}

func (m *mapping) sort(name string) string  { return lookUp(m.sorts, name) }
func (m *mapping) label(name string) string { return lookUp(m.labels, name) }

// retype maps the sorts of p, and leaves its name.
func (m *mapping) retype(p profile) profile {
	p.domain = slices.Clone(p.domain)
	for i := range p.domain {
		p.domain[i].sort = m.sort(p.domain[i].sort)
	}
	p.result.sort = m.sort(p.result.sort)
	return p
}

// find returns the image of p among the mapping's ops or strategies, or nil if it keeps its name.
// An image for the kinds of p comes before one for every operator of its name.
func (m *mapping) find(among images, p profile) *image {
	var general *image
	for i := range among[p.name] {
		switch candidate := &among[p.name][i]; {
		case candidate.anyKinds:
			general = candidate
		case m.of.sortKinds().overloads(candidate.from, p):
			return candidate
		}
	}
	return general
}

func (is images) add(i image) {
	same := func(other image) bool {
		return other.anyKinds == i.anyKinds && other.from.result == i.from.result && slices.Equal(other.from.domain, i.from.domain)
	}
	if !slices.ContainsFunc(is[i.from.name], same) {
		is[i.from.name] = append(is[i.from.name], i)
	}
}

// addAll adds the result of change on each of others.
func (is images) addAll(others images, change func(image) image) {
	for _, list := range others {
		for _, i := range list {
			is.add(change(i))
		}
	}
}

// then returns i with next applied to its template, if it has one.
func (i image) then(next *mapping) image {
	if i.template != nil {
		t := *i.template
		t.chain = append(slices.Clip(t.chain), next)
		i.template = &t
	}
	return i
}

func (m *mapping) include(other *mapping) {
	maps.Copy(m.sorts, other.sorts)
	maps.Copy(m.labels, other.labels)
	same := func(i image) image { return i }
	m.ops.addAll(other.ops, same)
	m.strategies.addAll(other.strategies, same)
}

// String is the same for two renamings that do the same.
func (m *mapping) String() string {
	var items []string
	for from, to := range m.sorts {
		items = append(items, "sort "+from+" to "+to)
	}
	for from, to := range m.labels {
		items = append(items, "label "+from+" to "+to)
	}
	for keyword, among := range map[string]images{"op": m.ops, "strat": m.strategies} {
		for _, i := range slices.Concat(slices.Collect(maps.Values(among))...) {
			item := fmt.Sprintf("%s %s to %s", keyword, i.from, i.name)
			if s := i.syntax; s.HasPrec || s.Gather != "" || s.Format != nil {
				item += fmt.Sprintf(" [prec %d gather (%s) format %s]", s.Prec, s.Gather, s.Format)
			}
			items = append(items, item)
		}
	}
	slices.Sort(items)
	return strings.Join(items, ", ")
}

// declarations maps the declarations of operators or of strategies.
func (m *mapping) declarations(among images, declared []operator) []operator {
	result := slices.Clone(declared)
	for n := range result {
		o := &result[n]
		i := m.find(among, o.profile)
		o.profile = m.retype(o.profile)
		if i == nil || i.template != nil {
			continue
		}
		o.name = i.name
		a := &o.attributes
		a.Prec, a.HasPrec, a.Gather, a.Format = i.syntax.Prec, i.syntax.HasPrec, i.syntax.Gather, i.syntax.Format
		if len(a.Gather) != len(o.domain) {
			a.Gather = ""
		}
	}
	return result
}

// apply returns a copy of the module that m maps, as yet without a name or imports.
func (m *mapping) apply() *Module {
	base := m.of
	derived := &Module{
		Keyword: base.Keyword, bound: base.bound, home: base.home, chain: append(slices.Clip(base.chain), m),
		ops: m.declarations(m.ops, base.ops), strategies: m.declarations(m.strategies, base.strategies),
	}
	for _, sort := range base.sorts {
		derived.sorts = append(derived.sorts, m.sort(sort))
	}
	for _, s := range base.subsorts {
		derived.subsorts = append(derived.subsorts, subsort{m.sort(s.sub), m.sort(s.super)})
	}
	return derived
}

// ownLabels returns the labels of the statements of m itself.
func (m *Module) ownLabels() []string {
	if m.home == nil {
		return nil
	}
	var labels []string
	for _, s := range m.home.parsedStatements() {
		if s.Label != "" {
			labels = append(labels, (&translator{chain: m.chain}).label(s.Label))
		}
	}
	return labels
}
