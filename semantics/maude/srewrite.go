package maude

import (
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/strategy"
)

// strategicRewrite is srewrite or dsrewrite.
func (c *command) strategicRewrite() action {
	if c.readBounds(1); !c.readModule() {
		return nil
	}
	using := c.findUsing()
	if using < 0 {
		c.ok(source.Errorf(c.Span, "%s needs a strategy: %[1]s TERM using STRATEGY .", c.Name))
		return nil
	}
	subject, diagnostics := c.Module.Grammar().Term(c.rest[:using], nil, c.Span)
	if c.Subject = subject; !c.ok(diagnostics...) {
		return nil
	}
	parsed, diagnostics := c.Module.ParseStrategy(c.rest[using+1:], c.rest[using].Span)
	if !c.ok(diagnostics...) {
		return nil
	}
	describe := func() string { return c.subjectText() + " using " + parsed.Format(c.printer()) }
	return c.start(describe, func(w *work) {
		search := strategy.Compile(c.Module, parsed).Results(w.machine, subject, c.Name == "dsrewrite")
		w.proceed = enumerate(func(c *command, number int) (bool, error) {
			result, found, err := search.Next()
			if found {
				c.printf("\nSolution %d\n", number)
				c.printStatistics("")
				c.printResult(result)
			}
			return found, err
		}, func(c *command, none bool) {
			c.printNoMore(none)
			c.printStatistics("")
		})
	})
}

// findUsing returns the index of the using that ends the term, or -1. It is the
// first one, unless the module's own syntax has that word.
func (c *command) findUsing() int {
	first, grammar := -1, c.Module.Grammar().Quiet()
	for i, t := range c.rest {
		if t.Text != "using" {
			continue
		}
		if !grammar.HasToken("using") {
			return i
		}
		if _, diagnostics := grammar.Term(c.rest[:i], nil, c.Span); !diagnostics.HasErrors() {
			return i
		}
		if first < 0 {
			first = i
		}
	}
	return first
}
