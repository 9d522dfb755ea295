package algebra

import (
	"slices"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/internal/strategic"
	"github.com/rewrite/rewrite/rules/syntax/internal/strategyparser"
	"github.com/rewrite/rewrite/rules/syntax/internal/surface"
	"github.com/rewrite/rewrite/rules/syntax/internal/token"
	"github.com/rewrite/rewrite/term"
)

// strategyScope returns what a strategy expression in m may name.
func (m *Module) strategyScope() *strategyparser.Scope {
	scope := &strategyparser.Scope{Grammar: m.grammar}
	for _, piece := range m.pieces() {
		scope.Labels = append(scope.Labels, piece.ownLabels()...)
	}
	for _, s := range m.Strategies() {
		profile := strategyparser.Profile{Name: s.Name}
		for _, sort := range s.Domain {
			profile.Domain = append(profile.Domain, sort.Kind)
		}
		scope.Strategies = append(scope.Strategies, profile)
	}
	return scope
}

// ParseStrategy parses a strategy expression; at is blamed if there are no tokens.
// It returns nil after an error.
func (m *Module) ParseStrategy(tokens []token.Token, at source.Span) (*strategic.Expr, source.Diagnostics) {
	return m.strategyScope().Expression(tokens, nil, at)
}

// StrategyDefinitions returns the sd and csd statements of the module itself, and then the imported ones.
func (m *Module) StrategyDefinitions() []*strategic.Definition { return m.allDefinitions }

// linkStrategies translates the imported definitions.
func (m *Module) linkStrategies() {
	all := slices.Clone(m.definitions)
	for _, piece := range m.pieces() {
		if piece == m || piece.home == nil {
			continue
		}
		for _, d := range piece.home.definitions {
			if translated := m.translator(piece).strategies().Definition(d); translated != nil {
				all = append(all, translated)
			}
		}
	}
	m.allDefinitions = all
}

func (t *translator) strategies() *strategic.Translation {
	return &strategic.Translation{Term: t.term, Sort: t.sort, Label: t.label,
		Strategy: func(name string, arguments []term.Term) (string, *strategic.Definition) {
			p, to := t.follow(callProfile(name, arguments), func(m *mapping) images { return m.strategies })
			if to.template != nil {
				return p.name, to.rest.strategies().Definition(to.template.strategy)
			}
			return p.name, nil
		}}
}

func callProfile(name string, arguments []term.Term) profile {
	p := profile{name: name}
	for _, argument := range arguments {
		p.domain = append(p.domain, nameOf(argument.Sort()))
	}
	return p
}

func (b *builder) defineStrategies(m *Module, written *surface.Module) {
	if len(written.StrategyDefinitions) == 0 {
		return
	}
	scope := m.strategyScope()
	for _, s := range written.StrategyDefinitions {
		if m.level() < 2 {
			b.errorf(s.Keyword.Span, "a strategy cannot be defined in a %s", m.Keyword).Hintf("declare %s as a %s", m.Name, m.keywordFor(2))
			continue
		}
		body, extra := cutAttributes(s.Body)
		if hasLabel(body) {
			extra.label, body = body[1].Text, body[4:]
		}
		d, diagnostics := scope.Definition(body, isConditional(s.Keyword), s.Keyword.Span.To(token.Span(s.Body)))
		if d == nil {
			if cause := surface.Explain(m.Keyword, s); cause != nil {
				diagnostics = source.Diagnostics{cause}
			} else if b.concernsLost(m, s) {
				continue
			}
		}
		if b.diagnostics = append(b.diagnostics, diagnostics...); d == nil {
			continue
		}
		var ok bool
		if d.Print, ok = b.printItems(m, extra.print); ok {
			d.Label, d.Nonexec, d.Metadata = extra.label, extra.nonexec, extra.metadata
			m.definitions = append(m.definitions, d)
		}
	}
}

// strategyTemplate reads "strat s(X) to expr …".
func (b *viewBuilder) strategyTemplate(item surface.Mapping) bool {
	from, to, ok := b.scopes()
	if !ok {
		return false
	}
	call, diagnostics := from.strategyScope().Call(item.Pattern, item.From.Span)
	if b.diagnostics = append(b.diagnostics, diagnostics...); call == nil {
		return false
	}
	if _, ok := b.formals(call.Terms, item); !ok {
		return false
	}
	d := &strategic.Definition{Span: token.Span(item.Image)}
	for _, v := range call.Terms {
		sort := nameOf(v.Sort())
		sort.sort = b.mapping.sort(sort.sort)
		d.Patterns = append(d.Patterns, to.signature.Var(v.VarName(), sortOf(to.signature, sort, nil)))
	}
	d.Body, diagnostics = to.strategyScope().Expression(item.Image, d.Patterns, item.From.Span)
	if b.diagnostics = append(b.diagnostics, diagnostics...); d.Body == nil {
		return false
	}
	b.stated.strategies.add(image{from: callProfile(call.Name, call.Terms), template: &template{strategy: d}})
	return true
}
