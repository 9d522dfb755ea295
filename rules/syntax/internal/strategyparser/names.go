package strategyparser

import (
	"slices"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/internal/strategic"
	"github.com/rewrite/rewrite/term"
)

// names reports whether word is a rule label or a strategy.
func (p *parser) names(word string) bool {
	return slices.Contains(p.Labels, word) || len(p.profiles(word)) > 0
}

func (p *parser) profiles(name string) []Profile {
	var found []Profile
	for _, profile := range p.Strategies {
		if profile.Name == name {
			found = append(found, profile)
		}
	}
	return found
}

// callable reports whether the next tokens are arguments for a strategy of that
// name, which then hides the combinator that it is named after.
func (p *parser) callable(name string) bool {
	if p.text(p.next) != "(" {
		return false
	}
	_, ok := p.fitting(name, p.next+1, p.closer[p.next])
	return ok
}

// fitting returns the first strategy of that name that tokens[from:to] are arguments for.
func (p *parser) fitting(name string, from, to int) (Profile, bool) {
	for _, profile := range p.profiles(name) {
		if from >= to || len(profile.Domain) == 0 {
			if from >= to && len(profile.Domain) == 0 {
				return profile, true
			}
			continue
		}
		if _, diagnostics := p.Grammar.Quiet().Terms(p.tokens[from:to], profile.Domain, p.end); !diagnostics.HasErrors() {
			return profile, true
		}
	}
	return Profile{}, false
}

// call reads the arguments, if any, of the strategy whose name has just been read.
func (p *parser) call(name string, start int) *strategic.Expr {
	profiles := p.profiles(name)
	if len(profiles) == 0 {
		p.fail(p.unknown(name, start))
	}
	from, to := p.next, p.next
	if p.accept("(") {
		from, to = p.next, p.closer[p.next-1]
		p.next = max(from, to)
		p.expect(")", "to close the arguments of "+name)
	}
	profile, ok := p.fitting(name, from, to)
	if !ok {
		count := p.countArguments(from, to)
		i := slices.IndexFunc(profiles, func(profile Profile) bool { return len(profile.Domain) == count })
		if i < 0 {
			wanted, noun := len(profiles[0].Domain), "arguments"
			if wanted == 1 {
				noun = "argument"
			}
			p.fail(source.Errorf(p.since(start), "the strategy %s takes %d %s, but is given %d", name, wanted, noun, count))
		}
		profile = profiles[i]
	}
	e := &strategic.Expr{Kind: strategic.Call, Name: name, Span: p.since(start)}
	if from < to {
		terms, diagnostics := p.Grammar.Terms(p.tokens[from:to], profile.Domain, e.Span)
		p.report(diagnostics)
		e.Terms = terms
	}
	return e
}

func (p *parser) countArguments(from, to int) int {
	if from >= to {
		return 0
	}
	count := 1
	for i := from; i < to; i = p.closer[i] + 1 {
		if p.text(i) == "," {
			count++
		}
	}
	return count
}

func (p *parser) unknown(name string, at int) *source.Diagnostic {
	if slices.Contains(p.Labels, name) {
		return source.Errorf(p.span(at), "%s is a rule label, not a strategy", name).
			Hintf("a rule's variables are given values in square brackets: %s[X <- value]", name)
	}
	if slices.Contains([]string{";", "|", "?", ":", "*", "+", "!", "or-else"}, name) {
		return source.Errorf(p.span(at), "expected a strategy, but found %s", name)
	}
	d := source.Errorf(p.span(at), "there is no rule label or strategy %s", name)
	known := append([]string{"idle", "fail", "all", "top", "one", "not", "test", "try",
		"match", "xmatch", "amatch", "matchrew", "xmatchrew", "amatchrew"}, p.Labels...)
	for _, profile := range p.Strategies {
		known = append(known, profile.Name)
	}
	if i := strings.IndexAny(name, ";|?*+!"); i == 0 || i > 0 && slices.Contains(known, name[:i]) {
		return d.Hintf("put a space on each side of %c", name[i])
	}
	if nearest, ok := source.Nearest(name, known); ok {
		return d.Hintf("did you mean %s?", nearest)
	}
	if labels := slices.Compact(slices.Sorted(slices.Values(p.Labels))); len(labels) > 0 && len(labels) <= 40 {
		d.Hintf("the rule labels are: %s", strings.Join(labels, " "))
	}
	return d
}

// application reads what may follow a rule label: [X <- t, …] and {strategy, …}.
func (p *parser) application(label string, start int) *strategic.Expr {
	e := &strategic.Expr{Kind: strategic.Apply, Name: label}
	if p.accept("[") {
		end := p.closer[p.next-1]
		for more := true; more; more = p.accept(",") {
			variable := p.variable("<-")
			stop := p.next
			for stop < end && (p.text(stop) != "," || !p.startsVariable(stop+1, "<-")) {
				stop = p.closer[stop] + 1
			}
			if end < p.next {
				p.fail(source.Errorf(p.span(start+1), "this [ is never closed"))
			}
			value, diagnostics := p.Grammar.Term(p.tokens[p.next:stop], variable.Sort().Kind, p.span(p.next-1))
			p.report(diagnostics)
			e.Variables, e.Terms, p.next = append(e.Variables, variable), append(e.Terms, value), stop
		}
		p.expect("]", "to close the substitution")
	}
	if p.accept("{") {
		for more := true; more; more = p.accept(",") {
			e.Operands = append(e.Operands, p.conditional())
		}
		p.expect("}", "to close the strategies for the rule's conditions")
	}
	e.Span = p.since(start)
	return e
}

// variableEnd returns where a variable that starts at i ends: its sort may have brackets.
func (p *parser) variableEnd(i int) int {
	for i++; p.text(i) == "{" || p.text(i) == "["; {
		i = p.closer[i] + 1
	}
	return min(i, len(p.tokens))
}

func (p *parser) startsVariable(i int, follower string) bool {
	return p.text(p.variableEnd(i)) == follower
}

// variable reads a variable and the word that follows it.
func (p *parser) variable(follower string) term.Term {
	start, end := p.next, p.variableEnd(p.next)
	if start >= end || p.text(end) != follower {
		p.fail(source.Errorf(p.span(start), "expected a variable and then %s", follower))
	}
	v, diagnostics := p.Grammar.Term(p.tokens[start:end], nil, p.end)
	p.report(diagnostics)
	if p.next = end; !v.IsVar() {
		p.fail(source.Errorf(p.since(start), "expected a variable before %s, but %s is not one", follower, p.since(start).Text()))
	}
	p.next++
	return v
}
