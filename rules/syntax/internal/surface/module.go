package surface

import (
	"slices"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax/internal/token"
)

func (p *parser) module() *Module {
	m := &Module{Lost: p.lost, Parameters: p.parameters()}
	m.Broken = !p.header()
	p.declarations(func(keyword token.Token) {
		switch keyword.Text {
		case "pr", "protecting", "ex", "extending", "inc", "including", "us", "using":
			if e := p.expression(0); !p.failed {
				m.Imports = append(m.Imports, Import{keyword, e})
				p.end()
			}
		case "sort", "sorts":
			p.sorts(m)
		case "subsort", "subsorts":
			p.subsorts(m)
		case "op", "ops", "msg", "msgs":
			p.op(m, keyword)
		case "var", "vars":
			m.Variables = append(m.Variables, p.variables()...)
		case "strat", "strats":
			p.strategy(m, keyword)
		case "class", "classes", "subclass", "subclasses":
			p.fail(keyword.Span, "%s belongs to object-oriented modules (omod), which are not supported", keyword.Text)
		default:
			if isStatement(keyword.Text) {
				p.statement(m, keyword)
			} else {
				p.unknown(keyword)
			}
		}
	})
	return m
}

func (p *parser) unknown(word token.Token) {
	d := p.fail(word.Span, "%s does not begin a declaration", word.Text)
	keywords := strings.Fields("protecting extending including sort sorts subsort subsorts op ops var vars eq ceq rl crl mb cmb")
	near, misspelt := source.Nearest(word.Text, keywords)
	if meant, ok := borrowedKeywords[word.Text]; ok {
		near, misspelt = meant, true
	} else if strings.HasPrefix(word.Text, "end") {
		near, misspelt = endOf(p.definition.Keyword), true
	}
	switch kind := shapeOf(word.Text); {
	case kind != stray && kind != fullMaude:
		d.Hintf("is the %s of %s missing before it?", endOf(p.definition.Keyword), p.definition.Name)
	case misspelt:
		d.Hintf("did you mean %s?", near)
	case isForeignComment(word.Text):
		d.Hintf("a comment starts with *** or ---")
	}
}

// borrowedKeywords are what people write for Maude's.
var borrowedKeywords = map[string]string{
	"import": "protecting", "imports": "protecting", "include": "including", "type": "sort", "operator": "op",
	"variable": "var", "variables": "vars", "equation": "eq", "rule": "rl",
}

// isForeignComment reports whether word starts a comment in some other language.
func isForeignComment(word string) bool {
	return slices.ContainsFunc([]string{"--", "**", "//", "/*", "#", "%"}, func(opener string) bool { return strings.HasPrefix(word, opener) })
}

// sortList reads sorts up to a word that cannot be one.
func (p *parser) sortList() []Name {
	var sorts []Name
	for !p.done() && !p.current().IsSpecial() && !slices.Contains([]string{".", "<", ":", "->", "~>"}, p.peek()) {
		sorts = append(sorts, p.sortName(0))
	}
	return sorts
}

// runOn finds a declaration that begins a line among the tokens from start up
// to end, and blames the period that is missing before it.
func (p *parser) runOn(start, end int) *source.Diagnostic {
	for i := start + 1; i < min(end, len(p.tokens)); i++ {
		if startsDeclaration(p.word(i)) && p.startsLine(i) && !strings.HasSuffix(p.word(i-1), ".") {
			return source.Errorf(p.tokens[i-1].Span, "missing period after this").
				Hintf("without it the %s that follows is read as part of the same statement, and both are dropped", p.word(i))
		}
	}
	return nil
}

// endList reads the period after a list of sorts that began at start.
func (p *parser) endList(start int) {
	if p.done() || p.peek() == "." {
		p.end()
		return
	}
	if d := p.runOn(start, p.at); d != nil {
		p.report(d)
		p.failed = true
		return
	}
	d := p.expected("a sort or a period")
	switch p.current().Text {
	case ",":
		d.Hintf("sorts are separated by spaces, not commas")
	case "<":
		d.Hintf("< belongs in a declaration of its own: subsort A < B .")
	}
}

func (p *parser) sorts(m *Module) {
	start := p.at
	sorts := p.sortList()
	if p.endList(start); p.failed {
		return
	}
	if d := p.runOn(start, p.at); d != nil {
		p.report(source.Warningf(d.Span, "missing period after this?")).Hintf("the keyword on the next line is declared as a sort")
	}
	m.Sorts = append(m.Sorts, sorts...)
}

func (p *parser) subsorts(m *Module) {
	start := p.at
	var chain [][]Name
	for more := true; more; more = p.accept("<") {
		if chain = append(chain, p.sortList()); len(chain[len(chain)-1]) == 0 {
			p.expected("a sort")
		}
	}
	if len(chain) == 1 && p.runOn(start, p.at) == nil {
		d := p.fail(p.tokens[start-1].Span.To(p.tokens[p.at-1].Span), "a subsort declaration needs <")
		d.Hintf("write subsort Smaller < Larger . with a space on each side of <")
	}
	if p.endList(start); !p.failed {
		m.Subsorts = append(m.Subsorts, chain)
	}
}

// beforeColon reads the names of a declaration and the colon after them. As in Maude it
// runs on to the next colon, wherever that is; then it reports an error, and sound is false.
func (p *parser) beforeColon(what string) (names []token.Token, sound bool) {
	start := p.at
	names, found := p.seek(":")
	end := start + 1
	for end < len(p.tokens) && !p.ends(end) && (!found || end < p.at) {
		end++
	}
	// A period may be part of an operator's name, but then no keyword follows it.
	if found && end == p.at {
		p.at++
		return names, true
	}
	d := p.fail(p.tokens[min(start, len(p.tokens)-1)].Span, "missing colon after the name of the %s", what)
	for _, t := range p.tokens[start:min(end, len(p.tokens))] {
		if strings.Contains(t.Text, ":") && t.Text != "id:" {
			d.Span, d.Message = t.Span, "the colon needs a space on each side"
			d.Hintf("write %s", strings.TrimSpace(strings.Replace(t.Text, ":", " : ", 1)))
			break
		}
	}
	if found {
		d.Hintf("all up to the next colon is read as a name, which takes in the %s that follows", p.word(end+1))
		p.at++
	}
	return names, false
}

func (p *parser) variables() []Variable {
	names, sound := p.beforeColon("variable")
	if !sound && names != nil { // Maude declares all those words as variables.
		p.lose(names)
		p.failed = false
	}
	of := p.typeName()
	var variables []Variable
	warned := !sound
	for _, name := range names {
		switch {
		case name.Text == "(" || name.Text == ")":
			p.fail(name.Span, "%s cannot be the name of a variable", name.Text)
		case name.Text == "," && !warned:
			p.report(source.Warningf(name.Span, "variables are separated by spaces; the commas are skipped"))
			warned = true
		case !name.IsSpecial() && (sound || name.Text != "." && !startsDeclaration(name.Text)):
			variables = append(variables, Variable{name, of})
		}
	}
	if p.failed {
		return nil
	}
	p.end()
	return variables
}

func isStatement(word string) bool { return len(separatorsOf(word)) > 0 }

// separatorsOf returns the words that Maude waits for, in order, before a period may end the statement.
func separatorsOf(keyword string) []string {
	switch keyword {
	case "eq":
		return []string{"="}
	case "ceq", "cq":
		return []string{"=", "if"}
	case "mb":
		return []string{":"}
	case "cmb":
		return []string{":", "if"}
	case "rl":
		return []string{"=>"}
	case "crl":
		return []string{"=>", "if"}
	case "sd":
		return []string{":="}
	case "csd":
		return []string{":=", "if"}
	}
	return nil
}

// body reads the tokens of a statement and its period.
func (p *parser) body() []token.Token {
	start := p.at
	if p.ends(start) {
		if p.period = true; p.word(start) == "." {
			p.at++
			p.fail(p.tokens[start].Span, "expected a term, but found a period")
			return nil
		}
		p.at++
		return []token.Token{detachPeriod(p.tokens[start], p.diagnostics)}
	}
	tokens, ok := p.run(p.ends)
	if !ok {
		p.unended(start)
		return nil
	}
	if last := p.next(); last.Text != "." {
		tokens = append(tokens, detachPeriod(last, p.diagnostics))
	}
	p.period = true
	return tokens
}

// resumesAfterPeriod reports whether token i looks like the end of a statement, though no keyword follows it.
func (p *parser) resumesAfterPeriod(i int) bool {
	next := p.word(i + 1)
	return p.word(i) == "." && !startsDeclaration(next) && (p.startsLine(i+1) || isForeignComment(next) || next == "end")
}

// unended explains why no period ends the statement at start, and skips it.
func (p *parser) unended(start int) {
	var open []token.Token
	for ; p.at < len(p.tokens) && !p.ends(p.at); p.at++ {
		if p.word(p.at) == "(" {
			open = append(open, p.tokens[p.at])
		} else if p.word(p.at) == ")" && len(open) > 0 {
			open = open[:len(open)-1]
		}
	}
	if len(open) > 0 {
		p.fail(open[0].Span, "this parenthesis is never closed")
		return
	}
	for i := start; i+1 < p.at; i++ {
		if p.resumesAfterPeriod(i) {
			p.unknown(p.tokens[i+1])
		}
	}
	p.fail(p.tokens[p.at-1].Span, "missing period after this").Hintf("a statement ends with a space and a period")
}

func (p *parser) statement(m *Module, keyword token.Token) {
	start := p.at
	body := p.body()
	if p.failed {
		return
	}
	p.swallow(keyword, start)
	if s := (Statement{keyword, body}); strings.HasSuffix(keyword.Text, "sd") {
		m.StrategyDefinitions = append(m.StrategyDefinitions, s)
	} else {
		m.Statements = append(m.Statements, s)
	}
}

// swallow drops what Maude takes into a statement that lacks its "=" or its "if", or has
// nothing after one: everything up to the end of the next statement that makes up for it.
func (p *parser) swallow(keyword token.Token, start int) {
	end := p.at
	p.at, p.period = start, false
	for _, separator := range separatorsOf(keyword.Text) {
		if _, ok := p.seek(separator); !ok {
			break
		}
		p.at++
		if p.at < end && p.word(p.at) != "." || p.at < end-1 {
			continue
		}
		if _, ok := p.run(p.ends); ok {
			p.at++
			p.report(source.Warningf(p.tokens[end].Span.To(p.tokens[p.at-1].Span),
				"dropped along with the %s before it, which runs on for want of \"%s …\"", keyword.Text, separator))
			end = p.at
		}
		break
	}
	p.at, p.period = end, true
}

// Explain returns the fault of a statement that does not parse, if it lies in
// where the statement ends and not in its terms. The keyword is that of its module.
func Explain(keyword string, s Statement) *source.Diagnostic {
	p := &parser{tokens: s.Body, diagnostics: new(source.Diagnostics), definition: &Definition{Keyword: keyword, Name: "the module"}}
	missing := p.runOn(0, len(s.Body))
	for i := 0; i+1 < len(s.Body) && (missing == nil || s.Body[i].Span.Start < missing.Span.Start); i++ {
		if p.resumesAfterPeriod(i) {
			p.unknown(s.Body[i+1])
			return (*p.diagnostics)[0].Hintf("a period ends a statement only before a keyword, so the %s before this is dropped too", s.Keyword.Text)
		}
	}
	return missing
}

func (p *parser) strategy(m *Module, keyword token.Token) {
	var s Strategy
	for !p.done() && p.peek() != ":" && p.peek() != "@" {
		s.Names = append(s.Names, p.name("the name of a strategy"))
	}
	if len(s.Names) == 0 {
		p.fail(keyword.Span, "a name must follow %s", keyword.Text)
	}
	s.Profile = p.strategyProfile()
	if p.accept("[") {
		p.expect("metadata")
		s.Metadata = p.text()
		p.expect("]")
	}
	if !p.failed {
		m.Strategies = append(m.Strategies, s)
		p.end()
	}
}

func (p *parser) strategyProfile() Profile {
	var profile Profile
	if p.accept(":") {
		for !p.done() && p.peek() != "@" {
			profile.Domain = append(profile.Domain, p.typeName())
		}
	}
	p.expect("@")
	profile.Result = p.typeName()
	return profile
}
