package maude

import (
	"context"
	"slices"
	"strconv"

	"github.com/rewrite/rewrite/explore"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/internal/strategic"
	"github.com/rewrite/rewrite/internal/unparse"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/rules/syntax"
	"github.com/rewrite/rewrite/term"
)

// A pair is two terms around a separator, and what follows such that.
type pair struct {
	left, right term.Term
	separator   string
	condition   []rules.Fragment
}

// readPair takes the module and the rest of a search or match command.
func (c *command) readPair(separators ...string) (p pair, ok bool) {
	if !c.readModule() {
		return p, false
	}
	clause, diagnostics := c.Module.Grammar().Pair(c.rest, separators, c.Span)
	if !c.ok(diagnostics...) {
		return p, false
	}
	return pair{clause.LHS, clause.RHS, clause.Separator, syntax.Fragments(clause.Condition)}, true
}

// binds makes sure that pattern gives a value to each variable that condition needs.
func (c *command) binds(pattern term.Term, condition []rules.Fragment) bool {
	_, unbound := strategic.Bound{}.With(pattern).Solving(condition)
	return unbound.IsNil() || c.ok(source.Errorf(c.Span, "the variable %s is used in the condition before it is bound", unbound.VarName()).
		Hintf("it must occur in the pattern, or on the left of an earlier :="))
}

func (c *command) pairText(p pair) string {
	printer := c.printer()
	text := printer.String(p.left) + " " + p.separator + " " + printer.String(p.right)
	if len(p.condition) > 0 {
		text += " such that " + unparse.Condition(printer, p.condition)
	}
	return text
}

// A Search is what a search command has found, with what continue added.
type Search struct {
	Graph     *explore.Graph
	Module    *syntax.Module
	Text      string // the command, as it is echoed
	Solutions []int  // the states that matched, in order, each once
	Exhausted bool   // there are no more solutions
}

func (c *command) search() action {
	arrows := map[string]explore.Arrow{"=>1": explore.OneStep, "=>+": explore.OneOrMore, "=>*": explore.ZeroOrMore, "=>!": explore.NormalForm}
	c.readBounds(2)
	p, ok := c.readPair("=>1", "=>+", "=>*", "=>!")
	if !ok || !c.binds(p.right, p.condition) {
		return nil
	}
	c.Subject = p.left
	return c.start(func() string { return c.pairText(p) }, func(w *work) {
		c.lastSearch = nil // its memory is free for this one
		search := explore.NewSearch(w.machine, explore.Query{Start: p.left, Arrow: arrows[p.separator],
			Goal: c.Module.Rules().NewPattern(p.right, p.condition, rules.AtTop), MaxDepth: int(c.bound(1, 0))})
		w.graph = search.Graph()
		record := &Search{Graph: w.graph, Module: c.Module, Text: c.echoText(c.pairText(p))}
		c.lastSearch = record
		printStatistics := func(c *command) { c.printStatistics("states: " + strconv.Itoa(w.graph.Len()) + "  ") }
		w.proceed = enumerate(func(c *command, number int) (bool, error) {
			solution, found, err := search.Next()
			if found {
				if n := len(record.Solutions); n == 0 || record.Solutions[n-1] != solution.State {
					record.Solutions = append(record.Solutions, solution.State)
				}
				c.printf("\nSolution %d (state %d)\n", number, solution.State)
				printStatistics(c)
				c.printSubstitution(solution.Substitution)
			}
			return found, err
		}, func(c *command, none bool) {
			record.Exhausted = true
			c.printNoMore(none)
			printStatistics(c)
		})
	})
}

func (c *command) printSubstitution(substitution rules.Substitution) {
	if len(substitution) == 0 {
		c.print("empty substitution\n")
	}
	printer := c.printer()
	for _, b := range substitution {
		c.print(printer.String(b.Variable), " --> ")
		c.printTerm(b.Value)
		c.print("\n")
	}
}

// withGraph returns an action on the states of the command before, which must be a search.
func (c *command) withGraph(show func(ctx context.Context, graph *explore.Graph) error) action {
	if !c.finished() {
		return nil
	}
	return func(ctx context.Context) error {
		if c.work == nil || c.work.graph == nil {
			c.report(source.Warningf(c.Span, "there is no state graph to show").Hintf("this command must come straight after a search"))
			return nil
		}
		c.Module = c.work.module
		return show(ctx, c.work.graph)
	}
}

// showPath is show path, show path labels and show path states.
func (c *command) showPath() action {
	labels, states := c.accept("labels", "label"), c.accept("states", "state")
	target, err := strconv.ParseUint(c.peek(0), 10, 31)
	if err != nil {
		c.ok(source.Errorf(c.here(), "show path needs the number of a state, as in show path 3 ."))
		return nil
	}
	c.rest = c.rest[1:]
	return c.withGraph(func(_ context.Context, graph *explore.Graph) error {
		if int(target) >= graph.Len() {
			c.report(source.Warningf(c.Span, "there is no state %d: the search has found states 0 to %d", target, graph.Len()-1))
			return nil
		}
		path, err := graph.Path(int(target))
		if err != nil {
			return err
		}
		if labels {
			c.printLabels(path)
			return nil
		}
		c.printState(graph, 0)
		for _, edge := range path {
			if states {
				c.print("--- ", edge.Rule.Label, " --->\n")
			} else {
				c.print("===[ ", unparse.Statement(c.printer(), edge.Rule), " ]===>\n")
			}
			c.printState(graph, edge.To)
		}
		return nil
	})
}

func (c *command) printLabels(path []explore.Edge) {
	if len(path) == 0 {
		c.print("Empty path.\n")
	}
	for _, edge := range path {
		c.print(label(edge.Rule), "\n")
	}
}

func (c *command) printState(graph *explore.Graph, n int) {
	state := graph.State(n)
	c.printf("state %d, %s: ", n, state.Sort().Name)
	c.printTerm(state)
	c.print("\n")
}

func (c *command) showSearchGraph() action {
	return c.withGraph(func(ctx context.Context, graph *explore.Graph) error {
		for n := 0; n < graph.Len() && ctx.Err() == nil; n++ {
			edges, err := graph.Edges(n)
			if err != nil {
				return err
			}
			if n > 0 {
				c.print("\n")
			}
			c.printState(graph, n)
			c.printArcs(slices.Clone(edges))
		}
		return context.Cause(ctx)
	})
}

// printArcs prints a line for each target, in order, with the rules that lead to it.
func (c *command) printArcs(edges []explore.Edge) {
	slices.SortStableFunc(edges, func(a, b explore.Edge) int { return a.To - b.To })
	for arc := 0; len(edges) > 0; arc++ {
		target := edges[0].To
		c.printf("arc %d ===> state %d", arc, target)
		var shown []*rules.Statement
		for ; len(edges) > 0 && edges[0].To == target; edges = edges[1:] {
			if rule := edges[0].Rule; !slices.Contains(shown, rule) {
				shown = append(shown, rule)
				c.print(" (", unparse.Statement(c.printer(), rule), ")")
			}
		}
		c.print("\n")
	}
}
