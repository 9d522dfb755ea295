package surface

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax/internal/token"
)

func (p *parser) op(m *Module, keyword token.Token) {
	tokens, sound := p.beforeColon("operator")
	if !sound {
		return
	}
	op := &Op{Names: []Name{opName(tokens)}}
	if strings.HasSuffix(keyword.Text, "s") {
		op.Names = opNames(tokens)
		if i := slices.IndexFunc(op.Names, func(name Name) bool { return name.Span.Text() == "," }); i > 0 {
			p.report(source.Warningf(op.Names[i].Span, "this comma is declared as an operator")).Hintf("the names after ops are separated by spaces")
		}
	}
	if op.Profile = p.profile(); p.failed {
		return
	}
	op.Message = strings.HasPrefix(keyword.Text, "msg")
	// Maude keeps an operator whose attributes go wrong, with those before the fault.
	m.Ops = append(m.Ops, op)
	if p.accept("[") {
		p.attributes(&op.Attributes, len(op.Domain))
	}
	p.end()
	p.kept = true
}

// closer returns the index of the parenthesis that closes tokens[0], or -1.
func closer(tokens []token.Token) int {
	depth := 0
	for i, t := range tokens {
		switch t.Text {
		case "(":
			depth++
		case ")":
			depth--
		}
		if depth == 0 {
			return i
		}
	}
	return -1
}

// opName joins the tokens of a name, without any parentheses around the whole.
func opName(tokens []token.Token) Name {
	if len(tokens) > 2 && tokens[0].Text == "(" && closer(tokens) == len(tokens)-1 {
		tokens = tokens[1 : len(tokens)-1]
	}
	return Name{Text: token.Name(tokens), Span: token.Span(tokens)}
}

// opNames splits the names after "ops": each is one token, or stands in parentheses.
func opNames(tokens []token.Token) []Name {
	var names []Name
	for len(tokens) > 0 {
		size := max(closer(tokens), 0) + 1
		names = append(names, opName(tokens[:size]))
		tokens = tokens[size:]
	}
	return names
}

// profile reads "A B -> C".
func (p *parser) profile() Profile {
	var profile Profile
	start := p.at
	for !p.done() && !slices.Contains([]string{"->", "~>", ".", ",", "("}, p.peek()) && (p.peek() != "[" || !isAttribute(p.word(p.at+1))) {
		profile.Domain = append(profile.Domain, p.typeName())
	}
	if p.peek() == "->" || p.peek() == "~>" {
		partial := p.next().Text == "~>"
		profile.Result = p.typeName()
		for i := range profile.Domain {
			profile.Domain[i].Kind = profile.Domain[i].Kind || partial
		}
		profile.Result.Kind = profile.Result.Kind || partial
		return profile
	}
	for _, t := range p.tokens[start:p.at] {
		if before, after, ok := strings.Cut(t.Text, "->"); ok {
			p.fail(t.Span, "the arrow needs a space on each side").Hintf("write %s", strings.TrimSpace(before+" -> "+after))
		}
	}
	arrow := slices.IndexFunc(p.tokens[start:p.at], func(t token.Token) bool {
		return slices.Contains([]string{"=>", "-->", "→", "=", ">"}, t.Text)
	})
	switch {
	case arrow >= 0:
		p.fail(p.tokens[start+arrow].Span, "expected ->, but found %s", p.word(start+arrow))
	case p.peek() == "(":
		p.expected("a sort or ->").Hintf("the sorts of the arguments take no parentheses")
	case p.peek() == ",":
		p.expected("a sort or ->").Hintf("the sorts of the arguments are separated by spaces, not commas")
	case len(profile.Domain) == 1 && !p.failed:
		profile = Profile{Result: profile.Domain[0]}
		sort := profile.Result.Sorts[0]
		p.report(source.Warningf(sort.Span, "missing -> in the declaration of a constant")).Hintf("read as: -> %s", sort.Text)
	default:
		p.expected("-> and the sort of the result")
	}
	return profile
}

const attributeWords = "assoc associative comm commutative id: identity: left right idem idempotent iter iterated " +
	"ctor constructor memo prec precedence gather format strat strategy frozen poly polymorphic ditto " +
	"obj object msg message config configuration metadata latex special"

func isAttribute(word string) bool {
	for attribute := range strings.SplitSeq(attributeWords, " ") {
		if attribute == word {
			return true
		}
	}
	return false
}

// attributes reads up to and including the closing bracket. An arity below 0 is unknown.
func (p *parser) attributes(a *Attributes, arity int) {
	given := make([]string, 0, 8)
	for !p.failed && !p.accept("]") {
		if flag := a.flag(p.peek()); flag != nil {
			if *flag {
				p.report(source.Warningf(p.current().Span, "%s is given twice", p.peek()))
			}
			*flag = true
			p.at++
		} else if isAttribute(p.peek()) {
			word, into := p.next(), a
			if name := attributeName(word.Text); slices.Contains(given, name) {
				p.report(source.Warningf(word.Span, "%s is given twice; the first stands", name))
				into = new(Attributes)
			} else {
				given = append(given, name)
			}
			p.attribute(into, word, arity)
			a.LeftID, a.RightID = a.LeftID || into.LeftID, a.RightID || into.RightID // the first element serves both sides
		} else {
			p.unknownAttribute()
		}
	}
}

// attributeName returns the one name of an attribute that has several.
func attributeName(word string) string {
	switch word {
	case "left", "right", "identity:":
		return "id:"
	case "precedence":
		return "prec"
	case "strategy":
		return "strat"
	case "polymorphic":
		return "poly"
	}
	return word
}

func (a *Attributes) flag(word string) *bool {
	switch word {
	case "assoc", "associative":
		return &a.Assoc
	case "comm", "commutative":
		return &a.Comm
	case "idem", "idempotent":
		return &a.Idem
	case "iter", "iterated":
		return &a.Iter
	case "ctor", "constructor":
		return &a.Ctor
	case "memo":
		return &a.Memo
	case "obj", "object":
		return &a.Object
	case "msg", "message":
		return &a.Message
	case "config", "configuration":
		return &a.Config
	case "ditto":
		return &a.Ditto
	}
	return nil
}

func (p *parser) unknownAttribute() {
	t := p.current()
	if p.done() || t.Text == "." {
		p.expected("]")
		return
	}
	d := p.fail(t.Span, "%s is not an attribute of an operator", t.Text)
	switch near, ok := source.Nearest(t.Text, strings.Fields(attributeWords)); {
	case t.Text == ",":
		d.Hintf("attributes are separated by spaces, not commas")
	case t.Text == "id":
		d.Hintf("write id: with no space before the colon")
	case strings.HasPrefix(t.Text, "id:"):
		d.Hintf("put a space after the colon: id: %s", t.Text[len("id:"):])
	case ok:
		d.Hintf("did you mean %s?", near)
	}
	d.Hintf("the attributes from here on are ignored")
}

func (p *parser) attribute(a *Attributes, word token.Token, arity int) {
	ignore := func(format string, args ...any) {
		p.report(source.Warningf(word.Span.To(p.tokens[p.at-1].Span), format, args...)).Hintf("the attribute is ignored")
	}
	switch word.Text {
	case "left", "right":
		if p.accept("identity:") || p.expect("id:") {
			p.identity(a, word.Text == "left", word.Text == "right")
		}
	case "id:", "identity:":
		p.identity(a, true, true)
	case "prec", "precedence":
		if prec, err := strconv.Atoi(p.name("a number").Text); err != nil || prec < 0 || prec > 127 {
			ignore("a precedence is a number from 0 to 127")
		} else {
			a.Prec, a.HasPrec = prec, true
		}
	case "gather":
		gather := strings.Join(words(p.group()), "")
		if !p.failed && (strings.Trim(gather, "eE&") != "" || arity >= 0 && len(gather) != arity) {
			ignore("gather takes one of e, E and & for each argument")
		} else {
			a.Gather = gather
		}
	case "format":
		a.Format = words(p.group())
	case "strat", "strategy":
		var ok bool
		beyond := func(position int) bool { return position > arity }
		if a.Strategy, ok = positions(p.group(), 0, math.MaxInt); !ok {
			ignore("strat takes 0 and the numbers of arguments, of which there are %d", arity)
		} else if i := slices.IndexFunc(a.Strategy, beyond); i >= 0 {
			p.report(source.Warningf(word.Span.To(p.tokens[p.at-1].Span), "there is no argument %d, so strat passes over it", a.Strategy[i]))
			a.Strategy = slices.DeleteFunc(a.Strategy, beyond)
		}
	case "poly", "polymorphic":
		var ok bool
		if a.Poly, ok = positions(p.group(), 0, arity); !ok {
			ignore("poly takes 0 and the numbers of arguments, of which there are %d", arity)
		}
	case "frozen":
		a.Frozen = nil
		for i := range arity {
			a.Frozen = append(a.Frozen, i+1)
		}
		if p.peek() == "(" {
			var ok bool
			if a.Frozen, ok = positions(p.group(), 1, arity); !ok {
				ignore("frozen takes the numbers of arguments, of which there are %d", arity)
			}
		}
	case "metadata":
		a.Metadata = p.text()
	case "latex":
		p.group()
	case "special":
		a.Special = p.special()
	}
}

func (p *parser) identity(a *Attributes, left, right bool) {
	start, depth := p.at, 0
	for ; !p.done() && !p.ends(p.at); p.at++ {
		if depth <= 0 && p.at > start && (p.peek() == "]" || isAttribute(p.peek())) {
			a.Identity, a.LeftID, a.RightID = p.tokens[start:p.at:p.at], a.LeftID || left, a.RightID || right
			return
		}
		switch p.peek() {
		case "(", "[":
			depth++
		case ")", "]":
			depth--
		}
	}
	p.expected("the identity element and ]")
}

func words(tokens []token.Token) []string {
	var texts []string
	for _, t := range tokens {
		texts = append(texts, t.Text)
	}
	return texts
}

func positions(tokens []token.Token, least, most int) ([]int, bool) {
	var numbers []int
	for _, t := range tokens {
		n, err := strconv.Atoi(t.Text)
		if err != nil || n < least || n > most {
			return nil, false
		}
		numbers = append(numbers, n)
	}
	return numbers, true
}

// text reads a string literal and returns what stands between its quotes.
func (p *parser) text() string {
	if p.done() || !p.current().IsString() {
		p.expected("a string")
		return ""
	}
	text := p.next().Text
	return text[1 : len(text)-1]
}

func (p *parser) special() *Special {
	s := &Special{}
	p.expect("(")
	for !p.failed && !p.accept(")") {
		kind := p.peek()
		if kind != "id-hook" && kind != "op-hook" && kind != "term-hook" {
			p.expected("id-hook, op-hook or term-hook")
			break
		}
		p.at++
		hook := Hook{Purpose: p.name("the name of a hook")}
		if kind != "id-hook" || p.peek() == "(" {
			hook.Body = p.group()
		}
		switch {
		case kind == "op-hook":
			s.Ops = append(s.Ops, hook)
		case kind == "term-hook":
			s.Terms = append(s.Terms, hook)
		case s.Name == "":
			s.Name, s.Data = hook.Purpose.Text, words(hook.Body)
		}
	}
	if p.failed {
		return nil
	}
	return s
}

// HookedName returns the name of the operator in an op-hook.
func HookedName(hook Hook) string {
	p := parser{tokens: hook.Body}
	tokens, _ := p.run(func(i int) bool { return p.word(i) == ":" })
	return opName(tokens).Text
}

// OpHook reads the body of an op-hook, "name : A B ~> C".
func OpHook(hook Hook) (Name, Profile, source.Diagnostics) {
	var diagnostics source.Diagnostics
	p := &parser{tokens: hook.Body, closing: token.Token{Text: ")", Span: hook.Purpose.Span}, diagnostics: &diagnostics}
	name := opName(p.runTo(":"))
	p.accept(":")
	profile := p.profile()
	return name, profile, diagnostics
}
