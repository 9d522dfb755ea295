package trace

import (
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/strategy"
	"github.com/rewrite/rewrite/term"
)

// Widths, in columns.
const (
	pageWidth      = 100
	numberWidth    = 4
	threadWidth    = len("thread 0")
	effectWidth    = 24 // always left for the changes and the output
	leastStatement = 16
	mostStatement  = 48
)

// A Table lays steps out in aligned columns, a line each.
type Table struct {
	label, line, statement int
	threads                bool
	heads                  map[head]cell
	effect                 []byte
}

// A head is what a step shares with its repetitions.
type head struct {
	rule      *rules.Statement
	statement source.Span
	thread    int
}

type cell struct {
	prefix, statement string
	width             int // of the statement
}

// NewTable sizes the columns for a program.
func NewTable(p *language.Program) *Table {
	t := &Table{heads: map[head]cell{}, threads: p.HasThreads(), label: len("rule  "), line: 1}
	for _, rule := range p.Rules.Rules {
		t.label = max(t.label, source.Width(Label(rule)))
	}
	for statement := range p.Statements() {
		t.line = max(t.line, len(strconv.Itoa(statement.Line())))
		t.statement = max(t.statement, source.Width(OneLine(statement, mostStatement)))
	}
	t.statement = max(leastStatement, min(t.statement, pageWidth-effectWidth-source.Width(t.prefix("", "", ""))-numberWidth-2))
	return t
}

func pad(text string, columns int) string {
	return strings.Repeat(" ", max(0, columns-source.Width(text)))
}

func (t *Table) prefix(thread, label, line string) string {
	prefix := "  "
	if t.threads {
		prefix += thread + pad(thread, threadWidth) + "  "
	}
	return prefix + label + pad(label, t.label) + "  " + pad(line, t.line) + line + "  "
}

// Heading returns a line that names the columns.
func (t *Table) Heading() string {
	prefix := t.prefix("", "rule", "") // "line" reaches into the room of the labels
	return "step" + prefix[:len(prefix)-len("line  ")] + "line  statement" + pad("statement", t.statement) + "  effect\n"
}

func (t *Table) cell(s *Step) cell {
	key := head{s.Rule, s.Statement, s.Thread}
	c, known := t.heads[key]
	if known {
		return c
	}
	thread, line := "", ""
	if s.Thread != strategy.NoThread {
		thread = "thread " + strconv.Itoa(s.Thread)
	}
	if s.Statement.File != nil {
		line = strconv.Itoa(s.Statement.Line())
	}
	c = cell{prefix: t.prefix(thread, Label(s.Rule), line), statement: OneLine(s.Statement, t.statement)}
	c.width = source.Width(c.statement)
	t.heads[key] = c
	return c
}

// Append appends a step's line. A long effect takes room from the statement; then
// changes are cut short, but never what was printed.
func (t *Table) Append(b []byte, s *Step) []byte {
	start := len(b)
	for n, digits := s.Number, numberWidth; digits > 0; n, digits = n/10, digits-1 {
		if n == 0 {
			b = append(b, ' ')
		}
	}
	b = strconv.AppendInt(b, s.Number, 10)
	if s.Undo {
		return append(b, "  undone\n"...)
	}
	c := t.cell(s)
	b = append(b, c.prefix...)
	room := pageWidth - (len(b) - start) - 2
	t.effect = appendEffect(t.effect[:0], s, room-leastStatement)
	if len(t.effect) == 0 {
		return append(append(b, c.statement...), '\n')
	}
	columns := t.statement
	if len(t.effect) > room-columns {
		columns = max(leastStatement, min(columns, room-source.Width(string(t.effect))))
		c.statement = source.Abridge(c.statement, columns)
		c.width = source.Width(c.statement)
	}
	b = append(b, c.statement...)
	for range columns - c.width + 2 {
		b = append(b, ' ')
	}
	return append(append(b, t.effect...), '\n')
}

func appendEffect(b []byte, s *Step, room int) []byte {
	for _, line := range s.Input {
		b = strconv.AppendQuote(append(separate(b), "reads "...), source.Abridge(line, 20))
	}
	for _, change := range s.Changes {
		b = change.Value.Append(append(append(separate(b), change.Name...), " = "...))
		if len(b) > room*utf8.UTFMax {
			break
		}
	}
	if len(b) > room {
		b = append(b[:0], source.Abridge(string(b), max(room, effectWidth))...)
	}
	if s.Output != "" {
		b = strconv.AppendQuote(append(separate(b), "prints "...), s.Output)
	}
	return b
}

func separate(b []byte) []byte {
	if len(b) == 0 {
		return b
	}
	return append(b, ", "...)
}

type text struct {
	Options
	table *Table
	line  []byte
}

// NewText returns the format of a line a step.
func NewText(o Options) Format { return &text{Options: o, table: NewTable(o.Machine.Program)} }

func (t *text) Start(state term.Term) error {
	if t.Terminal && t.Detail != Labels {
		_, _ = io.WriteString(t.Out, t.table.Heading())
	}
	t.writeState(state)
	return nil
}

func (t *text) Step(s *Step) error {
	switch {
	case t.Detail != Labels:
		t.line = t.table.Append(t.line[:0], s)
	case s.Undo:
		t.line = append(t.line[:0], "(undone)\n"...)
	default:
		t.line = append(append(t.line[:0], Label(s.Rule)...), '\n')
	}
	_, _ = t.Out.Write(t.line)
	t.writeState(s.Result)
	return nil
}

func (t *text) writeState(state term.Term) {
	if t.Detail == Full {
		_, _ = io.WriteString(t.Out, strings.Repeat(" ", numberWidth+2)+state.String()+"\n")
	}
}

func (t *text) End(*End) error { return nil }
