// Package pairs lists the pairs of a GCL program's relation as they are found, in
// text, JSON or LaTeX.
package pairs

import (
	"fmt"
	"io"
	"strings"

	"github.com/rewrite/rewrite/semantics/gcl/denote"
	"github.com/rewrite/rewrite/semantics/language"
)

// A List writes nothing until its first pair, so that an error can come instead.
type List struct {
	w         io.Writer // reports its own failures
	layout    layout
	started   bool
	undecided []string
}

// A layout is the text of one format. The patterns are for fmt.
type layout struct {
	state                    func([]language.Entry) string
	opening, pair, separator string
	abort                    string
	undecided                string // the image of an undecided start; empty if those are listed at the end
	closing                  func(undecided []string, complete bool) string
}

// NewList returns a list in the format "text", "json" or "latex".
func NewList(w io.Writer, format string) *List {
	l := &List{w: w, layout: layout{
		state: textState, pair: "%s ↦ %s\n", abort: "abort", undecided: "undecided",
		closing: func([]string, bool) string { return "" },
	}}
	switch format {
	case "json":
		l.layout = layout{
			state: jsonState, opening: `{"pairs": [`, pair: "\n" + `  {"from": %s, "to": %s}`, separator: ",", abort: `"abort"`,
			closing: jsonClosing,
		}
	case "latex":
		l.layout = layout{
			state: latexState, opening: latexOpening, pair: "$%s \\mapsto\n  %s$\\par\n", abort: `\mathrm{abort}`, undecided: `\mbox{undecided}`,
			closing: latexClosing,
		}
	}
	return l
}

func (l *List) write(from, to string) {
	before := l.layout.separator
	if !l.started {
		before, l.started = l.layout.opening, true
	}
	_, _ = io.WriteString(l.w, before+fmt.Sprintf(l.layout.pair, from, to))
}

// Add lists the pairs that start at one state.
func (l *List) Add(image denote.Image) {
	from := l.layout.state(image.From)
	for _, to := range image.To {
		l.write(from, l.layout.state(to))
	}
	if image.Abort {
		l.write(from, l.layout.abort)
	}
}

// AddUndecided lists a start whose image is not known.
func (l *List) AddUndecided(start []language.Entry) {
	from := l.layout.state(start)
	if l.undecided = append(l.undecided, from); l.layout.undecided != "" {
		l.write(from, l.layout.undecided)
	}
}

// Undecided returns the number of starts whose image is not known.
func (l *List) Undecided() int { return len(l.undecided) }

// End closes the list, which has been told of every start or only of some.
func (l *List) End(everyStart bool) {
	text := l.layout.closing(l.undecided, everyStart)
	if !l.started {
		text = l.layout.opening + text
	}
	_, _ = io.WriteString(l.w, text)
}

func join(state []language.Entry, separator string, show func(language.Entry) string) string {
	items := make([]string, len(state))
	for i, entry := range state {
		items[i] = show(entry)
	}
	return strings.Join(items, separator)
}

func textState(state []language.Entry) string {
	return "(" + join(state, ", ", language.Entry.String) + ")"
}

// jsonState may quote with %q because a GCL name is letters, digits and _.
func jsonState(state []language.Entry) string {
	return "{" + join(state, ", ", func(e language.Entry) string {
		value, _ := e.Value.MarshalJSON() // never fails
		return fmt.Sprintf("%q: %s", e.Name, value)
	}) + "}"
}

func jsonClosing(undecided []string, everyStart bool) string {
	if everyStart && undecided == nil {
		return "\n]}\n"
	}
	return "\n], \"complete\": false, \"undecided\": [" + strings.Join(undecided, ", ") + "]}\n"
}

const latexOpening = `\documentclass{article}
\setlength{\parindent}{0pt}
\begin{document}
\raggedright
\section*{Pairs of the relation}
`

func latexState(state []language.Entry) string {
	const comma = ",\\allowbreak\n  "
	return "(" + join(state, comma, func(e language.Entry) string {
		return `\mathit{` + strings.ReplaceAll(e.Name, "_", `\_`) + `} = \mathrm{` + strings.ReplaceAll(e.Value.String(), ", ", "}"+comma+`\mathrm{`) + `}`
	}) + ")"
}

func latexClosing(_ []string, everyStart bool) string {
	if everyStart {
		return "\\end{document}\n"
	}
	return "The list was cut short.\n\\end{document}\n"
}
