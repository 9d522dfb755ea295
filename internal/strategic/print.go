package strategic

import (
	"slices"
	"strings"

	"github.com/rewrite/rewrite/internal/unparse"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// The precedences, from the tightest.
const (
	postfixLevel = iota
	matchLevel
	sequenceLevel
	unionLevel
	orElseLevel
	conditionalLevel
)

func (e *Expr) level() int {
	switch e.Kind {
	case Match, Matchrew:
		return matchLevel
	case Sequence:
		return sequenceLevel
	case Union:
		return unionLevel
	case OrElse:
		return orElseLevel
	case Conditional:
		return conditionalLevel
	default:
		return postfixLevel
	}
}

// Format returns e as Maude shows it.
func (e *Expr) Format(p *term.Printer) string {
	w := writer{terms: p}
	w.expr(e, conditionalLevel)
	return w.String()
}

// Format returns d from its keyword to its period.
func (d *Definition) Format(p *term.Printer) string {
	text := "sd " + FormatCall(p, d.Name, d.Patterns) + " := " + d.Body.Format(p)
	if len(d.Condition) > 0 {
		text = "c" + text + " if " + unparse.Condition(p, d.Condition)
	}
	return text + unparse.Attributes(p, &rules.Statement{Label: d.Label, Nonexec: d.Nonexec, Metadata: d.Metadata, Print: d.Print}) + " ."
}

// FormatCall returns name with its arguments, if it has any.
func FormatCall(p *term.Printer, name string, arguments []term.Term) string {
	if len(arguments) == 0 {
		return name
	}
	texts := make([]string, len(arguments))
	for i, argument := range arguments {
		texts[i] = inList(p, argument)
	}
	return name + "(" + strings.Join(texts, ", ") + ")"
}

// inList returns t so that its commas cannot be taken for those of a list around it.
func inList(p *term.Printer, t term.Term) string {
	if !t.IsVar() && strings.Contains(t.Op().Name, "_`,_") && strings.HasPrefix(t.Op().Name, "_") {
		return "(" + p.String(t) + ")"
	}
	return p.String(t)
}

type writer struct {
	strings.Builder
	terms *term.Printer
}

// expr writes e, in parentheses if it binds more loosely than limit.
func (w *writer) expr(e *Expr, limit int) (parenthesised bool) {
	if e.Inline != nil {
		return w.expr(inlined(e), limit)
	}
	if e.level() > limit {
		w.WriteByte('(')
		w.expr(e, conditionalLevel)
		w.WriteByte(')')
		return true
	}
	switch e.Kind {
	case Idle:
		w.WriteString("idle")
	case Fail:
		w.WriteString("fail")
	case Apply:
		w.application(e)
	case Match, Matchrew:
		w.match(e)
	case Call:
		w.WriteString(FormatCall(w.terms, e.Name, e.Terms))
	case Sequence:
		w.list(e.Operands, " ; ", sequenceLevel)
	case Union:
		w.list(e.Operands, " | ", unionLevel)
	case OrElse:
		w.list(e.Operands, " or-else ", orElseLevel)
	case Star:
		w.postfix(e, '*')
	case Plus:
		w.postfix(e, '+')
	case Normalize:
		w.postfix(e, '!')
	case Conditional:
		w.expr(e.Operands[0], orElseLevel)
		w.WriteString(" ? ")
		w.list(e.Operands[1:], " : ", conditionalLevel)
	case Not:
		w.prefix("not", e)
	case Test:
		w.prefix("test", e)
	case Try:
		w.prefix("try", e)
	case One:
		w.prefix("one", e)
	}
	return false
}

// inlined returns the expression that a view maps call to, with the arguments in place.
func inlined(call *Expr) *Expr {
	argument := func(v term.Term) term.Term {
		if i := slices.IndexFunc(call.Inline.Patterns, v.Equal); i >= 0 {
			return call.Terms[i]
		}
		return v
	}
	var substitute func(*Expr) *Expr
	substitute = func(e *Expr) *Expr {
		in := Translation{
			Term: func(t term.Term) term.Term { return t.Substitute(argument) },
			Sort: func(s *term.Sort) *term.Sort { return s },
		}
		result := *e
		result.Operands, result.Terms = mapped(e.Operands, substitute), mapped(e.Terms, in.Term)
		result.Pattern, result.Condition = in.optional(e.Pattern), mapped(e.Condition, in.fragment)
		return &result
	}
	return substitute(call.Inline.Body)
}

func (w *writer) list(operands []*Expr, separator string, limit int) {
	for i, operand := range operands {
		if i > 0 {
			w.WriteString(separator)
		}
		w.expr(operand, limit)
	}
}

func (w *writer) postfix(e *Expr, operator byte) {
	if !w.expr(e.Operands[0], postfixLevel) {
		w.WriteByte(' ')
	}
	w.WriteByte(operator)
}

func (w *writer) prefix(name string, e *Expr) {
	w.WriteString(name + "(")
	w.expr(e.Operands[0], conditionalLevel)
	w.WriteByte(')')
}

func (w *writer) application(e *Expr) {
	if e.Top {
		w.WriteString("top(")
		defer w.WriteByte(')')
	}
	if e.Name == "" {
		w.WriteString("all")
		return
	}
	w.WriteString(e.Name)
	if len(e.Variables) > 0 {
		pairs := make([]string, len(e.Variables))
		for i, v := range e.Variables {
			pairs[i] = w.terms.String(v) + " <- " + inList(w.terms, e.Terms[i])
		}
		w.WriteString("[" + strings.Join(pairs, ", ") + "]")
	}
	if len(e.Operands) > 0 {
		w.WriteByte('{')
		w.list(e.Operands, ", ", conditionalLevel)
		w.WriteByte('}')
	}
}

func (w *writer) match(e *Expr) {
	switch e.Where {
	case rules.WithExtension:
		w.WriteByte('x')
	case rules.Anywhere:
		w.WriteByte('a')
	}
	w.WriteString("match")
	if e.Kind == Matchrew {
		w.WriteString("rew")
	}
	w.WriteString(" " + w.terms.String(e.Pattern))
	if len(e.Condition) > 0 {
		w.WriteString(" such that " + unparse.Condition(w.terms, e.Condition))
	}
	separator := " by "
	for i, v := range e.Variables {
		w.WriteString(separator + w.terms.String(v) + " using ")
		w.expr(e.Operands[i], postfixLevel)
		separator = ", "
	}
}
