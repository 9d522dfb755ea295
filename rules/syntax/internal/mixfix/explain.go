package mixfix

import (
	"errors"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax/internal/earley"
	"github.com/rewrite/rewrite/rules/syntax/internal/token"
	"github.com/rewrite/rewrite/term"
)

// trialTokens bounds the tokens that one explanation parses while it tries out guesses.
const trialTokens = 400_000

// An explainer finds why a sentence has no parse. Wherever it can, it tests a
// guess by parsing the sentence as the guess would mend it.
type explainer struct {
	*sentence
	position int   // the first token with which no sentence goes on, or the number of tokens
	partner  []int // for a bracket, the position of its match; else -1
	budget   int
}

func (s *sentence) explain(position int) source.Diagnostics {
	e := &explainer{sentence: s, position: position, budget: trialTokens}
	unbalanced := e.pairBrackets()
	if d := e.missingPeriod(); d != nil {
		return source.Diagnostics{d}
	}
	if unbalanced == nil {
		if d := e.wrongShape(); d != nil {
			return source.Diagnostics{d}
		}
	}
	found := e.unknownTokens()
	if unbalanced != nil {
		found.Add(unbalanced)
	}
	if len(found) > 0 {
		return found
	}
	// One fault is a better story than one token astray, which is better than several faults.
	faults := e.faults()
	if len(faults) != 1 || faults[0].class == bareName {
		if d := e.tokenAstray(); d != nil {
			return source.Diagnostics{d}
		}
	}
	for _, f := range faults {
		found.Add(e.describeFault(f))
	}
	if len(found) == 0 {
		found.Add(e.unexpected())
	}
	return found
}

// edited returns the tokens with words in place of those from start up to end.
func (e *explainer) edited(start, end int, words ...string) []token.Token {
	if e.budget < len(e.tokens) {
		return nil
	}
	added := make([]token.Token, len(words))
	for i, word := range words {
		added[i].Text = word
	}
	return slices.Concat(e.tokens[:start], added, e.tokens[end:])
}

// reaches returns how many of the tokens begin a sentence of form f, and one more if they are one.
func (e *explainer) reaches(tokens []token.Token, f form) int {
	if len(tokens) == 0 || e.budget < len(tokens) {
		return 0
	}
	e.budget -= len(tokens)
	_, err := e.newSentence(tokens, f).derive()
	e.budget -= e.chart.Steps() / 16
	var syntaxError *earley.SyntaxError
	switch {
	case errors.As(err, &syntaxError):
		return syntaxError.Position
	case err != nil:
		return 0
	}
	return len(tokens) + 1
}

func (e *explainer) parses(tokens []token.Token, f form) bool {
	return e.reaches(tokens, f) > len(tokens)
}

// mends reports whether the sentence parses with words in place of some tokens.
func (e *explainer) mends(start, end int, words ...string) bool {
	return e.parses(e.edited(start, end, words...), e.form)
}

// quote returns the text of some tokens, for a message.
func (e *explainer) quote(start, end int) string {
	return shorten(token.Text(e.tokens[start:end]), 60)
}

func (e *explainer) errorAt(i int, format string, args ...any) *source.Diagnostic {
	return source.Errorf(e.tokens[min(i, len(e.tokens)-1)].Span, format, args...)
}

// startsLine reports whether token i is on a later line than the one before it.
func (e *explainer) startsLine(i int) bool {
	return i > 0 && e.tokens[i].Span.Line() > e.tokens[i-1].Span.Line()
}

const keywords = " eq ceq rl crl mb cmb op ops var vars sort sorts subsort subsorts endfm endm red reduce rew rewrite" +
	" frew frewrite search match xmatch parse show fmod mod "

// missingPeriod sees that the next statement or command has run into this one.
func (e *explainer) missingPeriod() *source.Diagnostic {
	for i := 1; i < len(e.tokens) && i <= e.position; i++ {
		if word := e.text(i); strings.Contains(keywords, " "+word+" ") && (e.startsLine(i) || i == e.position && !e.HasToken(word)) && e.parses(e.tokens[:i], e.form) {
			return e.errorAt(i-1, "a period is missing after this").
				Hintf("end it with a space and a period, or the %s that follows is read as more of it", word)
		}
	}
	return nil
}

const openers, closers = "([{", ")]}"

// pairBrackets fills in partner, and reports the first bracket that has none.
// A sort of bracket that some operator leaves open, as in [_,_[, is no bracket.
func (e *explainer) pairBrackets() *source.Diagnostic {
	var loose [len(openers)]bool
	for _, op := range e.sig.Ops() {
		for i := range loose {
			opener, closer := openers[i:i+1], closers[i:i+1]
			loose[i] = loose[i] || strings.Count(op.Name, opener) != strings.Count(op.Name, closer) || strings.Index(op.Name, opener) > strings.Index(op.Name, closer)
		}
	}
	e.partner = slices.Repeat([]int{-1}, len(e.tokens))
	var open []int
	for i, t := range e.tokens {
		if !t.IsSpecial() {
			continue
		}
		if k := strings.Index(openers, t.Text); k >= 0 && !loose[k] {
			open = append(open, i)
		} else if k := strings.Index(closers, t.Text); k >= 0 && !loose[k] {
			if !slices.ContainsFunc(open[max(len(open)-20, 0):], func(j int) bool { return e.text(j) == openers[k:k+1] }) && !e.mendsAsCloser(open, i) {
				return e.errorAt(i, "this %s closes nothing: no %c is open", t.Text, openers[k]).Hintf("remove it, or add the %c that it should close", openers[k])
			}
			last := open[len(open)-1]
			if e.text(last) != openers[k:k+1] {
				return e.errorAt(last, "this %s is not closed before the %s at line %d, column %d", e.text(last), t.Text, t.Span.Line(), t.Span.Column()).
					Hintf("brackets must balance: it needs a %s", closerOf(e.text(last)))
			}
			e.partner[i], e.partner[last], open = last, i, open[:len(open)-1]
		}
	}
	if len(open) == 0 {
		return nil
	}
	last := open[len(open)-1]
	d := e.errorAt(last, "this %s is never closed", e.text(last))
	for at := min(e.position, len(e.tokens)); at > last && len(open) == 1; at-- {
		if closer := closerOf(e.text(last)); e.mends(at, at, closer) {
			return d.Hintf("brackets must balance: is a %s missing after %s?", closer, e.quote(max(last, at-8), at))
		}
	}
	return d.Hintf("brackets must balance: add the missing %s", closerOf(e.text(last)))
}

func closerOf(opener string) string { return string(closers[strings.Index(openers, opener)]) }

// mendsAsCloser reports whether token i is just the wrong sort of bracket for the last one open.
func (e *explainer) mendsAsCloser(open []int, i int) bool {
	return len(open) > 0 && e.mends(i, i+1, closerOf(e.text(open[len(open)-1])))
}

// next returns the position after token i, or after the group that it opens.
func (e *explainer) next(i int) int { return max(i, e.partner[i]) + 1 }

// tokenAstray looks for one token to add, split or remove near the place where the parse stopped.
func (e *explainer) tokenAstray() *source.Diagnostic {
	at := e.position
	if d := e.withoutParentheses(); d != nil {
		return d
	}
	if d := e.withParentheses(); d != nil {
		return d
	}
	if pieces := e.split(e.text(at), false); pieces != nil && e.mends(at, at+1, pieces...) {
		return e.touching(at, pieces)
	}
	var mending []string
	for _, word := range e.expected() {
		if e.mends(at, at, word) {
			mending = append(mending, word)
		}
	}
	doubled := at < len(e.tokens) && e.text(at) == e.text(at-1)
	switch {
	case at == 0 || doubled || len(mending) == 0:
	case len(mending) == 1 && at == len(e.tokens):
		return e.hintOperators(e.errorAt(at, "%s is missing after this", spelt(mending[0])), mending[0])
	case len(mending) == 1 || slices.Contains(mending, ",") && !e.isOperatorToken(","):
		return e.hintOperators(e.errorAt(at, "%s is missing between %s and %s", spelt(mending[0]), spelt(e.text(at-1)), spelt(e.text(at))), mending[0])
	case at < len(e.tokens):
		return e.errorAt(at, "an operator is missing between %s and %s", spelt(e.text(at-1)), spelt(e.text(at))).
			Hintf("it could be %s", alternatives(mending))
	}
	if !doubled && e.lacksTerm() {
		if at == 0 {
			return e.hintOperators(e.errorAt(0, "a term is missing before %s", spelt(e.text(0))), e.text(0))
		}
		return e.hintOperators(e.errorAt(at-1, "a term is missing after %s", spelt(e.text(at-1))), e.text(at-1))
	}
	if at < len(e.tokens) && e.mends(at, at+1) {
		return e.hintOperators(e.errorAt(at, "%s does not belong here", spelt(e.text(at))).Hintf("the rest parses without it"), e.text(at))
	}
	return nil
}

// lacksTerm reports whether some variable would mend the sentence where the parse stopped.
func (e *explainer) lacksTerm() bool {
	if e.text(e.position-1) == "(" && e.text(e.position) == ")" {
		return false
	}
	return slices.ContainsFunc(e.sig.Kinds(), func(k *term.Kind) bool { return e.mends(e.position, e.position, "X:"+k.Sorts[1].Name) })
}

// withoutParentheses sees a prefix operator used as if it were mixfix: size L, or a plus b.
func (e *explainer) withoutParentheses() *source.Diagnostic {
	for _, at := range []int{e.position - 1, e.position} {
		name := e.text(at)
		ops := e.opsWithToken(name)
		if len(ops) == 0 || e.variables[name] != nil || e.text(at+1) == "(" && at < e.position ||
			slices.ContainsFunc(ops, func(op *term.Op) bool { return op.Arity() == 0 || op.Syntax().Tokens != nil }) {
			continue
		}
		op, infix := ops[0], at == e.position && at > 0
		if !infix && (at+1 == len(e.tokens) || !e.beginsTerm(at+1)) || infix && (op.Arity() != 2 || e.text(at+1) == "(" && e.commas(at+1) > 0) {
			continue
		}
		form := name + "_"
		if op.Arity() == 2 {
			form = "_" + form
		}
		d := e.errorAt(at, "%s takes its %s in parentheses, after its name", name, plural(op.Arity(), "argument")).
			Hintf("write %s(%s)", name, strings.Repeat("…, ", op.Arity()-1)+"…")
		if op.Arity() <= 2 {
			d.Hints[0] += ", or declare it with an underscore for each argument, as " + form
		}
		return hintDeclarations(d, ops)
	}
	return nil
}

// withParentheses sees a mixfix operator used as if it were prefix: +(M, N), or s(M, N).
func (e *explainer) withParentheses() *source.Diagnostic {
	open := e.position + 1
	if e.text(e.position) == "," {
		for open = e.position; open > 0 && e.partner[open] < e.position; {
			open--
		}
	}
	if open == 0 || e.text(open) != "(" || e.apart(open) || e.tokens[open-1].IsSpecial() || e.commas(open) == 0 {
		return nil
	}
	ops := e.opsWithToken(e.text(open - 1))
	if len(ops) == 0 || slices.ContainsFunc(ops, func(op *term.Op) bool { return len(op.Syntax().Tokens) != op.Arity()+1 }) {
		return nil
	}
	op, given := ops[0], e.commas(open)+1
	if given != op.Arity() {
		return hintDeclarations(e.errorAt(open-1, "%s takes %s, but is given %d", nameOf(op), count(op.Arity(), "argument"), given), ops)
	}
	return e.errorAt(open-1, "%s is only a part of the name %s", e.text(open-1), nameOf(op)).
		Hintf("write %s, or %s(%s)", strings.ReplaceAll(strings.Join(op.Syntax().Tokens, " "), term.Hole, "…"), op.Name, strings.Repeat("…, ", given-1)+"…")
}

// commas counts the commas that are directly inside the bracket at open.
func (e *explainer) commas(open int) (n int) {
	for i := open + 1; i < e.partner[open]; i = e.next(i) {
		if e.text(i) == "," {
			n++
		}
	}
	return n
}

func (e *explainer) beginsTerm(i int) bool {
	return e.reaches(e.tokens[i:i+1], form{root: anyTerm}) > 0
}

// expected lists the words that can come where the parse stopped and do not begin a term.
func (e *explainer) expected() []string {
	candidates := slices.Concat([]string{",", ")"}, e.form.separators, []string{"=", ":", `/\`})
	for _, op := range slices.Backward(e.sig.Ops()) { // the module's own come last
		for i, word := range op.Syntax().Tokens {
			if i > 0 && word != term.Hole && hookOf(op) != "SortTestSymbol" && !slices.Contains(candidates, word) {
				candidates = append(candidates, word)
			}
		}
	}
	var words []string
	for _, word := range candidates {
		if tokens := e.edited(e.position, len(e.tokens), word); !slices.Contains(words, word) && e.reaches(tokens, e.form) > e.position {
			words = append(words, word)
		}
	}
	return words
}

// unexpected is the explanation of last resort: where the parse stopped, and what it wanted.
func (e *explainer) unexpected() *source.Diagnostic {
	at := e.position
	var d *source.Diagnostic
	switch {
	case at == len(e.tokens):
		d = e.errorAt(at, "this ends too soon, after %s", spelt(e.text(at-1)))
	case at == 0:
		d = e.errorAt(at, "no term begins with %s", spelt(e.text(at)))
	default:
		d = e.errorAt(at, "%s cannot follow %s", spelt(e.text(at)), e.quote(e.phraseStart(at), at))
	}
	if words := e.expected(); len(words) > 0 {
		d.Hintf("what can come next includes %s", alternatives(words))
	}
	return e.hintOperators(d, e.text(min(at, len(e.tokens)-1)))
}

// phraseStart returns the start of the last few tokens before at, leaving no bracket without its opener.
func (e *explainer) phraseStart(at int) int {
	start := max(at-6, 0)
	for i := start; i < at-1; i++ {
		if e.partner[i] >= 0 && e.partner[i] < start {
			start = i + 1
		}
	}
	return start
}

// hintOperators shows the declarations that word is a part of.
func (e *explainer) hintOperators(d *source.Diagnostic, word string) *source.Diagnostic {
	if len(word) == 1 && token.IsSpecial(word[0]) {
		return d
	}
	return hintDeclarations(d, e.opsWithToken(word))
}
