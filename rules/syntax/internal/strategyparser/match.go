package strategyparser

import (
	"slices"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/internal/strategic"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/rules/syntax/internal/mixfix"
)

func matchKeyword(word string) (kind strategic.Kind, where rules.Where, ok bool) {
	i := slices.Index([]string{"match", "xmatch", "amatch", "matchrew", "xmatchrew", "amatchrew"}, word)
	if i < 0 {
		return kind, where, false
	}
	return []strategic.Kind{strategic.Match, strategic.Matchrew}[i/3],
		[]rules.Where{rules.AtTop, rules.WithExtension, rules.Anywhere}[i%3], true
}

// match reads a test or a matchrew, after its keyword.
func (p *parser) match(kind strategic.Kind, where rules.Where, start int) *strategic.Expr {
	end := p.patternEnd(kind)
	clause, diagnostics := p.Grammar.Pattern(p.tokens[p.next:end], p.span(start))
	p.report(diagnostics)
	p.next = end
	e := &strategic.Expr{Kind: kind, Where: where, Pattern: clause.LHS, Condition: p.condition(clause.Condition)}
	if kind == strategic.Matchrew {
		p.expect("by", "after the pattern of "+p.text(start))
		p.parts(e)
	}
	e.Span = p.since(start)
	return e
}

func (p *parser) condition(parsed []mixfix.Fragment) []rules.Fragment {
	var condition []rules.Fragment
	for _, f := range parsed {
		if f.Kind == mixfix.Transition {
			p.fail(source.Errorf(f.Span, "a strategy's condition cannot hold a rewrite (=>)"))
		}
		condition = append(condition, rules.Fragment{Kind: rules.FragmentKind(f.Kind), LHS: f.LHS, RHS: f.RHS, Sort: f.Sort})
	}
	return condition
}

// parts reads X using strategy, Y using strategy, ….
func (p *parser) parts(e *strategic.Expr) {
	p.descend()
	defer func() { p.depth-- }()
	for {
		at := p.span(p.next)
		v := p.variable("using")
		if !(strategic.Bound{}).With(e.Pattern).Has(v) {
			p.fail(source.Errorf(at, "%s is not a variable of the pattern, so there is no subterm to rewrite", v.VarName()))
		}
		if slices.ContainsFunc(e.Variables, v.Equal) {
			p.fail(source.Errorf(at, "%s is given a strategy twice", v.VarName()))
		}
		e.Variables, e.Operands = append(e.Variables, v), append(e.Operands, p.postfix())
		if p.text(p.next) != "," || !p.startsVariable(p.next+1, "using") {
			return
		}
		p.next++
	}
}

// endsTerm reports whether the expression could go on at token i.
func (p *parser) endsTerm(i int) bool {
	switch p.text(i) {
	case "", ")", "}", ";", "|", "?", ":", "or-else", ",", "if", "*", "+", "!":
		return true
	}
	return false
}

// maxEnds bounds how many ends are tried for one pattern, and so the work.
const maxEnds = 64

// patternEnd returns where the pattern, with its condition, that starts at the
// next token ends. If no end gives a parse, it returns the likeliest one.
func (p *parser) patternEnd(kind strategic.Kind) int {
	ends := p.possibleEnds(kind)
	tried := ends
	if len(ends) > maxEnds {
		tried = slices.Concat(ends[:maxEnds/2], ends[len(ends)-maxEnds/2:])
	}
	if len(ends) > 1 {
		for _, end := range slices.Backward(tried) {
			if _, diagnostics := p.Grammar.Quiet().Pattern(p.tokens[p.next:end], p.end); !diagnostics.HasErrors() {
				return end
			}
		}
	}
	for _, end := range ends {
		if p.text(end) == "by" || p.startsStrategy(end+1) {
			return end
		}
	}
	return ends[len(ends)-1]
}

// possibleEnds lists the ends outside brackets, up to the first token that no term can hold.
func (p *parser) possibleEnds(kind strategic.Kind) []int {
	var ends []int
	for i := p.next; ; i = p.closer[i] + 1 {
		word := p.text(i)
		last := word == "" || word == ")" || !p.Grammar.HasToken(word) && (word == "}" || word == "by" || word == "using" || word == "or-else")
		if last || kind == strategic.Matchrew && word == "by" || kind == strategic.Match && p.endsTerm(i) {
			ends = append(ends, i)
		}
		if last || len(ends) > 0 && p.startsStrategy(i) && !p.Grammar.HasToken(word) {
			return ends
		}
	}
}

func (p *parser) startsStrategy(i int) bool {
	word := p.text(i)
	_, _, isMatch := matchKeyword(word)
	return isMatch || p.names(word) || slices.Contains([]string{"idle", "fail", "all", "top", "one", "test", "try"}, word)
}
