// Package trace reports the steps of a run. A [Format] is given the start, each
// step that passes the [Filter], and the end. A new one is a file and a line in
// [Formats].
package trace

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/strategy"
	"github.com/rewrite/rewrite/term"
)

// A Format writes a trace as it happens. It need not check its writes.
type Format interface {
	Start(state term.Term) error
	Step(*Step) error // the step is valid only during the call
	End(*End) error
}

// Detail is how much a trace shows: the value of --trace.
type Detail string

// The degrees of detail.
const (
	None   Detail = ""
	Labels Detail = "rules"
	Steps  Detail = "steps"
	Full   Detail = "full"
)

// Options are what a format is made with.
type Options struct {
	Out      io.Writer
	Machine  *language.Machine // a format may set its Substitutions
	Detail   Detail
	Terminal bool // Out is a terminal

	Filter   Filter        // that the steps have passed
	Remark   string        // what run this is, if that needs saying
	Undoable bool          // a step may be undone
	Printed  func() *Spool // for a Keeper: the output before the step at hand
}

// A Maker makes the format that --format calls Name.
type Maker struct {
	Name string
	New  func(Options) Format
}

// Formats lists the formats. The first is the default.
func Formats() []Maker {
	return []Maker{
		{"text", NewText},
		{"json", NewJSON},
		{"maude", NewMaude},
		{"latex", NewLaTeX},
		{"html", NewHTML},
	}
}

// New returns the format with a name that [Formats] lists.
func New(name string, o Options) Format {
	formats := Formats()
	return formats[slices.IndexFunc(formats, func(m Maker) bool { return m.Name == name })].New(o)
}

// A Step is a step with what a reader wants to know of it.
type Step struct {
	strategy.Step
	Statement source.Span // zero if the rule file does not say
	Changes   []language.Entry
}

// Describe finds the statement and the changes of a step whose Number and From are set.
func Describe(m *language.Machine, step strategy.Step) (Step, error) {
	described := Step{Step: step}
	if step.Undo {
		return described, nil
	}
	var err error
	if described.Statement, err = statement(m, step); err == nil {
		described.Changes, err = m.Changes(step.From, step)
	}
	return described, err
}

func statement(m *language.Machine, step strategy.Step) (source.Span, error) {
	if span := m.Program.Span(step.At); span.File != nil {
		return span, nil
	}
	next, err := m.Next(step.From)
	if len(next) != 1 {
		return source.Span{}, err
	}
	return next[0], err
}

// An End is how a run ended.
type End struct {
	Status          language.Status
	State           term.Term
	Steps, Rewrites int64
	Output          *Spool // all that the program printed, if the format is a Keeper
}

// A Keeper is a format that repeats the whole output at the end.
type Keeper interface{ KeepsOutput() }

// Label returns a rule's label or, for a rule with none, its line in the rule file.
func Label(rule *rules.Statement) string {
	if rule.Label != "" {
		return rule.Label
	}
	return fmt.Sprintf("rule@%d", rule.Span.Line())
}

// OneLine returns the start of a statement's text, with single spaces.
func OneLine(statement source.Span, columns int) string {
	var b strings.Builder
	for line := range strings.Lines(statement.Text()) {
		if line = strings.TrimSpace(line); b.Len() > 0 && line != "" {
			b.WriteByte(' ')
		}
		if b.WriteString(line[:min(len(line), 8*columns)]); b.Len() > 4*columns {
			break
		}
	}
	return source.Abridge(source.Visible(b.String()), columns)
}
