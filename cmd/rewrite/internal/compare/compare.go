package compare

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax"
	"github.com/rewrite/rewrite/semantics/maude"
)

// A Command is one that has run here, with what it printed.
type Command = maude.Command

// An Outcome is how the two answers to a command stand to each other.
type Outcome int

// The outcomes.
const (
	Skipped Outcome = iota // there was nothing to compare
	Agree
	Differ
)

// A Verdict is the outcome for one command.
type Verdict struct {
	Outcome Outcome
	Span    source.Span // of the command; nowhere if only Maude ran it
	Command string
	Remark  string
	Details []string // lines that show a difference

	reordered bool
}

// A Transcript is what Maude printed.
type Transcript struct {
	Text string
	// Pure says that it is standard output alone, with no warnings and nothing typed.
	// Only then can the text that a module writes be told from the rest.
	Pure bool
}

// Compare returns a verdict for each command that either side answered, or should have.
// Its only error is the cause of ctx.
func Compare(ctx context.Context, commands []Command, transcript Transcript) ([]Verdict, error) {
	isSort := parsedSorts(commands)
	theirs := reader{isSort: isSort}
	theirs.read(withoutIndent(transcript.Text))

	var verdicts []Verdict
	reordered := false // the last search numbered its states otherwise
	for _, p := range align(ourAnswers(commands, isSort), slices.DeleteFunc(theirs.answers, (*answer).isEmpty)) {
		v := judgePair(ctx, p, transcript.Pure)
		if ctx.Err() != nil {
			return verdicts, context.Cause(ctx)
		}
		if p.ours == nil {
			verdicts = append(verdicts, v)
			continue
		}
		if p.ours.command == "search" {
			reordered = v.reordered
		} else if p.ours.command == "show" && reordered && v.Outcome == Differ {
			v = Verdict{Remark: "the search numbered its states in another order"}
		}
		for i, c := range p.ours.sources {
			if v.Span, v.Command = c.Span, summary(c.Span.Text()); i > 0 {
				v.Remark, v.Details = "taken with the command that it continues", nil
			}
			verdicts = append(verdicts, v)
		}
	}
	return verdicts, nil
}

// parsedSorts returns a test for the sorts and kinds of the modules in which terms were parsed.
func parsedSorts(commands []Command) func(name string) bool {
	names, seen := map[string]bool{}, map[*syntax.Module]bool{}
	for _, c := range commands {
		if c.Name != "parse" || c.Module == nil || seen[c.Module] {
			continue
		}
		seen[c.Module] = true
		for _, sort := range c.Module.Signature().Sorts() {
			names[sort.Name], names[sort.Kind.String()] = true, true
		}
	}
	return func(name string) bool { return names[name] }
}

func summary(command string) string {
	const width = 70
	return cut(strings.Join(strings.Fields(command[:min(len(command), 100*width)]), " "), width)
}

// unanswered is the command of an empty answer that stands for output that is not compared.
const unanswered = "listing"

// ourAnswers reads what the commands printed. One that should have an answer and has none gets an empty one.
func ourAnswers(commands []Command, isSort func(string) bool) []*answer {
	r := reader{isSort: isSort}
	var last *answer          // that holds something
	var module *syntax.Module // of the last command that had one, which continue and show path refer to
	for i := range commands {
		c, before := &commands[i], len(r.answers)
		if c.Module != nil && c.Name != "show" && c.Name != "parse" {
			module = c.Module
		}
		if r.touched = nil; c.Name != "show" || isStates(c.Output) {
			r.read(c.Output)
		}
		if last != nil && c.Output != "" && !strings.HasPrefix(c.Output, "=====") && last != r.touched {
			last.followed = true
		}
		a := r.touched
		switch {
		case a != nil:
			last = a
		case len(r.answers) > before:
			a = r.answers[before]
		case slices.Contains(echoed, c.Name) || c.Name == "parse":
			a = r.begin(c.Name)
		case c.Name == "continue":
			a = r.begin("")
		case c.Output != "" && c.Name != "quit":
			a = &answer{command: unanswered}
			r.answers = append(r.answers, a)
		default:
			continue
		}
		if a.sources = append(a.sources, c); a.module == nil {
			a.module = cmp.Or(c.Module, module)
		}
	}
	// What a module writes can look like an answer; it belongs to the command that wrote it.
	for i, a := range slices.Backward(r.answers) {
		if len(a.sources) == 0 && i+1 < len(r.answers) {
			a.sources, a.module = r.answers[i+1].sources[:1], r.answers[i+1].module
		}
	}
	return r.answers
}

// isStates reports whether a show command printed a path or a search graph.
func isStates(output string) bool { return strings.HasPrefix(output, "state ") }

func judgePair(ctx context.Context, p pairing, pure bool) Verdict {
	switch {
	case p.ours == nil:
		command := summary(p.theirs.echo.String())
		if command == "" {
			command = "a command that Maude did not echo"
		}
		return Verdict{Outcome: Differ, Command: command, Remark: "only Maude has an answer", Details: []string{"Maude:   " + firstValue(p.theirs)}}
	case p.ours.command == unanswered:
		return Verdict{Remark: "what it prints is not compared"}
	case p.ours.isEmpty() && p.theirs == nil:
		return Verdict{Remark: "neither side has an answer"}
	case p.ours.isEmpty():
		return Verdict{Outcome: Differ, Remark: "only Maude has an answer", Details: []string{"Maude:   " + firstValue(p.theirs)}}
	case p.theirs == nil:
		return Verdict{Outcome: Differ, Remark: "Maude has no answer", Details: []string{"rewrite: " + firstValue(p.ours)}}
	}
	j := judge{ctx: ctx, ours: p.ours, theirs: p.theirs, module: p.ours.module, subject: p.ours.sources[0].Subject}
	j.compare(pure)
	return j.verdict
}

// firstValue returns the start of an answer as it was printed.
func firstValue(a *answer) string {
	if len(a.solutions) == 0 || len(a.solutions[0]) == 0 {
		return solutionCount(len(a.solutions))
	}
	v := a.solutions[0][0]
	text := v.name + " --> "
	if v.sort != "" {
		text = v.name + " " + v.sort + ": "
	}
	if a.several {
		text = solutionCount(len(a.solutions)) + ", from " + text
	}
	return cut(text+strings.Join(strings.Fields(v.String()), " "), shownBytes)
}
