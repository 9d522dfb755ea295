package trace

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/term"
)

// A document is a format that is read once the run is over, so it has no use for a
// step that was undone.
type document interface {
	Start(state term.Term) error
	step(s *Step, printed int64) error // printed is the length of the output after it
	End(*End) error
}

// A draft makes a Format of a document. It holds back the steps that may be undone.
type draft struct {
	document
	options Options
	held    []heldStep
}

type heldStep struct {
	Step
	printed int64
}

func (*draft) KeepsOutput() {}

func (d *draft) Step(s *Step) error {
	printed := d.options.Printed().Len() + int64(len(s.Output))
	switch last := len(d.held) - 1; {
	case !d.options.Undoable:
		return d.step(s, printed)
	case !s.Undo:
		d.held = append(d.held, heldStep{*s, printed})
	case last >= 0 && d.held[last].Number == s.Number: // else the filter has left it out
		d.held = d.held[:last]
	}
	return nil
}

func (d *draft) End(e *End) error {
	for i := range d.held {
		if err := d.step(&d.held[i].Step, d.held[i].printed); err != nil {
			return err
		}
	}
	return d.document.End(e)
}

// subtitle says in which language the program is, and how the trace was cut down.
func (o *Options) subtitle() string {
	parts := []string{o.Machine.Program.Language.Title}
	if o.Remark != "" {
		parts = append(parts, o.Remark)
	}
	switch r := o.Filter.Steps; {
	case r.To == math.MaxInt64:
		parts = append(parts, fmt.Sprintf("from step %d on", r.From))
	case r != Range{}:
		parts = append(parts, fmt.Sprintf("steps %d to %d", r.From, r.To))
	}
	if len(o.Filter.Only) > 0 {
		parts = append(parts, "only the rules "+strings.Join(o.Filter.Only, ", "))
	}
	if len(o.Filter.Watch) > 0 {
		parts = append(parts, "only the changes to "+strings.Join(o.Filter.Watch, ", "))
	}
	return strings.Join(parts, "; ")
}

// Conclusion words a status, as in "abort at line 3: division by zero".
func Conclusion(status language.Status) string {
	if !slices.Contains([]language.StatusKind{language.Done, language.Aborted, language.Stuck}, status.Kind) && status.Reason != "" {
		return status.Reason
	}
	text := string(status.Kind)
	if status.Span.File != nil {
		text += fmt.Sprintf(" at line %d", status.Span.Line())
	}
	if status.Reason != "" {
		text += ": " + strings.TrimPrefix(status.Reason, "stuck: ")
	}
	return text
}
