package mixfix

import (
	"slices"

	"github.com/rewrite/rewrite/internal/source"
)

// A confusion is a token that people write for another.
type confusion struct {
	wrong  []string
	right  string
	advice string
}

var confusions = []confusion{
	{[]string{"="}, "==", "inside a term, equality is written =="},
	{[]string{"!=", "/=", "<>", "≠", "=!=", `=\=`}, "=/=", "inequality is written =/="},
	{[]string{"and", ",", "&&", "&", `\/`, "if"}, `/\`, `the parts of a condition are joined by /\`},
	{[]string{"&&", "&", `/\`}, "and", "inside a term, conjunction is written and"},
	{[]string{"||", "|", `\/`}, "or", "disjunction is written or"},
	{[]string{"!", "~", "¬"}, "not", "negation is written not"},
	{[]string{"=<", "≤"}, "<=", "the comparison is written <="},
	{[]string{"=>", "≥"}, ">=", "the comparison is written >="},
	{[]string{"%", "mod"}, "rem", "the remainder is written rem"},
	{[]string{"/", "div"}, "quo", "the quotient of integers is written quo; / comes with RAT or FLOAT"},
	{[]string{":"}, "::", "inside a term, a sort test is written ::"},
	{[]string{"end", "endif"}, "fi", "a conditional term ends with fi"},
	{[]string{"if", "where", "when", "st", "s.t"}, "s.t.", "here a condition begins with such that, or s.t."},
	{[]string{"when", "where"}, "if", "a statement's condition begins with if"},
}

var (
	separatorLookalikes = []string{"=", "=>", "->", "-->", "==", "==>", ":=", "~>", "=>*", "=>+", "=>!", "=>1", "<=", "<=?", "=?", "→", "⇒"}
	statementAttributes = []string{"owise", "otherwise", "nonexec", "label", "metadata", "print", "variant", "narrowing"}
	statementNouns      = map[string]string{"eq": "an equation", "rl": "a rule", "mb": "a membership"}
)

// wrongShape finds mistakes in the words that hold a statement together.
func (e *explainer) wrongShape() *source.Diagnostic {
	for _, check := range []func() *source.Diagnostic{e.wrongKeyword, e.wrongSeparator, e.wrongLabel, e.wrongAttribute, e.confusedToken, e.missingElse} {
		if d := check(); d != nil {
			return d
		}
	}
	return nil
}

func (e *explainer) wrongKeyword() *source.Diagnostic {
	keyword, conditional := e.form.keyword, e.form.guard == afterIf
	if keyword == "" || !e.parses(e.tokens, statementForm(keyword, !conditional)) {
		return nil
	}
	if conditional {
		return source.Errorf(e.span(0, len(e.tokens)), "c%s needs a condition, and there is none", keyword).
			Hintf("write %s for %s with no condition, or add `if CONDITION` before the period", keyword, statementNouns[keyword])
	}
	at := min(e.position, len(e.tokens)-1)
	for at > 0 && e.text(at) != "if" {
		at--
	}
	return e.errorAt(at, "%s takes no condition", keyword).Hintf("write c%s for %s with a condition", keyword, statementNouns[keyword])
}

func (e *explainer) wrongSeparator() *source.Diagnostic {
	wanted := e.form.separators
	if len(wanted) == 0 {
		return nil
	}
	present := false
	for i := 0; i < len(e.tokens); i = e.next(i) {
		word := e.text(i)
		if slices.Contains(wanted, word) {
			present = true
		}
		if present || !slices.Contains(separatorLookalikes, word) || !e.mends(i, i+1, wanted[0]) {
			continue
		}
		if e.form.keyword == "" {
			return e.errorAt(i, "expected %s here, not %s", alternatives(wanted), word)
		}
		d := e.errorAt(i, "the sides of %s are joined by %s, not %s", statementNouns[e.form.keyword], wanted[0], word)
		switch word {
		case "=":
			return d.Hintf("write =>, or make it an equation with eq or ceq")
		case "=>":
			return d.Hintf("write =, or make it a rule with rl or crl, in a mod")
		}
		return d.Hintf("write %s", wanted[0])
	}
	if !present && e.parses(e.tokens, form{root: anyTerm}) {
		return e.errorAt(len(e.tokens), "the right side is missing: expected %s after this", alternatives(wanted))
	}
	return nil
}

func (e *explainer) wrongLabel() *source.Diagnostic {
	if e.form.keyword == "" {
		return nil
	}
	switch {
	case e.text(0) == "[" && e.text(2) == "]" && e.mends(0, 3):
		return e.errorAt(2, "a colon is missing after the label").Hintf("write [%s] : before the left side", e.text(1))
	case e.text(0) == "[" && e.partner[0] > 2 && e.text(e.partner[0]+1) == ":" && e.mends(0, e.partner[0]+2):
		return source.Errorf(e.span(1, e.partner[0]), "a label is one word").Hintf("join the words with hyphens")
	case e.text(1) == ":" && e.mends(0, 2):
		return e.errorAt(0, "a label goes in square brackets").Hintf("write [%s] : before the left side", e.text(0))
	}
	return nil
}

func (e *explainer) wrongAttribute() *source.Diagnostic {
	last := len(e.tokens) - 1
	if e.form.keyword == "" {
		return nil
	}
	if slices.Contains(statementAttributes, e.text(last)) && e.mends(last, last+1) {
		return e.errorAt(last, "an attribute goes in square brackets").Hintf("write [%s]", e.text(last))
	}
	open := e.partner[last]
	if e.text(last) != "]" || open < 0 || open+1 == last || !e.mends(open, last+1) {
		return nil
	}
	word := e.text(open + 1)
	if near, ok := source.Nearest(word, statementAttributes); ok && !e.HasToken(word) {
		return e.errorAt(open+1, "%s is not an attribute of a statement", word).Hintf("did you mean %s?", near)
	}
	if e.position == open {
		return source.Errorf(e.span(open, last+1), "%s is neither attributes of a statement nor part of the term", e.quote(open, last+1)).
			Hintf("a statement can have owise, nonexec, label, metadata and print")
	}
	return nil
}

func (e *explainer) confusedToken() *source.Diagnostic {
	for i := min(e.position, len(e.tokens)-1); i >= max(e.position-40, 0); i-- {
		for _, c := range confusions {
			if word := e.text(i); slices.Contains(c.wrong, word) && (i == e.position || c.right == `/\` || word == ":") && e.mends(i, i+1, c.right) {
				return e.errorAt(i, "%s cannot be used here", spelt(word)).Hintf("%s", c.advice)
			}
		}
	}
	return nil
}

func (e *explainer) missingElse() *source.Diagnostic {
	at := e.position
	if e.text(at) != "fi" || e.reaches(e.edited(at, len(e.tokens), "else"), e.form) <= at {
		return nil
	}
	return e.errorAt(at, "else is missing before fi").Hintf("a conditional term has both branches: if … then … else … fi")
}
