package maude

import (
	"context"
	"math/big"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/rules/syntax"
	"github.com/rewrite/rewrite/term"
)

func (c *command) reduce() action {
	if !c.readSubject() {
		return nil
	}
	return c.start(c.subjectText, func(w *work) {
		w.proceed = func(*command, int64) (bool, error) {
			result, err := w.machine.Reduce(c.Subject)
			if err == nil {
				c.printStatistics("")
				c.printResult(result)
			}
			return false, err
		}
	})
}

func (c *command) subjectText() string { return c.printer().String(c.Subject) }

// A lastRewrite is what the next rewrite follows, under set clear rules off.
type lastRewrite struct {
	*rules.Rewriting
	module *syntax.Module
}

// rewrite is rewrite, frewrite or erewrite.
func (c *command) rewrite(mode rules.Mode, bounds int) action {
	if c.readBounds(bounds); !c.readSubject() {
		return nil
	}
	return c.start(c.subjectText, func(w *work) {
		rewriting := w.machine.Rewrite(c.Subject, mode, int(c.bound(1, 1)))
		if last := c.lastRewrite; !c.settings.clearRules && last.module == c.Module {
			rewriting.Follow(last.Rewriting)
		}
		c.lastRewrite = lastRewrite{rewriting, c.Module}
		if mode == rules.ObjectFair {
			rewriting.External = streams{c.Session}
		}
		w.proceed = func(c *command, limit int64) (bool, error) {
			result, err := rewriting.Run(limit)
			if err != nil {
				return false, err
			}
			c.printStatistics("")
			if shown, paused := rewriting.Paused(); paused {
				c.print("result (sort not calculated): ", c.printer().String(shown), "\n")
			} else {
				c.printResult(result)
			}
			return true, nil
		}
	})
}

func (c *command) parseOnly() action {
	if !c.readSubject() {
		return nil
	}
	return func(context.Context) error {
		written, _ := c.Module.Grammar().Verbatim().Term(c.rest, nil, c.Span) // it has just parsed
		c.print(written.Sort().Name, ": ", c.printer().String(written), "\n")
		return nil
	}
}

func (c *command) printResult(t term.Term) {
	c.print("result ", t.Sort().Name, ": ")
	c.printTerm(t)
	c.print("\n")
	if t.Sort().IsKind() {
		c.noteMissingSort(t)
	}
	c.refuseHugePower(t)
}

// refuseHugePower reports a power or left shift of numerals that stands in a result.
// Maude leaves it there without a word, and so gives no answer.
func (c *command) refuseHugePower(result term.Term) {
	const most = 1000 // subterms looked at
	queue := []term.Term{result}
	for i := 0; i < len(queue); i++ {
		t := queue[i]
		if isHugePower(t) {
			short := c.printer()
			short.Limit, c.limited = 200, true
			c.report(source.Errorf(c.Span, "%s is too large to compute", short.String(t)).
				Hintf("as in Maude, an exponent or a left shift can be at most 1000000"))
			return
		}
		for j := 0; !t.Op().Iter && j < t.Len() && len(queue) < most; j++ {
			queue = append(queue, t.Arg(j))
		}
	}
}

func isHugePower(t term.Term) bool {
	hook := t.Op().Hook
	if hook == nil || hook.Name != "NumberOpSymbol" || len(hook.Data) == 0 || hook.Data[0] != "^" && hook.Data[0] != "<<" || t.Len() != 2 {
		return false
	}
	_, isNumeral := t.Arg(0).Big()
	exponent, isExponent := t.Arg(1).Big()
	return isNumeral && isExponent && exponent.Cmp(big.NewInt(1_000_000)) > 0
}

// printTerm prints a term that is a result, and may be huge.
func (c *command) printTerm(t term.Term) {
	if c.settings.printGraph {
		c.print(graphText(c.printer(), t))
		return
	}
	_ = c.printer().Write(c.out, t) // as in print
}

// noteMissingSort names the innermost subterm that keeps result from having a sort.
func (c *command) noteMissingSort(result term.Term) {
	culprit := result
descend:
	for {
		for _, argument := range culprit.Subterms() {
			if argument.Sort().IsKind() {
				culprit = argument
				continue descend
			}
		}
		break
	}
	short := c.printer()
	short.Limit, short.NoFormat = 200, true
	d := &source.Diagnostic{Severity: source.Note, Span: c.Span,
		Message: "the result has only the kind " + result.Sort().Name + ", because " + short.String(culprit) + " has no sort"}
	if !culprit.IsVar() {
		explainMissingSort(d, culprit)
	}
	c.report(d)
}

func explainMissingSort(d *source.Diagnostic, t term.Term) {
	const most = 4
	op, arguments := t.Op(), t.Subterms()
	var sorts []*term.Sort
	for _, argument := range arguments[:min(len(arguments), 2*most)] {
		sorts = append(sorts, argument.Sort())
	}
	if len(sorts) == 1 {
		d.Hintf("its argument has sort %s", sorts[0].Name)
	} else if len(sorts) > 1 && len(sorts) == len(arguments) {
		d.Hintf("its arguments have sorts %s", sortNames(sorts))
	}
	for _, decl := range op.Decls[:min(len(op.Decls), most)] {
		profile := strings.TrimSpace(sortNames(decl.Domain) + " -> " + decl.Result.Name)
		if decl.Result.IsKind() {
			d.Hintf("%s : %s is partial, and no equation or membership covers this case", op.Name, profile)
		} else {
			d.Hintf("it does not fit op %s : %s", op.Name, profile)
		}
	}
}

func sortNames(sorts []*term.Sort) string {
	names := make([]string, len(sorts))
	for i, sort := range sorts {
		names[i] = sort.Name
	}
	return strings.Join(names, " ")
}
