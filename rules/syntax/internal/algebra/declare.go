package algebra

import (
	"maps"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax/internal/surface"
)

// defineModule returns the module of the builder's definition, or nil if it is unusable.
func (b *builder) defineModule() *Module {
	definition := b.entry.definition
	written := surface.ModuleOf(definition)
	m := &Module{Name: definition.Name, Keyword: definition.Keyword, id: b.db.nextSerial(), rank: b.entry.rank}
	m.home, b.lost = m, maps.Clone(written.Lost)
	if written.Broken || !b.declareParameters(written.Parameters) || !b.declareImports(m, written) {
		return nil
	}
	b.declareSorts(m, written)
	origins := b.declareOps(m, written)
	words := b.db.vocabularyOf(m, written)
	if m.draft = words != nil && words.complete(m); !m.draft {
		words = nil
	}
	if !b.flatten(m, origins, words) {
		return nil
	}
	b.declareVariables(m, written)
	b.statements(m, written.Statements)
	b.defineStrategies(m, written)
	return m
}

func (b *builder) declareParameters(parameters []surface.Parameter) bool {
	var declared []parameter
	for _, p := range parameters {
		switch theory := b.complete(p.Theory); {
		case theory == nil:
		case !theory.isTheory():
			b.errorf(p.Theory.Span, "a parameter is described by a theory, such as TRIV, and %s is a module", theory.Name)
		case slices.ContainsFunc(declared, func(other parameter) bool { return other.name == p.Name.Text }):
			b.errorf(p.Name.Span, "there are two parameters called %s", p.Name.Text)
		default:
			declared = append(declared, parameter{p.Name.Text, theory})
		}
	}
	b.parameters = declared
	return len(declared) == len(parameters)
}

func (b *builder) declareImports(m *Module, written *surface.Module) bool {
	sound := true
	m.parameters = b.parameters
	for i, p := range m.parameters {
		m.imports = append(m.imports, b.db.parameterCopy(p.name, p.theory))
		if m.isTheory() {
			b.errorf(written.Parameters[i].Name.Span, "a theory cannot have parameters")
			return false
		}
		if p.theory.level() > m.level() {
			b.errorf(written.Parameters[i].Theory.Span, "the %s %s cannot describe a parameter of the %s %s", p.theory.Keyword, p.theory.Name, m.Keyword, m.Name)
			sound = false
		}
	}
	imports := written.Imports
	if !m.isTheory() {
		var automatic []surface.Import
		for _, name := range b.entry.automatic {
			automatic = append(automatic, surface.Import{Module: &surface.Expression{Name: name, Span: b.entry.definition.Span}})
		}
		imports = append(automatic, imports...)
	}
	for _, i := range imports {
		switch imported := b.complete(i.Module); {
		case imported == nil:
			sound = false
		case imported.isTheory() && !m.isTheory():
			b.warnf(i.Module.Span, "the %s %s cannot import the theory %s; the import is ignored", m.Keyword, m.Name, imported.Name).
				Hintf("a module takes a theory as a parameter: %s %s{X :: %s} is", m.Keyword, m.Name, imported.Name)
		case imported.level() > m.level():
			b.warnf(i.Module.Span, "the %s %s cannot import the %s %s; the import is ignored", m.Keyword, m.Name, imported.Keyword, imported.Name).
				Hintf("declare %s as a %s", m.Name, m.keywordFor(imported.level()))
		default:
			if imported.isTheory() && !strings.HasPrefix(i.Mode.Text, "inc") {
				b.warnf(i.Mode.Span, "a theory can only be included").Hintf("read as: including")
			}
			m.imports = append(m.imports, imported)
		}
	}
	return sound
}

// declareSorts also declares, as Maude does, those that are used without a declaration.
func (b *builder) declareSorts(m *Module, written *surface.Module) {
	known := map[string]bool{}
	for _, sort := range m.sortNames() {
		known[sort] = true
	}
	own := map[string]bool{}
	for _, sort := range written.Sorts {
		if own[sort.Text] {
			b.warnf(sort.Span, "sort %s is declared twice", sort.Text)
		} else if !known[sort.Text] {
			m.sorts = append(m.sorts, sort.Text)
		}
		known[sort.Text], own[sort.Text] = true, true
	}
	use := func(sorts ...surface.Name) {
		for _, sort := range sorts {
			if !known[sort.Text] {
				b.undeclaredSort(m, sort)
				m.sorts, known[sort.Text] = append(m.sorts, sort.Text), true
			}
		}
	}
	useAll := func(p surface.Profile, poly []int) {
		for i, t := range append(slices.Clip(p.Domain), p.Result) {
			if !slices.Contains(poly, (i+1)%(len(p.Domain)+1)) {
				use(t.Sorts...)
			}
		}
	}
	for _, chain := range written.Subsorts {
		use(slices.Concat(chain...)...)
		for i := 1; i < len(chain); i++ {
			for _, super := range chain[i] {
				for _, sub := range chain[i-1] {
					m.subsorts = append(m.subsorts, subsort{sub.Text, super.Text})
				}
			}
		}
	}
	for _, op := range written.Ops {
		useAll(op.Profile, op.Poly)
	}
	for _, v := range written.Variables {
		use(v.Type.Sorts...)
	}
	for _, s := range written.Strategies {
		useAll(s.Profile, nil)
	}
}

func (b *builder) undeclaredSort(m *Module, sort surface.Name) {
	if b.lost[sort.Text] {
		return
	}
	d := b.errorf(sort.Span, "there is no sort called %s", sort.Text)
	head, _ := splitAt(sort.Text, "{")
	standard := map[string]string{
		"Bool": "BOOL", "Nat": "NAT", "NzNat": "NAT", "Int": "INT", "NzInt": "INT", "Rat": "RAT", "Float": "FLOAT",
		"String": "STRING", "Char": "STRING", "Qid": "QID", "Oid": "CONFIGURATION", "Configuration": "CONFIGURATION",
	}[sort.Text]
	if container := strings.TrimPrefix(head, "Ne"); head != sort.Text && slices.Contains([]string{"List", "Set", "Map", "Array"}, container) {
		standard = strings.ToUpper(container) + sort.Text[len(head):]
	}
	known := m.sortNames()
	alike := slices.IndexFunc(known, func(other string) bool {
		return strings.EqualFold(other, sort.Text) || strings.HasPrefix(other, sort.Text+"{")
	})
	switch before, after, arrow := strings.Cut(sort.Text, "->"); {
	case alike >= 0 && (standard == "" || head != sort.Text):
		d.Hintf("did you mean %s?", known[alike])
	case sort.Text == "x" || sort.Text == "×" || sort.Text == "*":
		d.Hintf("the sorts of the arguments are separated by spaces alone")
	case standard != "":
		d.Hintf("if you mean the standard one, add: protecting %s .", standard)
	case arrow:
		d.Hintf("the arrow needs a space on each side: %s", strings.TrimSpace(before+" -> "+after))
	case len(m.parameters) > 0 && slices.Contains(known, m.parameters[0].name+"$"+sort.Text):
		d.Hintf("did you mean %s$%s?", m.parameters[0].name, sort.Text)
	case !suggest(d, sort.Text, known):
		d.Hintf("declare it: sort %s .", sort.Text)
	}
	b.lost[sort.Text] = true
}

// declareOps returns, for each operator that it gives m, the declaration that it came from.
func (b *builder) declareOps(m *Module, written *surface.Module) []*surface.Op {
	size := 0
	for _, op := range written.Ops {
		size += len(op.Names)
	}
	origins := make([]*surface.Op, 0, size)
	m.ops = make([]operator, 0, size)
	for _, op := range written.Ops {
		for _, name := range op.Names {
			o := operator{profile: writtenProfile(name.Text, op.Profile), attributes: op.Attributes.Attributes, span: name.Span}
			o.poly, o.ditto = op.Poly != nil, op.Ditto
			for _, position := range op.Poly {
				if position == 0 {
					o.result = typeName{}
				} else {
					o.domain[position-1] = typeName{}
				}
			}
			if (op.Identity != nil || op.Special != nil) && !op.Ditto {
				o.meaning = &meaning{}
			}
			if op.Special != nil && op.Special.Name == "Bubble" {
				b.errorf(name.Span, "bubbles (id-hook Bubble) are not supported, so %s is an ordinary operator", name.Text)
			}
			b.checkSyntax(&o)
			m.ops, origins = append(m.ops, o), append(origins, op)
		}
	}
	for _, s := range written.Strategies {
		for _, name := range s.Names {
			o := operator{profile: writtenProfile(name.Text, s.Profile), span: name.Span}
			o.attributes.Metadata = s.Metadata
			if m.level() < 2 {
				b.errorf(name.Span, "a strategy cannot be declared in a %s", m.Keyword).Hintf("declare %s as a %s", m.Name, m.keywordFor(2))
			} else {
				m.strategies = append(m.strategies, o)
			}
		}
	}
	return origins
}

// checkSyntax drops the attributes that do not fit the operator's name.
func (b *builder) checkSyntax(o *operator) {
	a, holes := &o.attributes, strings.Count(o.name, "_")
	switch {
	case holes > 0 && holes != len(o.domain):
		b.warnf(o.span, "%s has %s but %s, so it can only be written in prefix form", o.name, source.Count(holes, "underscore"), source.Count(len(o.domain), "argument"))
	case holes == 0 && (a.HasPrec || a.Gather != ""):
		b.warnf(o.span, "prec and gather have no effect on %s, which has no underscores", o.name)
	default:
		return
	}
	a.Prec, a.HasPrec, a.Gather = 0, false, ""
}

func (b *builder) declareVariables(m *Module, written *surface.Module) {
	for _, v := range written.Variables {
		sort := sortOf(m.signature, typeNameOf(v.Type), nil)
		if earlier := m.aliases[v.Name.Text]; earlier != nil {
			b.warnf(v.Name.Span, "variable %s is declared twice; it keeps the sort %s", v.Name.Text, earlier.Name)
			continue
		}
		b.db.names.Rank(v.Name.Text) // now, so that no order depends on which statement is parsed first
		m.aliases[v.Name.Text], m.variables = sort, append(m.variables, v.Name.Text)
	}
	m.grammar = m.grammar.With(m.aliases)
}
