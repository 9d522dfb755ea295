package algebra

import (
	"slices"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/rules/syntax/internal/mixfix"
	"github.com/rewrite/rewrite/rules/syntax/internal/surface"
	"github.com/rewrite/rewrite/rules/syntax/internal/token"
	"github.com/rewrite/rewrite/term"
)

// trimmings are the label and the attributes around the terms of a statement.
type trimmings struct {
	label, metadata string
	owise, nonexec  bool
	print           []token.Token
}

var statementAttributes = []string{"label", "metadata", "owise", "otherwise", "nonexec", "print", "variant", "narrowing", "dnt"}

// brackets returns the tokens within the brackets that end body, and those before them.
func brackets(body []token.Token) (before, within []token.Token) {
	depth := 0
	for i := len(body) - 1; i > 0; i-- {
		switch body[i].Text {
		case "]":
			depth++
		case "[":
			depth--
		}
		if depth == 0 && body[i].Text == "[" {
			return body[:i], body[i+1 : len(body)-1]
		} else if depth <= 0 {
			break
		}
	}
	return body, nil
}

// cutAttributes takes the attributes off the end of body. Brackets that hold anything else are part of a term.
func cutAttributes(body []token.Token) ([]token.Token, trimmings) {
	before, list := brackets(body)
	if len(list) == 0 {
		return body, trimmings{}
	}
	var t trimmings
	for len(list) > 0 {
		word, size := list[0].Text, 1
		switch {
		case word == "owise" || word == "otherwise":
			t.owise = true
		case word == "nonexec":
			t.nonexec = true
		case word == "label" && len(list) > 1:
			t.label, size = list[1].Text, 2
		case word == "metadata" && len(list) > 1 && list[1].IsString():
			t.metadata, size = list[1].Text[1:len(list[1].Text)-1], 2
		case word == "print":
			for size < len(list) && !slices.Contains(statementAttributes, list[size].Text) {
				size++
			}
			t.print = list[1:size]
		case word != "variant" && word != "narrowing" && word != "dnt":
			return body, trimmings{}
		}
		list = list[size:]
	}
	return before, t
}

func hasLabel(body []token.Token) bool {
	return len(body) > 4 && body[0].Text == "[" && !body[1].IsSpecial() && body[2].Text == "]" && body[3].Text == ":"
}

func isConditional(keyword token.Token) bool { return keyword.Text[0] == 'c' }

func kindOf(keyword token.Token) rules.StatementKind {
	switch keyword.Text {
	case "mb", "cmb":
		return rules.Membership
	case "rl", "crl":
		return rules.Rule
	}
	return rules.Equation
}

func parseClause(g *mixfix.Grammar, keyword token.Token, body []token.Token) (mixfix.Clause, source.Diagnostics) {
	switch kindOf(keyword) {
	case rules.Membership:
		return g.Membership(body, isConditional(keyword), keyword.Span)
	case rules.Rule:
		return g.Rule(body, isConditional(keyword), keyword.Span)
	}
	return g.Equation(body, isConditional(keyword), keyword.Span)
}

// maxExplained is how many messages a module may have before its errors go without a cause,
// as the search for each takes time in step with the module.
const maxExplained = 100

// statement adds a statement to m, or reports why it is dropped.
func (b *builder) statement(m *Module, written surface.Statement) {
	keyword := written.Keyword
	body, extra := cutAttributes(written.Body)
	terms := body
	if hasLabel(body) {
		terms = body[4:]
	}
	grammar := m.grammar
	if m.draft || len(b.diagnostics) >= maxExplained {
		grammar = grammar.Quiet()
	}
	clause, diagnostics := parseClause(grammar, keyword, terms)
	if hasLabel(body) && !diagnostics.HasErrors() {
		extra.label = body[1].Text
	} else if hasLabel(body) { // "[X] :" may begin a term
		if whole, faults := parseClause(m.grammar.Quiet(), keyword, body); !faults.HasErrors() {
			clause, diagnostics = whole, faults
		}
	}
	if diagnostics.HasErrors() && b.hasty {
		b.diagnostics = append(b.diagnostics, diagnostics...)
		return
	} else if diagnostics.HasErrors() && m.draft && b.widen(m) {
		b.statement(m, written)
		return
	} else if diagnostics.HasErrors() {
		b.explain(m, written, diagnostics)
		return
	}
	b.diagnostics = append(b.diagnostics, diagnostics...)
	s := &rules.Statement{
		Kind: kindOf(keyword), Label: extra.label, LHS: clause.LHS, RHS: clause.RHS, Sort: clause.Sort,
		Condition: Fragments(clause.Condition), Owise: extra.owise, Nonexec: extra.nonexec, Metadata: extra.metadata,
		Span: keyword.Span.To(token.Span(written.Body)),
	}
	var ok bool
	if s.Print, ok = b.printItems(m, extra.print); ok && b.check(m, s, written, clause) {
		m.statements = append(m.statements, s)
	}
}

// Fragments returns a parsed condition as the engine takes it.
func Fragments(parsed []mixfix.Fragment) []rules.Fragment {
	var fragments []rules.Fragment
	for _, f := range parsed {
		fragments = append(fragments, rules.Fragment{Kind: rules.FragmentKind(f.Kind), LHS: f.LHS, RHS: f.RHS, Sort: f.Sort})
	}
	return fragments
}

// check reports what is amiss in a statement that parses, and whether it is kept.
func (b *builder) check(m *Module, s *rules.Statement, written surface.Statement, clause mixfix.Clause) bool {
	keyword := written.Keyword
	for i, f := range s.Condition {
		if f.Kind == rules.Transition && s.Kind != rules.Rule {
			b.errorf(clause.Condition[i].Span, "only a rule can have a rewrite (=>) in its condition")
			return false
		}
	}
	if s.Kind == rules.Rule && m.level() == 0 {
		b.warnf(keyword.Span, "a rule belongs in a %s, not in an %s; it is kept all the same", m.keywordFor(1), m.Keyword).
			Hintf("declare %s as a %s", m.Name, m.keywordFor(1))
	}
	if s.Owise && s.Kind != rules.Equation {
		b.warnf(keyword.Span, "owise is for equations, and is ignored on a %s", s.Kind)
		s.Owise = false
	}
	if variable, found := s.Unbound(); found && !s.Nonexec && !b.concernsLost(m, written) {
		name := variable.VarName()
		at := slices.IndexFunc(written.Body, func(t token.Token) bool { return t.Text == name || strings.HasPrefix(t.Text, name+":") })
		b.errorf(written.Body[max(at, 0)].Span, "variable %s is used before it is bound, so this %s can never apply", name, s.Kind).
			Hintf("a variable gets its value on the left side, or from an earlier condition such as %s := …", name)
	}
	return true
}

func (b *builder) printItems(m *Module, tokens []token.Token) ([]rules.PrintItem, bool) {
	var items []rules.PrintItem
	for len(tokens) > 0 {
		size := 1
		if tokens[0].IsString() {
			items = append(items, rules.PrintItem{Text: unquote(tokens[0].Text)})
		} else {
			for depth := 0; size < len(tokens) && (depth > 0 || tokens[size].IsSpecial()); size++ { // X:List{Nat}
				depth += strings.Count("{[", tokens[size].Text) - strings.Count("}]", tokens[size].Text)
			}
			variable, diagnostics := m.grammar.Quiet().Term(tokens[:size], nil, tokens[0].Span)
			if diagnostics.HasErrors() || !variable.IsVar() {
				b.errorf(token.Span(tokens[:size]), "print takes strings and variables")
				return nil, false
			}
			items = append(items, rules.PrintItem{Variable: variable})
		}
		tokens = tokens[size:]
	}
	return items, true
}

// unquote returns the text of a string literal.
func unquote(literal string) string {
	return strings.NewReplacer(`\n`, "\n", `\t`, "\t", `\r`, "\r", `\"`, `"`, `\\`, `\`).Replace(literal[1 : len(literal)-1])
}

// concernsLost reports whether a statement uses a word whose declaration has
// had an error, or an operator or variable declared with an unknown sort.
func (b *builder) concernsLost(m *Module, written surface.Statement) bool {
	if len(b.lost) == 0 {
		return false
	}
	unknown := func(s *term.Sort) bool { return s != nil && b.lost[s.Name] && m.OwnsSort(s) }
	for _, t := range written.Body {
		if b.lost[t.Text] || unknown(m.aliases[t.Text]) {
			return true
		}
		for _, op := range m.signature.OpsNamed(t.Text) {
			if slices.ContainsFunc(op.Decls, func(d term.Decl) bool { return unknown(d.Result) || slices.ContainsFunc(d.Domain, unknown) }) {
				return true
			}
		}
	}
	return false
}

// explain reports why a statement does not parse. The parser's own diagnostics
// are right unless the fault lies outside the terms.
func (b *builder) explain(m *Module, written surface.Statement, diagnostics source.Diagnostics) {
	if d := surface.Explain(m.Keyword, written); d != nil {
		b.diagnostics.Add(d)
		return
	}
	if b.concernsLost(m, written) {
		return
	}
	body, _ := cutAttributes(written.Body)
	parses := func(terms []token.Token) bool {
		_, faults := parseClause(m.grammar.Quiet(), written.Keyword, terms)
		return !faults.HasErrors()
	}
	if end := slices.IndexFunc(body, func(t token.Token) bool { return t.Text == "]" }); end > 0 && body[0].Text == "[" && !hasLabel(body) {
		if rest := body[end+1:]; parses(rest) {
			b.errorf(body[end].Span, "missing colon after the label").Hintf("write %s %s : …", written.Keyword.Text, token.Text(body[:end+1]))
			return
		} else if len(rest) > 0 && rest[0].Text == ":" && parses(rest[1:]) {
			b.errorf(token.Span(body[:end+1]), "a label is one word")
			return
		}
	}
	if hasLabel(body) {
		body = body[4:]
	}
	if before, within := brackets(body); len(within) > 0 && parses(before) {
		for _, t := range within {
			if near, ok := source.Nearest(t.Text, statementAttributes); ok && !m.grammar.HasToken(t.Text) {
				b.errorf(t.Span, "%s is not an attribute of a statement", t.Text).Hintf("did you mean %s?", near)
				return
			}
		}
	}
	b.diagnostics = append(b.diagnostics, diagnostics...)
}
