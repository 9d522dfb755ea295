package language

import (
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/term"
)

// A Status says why a state has no step.
type Status struct {
	Kind    StatusKind
	Reason  string      // of an abort or a limit
	Span    source.Span // of an abort or a limit, or the statement that no rule takes
	Entries []Entry     // the values that explain an abort
	Channel Channel     // that is being read
}

// StatusKind is a status as JSON reports it.
type StatusKind string

// The kinds of status.
const (
	Done    StatusKind = "done"
	Aborted StatusKind = "abort"
	Limited StatusKind = "limit"
	Reading StatusKind = "reading"
	Stuck   StatusKind = "stuck"
)

// A Channel is where lines come from. The zero Channel is standard input.
type Channel struct {
	Kind ChannelKind
	Name string // of the file, or of the type that chance gives
}

// ChannelKind tells the channels apart.
type ChannelKind uint8

// The kinds of channel.
const (
	Stdin ChannelKind = iota
	File
	Chance
)

// Status reads a state that has no step.
func (m *Machine) Status(state term.Term) (Status, error) {
	t, err := m.Engine.Reduce(m.status.Make(state))
	if err != nil {
		return Status{}, err
	}
	switch t.Op() {
	case m.done:
		return Status{Kind: Done}, nil
	case m.reading:
		return Status{Kind: Reading, Channel: m.channel(t.Arg(0))}, nil
	case m.limited:
		return Status{Kind: Limited, Span: m.Program.extentOf(t.Arg(0)).shortest, Reason: message(t.Arg(1))}, nil
	case m.aborted:
		entries, _ := m.entriesOf(t.Arg(2)) // the abort stands without them
		return Status{Kind: Aborted, Span: m.Program.extentOf(t.Arg(0)).shortest, Reason: message(t.Arg(1)), Entries: entries}, nil
	}
	return m.stuck(state)
}

func (m *Machine) stuck(state term.Term) (Status, error) {
	status := Status{Kind: Stuck, Reason: "no rule of " + m.ruleFile + " takes this statement"}
	next, err := m.Next(state)
	if len(next) > 0 {
		status.Span = next[0]
	} else {
		status.Reason = "no rule of " + m.ruleFile + " applies to " + term.Printer{Limit: 400, NoFormat: true}.String(state)
	}
	return status, err
}

func (m *Machine) channel(t term.Term) Channel {
	if t.Op() != m.file && t.Op() != m.chance {
		return Channel{}
	}
	name, _ := t.Arg(0).Text()
	if t.Op() == m.file {
		return Channel{File, name}
	}
	return Channel{Chance, name}
}

// Diagnostic returns what to say of a run that ends so, or nil if all is well.
func (s Status) Diagnostic() *source.Diagnostic {
	switch s.Kind {
	case Aborted:
		return withValues(&source.Diagnostic{Severity: source.Abort, Span: s.Span, Message: s.Reason}, s.Entries)
	case Stuck:
		return source.Errorf(s.Span, "stuck: %s", s.Reason)
	case Limited:
		return source.Errorf(s.Span, "%s", s.Reason)
	}
	return nil
}

// Next returns the statement that each thread is at.
func (m *Machine) Next(state term.Term) (statements []source.Span, err error) {
	t, err := m.Engine.Reduce(m.next.Make(state))
	if err != nil {
		return nil, err
	}
	for _, place := range m.places.Elements(t) {
		if span := m.Program.Span(place); span.File != nil {
			statements = append(statements, span)
		}
	}
	return statements, nil
}

// Overlaps reports whether the next step has several true guards.
func (m *Machine) Overlaps(state term.Term) (bool, error) {
	t, err := m.Engine.Reduce(m.overlaps.Make(state))
	return err == nil && t.Op() == m.truth, err
}

// Holds evaluates a property. It is not defined where it reads an unset variable.
// Where it fails, as on a bad index, the error says so.
func (m *Machine) Holds(p Property, state term.Term) (holds, defined bool, err error) {
	t, err := m.Engine.Reduce(p.observe.Make(p.expression, state))
	switch {
	case err != nil || t.Op() == m.noValue:
		return false, false, err
	case t.Op() == m.boolean && t.Arg(0).Len() == 0:
		return t.Arg(0).Op() == m.truth, true, nil
	}
	d := source.Errorf(p.text.Span(0, len(p.text.Text)), "this property has no value in a state that the program reaches")
	d.Hintf("an index may be out of range, or a divisor zero")
	memory, _ := m.Memory(state) // the error stands without it
	return false, false, withValues(d, memory[:min(len(memory), 20)])
}
