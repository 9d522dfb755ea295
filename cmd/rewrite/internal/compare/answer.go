package compare

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/explore"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/rules/syntax"
	"github.com/rewrite/rewrite/term"
)

// A judge compares the two answers to one command.
type judge struct {
	ctx          context.Context
	ours, theirs *answer
	module       *syntax.Module
	subject      term.Term
	verdict      Verdict
}

func (j *judge) differ(format string, args ...any) {
	j.verdict.Outcome, j.verdict.Remark = Differ, fmt.Sprintf(format, args...)
}

func (j *judge) sides(ours, theirs string) {
	j.verdict.Details = append(j.verdict.Details, "rewrite: "+ours, "Maude:   "+theirs)
}

// compare sets the verdict. The text that erewrite writes counts only if withOutput is set.
func (j *judge) compare(withOutput bool) {
	a, b := j.ours, j.theirs
	if !j.sameSubject() {
		j.differ("Maude's answer is to another command")
		j.sides(cut(a.echo.String(), shownBytes), cut(b.echo.String(), shownBytes))
		return
	}
	if !a.several && !b.several && sameWords(a.solutions[0], b.solutions[0]) {
		j.verdict.Outcome = Agree // with no need to parse what may be a very large term
	} else {
		j.compareSolutions()
	}
	if ours, theirs := strings.Join(a.printed, " "), strings.Join(b.printed, " "); j.verdict.Outcome == Agree && withOutput && ours != theirs {
		j.differ("the text written differs")
		j.sides(cut(ours, shownBytes), cut(theirs, shownBytes))
	}
}

func sameWords(a, b []*value) bool {
	return slices.EqualFunc(a, b, func(v, w *value) bool {
		return v.name == w.name && v.sort == w.sort && slices.Equal(v.lines, w.lines)
	})
}

// sameSubject is false only if both echoes can be read, and are of different modules or terms.
func (j *judge) sameSubject() bool {
	ourHead, ours, _ := strings.Cut(j.ours.echo.String(), " :")
	theirHead, theirs, _ := strings.Cut(j.theirs.echo.String(), " :")
	if ourHead == "" || theirHead == "" {
		return true
	}
	if _, module, bounded := strings.Cut(ourHead, "]"); bounded && j.ours.command != "rewrite" && strings.HasPrefix(theirHead, j.ours.command+" in ") {
		ourHead = j.ours.command + module // Maude 2 echoes the bound of rewrite alone
	}
	if !slices.Equal(words(ourHead), words(theirHead)) {
		return false
	}
	if ours == theirs {
		return true
	}
	a, b := j.readEcho(ours), j.readEcho(theirs)
	return a.LHS.IsNil() || b.LHS.IsNil() || a.Separator == b.Separator && a.LHS.Equal(b.LHS) && (a.RHS.IsNil() || a.RHS.Equal(b.RHS))
}

func (j *judge) readEcho(text string) syntax.Clause {
	tokens, g := scan(strings.TrimSuffix(text, ".")), j.module.Grammar().Quiet()
	var clause syntax.Clause
	if j.ours.several {
		if c, diagnostics := g.Pair(tokens, []string{"=>1", "=>+", "=>*", "=>!", "<=?"}, j.verdict.Span); len(diagnostics) == 0 {
			clause = c
		}
	} else if t, diagnostics := g.Term(tokens, nil, j.verdict.Span); len(diagnostics) == 0 {
		clause.LHS = t
	}
	return clause
}

func (j *judge) read(a *answer, trailing bool) []solution {
	solutions := make([]solution, 0, len(a.solutions))
	for i, values := range a.solutions {
		if j.ctx.Err() == nil {
			solutions = append(solutions, readSolution(j.module, values, trailing && i == len(a.solutions)-1))
		}
	}
	return solutions
}

func (j *judge) compareSolutions() {
	a, b := j.ours, j.theirs
	ours, theirs := j.read(a, false), j.read(b, a.followed)
	left, right := unshared(ours, theirs)
	switch inOrder := slices.EqualFunc(ours, theirs, solution.equal); {
	case len(left) == 1 && len(right) == 1 && !a.several:
		j.differ("the results differ")
		j.explain(left[0], right[0])
	case len(left) > 0 || len(right) > 0:
		j.differ("%s here and %d in Maude, %d of them on both sides", solutionCount(len(ours)), len(theirs), len(ours)-len(left))
		j.explainSets(left, right)
	case a.finished != b.finished:
		j.differ("only one side says that there are no more solutions")
		j.sides(describeEnd(a), describeEnd(b))
	case a.states != b.states && a.states != "" && b.states != "":
		j.differ("the solutions are the same, but not the number of states")
		j.sides(a.states+" states", b.states+" states")
	case !inOrder && !a.complete():
		at := 0
		for at < len(ours) && ours[at].equal(theirs[at]) {
			at++
		}
		j.differ("the command stopped at its bound, and its solutions come in another order from solution %d on", at+1)
		j.sides(ours[at].String(), theirs[at].String())
	case a.several:
		if j.verdict.Outcome, j.verdict.Remark = Agree, solutionCount(len(ours)); !inOrder {
			j.verdict.Remark, j.verdict.reordered = j.verdict.Remark+", in another order", true
		}
	default:
		j.verdict.Outcome = Agree
	}
}

func solutionCount(n int) string {
	switch n {
	case 0:
		return "no solution"
	case 1:
		return "1 solution"
	}
	return fmt.Sprintf("%d solutions", n)
}

func describeEnd(a *answer) string {
	if a.finished {
		return "no more solutions"
	}
	return "stops after " + solutionCount(len(a.solutions))
}

// explainSets shows a solution that only we have, and the most like it of those that only Maude has.
func (j *judge) explainSets(left, right []solution) {
	switch {
	case len(left) == 0:
		j.sides("(no such solution)", right[0].String())
	case len(right) == 0:
		j.sides(left[0].String(), "(no such solution)")
	default:
		j.explain(left[0], slices.MaxFunc(right, func(a, b solution) int { return shared(left[0], a) - shared(left[0], b) }))
	}
}

func shared(a, b solution) (n int) {
	for i := range min(len(a), len(b)) {
		if a[i].equal(b[i]) {
			n++
		}
	}
	return n
}

// explain shows two unequal solutions, and the smallest subterms in which they differ.
func (j *judge) explain(ours, theirs solution) {
	at := 0
	for at < min(len(ours), len(theirs)) && ours[at].equal(theirs[at]) {
		at++
	}
	if j.ours.command == "show" {
		ours, theirs, at = ours[min(at, len(ours)-1):][:1], theirs[min(at, len(theirs)-1):][:1], 0
	}
	j.sides(ours.String(), theirs.String())
	if at == min(len(ours), len(theirs)) {
		return
	}
	a, b := ours[at], theirs[at]
	switch {
	case a.name != b.name || a.term.IsNil() || b.term.IsNil():
	case a.term.Equal(b.term):
		j.verdict.Details = append(j.verdict.Details, "the terms are the same, and their sorts differ")
	default:
		d := smallest(a.term, b.term, isCounterexample)
		if !j.ours.several && d.only && isCounterexample(d.ours.Op()) && isCounterexample(d.theirs.Op()) && j.bothRefute(d) {
			return
		}
		place := "smallest differing subterm"
		if d.within != nil {
			place += ", under " + strings.ReplaceAll(d.within.Name, "`", "")
		}
		j.verdict.Details = append(j.verdict.Details, place+":", "  rewrite: "+show(d.ours), "  Maude:   "+show(d.theirs))
	}
}

func isCounterexample(op *term.Op) bool { return op.Name == "counterexample" && op.Arity() == 2 }

// errFound ends a reduction at the call of the model checker that was sought.
var errFound = errors.New("found")

// bothRefute settles the verdict on two counterexamples, unless no call of the model checker gave ours.
func (j *judge) bothRefute(d difference) bool {
	if j.subject.IsNil() {
		return false
	}
	newMachine := func(check rules.Hook) *rules.Machine {
		m := j.module.Rules().NewMachine(j.ctx)
		m.Hooks = map[string]rules.Hook{"ModelCheckerSymbol": check, "SatSolverSymbol": explore.SatSolve}
		return m
	}
	// The call need not be the command's own term: an equation may lead to it.
	call := j.subject
	if hook := call.Op().Hook; hook == nil || hook.Name != "ModelCheckerSymbol" {
		_, err := newMachine(func(m *rules.Machine, op *term.Op, args []term.Term) (term.Term, error) {
			asked := op.Make(args...)
			result, err := explore.ModelCheck(m, op, args)
			if err == nil && !result.IsNil() && isCounterexample(result.Op()) && explore.CheckCounterexample(m, asked, d.ours) == nil {
				call, err = asked, errFound
			}
			return result, err
		}).Reduce(j.subject)
		if !errors.Is(err, errFound) {
			return false
		}
	}
	for i, run := range []term.Term{d.ours, d.theirs} {
		if err := explore.CheckCounterexample(newMachine(explore.ModelCheck), call, run); err != nil {
			j.differ("%s counterexample is not valid: %v", []string{"our", "Maude's"}[i], err)
			return true
		}
	}
	j.verdict.Outcome, j.verdict.Details = Agree, nil
	j.verdict.Remark = "the counterexamples are not the same, but both are valid"
	return true
}
