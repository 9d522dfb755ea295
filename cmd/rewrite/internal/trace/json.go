package trace

import (
	"bufio"
	"io"
	"strconv"
	"unicode/utf8"

	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/strategy"
	"github.com/rewrite/rewrite/term"
)

type jsonLines struct {
	Options
	line []byte
}

// NewJSON returns the format of one object a line.
func NewJSON(o Options) Format { return &jsonLines{Options: o} }

func (*jsonLines) KeepsOutput()          {}
func (*jsonLines) Start(term.Term) error { return nil }

func (j *jsonLines) Step(s *Step) error {
	j.line = s.appendFields(j.line[:0])
	if j.Detail == Full {
		j.line = appendString(append(j.line, `,"state":`...), s.Result.String())
	}
	j.line = append(j.line, "}\n"...)
	_, _ = j.Out.Write(j.line)
	return nil
}

// MarshalJSON returns the step as a trace has it.
func (s Step) MarshalJSON() ([]byte, error) { return append(s.appendFields(nil), '}'), nil }

// appendFields leaves the object open.
func (s *Step) appendFields(b []byte) []byte {
	if s.Undo {
		return strconv.AppendInt(append(b, `{"undo":`...), s.Number, 10)
	}
	b = strconv.AppendInt(append(b, `{"step":`...), s.Number, 10)
	b = appendString(append(b, `,"rule":`...), Label(s.Rule))
	b = strconv.AppendInt(append(b, `,"line":`...), int64(s.Statement.Line()), 10)
	b = AppendEntries(append(b, `,"changes":`...), s.Changes)
	if s.Thread != strategy.NoThread {
		b = strconv.AppendInt(append(b, `,"thread":`...), int64(s.Thread), 10)
	}
	for i, line := range s.Input {
		if i == 0 {
			b = append(b, `,"input":[`...)
		}
		if b = append(appendString(b, line), ','); i == len(s.Input)-1 {
			b[len(b)-1] = ']'
		}
	}
	if s.Output != "" {
		b = appendString(append(b, `,"output":`...), s.Output)
	}
	return b
}

func (j *jsonLines) End(e *End) error {
	memory, unreadable := j.Machine.Memory(e.State)
	b := appendString([]byte(`{"status":`), string(e.Status.Kind))
	if e.Status.Reason != "" {
		b = appendString(append(b, `,"reason":`...), e.Status.Reason)
	}
	if e.Status.Span.File != nil {
		b = strconv.AppendInt(append(b, `,"line":`...), int64(e.Status.Span.Line()), 10)
	}
	b = AppendEntries(append(b, `,"memory":`...), memory)
	_, _ = j.Out.Write(append(b, `,"output":"`...))
	err := copyEscaped(j.Out, e.Output.Reader())
	_, _ = io.WriteString(j.Out, "\"}\n")
	if unreadable != nil {
		return unreadable
	}
	return err
}

func copyEscaped(w io.Writer, r io.Reader) error {
	in := bufio.NewReader(r)
	var b []byte
	for {
		c, _, err := in.ReadRune()
		if err != nil || len(b) > 32<<10 {
			_, _ = w.Write(b)
			b = b[:0]
		}
		switch err {
		case nil:
			b = appendEscaped(b, c)
		case io.EOF:
			return nil
		default:
			return err
		}
	}
}

// AppendEntries appends a JSON object that keeps the order of entries.
func AppendEntries(b []byte, entries []language.Entry) []byte {
	b = append(b, '{')
	for i, e := range entries {
		if i > 0 {
			b = append(b, ',')
		}
		b = e.Value.AppendJSON(append(appendString(b, e.Name), ':'))
	}
	return append(b, '}')
}

func appendString(b []byte, s string) []byte {
	b = append(b, '"')
	for _, c := range s {
		b = appendEscaped(b, c)
	}
	return append(b, '"')
}

// appendEscaped escapes what JSON must, and whatever else some reader takes for the
// end of a line.
func appendEscaped(b []byte, c rune) []byte {
	const hex = "0123456789abcdef"
	switch {
	case c == '"' || c == '\\':
		return append(b, '\\', byte(c))
	case c == '\n':
		return append(b, `\n`...)
	case c < ' ' || c == '\u0085' || c == '\u2028' || c == '\u2029':
		return append(b, '\\', 'u', hex[c>>12], hex[c>>8&15], hex[c>>4&15], hex[c&15])
	}
	return utf8.AppendRune(b, c)
}
