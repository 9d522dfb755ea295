package exploration

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/trace"
	"github.com/rewrite/rewrite/explore"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/language"
)

const (
	maxPartialRows = 20 // of the table of an incomplete search
	maxColumn      = 60 // a wider cell is not padded to
)

// WriteText writes the report for people: the outcomes, the witness, the counts, and last the verdict.
func (r *Report) WriteText(w io.Writer) {
	if r.Complete || r.Stopped != nil { // those on the way to a witness mean little
		r.writeOutcomes(w)
	}
	r.writeRun(w)
	fmt.Fprintln(w, r.summary())
	for _, note := range r.notes() {
		fmt.Fprintln(w, "note:", note)
	}
	for _, verdict := range r.verdicts() {
		fmt.Fprintln(w, verdict)
	}
}

// summary gives the counts, and says how far the search got.
func (r *Report) summary() string {
	text := source.Count(r.Graph.Len(), "state") + ", " + source.Count(int(r.Transitions), "transition")
	switch {
	case r.Complete:
		text += "; every state was visited"
	case r.Stopped == nil:
		text += "; the search stopped at the witness"
	default:
		text += fmt.Sprintf("; INCOMPLETE, at depth %d", r.Depth)
	}
	switch {
	case r.Endless:
		text += "; some run never ends"
	case r.Complete:
		text += "; every run ends"
	}
	return text
}

func (r *Report) verdicts() (lines []string) {
	fair := ""
	if r.Request.Fair {
		fair = "--fair "
	}
	for i, claim := range r.Request.Claims {
		if r.Verdict != explore.Violated || i == r.Property {
			lines = append(lines, fmt.Sprintf("%s: %s--%s %s", r.Verdict, fair, claim.Kind, source.Visible(claim.Text)))
		}
	}
	return lines
}

// notes says what else a reader should know.
func (r *Report) notes() (notes []string) {
	if slices.ContainsFunc(r.Outcomes, func(o Outcome) bool { return o.MoreOutputs }) {
		notes = append(notes, fmt.Sprintf("an end is reached with more than %d different outputs; the %[1]d shortest are listed", maxOutputs))
	}
	if r.Unlisted > 0 {
		notes = append(notes, fmt.Sprintf("the outcomes of %s are left out; the nearest are listed", source.Count(r.Unlisted, "end state")))
	}
	if r.Failures > 0 {
		notes = append(notes, fmt.Sprintf("the strategy fails in %s, where no run ends", source.Count(r.Failures, "state")))
	}
	if len(r.Growing) > 0 {
		verb := " keep"
		if len(r.Growing) == 1 {
			verb = " keeps"
		}
		notes = append(notes, strings.Join(r.Growing, ", ")+verb+" growing, so the states may never run out")
	}
	if r.Overlap.File != nil {
		notes = append(notes, fmt.Sprintf("at line %d several guards are true and only the first is taken; --guards any would try the rest", r.Overlap.Line()))
	}
	if r.Verdict == explore.Holds && slices.ContainsFunc(r.Request.Claims, func(c Claim) bool { return c.Kind == Final }) &&
		!slices.ContainsFunc(r.Outcomes, func(o Outcome) bool { return o.Status.Kind == language.Done }) {
		notes = append(notes, "no run ends normally, so --final has nothing to check")
	} else if r.Complete {
		for _, e := range r.system.expressions {
			if !e.defined.Load() {
				notes = append(notes, fmt.Sprintf("%s never has a value where it is checked, since it reads an unset variable", source.Visible(strings.TrimSpace(e.text))))
			}
		}
	}
	if r.Verdict == explore.Violated && r.Run.Unfair {
		notes = append(notes, "in this run a thread could move all the time and never does; --fair leaves such runs out")
	}
	return notes
}

func listed(entries []language.Entry) string {
	words := make([]string, len(entries))
	for i, e := range entries {
		words[i] = e.String()
	}
	return strings.Join(words, ", ")
}

func explained(status language.Status) string {
	if status.Span.File == nil {
		return status.Reason
	}
	return fmt.Sprintf("line %d: %s", status.Span.Line(), status.Reason)
}

func (r *Report) writeOutcomes(w io.Writer) {
	outcomes := r.Outcomes
	if len(outcomes) == 0 {
		if r.Complete {
			fmt.Fprint(w, "no run ends\n\n")
		}
		return
	}
	rows := [][4]string{{"outcome"}}
	shown, hidden := map[language.StatusKind]int{}, 0
	for _, o := range outcomes {
		if shown[o.Status.Kind]++; !r.Complete && shown[o.Status.Kind] > maxPartialRows {
			hidden++
			continue
		}
		row := [4]string{string(o.Status.Kind), listed(o.Memory), "", explained(o.Status)}
		if o.Output != "" {
			row[2] = strconv.Quote(o.Output)
		}
		rows = append(rows, row)
	}
	var widths [4]int
	for i, heading := range []string{"outcome", "memory", "output", "reason"} {
		for _, row := range rows {
			if width := source.Width(row[i]); width > 0 {
				rows[0][i], widths[i] = heading, max(widths[i], len(heading), min(width, maxColumn))
			}
		}
	}
	for _, row := range rows {
		var line []byte
		for i, cell := range row {
			if widths[i] > 0 {
				line = append(append(line, cell...), strings.Repeat(" ", max(0, widths[i]-source.Width(cell))+2)...)
			}
		}
		fmt.Fprintln(w, strings.TrimRight(string(line), " "))
	}
	if hidden > 0 {
		fmt.Fprintf(w, "and %d more, which --format json lists\n", hidden)
	}
	fmt.Fprintln(w)
}

func (r *Report) writeRun(w io.Writer) {
	run := r.Run
	if run == nil {
		return
	}
	switch {
	case r.Verdict == explore.Reachable:
		fmt.Fprint(w, "a shortest run to such a state")
	case r.Verdict == explore.Violated && r.Request.Claims[r.Property].Kind == LTL:
		fmt.Fprint(w, "a run that violates the formula")
	case r.Verdict == explore.Violated:
		fmt.Fprint(w, "a shortest run that violates the property")
	case run.End == nil:
		fmt.Fprint(w, "a shortest run to the state at which the search stopped")
	case run.End.Kind == language.Stuck:
		fmt.Fprint(w, "a shortest run that sticks")
	default:
		fmt.Fprint(w, "a shortest run that aborts")
	}
	if len(run.Set) > 0 {
		fmt.Fprint(w, ", from ", listed(run.Set))
	}
	fmt.Fprintln(w, ":")
	table := trace.NewTable(r.Request.Program)
	var line []byte
	for i := range run.Steps {
		if i == run.Repeat {
			fmt.Fprintln(w, "and then, over and over:")
		}
		line = table.Append(line[:0], &run.Steps[i].Step)
		_, _ = w.Write(line)
	}
	memory := ""
	if len(run.Memory) > 0 {
		memory = ", with " + listed(run.Memory)
	}
	switch {
	case run.End != nil && run.End.Kind == language.Done:
		fmt.Fprintf(w, "it ends%s\n", memory)
	case run.End != nil:
		fmt.Fprintf(w, "it ends%s\n%s: %s\n", memory, run.End.Kind, explained(*run.End))
		for _, e := range run.End.Entries {
			fmt.Fprintf(w, "  %s\n", e)
		}
	case run.Repeat >= 0:
		fmt.Fprintf(w, "it never ends%s at the start of each round\n", memory)
	case len(run.Steps) == 0:
		fmt.Fprintf(w, "it takes no step: that is the start%s\n", memory)
	default:
		fmt.Fprintf(w, "it gets there%s\n", memory)
	}
	fmt.Fprintln(w)
}
