package source

import (
	"fmt"
	"slices"
	"strings"
)

// Severity is the word that follows a diagnostic's position.
type Severity string

// The severities.
const (
	Error   Severity = "error"
	Abort   Severity = "abort"
	Warning Severity = "warning"
	Note    Severity = "note"
)

// A Diagnostic is a message about a place in a file.
type Diagnostic struct {
	Severity Severity
	Span     Span
	Message  string
	Hints    []string // a line each, under the caret
}

// Errorf returns an error at span.
func Errorf(span Span, format string, args ...any) *Diagnostic {
	return &Diagnostic{Severity: Error, Span: span, Message: fmt.Sprintf(format, args...)}
}

// Warningf returns a warning at span.
func Warningf(span Span, format string, args ...any) *Diagnostic {
	return &Diagnostic{Severity: Warning, Span: span, Message: fmt.Sprintf(format, args...)}
}

// Hintf adds a line of advice and returns d.
func (d *Diagnostic) Hintf(format string, args ...any) *Diagnostic {
	d.Hints = append(d.Hints, fmt.Sprintf(format, args...))
	return d
}

// Error returns the first line of the diagnostic.
func (d *Diagnostic) Error() string {
	return fmt.Sprintf("%s: %s: %s", d.Span, d.Severity, d.Message)
}

// Diagnostics is all that was found in one go.
type Diagnostics []*Diagnostic

// Add appends d and returns it, so that hints can follow.
func (ds *Diagnostics) Add(d *Diagnostic) *Diagnostic {
	*ds = append(*ds, d)
	return d
}

// HasErrors reports whether any diagnostic is an error.
func (ds Diagnostics) HasErrors() bool {
	return slices.ContainsFunc(ds, func(d *Diagnostic) bool { return d.Severity == Error })
}

// Error returns the first line of each diagnostic.
func (ds Diagnostics) Error() string {
	lines := make([]string, len(ds))
	for i, d := range ds {
		lines[i] = d.Error()
	}
	return strings.Join(lines, "\n")
}

// MaxShown is how many diagnostics are shown in one go.
const MaxShown = 1000

// Abridged returns at most MaxShown diagnostics, warnings giving way to errors, and
// then a note that there are more.
func (ds Diagnostics) Abridged() Diagnostics {
	if len(ds) <= MaxShown {
		return ds
	}
	kept := ds
	if ds.HasErrors() {
		kept = slices.DeleteFunc(slices.Clone(ds), func(d *Diagnostic) bool { return d.Severity != Error })
	}
	kept = slices.Clip(kept[:min(len(kept), MaxShown)])
	return append(kept, &Diagnostic{Severity: Note, Message: fmt.Sprintf("there are more messages than the limit of %d", MaxShown)})
}
