package maude

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/internal/strategic"
	"github.com/rewrite/rewrite/internal/unparse"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

const banner = "*********** "

// FormatStep returns one application of a rule in the layout of set trace on.
// Variables that aliases declares are written without their sorts.
func FormatStep(rule *rules.Statement, substitution rules.Substitution, before, after term.Term, aliases map[string]*term.Sort) string {
	var text strings.Builder
	settings := defaultSettings()
	t := &tracer{settings: &settings, printer: &term.Printer{Aliases: aliases}, out: &text}
	t.step(rules.Event{Statement: rule, Substitution: substitution, Redex: before, Replacement: after}, nil)
	return text.String()
}

// A tracer serves the settings that need to see each step: trace, print attribute and show breakdown.
type tracer struct {
	*settings
	printer        *term.Printer
	out, attribute io.Writer
	excluded       []source.Span // the modules of trace exclude

	memberships, rules int64
	conditions         int         // how many fragments are being solved, one inside another
	trials             map[int]int // the numbers shown for the machine's open trials
	shown              int
}

// observe gives the machine of w a tracer, if the settings now call for one.
func (c *command) observe(w *work) {
	if w.tracer == nil {
		w.tracer = &tracer{trials: map[int]int{}}
	}
	t, s := w.tracer, &c.settings
	*t = tracer{settings: s, printer: c.printer(), out: c.out, attribute: c.out, trials: t.trials, shown: t.shown, conditions: t.conditions}
	if c.options.PrintToStderr {
		t.attribute = c.options.Stderr
	}
	for name, excluded := range s.excluded {
		if d := c.database.ModuleDefinition(name); excluded && d != nil && len(d.Declarations) > 0 {
			last := d.Declarations[len(d.Declarations)-1]
			t.excluded = append(t.excluded, d.Span.To(last[len(last)-1].Span))
		}
	}
	if w.machine.Tracer = nil; s.trace || s.showBreakdown || s.printAttribute && c.hasPrintAttributes() {
		w.machine.Tracer = t
	}
}

func (c *command) hasPrintAttributes() bool {
	m := c.Module.Rules()
	return slices.ContainsFunc(slices.Concat(m.Equations, m.Memberships, m.Rules), func(s *rules.Statement) bool { return len(s.Print) > 0 }) ||
		slices.ContainsFunc(c.Module.StrategyDefinitions(), func(d *strategic.Definition) bool { return len(d.Print) > 0 })
}

func (t *tracer) line(texts ...string) { _, _ = io.WriteString(t.out, strings.Join(texts, "")+"\n") }

// Trace implements [rules.Tracer].
func (t *tracer) Trace(e rules.Event) {
	switch e.Kind {
	case rules.Applied:
		t.TraceRule(e, e.Whole)
	case rules.Builtin:
		if t.traceBuiltin && t.traceEquations && t.admits(e.Redex.Op().Name, "", source.Span{}) {
			t.step(e, e.Whole)
		}
	default:
		t.condition(e)
	}
}

// TraceRule is told of a statement that has applied. It implements [strategic.Tracer].
func (t *tracer) TraceRule(e rules.Event, whole func(term.Term) term.Term) {
	switch e.Statement.Kind {
	case rules.Membership:
		t.memberships++
	case rules.Rule:
		t.rules++
	}
	t.printAttributes(e.Statement.Print, e.Substitution)
	if t.admitsStatement(e.Statement) {
		t.step(e, whole)
	}
}

// TraceCall implements [strategic.Tracer].
func (t *tracer) TraceCall(d *strategic.Definition, arguments []term.Term, subject term.Term, bindings rules.Substitution) {
	t.printAttributes(d.Print, bindings)
	if !t.traceDefinitions || d.Name == "" || !t.admits(d.Name, d.Label, d.Span) {
		return
	}
	if t.traceBody {
		t.line(banner, "strategy call\n", d.Format(t.printer))
		if len(arguments) > 0 {
			t.line("call term --> ", strategic.FormatCall(t.printer, d.Name, arguments))
		}
		if t.traceWhole {
			t.line("subject --> ", t.printer.String(subject))
		}
		t.substitution(bindings)
	} else if d.Label != "" {
		t.line(d.Label)
	} else {
		t.line(d.Name, " (unlabeled definition)")
	}
}

func (t *tracer) admitsStatement(s *rules.Statement) bool {
	wanted := [...]bool{rules.Equation: t.traceEquations, rules.Membership: t.traceMemberships, rules.Rule: t.traceRules}
	return wanted[s.Kind] && t.admits(s.LHS.Op().Name, s.Label, s.Span)
}

func (t *tracer) admits(operator, label string, at source.Span) bool {
	return t.trace && (t.traceCondition || t.conditions == 0) &&
		(!t.traceSelect || t.selected[operator] || t.selected[label]) &&
		!slices.ContainsFunc(t.excluded, func(module source.Span) bool {
			return module.File == at.File && module.Start <= at.Start && at.Start < module.End
		})
}

func kindName(s *rules.Statement) string {
	if s.Kind == rules.Membership {
		return "membership axiom"
	}
	return s.Kind.String()
}

func label(s *rules.Statement) string {
	if s.Label == "" {
		return "(unlabeled " + kindName(s) + ")"
	}
	return s.Label
}

func (t *tracer) step(e rules.Event, whole func(term.Term) term.Term) {
	switch {
	case e.Statement == nil:
		if t.traceBody {
			t.line(banner, "equation")
		}
		t.line("(built-in equation for symbol ", e.Redex.Op().Name, ")")
	case t.traceBody:
		t.line(banner, kindName(e.Statement), "\n", unparse.Statement(t.printer, e.Statement))
		t.substitution(e.Substitution)
	default:
		t.line(label(e.Statement))
	}
	if e.Replacement.IsNil() {
		if t.traceWhole {
			t.line("Whole: ", t.printer.String(whole(e.Redex)))
		}
		if t.traceRewrite {
			t.line(e.Sort.Name, ": ", t.printer.String(e.Redex), " becomes ", e.Statement.Sort.Name)
		}
		return
	}
	if t.traceWhole {
		t.line("Old: ", t.printer.String(whole(e.Redex)))
	}
	if t.traceRewrite {
		t.line(t.printer.String(e.Redex), "\n--->\n", t.printer.String(writtenReplacement(e)))
	}
	if t.traceWhole {
		t.line("New: ", t.printer.String(whole(e.Replacement)))
	}
}

// writtenReplacement returns a step's replacement with its arguments in the order of the
// right side: 2 + 1 for N + 1, although the term itself is 1 + 2.
func writtenReplacement(e rules.Event) term.Term {
	if e.Statement == nil || !e.Statement.RHS.Substitute(e.Substitution.Value).Equal(e.Replacement) {
		return e.Replacement // the statement matched only a portion of the redex
	}
	var instance func(t term.Term, depth int) term.Term
	instance = func(t term.Term, depth int) term.Term {
		const deepest = 100
		if t.IsVar() || t.Len() == 0 || t.Op().Iter || depth > deepest {
			return t.Substitute(e.Substitution.Value)
		}
		args := slices.Clone(t.Args())
		for i, arg := range args {
			args[i] = instance(arg, depth+1)
		}
		return t.Op().Verbatim(args...)
	}
	return instance(e.Statement.RHS, 0)
}

func (t *tracer) substitution(substitution rules.Substitution) {
	if !t.traceSubstitution {
		return
	}
	if len(substitution) == 0 {
		t.line("empty substitution")
	}
	for _, b := range substitution {
		if b.Value.IsNil() {
			t.line(t.printer.String(b.Variable), " --> (unbound)")
		} else {
			t.line(t.printer.String(b.Variable), " --> ", t.printer.String(b.Value))
		}
	}
}

// condition shows the events of a trial, if its start was shown.
func (t *tracer) condition(e rules.Event) {
	switch e.Kind {
	case rules.Trial:
		if t.admitsStatement(e.Statement) {
			t.shown++
			t.trials[e.Trial] = t.shown
		}
	case rules.Solving, rules.Resolving:
		t.conditions++
	case rules.Solved, rules.Failed:
		t.conditions--
	}
	if t.trials[e.Trial] == 0 || !t.trace {
		return
	}
	number := strconv.Itoa(t.trials[e.Trial])
	fragment := func(what string) {
		t.line(banner, what, " condition fragment\n", unparse.Fragment(t.printer, e.Statement.Condition[e.Fragment]))
	}
	switch e.Kind {
	case rules.Trial:
		t.line(banner, "trial #", number, "\n", unparse.Statement(t.printer, e.Statement))
		t.substitution(e.Substitution)
	case rules.Solving:
		fragment("solving")
	case rules.Resolving:
		fragment("re-solving")
	case rules.Solved:
		fragment("success for")
		t.substitution(e.Substitution)
	case rules.Failed:
		fragment("failure for")
	case rules.Succeeded:
		t.line(banner, "success #", number)
	default:
		t.line(banner, "failure #", number)
		delete(t.trials, e.Trial)
	}
}

func (t *tracer) printAttributes(items []rules.PrintItem, substitution rules.Substitution) {
	if !t.printAttribute || len(items) == 0 {
		return
	}
	var text strings.Builder
	for _, item := range items {
		if item.Variable.IsNil() {
			text.WriteString(item.Text)
		} else if value := substitution.Value(item.Variable); !value.IsNil() {
			text.WriteString(t.printer.String(value))
		}
	}
	if t.printAttributeNewline {
		text.WriteByte('\n')
	}
	_, _ = io.WriteString(t.attribute, text.String())
}
