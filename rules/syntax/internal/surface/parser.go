package surface

import (
	"slices"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax/internal/token"
)

// maxNesting bounds the depth of module expressions and of sort names.
const maxNesting = 200

// A parser reads one definition. After a fault it consumes nothing more until
// the declaration's reader has returned and recover has run.
type parser struct {
	tokens      []token.Token // without the closing word
	closing     token.Token
	at          int
	failed      bool
	period      bool           // the last name read had the declaration's period attached
	kept        bool           // the declaration stands in spite of its fault
	closers     []int32        // for each (, the index of its )
	absent      map[string]int // how far seek has looked for a word in vain
	definition  *Definition
	lost        map[string]bool
	diagnostics *source.Diagnostics
}

func parseDefinition(tokens []token.Token, diagnostics *source.Diagnostics) *Definition {
	last := len(tokens) - 1
	keyword, name := tokens[0], tokens[1]
	d := &Definition{Keyword: keyword.Text, Name: name.Text, Span: name.Span}
	p := &parser{tokens: tokens[:last], closing: tokens[last], at: 2, definition: d, diagnostics: diagnostics, lost: map[string]bool{}, absent: map[string]int{}}
	if name.IsSpecial() || name.Text == "is" && p.peek() != "is" {
		p.report(source.Errorf(name.Span, "a name must follow %s", keyword.Text))
		return nil
	}
	switch keyword.Text {
	case "omod", "oth":
		p.report(source.Errorf(keyword.Span, "object-oriented modules (%s) are not supported", keyword.Text)).
			Hintf("write a mod that includes CONFIGURATION")
		return nil
	case "view":
		d.view = p.view()
	case "obj":
		d.Keyword = "fmod"
		fallthrough
	default:
		d.module = p.module()
	}
	if end := endOf(keyword.Text); p.closing.Text != end && p.closing.Text != "jbo" {
		p.report(source.Warningf(p.closing.Span, "%s %s ends with %s", keyword.Text, name.Text, p.closing.Text)).Hintf("read as %s", end)
	}
	return d
}

func (p *parser) report(d *source.Diagnostic) *source.Diagnostic { return p.diagnostics.Add(d) }

func (p *parser) done() bool { return p.failed || p.period || p.at >= len(p.tokens) }

func (p *parser) word(i int) string {
	if i >= len(p.tokens) {
		return ""
	}
	return p.tokens[i].Text
}

// peek returns the next word, or "" if there is none to be had.
func (p *parser) peek() string {
	if p.done() {
		return ""
	}
	return p.tokens[p.at].Text
}

func (p *parser) current() token.Token {
	if p.at >= len(p.tokens) {
		return p.closing
	}
	return p.tokens[p.at]
}

func (p *parser) next() token.Token {
	t := p.current()
	if !p.done() {
		p.at++
	}
	return t
}

func (p *parser) accept(word string) bool {
	if p.peek() != word {
		return false
	}
	p.at++
	return true
}

func (p *parser) expect(word string) bool {
	if p.accept(word) {
		return true
	}
	d := p.expected(word)
	if found := p.current().Text; !token.IsSpecial(word[0]) && strings.Contains(found, word) {
		d.Hintf("put a space on each side of %s", word)
	}
	return false
}

// fail reports the first fault of a declaration. Hints on a later one go nowhere.
func (p *parser) fail(span source.Span, format string, args ...any) *source.Diagnostic {
	d := source.Errorf(span, format, args...)
	if !p.failed {
		p.report(d)
	}
	p.failed = true
	return d
}

func (p *parser) expected(what string) *source.Diagnostic {
	if p.period {
		return p.fail(p.tokens[p.at-1].Span, "expected %s before the period", what)
	}
	return p.fail(p.current().Span, "expected %s, but found %s", what, p.current().Text)
}

func startsDeclaration(word string) bool {
	switch word {
	case "pr", "protecting", "ex", "extending", "inc", "including", "us", "using",
		"sort", "sorts", "subsort", "subsorts", "op", "ops", "var", "vars",
		"mb", "cmb", "eq", "ceq", "cq", "rl", "crl", "strat", "strats", "sd", "csd",
		"msg", "msgs", "class", "classes", "subclass", "subclasses":
		return true
	}
	return false
}

// ends reports whether token i ends a declaration: a period does so only before a keyword.
func (p *parser) ends(i int) bool {
	return strings.HasSuffix(p.word(i), ".") && (i+1 == len(p.tokens) || startsDeclaration(p.word(i+1)))
}

// startsLine reports whether token i is the first on its line.
func (p *parser) startsLine(i int) bool {
	before, t := p.tokens[i-1].Span, p.tokens[i].Span
	return strings.Contains(t.File.Text[before.End:t.Start], "\n")
}

// name reads an identifier, which may have the declaration's period attached.
func (p *parser) name(what string) Name {
	t := p.current()
	if p.done() || t.IsSpecial() || t.Text == "." {
		p.expected(what)
		return t
	}
	if p.ends(p.at) {
		t, p.period = detachPeriod(t, p.diagnostics), true
	}
	p.at++
	return t
}

// end reads the period of a declaration. Maude forgives its absence.
func (p *parser) end() {
	if p.failed || p.period || p.accept(".") {
		return
	}
	if p.at < len(p.tokens) && !startsDeclaration(p.peek()) {
		d := p.expected("a period")
		if p.current().Text == "(" && isAttribute(p.word(p.at+1)) || isAttribute(p.current().Text) {
			d.Hintf("attributes go in square brackets")
		}
		return
	}
	p.report(source.Warningf(p.tokens[p.at-1].Span, "missing period after this declaration")).
		Hintf("every declaration ends with a space and a period")
}

// header reads the "is" of a definition, and reports whether all before it was sound.
func (p *parser) header() bool {
	sound := !p.failed
	for p.failed && p.at < len(p.tokens) && p.word(p.at) != "is" && !startsDeclaration(p.word(p.at)) {
		p.at++
	}
	p.failed, p.period = false, false
	p.definition.Header = p.tokens[:p.at:p.at]
	if !p.accept("is") && sound {
		p.report(source.Warningf(p.tokens[p.at-1].Span, `missing "is" after the name of the %s`, p.definition.Keyword))
	}
	return sound
}

// declarations calls read at the start of each declaration, and skips to the next period after a fault.
func (p *parser) declarations(read func(keyword token.Token)) {
	for p.at < len(p.tokens) {
		start := p.at
		if p.accept(".") {
			p.report(source.Warningf(p.tokens[start].Span, "this period ends nothing, and is skipped"))
			continue
		}
		read(p.next())
		if p.failed {
			p.recover(start)
		} else {
			end := p.at
			if p.word(end-1) == "." {
				end--
			}
			p.definition.Declarations = append(p.definition.Declarations, p.tokens[start:end:end])
		}
		p.failed, p.period, p.kept = false, false, false
	}
}

func (p *parser) recover(start int) {
	for !p.period && p.at < len(p.tokens) {
		p.period = p.word(p.at) == "." || p.ends(p.at)
		p.at++
	}
	if !p.kept && !isStatement(p.word(start)) {
		names := p.tokens[start+1 : p.at]
		if colon := slices.IndexFunc(names, func(t token.Token) bool { return t.Text == ":" }); colon > 0 && p.runOn(start, p.at) == nil {
			names = names[:colon] // sorts are only mentioned after it
		}
		p.lose(names)
	}
}

// lose records the words that tokens might have declared.
func (p *parser) lose(tokens []token.Token) {
	for _, t := range tokens {
		for word := range strings.FieldsFuncSeq(t.Text, func(c rune) bool { return c == '_' || c == ':' }) {
			if !token.IsSpecial(word[0]) && word != "." {
				p.lost[word] = true
			}
		}
	}
}

// run reads one or more tokens, up to a word outside parentheses for which stop holds.
// It reports false, and reads nothing, if there is no such word.
func (p *parser) run(stop func(i int) bool) ([]token.Token, bool) {
	for i := p.at; i < len(p.tokens) && !p.done(); i = p.skip(i) {
		if i > p.at && stop(i) {
			tokens := p.tokens[p.at:i:i]
			p.at = i
			return tokens, true
		}
	}
	return nil, false
}

// skip returns what follows token i, or the group that it opens. Nothing follows one that is never closed.
func (p *parser) skip(i int) int {
	if p.tokens[i].Text != "(" {
		return i + 1
	}
	if p.closers == nil {
		p.closers = make([]int32, len(p.tokens))
		var open []int
		for j, t := range p.tokens {
			if t.Text == "(" {
				open, p.closers[j] = append(open, j), int32(len(p.tokens))
			} else if t.Text == ")" && len(open) > 0 {
				open, p.closers[open[len(open)-1]] = open[:len(open)-1], int32(j)
			}
		}
	}
	return int(p.closers[i]) + 1
}

// seek is run up to word. It remembers a failure, so that a file full of faults takes linear time.
func (p *parser) seek(word string) ([]token.Token, bool) {
	reached := p.at
	if reached < p.absent[word] {
		return nil, false
	}
	tokens, ok := p.run(func(i int) bool {
		reached = i
		return p.word(i) == word
	})
	if !ok {
		p.absent[word] = reached
	}
	return tokens, ok
}

// runTo is run up to one of the given words, which must come.
func (p *parser) runTo(words ...string) []token.Token {
	first := p.current()
	tokens, ok := p.run(func(i int) bool {
		return slices.Contains(words, p.word(i)) || p.ends(i) && p.word(i) == "."
	})
	if !ok || p.peek() == "." {
		p.fail(first.Span, "expected %s after this", strings.Join(words, " or "))
	}
	return tokens
}

// group reads the tokens between a pair of parentheses.
func (p *parser) group() []token.Token {
	if !p.expect("(") || p.accept(")") {
		return nil
	}
	tokens := p.runTo(")")
	p.accept(")")
	return tokens
}

// sortName reads a sort, with any parameters in braces.
func (p *parser) sortName(depth int) Name {
	name := p.name("a sort")
	if depth > maxNesting {
		p.fail(name.Span, "this sort is nested more than %d deep", maxNesting)
	}
	if strings.Contains(name.Text, "`{") {
		name.Text = strings.NewReplacer("`{", "{", "`}", "}", "`,", ",").Replace(name.Text)
	}
	if p.peek() != "{" {
		return name
	}
	text := []byte(name.Text)
	for p.accept("{") {
		text = append(append(text, '{'), p.sortName(depth+1).Text...)
		for p.accept(",") {
			text = append(append(text, ','), p.sortName(depth+1).Text...)
		}
		p.expect("}")
		text = append(text, '}')
	}
	return Name{Text: string(text), Span: name.Span.To(p.tokens[p.at-1].Span)}
}

func (p *parser) typeName() Type {
	if !p.accept("[") {
		return Type{Sorts: []Name{p.sortName(0)}}
	}
	t := Type{Sorts: []Name{p.sortName(0)}, Kind: true}
	for p.accept(",") {
		t.Sorts = append(t.Sorts, p.sortName(0))
	}
	p.expect("]")
	return t
}
