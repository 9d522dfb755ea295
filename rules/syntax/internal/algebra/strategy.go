package algebra

import "github.com/rewrite/rewrite/rules/syntax/internal/surface"

func (b *builder) defineStrategies(_ *Module, written *surface.Module) {
	for _, s := range written.StrategyDefinitions {
		b.errorf(s.Keyword.Span, "strategy definitions are not supported")
	}
}

func (b *viewBuilder) strategyTemplate(item surface.Mapping) bool {
	b.errorf(item.From.Span, "strategy expressions in views are not supported")
	return false
}
