package maude

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/internal/unparse"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/rules/syntax"
	"github.com/rewrite/rewrite/term"
)

// A listing shows the parts of a flattened module.
type listing struct {
	*command
	indent  string
	ownOnly bool // leave out what is imported
}

func (l *listing) line(texts ...string) { l.print(l.indent, strings.Join(texts, ""), "\n") }

func (l *listing) desugared() {
	l.ownOnly = true
	l.all()
}

func (l *listing) all() {
	l.indent = "  "
	if d := l.database.ModuleDefinition(l.current); d == nil {
		l.print(l.Module.Keyword, " ", l.Module.Name, " is\n")
	} else {
		l.print(header(d))
		for _, declaration := range d.Declarations {
			if l.ownOnly && sectionOf(declaration[0].Text) == importSection {
				l.line(declarationText(declaration, false))
			}
		}
	}
	for _, part := range []func(){l.sorts, l.operators, l.variables, l.memberships, l.equations, l.rules, l.strategies, l.definitions} {
		part()
	}
	l.print(footer(l.Module.Keyword))
}

func (l *listing) sorts() {
	sorts := slices.DeleteFunc(slices.Clone(l.Module.Signature().Sorts()), func(s *term.Sort) bool { return l.ownOnly && !l.Module.OwnsSort(s) })
	if len(sorts) > 0 {
		l.line(plural("sort", len(sorts)), " ", sortNames(sorts), " .")
	}
	for _, super := range l.Module.Signature().Sorts() {
		subs := slices.DeleteFunc(slices.Clone(super.Subsorts), func(s *term.Sort) bool {
			return l.ownOnly && !l.Module.OwnsSort(s) && !l.Module.OwnsSort(super)
		})
		if len(subs) > 0 {
			l.line(plural("subsort", len(subs)), " ", sortNames(subs), " < ", super.Name, " .")
		}
	}
}

func plural(keyword string, count int) string {
	if count > 1 {
		return keyword + "s"
	}
	return keyword
}

// sortTable gives each sort with all those below and above it.
func (l *listing) sortTable() {
	for _, sort := range l.Module.Signature().Sorts() {
		var below, above []*term.Sort
		for _, other := range slices.Backward(sort.Kind.Sorts[1:]) {
			if other != sort && other.Leq(sort) {
				below = append(below, other)
			} else if other != sort && sort.Leq(other) {
				above = append(above, other)
			}
		}
		chain := slices.DeleteFunc([]string{sortNames(below), sort.Name, sortNames(above)}, func(names string) bool { return names == "" })
		if len(chain) == 1 {
			l.line("sort ", sort.Name, " .")
		} else {
			l.line("sort ", sort.Name, " .\t", plural("subsort", len(below)+len(above)), " ", strings.Join(chain, " < "), " .")
		}
	}
}

func (l *listing) kinds() {
	for i, kind := range l.Module.Signature().Kinds() {
		if i > 0 {
			l.line()
		}
		l.line(kind.Top().Name, ":")
		for _, sort := range kind.Sorts[1:] {
			l.printf("\t%d\t%s\n", sort.Index, sort.Name)
		}
	}
}

func (l *listing) summary() {
	signature, module := l.Module.Signature(), l.Module.Rules()
	polymorphs := map[string]bool{}
	symbols := 0
	for _, op := range signature.Ops() {
		if len(op.Poly) > 0 {
			polymorphs[op.Name] = true
		} else {
			symbols++
		}
	}
	l.printf("Term rewriting system:\n\tkinds: %d\n\tsorts: %d\n\tuser symbols: %d\n\tpolymorphic operators: %d\n",
		len(signature.Kinds()), len(signature.Sorts()), symbols, len(polymorphs))
	l.printf("\tmembership axioms: %d\n\tequations: %d\n\trules: %d\n\tstrategies: %d\n\tstrategy definitions: %d\n",
		len(module.Memberships), len(module.Equations), len(module.Rules), len(l.Module.Strategies()), len(l.Module.StrategyDefinitions()))
}

func (l *listing) operators() {
	operators := slices.Clone(l.Module.Operators())
	rank := func(o syntax.Operator) int { // polymorphs come first
		if len(o.Attributes.Poly) > 0 {
			return -1
		}
		return o.Op.Index
	}
	slices.SortStableFunc(operators, func(a, b syntax.Operator) int { return rank(a) - rank(b) })
	for _, o := range operators {
		if l.ownOnly && !o.Own {
			continue
		}
		var profile []string
		for _, sort := range append(slices.Clip(o.Domain), o.Result) {
			if sort == nil {
				profile = append(profile, "Universal")
			} else {
				profile = append(profile, sort.Name)
			}
		}
		profile = slices.Insert(profile, len(o.Domain), "->")
		l.line("op ", o.Op.Name, " : ", strings.Join(profile, " "), l.attributes(o), " .")
	}
}

func (l *listing) attributes(o syntax.Operator) string {
	var words []string
	add := func(present bool, texts ...string) {
		if present {
			words = append(words, strings.Join(texts, " "))
		}
	}
	numbers := func(list []int) string { return "(" + strings.Trim(fmt.Sprint(list), "[]") + ")" }
	op, a := o.Op, o.Attributes
	add(len(a.Poly) > 0, "poly", numbers(a.Poly))
	add(op.Assoc, "assoc")
	add(op.Comm, "comm")
	add(a.Ctor, "ctor")
	add(op.Iter, "iter")
	add(op.Message, "msg")
	add(op.Object, "obj")
	add(op.Config, "config")
	if !op.Identity.IsNil() {
		add(!op.RightID, "left")
		add(!op.LeftID, "right")
		add(true, "id:", l.printer().InKind(op.Identity))
	}
	add(op.Idem, "idem")
	add(len(op.Strategy) > 0, "strat", numbers(op.Strategy))
	add(op.Memo, "memo")
	add(len(op.Frozen) > 0, "frozen", numbers(op.Frozen))
	if syntax := op.Syntax(); syntax.Tokens != nil && op.Arity() > 0 {
		add(true, "prec", fmt.Sprint(syntax.Prec), "gather", "("+strings.Join(strings.Split(syntax.Gather, ""), " ")+")")
	}
	add(len(op.Format) > 0, "format", "("+strings.Join(op.Format, " ")+")")
	add(a.Metadata != "", "metadata", unparse.Quote(a.Metadata))
	if op.Hook != nil {
		add(true, l.special(op.Hook))
	}
	if len(words) == 0 {
		return ""
	}
	return " [" + strings.Join(words, " ") + "]"
}

func (l *listing) special(hook *term.Hook) string {
	lines := []string{"special (", "id-hook " + hook.Name}
	if len(hook.Data) > 0 {
		lines[1] += " (" + strings.Join(hook.Data, " ") + ")"
	}
	for _, purpose := range slices.Sorted(maps.Keys(hook.Ops)) {
		op := hook.Ops[purpose]
		profile := strings.TrimSpace(sortNames(op.Decls[0].Domain) + " ~> " + op.Decls[0].Result.Name)
		lines = append(lines, "op-hook "+purpose+" ("+op.Name+" : "+profile+")")
	}
	for _, purpose := range slices.Sorted(maps.Keys(hook.Terms)) {
		lines = append(lines, "term-hook "+purpose+" ("+l.printer().String(hook.Terms[purpose])+")")
	}
	return strings.Join(lines, "\n    ") + ")"
}

func (l *listing) variables() {
	for _, v := range l.Module.Variables() {
		l.line("var ", v.VarName(), " : ", v.Sort().Name, " .")
	}
}

func (l *listing) memberships() { l.statements(l.Module.Rules().Memberships) }
func (l *listing) equations()   { l.statements(l.Module.Rules().Equations) }
func (l *listing) rules()       { l.statements(l.Module.Rules().Rules) }

func (l *listing) statements(statements []*rules.Statement) {
	for _, s := range statements {
		if !l.ownOnly || l.Module.OwnsStatement(s) {
			l.line(unparse.Statement(l.printer(), s))
		}
	}
}

func (l *listing) strategies() {
	for _, s := range l.Module.Strategies() {
		text := "strat " + s.Name
		if len(s.Domain) > 0 {
			text += " : " + sortNames(s.Domain)
		}
		if text += " @ " + s.Subject.Name; s.Metadata != "" {
			text += " [metadata " + unparse.Quote(s.Metadata) + "]"
		}
		l.line(text, " .")
	}
}

func (l *listing) definitions() {
	for _, d := range l.Module.StrategyDefinitions() {
		l.line(d.Format(l.printer()))
	}
}
