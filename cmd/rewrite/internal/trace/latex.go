package trace

import (
	"cmp"
	_ "embed" // the preamble
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/page"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/strategy"
	"github.com/rewrite/rewrite/term"
)

//go:embed preamble.tex
var preamble string

// What TeX is given at once is bounded, since it holds a whole paragraph in a memory of fixed size.
const (
	smallMemory    = 40   // cells; of a larger one, a step shows only what it changes
	mostEntries    = 300  // in one configuration
	mostThreads    = 8    // whose statements are shown
	mostColumns    = 4000 // of a value, a term or a text
	statementWidth = 60
	arrowsTogether = 200 // in a paragraph of labels alone
	outputLines    = 2000
)

type latex struct {
	Options
	printer term.Printer
	number  int64 // of the last step shown
	shown   int
	large   bool // the memory has been seen to be large
}

// NewLaTeX returns the format of a derivation sequence, as a document for pdflatex.
func NewLaTeX(o Options) Format {
	printer := term.Printer{Aliases: o.Machine.Program.Module.Aliases(), NoFormat: true, Limit: 5 * mostColumns}
	return &draft{document: &latex{Options: o, printer: printer}, options: o}
}

func (l *latex) printf(format string, args ...any) { _, _ = fmt.Fprintf(l.Out, format, args...) }

func (l *latex) Start(state term.Term) error {
	p := l.Machine.Program
	l.printf("%s\n\\begin{document}\n\\heading{%s}{%s}\n\n", preamble, texCode(filepath.Base(p.File.Name)), texWords(l.subtitle()))
	if l.Detail == Labels {
		l.printf("\\named{0}\n")
	} else {
		if l.Detail != Full {
			l.printf("\\key\n")
		}
		l.printf("\\start{%s}\n", l.configuration(state, nil, true))
	}
	return nil
}

func (l *latex) step(s *Step, _ int64) error {
	l.skipTo(s.Number-1, s.From)
	l.number = s.Number
	label, thread := texWords(Label(s.Rule)), ""
	if s.Thread != strategy.NoThread {
		thread = "thread " + strconv.Itoa(s.Thread)
	}
	if l.shown++; l.Detail == Labels {
		l.printf("\\by{%s}{%s}\\named{%d}\n", label, thread, s.Number)
		if l.shown%arrowsTogether == 0 {
			l.printf("\n")
		}
		return nil
	}
	l.printf("\\step{%d}{%s}{%s}{%s", s.Number, label, thread, l.configuration(s.Result, s.Changes, false))
	for _, line := range s.Input[:min(len(s.Input), mostThreads)] {
		l.printf("\\effect{reads}{%s}", texCode(source.Abridge(strconv.Quote(line), statementWidth)))
	}
	if s.Output != "" {
		l.printf("\\effect{prints}{%s}", texCode(source.Abridge(strconv.Quote(s.Output), mostColumns)))
	}
	l.printf("}\n")
	return nil
}

// skipTo puts one starred arrow for the steps that the filter has left out.
func (l *latex) skipTo(number int64, state term.Term) {
	steps := strconv.FormatInt(number-l.number, 10) + " step"
	if number-l.number > 1 {
		steps += "s"
	}
	switch {
	case number <= l.number:
	case l.Detail == Labels:
		l.printf("\\bymany{%s}\\named{%d}\n", steps, number)
	default:
		l.printf("\\steps{%d}{%s}{%s}\n", number, steps, l.configuration(state, nil, false))
	}
}

func (l *latex) End(e *End) error {
	l.skipTo(e.Steps, e.State)
	l.printf("\n\\conclusion{%s}\n", texWords(Conclusion(e.Status)))
	if len(e.Status.Entries) > 0 {
		l.printf("\\block{Where}\n%s\n", texEntries(e.Status.Entries, nil, false))
	}
	if memory, _ := l.Machine.Memory(e.State); len(memory) > 0 { // a stuck state may have none to show
		l.printf("\\block{Memory}\n\\memory{%s}\n", texEntries(memory, nil, false))
	}
	output, err := e.Output.Text(0, min(e.Output.Len(), outputLines*statementWidth))
	if output != "" {
		l.printf("\\block{Output}\n")
	}
	lines, written := 0, int64(0)
	for line := range strings.Lines(output) {
		if lines++; lines > outputLines {
			break
		}
		written += int64(len(line))
		for part := range slices.Chunk([]rune(strings.TrimSuffix(line, "\n")+" "), mostColumns) {
			l.printf("\\printed{%s}\n", texCode(string(part)))
		}
	}
	if written < e.Output.Len() {
		l.printf("\\printed{\\dots\\ and %d more bytes}\n", e.Output.Len()-written)
	}
	l.printf("\\end{document}\n")
	return err
}

// configuration returns the statements that come next and the memory or, in full, the term.
func (l *latex) configuration(state term.Term, changes []language.Entry, wholeMemory bool) string {
	if l.Detail == Full {
		return texCode(l.printer.String(state))
	}
	var memory []language.Entry
	if !l.large {
		memory, _ = l.Machine.Memory(state) // a stuck state may have none to show
		l.large = page.Cells(memory) > smallMemory
	}
	entries, locals := texEntries(changes, changes, true), ""
	if !l.large || wholeMemory {
		entries = texEntries(memory, changes, false)
		inner := slices.DeleteFunc(slices.Clone(changes), func(change language.Entry) bool { return writesTo(memory, change) })
		if len(inner) > 0 {
			locals = `\effect{locally}{` + texEntries(inner, nil, false) + `}`
		}
	}
	memoryText := `\memory{` + entries + `}`
	next, _ := l.Machine.Next(state) // nor need it have a statement
	if len(next) == 0 {
		if status, _ := l.Machine.Status(state); status.Kind == language.Aborted {
			return `\aborted{` + memoryText + `}` + locals
		}
		return `\final{` + memoryText + `}` + locals
	}
	var statements []string
	for _, span := range next[:min(len(next), mostThreads)] {
		statements = append(statements, fmt.Sprintf(`\at{%d}{%s}`, span.Line(), texCode(OneLine(span, statementWidth))))
	}
	if len(next) > mostThreads {
		statements = append(statements, `\dots`)
	}
	return `\conf{` + strings.Join(statements, `\beside `) + `}{` + memoryText + `}` + locals
}

// writesTo reports whether a change is to the memory after it, and not to a local.
func writesTo(memory []language.Entry, change language.Entry) bool {
	return slices.ContainsFunc(memory, func(e language.Entry) bool {
		return e.Name == change.Name && e.Value.String() == change.Value.String() ||
			e.Value.Type == language.Array && e.Name != change.Name && change.Belongs(e.Name)
	})
}

// texEntries lists variables and their values, and marks those that were changed.
func texEntries(entries, changes []language.Entry, more bool) string {
	var parts []string
	room := 5 * mostColumns
	for i, e := range entries {
		if i == mostEntries || room < 0 {
			more = true
			break
		}
		command := `\bind`
		if slices.ContainsFunc(changes, func(change language.Entry) bool { return writesTo(entries[i:i+1], change) }) {
			command = `\changed`
		}
		value := source.Abridge(e.Value.String(), mostColumns)
		room -= len(value)
		parts = append(parts, command+"{"+texCode(source.Abridge(e.Name, statementWidth))+"}{"+texCode(value)+"}")
	}
	if more {
		parts = append(parts, `\dots`)
	}
	return cmp.Or(strings.Join(parts, ",\n  "), `\,`)
}
