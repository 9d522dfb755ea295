package maude

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax"
)

func (c *command) show() action {
	what, at := c.peek(0), c.here()
	c.accept(what)
	var show func()
	switch what {
	case "path":
		return c.showPath()
	case "search":
		c.accept("graph")
		return c.showSearchGraph()
	case "modules":
		show = c.showModules
	case "views":
		show = c.showViews
	case "view":
		show = c.showView()
	case "profile":
		c.ok(source.Errorf(c.Span, "show profile is not supported").Hintf("set show breakdown on . counts rewrites by kind"))
	default:
		show = c.showPart(what, at)
	}
	if show == nil {
		return nil
	}
	return func(context.Context) error {
		show()
		return nil
	}
}

// showPart returns the function that shows one part of the module that the command names.
func (c *command) showPart(what string, at source.Span) func() {
	l := &listing{command: c}
	parts := map[string]func(){
		"module": c.showModule, "mod": c.showModule, "all": l.all, "desugared": l.desugared,
		"sorts": l.sortTable, "sort": l.sortTable, "kinds": l.kinds, "components": l.kinds, "summary": l.summary,
		"ops": l.operators, "op": l.operators, "vars": l.variables, "var": l.variables,
		"mbs": l.memberships, "mb": l.memberships, "eqs": l.equations, "eq": l.equations,
		"rls": l.rules, "rl": l.rules, "rules": l.rules, "rule": l.rules,
		"strats": l.strategies, "strat": l.strategies, "sds": l.definitions, "sd": l.definitions,
	}
	if parts[what] == nil {
		d := source.Errorf(at, "show must be followed by what to show: module, all, sorts, ops, vars, mbs, eqs, rls, strats, sds, "+
			"kinds, summary, modules, view, views, path or search graph")
		if slices.Contains(c.database.ModuleNames(), what) {
			d.Hintf("did you mean show module %s?", what)
		} else if nearest, ok := source.Nearest(what, slices.Sorted(maps.Keys(parts))); ok {
			d.Hintf("did you mean show %s?", nearest)
		}
		c.ok(d)
		return nil
	}
	if !c.chooseModule() {
		return nil
	}
	return parts[what]
}

func (c *command) showModules() {
	for _, name := range c.database.ModuleNames() {
		c.print(c.database.ModuleDefinition(name).Keyword, " ", name, "\n")
	}
}

func (c *command) showViews() {
	for _, name := range c.database.ViewNames() {
		c.print("view ", name, "\n")
	}
}

func (c *command) showView() func() {
	name := c.lastView
	if len(c.rest) > 0 {
		name = joined(c.rest)
	}
	view := c.database.ViewDefinition(name)
	if view == nil {
		d := source.Errorf(c.here(), "%s", strings.TrimSpace("there is no view "+name))
		if nearest, ok := source.Nearest(name, c.database.ViewNames()); ok {
			d.Hintf("did you mean %s?", nearest)
		}
		c.ok(d)
		return nil
	}
	c.lastView = name
	return func() { c.printDefinition(view) }
}

func (c *command) showModule() {
	if d := c.database.ModuleDefinition(c.current); d != nil {
		c.printDefinition(d)
	} else {
		(&listing{command: c}).all()
	}
}

// printDefinition shows a module or view as it was written, its declarations in Maude's order.
func (c *command) printDefinition(d *syntax.Definition) {
	c.print(header(d))
	declarations := slices.Clone(d.Declarations)
	slices.SortStableFunc(declarations, func(a, b []syntax.Token) int { return sectionOf(a[0].Text) - sectionOf(b[0].Text) })
	for _, declaration := range declarations {
		c.print("  ", declarationText(declaration, d.IsView()), "\n")
	}
	c.print(footer(d.Keyword))
}

func header(d *syntax.Definition) string {
	return strings.TrimSuffix(asWritten(d.Header), " is") + " is\n"
}

func footer(keyword string) string {
	if keyword == "view" {
		return "endv\n"
	}
	return "end" + strings.TrimSuffix(keyword, "od") + "\n"
}

const (
	importSection = iota
	sortSection
	subsortSection
	operatorSection
	variableSection
	strategySection
	statementSection
)

func sectionOf(keyword string) int {
	switch keyword {
	case "pr", "protecting", "ex", "extending", "inc", "including", "us", "using":
		return importSection
	case "sort", "sorts":
		return sortSection
	case "subsort", "subsorts":
		return subsortSection
	case "op", "ops", "msg", "msgs":
		return operatorSection
	case "var", "vars":
		return variableSection
	case "strat", "strats":
		return strategySection
	}
	return statementSection
}

func declarationText(tokens []syntax.Token, inView bool) string {
	keyword, body := tokens[0].Text, tokens[1:]
	if last := len(body) - 1; last >= 0 && body[last].Text == "." {
		body = body[:last]
	}
	if sectionOf(keyword) == statementSection {
		return keyword + " " + spacedOut(body) + " ."
	}
	full := map[string]string{"pr": "protecting", "ex": "extending", "inc": "including", "us": "including",
		"using": "including", "sort": "sorts", "subsort": "subsorts"}[keyword]
	if full != "" && !inView {
		keyword = full
	}
	return keyword + " " + asWritten(body) + " ."
}

// asWritten returns tokens on one line, with a space wherever they were written apart.
func asWritten(tokens []syntax.Token) string {
	return spaced(tokens, func(before, t syntax.Token) bool { return t.Span.Start != before.Span.End })
}

// spacedOut returns tokens with Maude's spacing: none inside a bracket or before a comma.
func spacedOut(tokens []syntax.Token) string {
	return spaced(tokens, func(before, t syntax.Token) bool {
		return !slices.Contains([]string{"(", "[", "{"}, before.Text) && !slices.Contains([]string{")", "]", "}", ","}, t.Text)
	})
}

func spaced(tokens []syntax.Token, apart func(before, t syntax.Token) bool) string {
	var b strings.Builder
	for i, t := range tokens {
		if i > 0 && apart(tokens[i-1], t) {
			b.WriteByte(' ')
		}
		b.WriteString(t.Text)
	}
	return b.String()
}
