package trace

import (
	"path/filepath"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/page"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/strategy"
	"github.com/rewrite/rewrite/term"
)

// frameOutput bounds the output that is kept from the steps that a filter leaves out
// between two frames. A page shows no more than this anyway.
const frameOutput = 1 << 20

type htmlPage struct {
	Options
	page    *page.Page
	last    page.Frame // not yet added, since the run may end there
	printed int64      // how much output the frames hold
}

// NewHTML returns the format of a page on which one steps through the run.
func NewHTML(o Options) Format {
	o.Machine.Substitutions = o.Detail != Labels
	return &draft{document: &htmlPage{Options: o}, options: o}
}

// PageSubject returns what a page needs to know of a program.
func PageSubject(p *language.Program) page.Subject {
	return page.Subject{Title: filepath.Base(p.File.Name), Program: p, Rules: p.Rules.Rules, Label: Label, Printer: term.Printer{Aliases: p.Module.Aliases()}}
}

// PageEnding returns a status as a page shows it.
func PageEnding(status language.Status) *page.Ending {
	return &page.Ending{Kind: string(status.Kind), Text: Conclusion(status), Span: status.Span, Values: status.Entries}
}

func (h *htmlPage) Start(state term.Term) error {
	subject := PageSubject(h.Machine.Program)
	subject.Subtitle, subject.Whole = h.subtitle(), h.Detail == Full
	subject.Partial = len(h.Filter.Only) > 0 || len(h.Filter.Watch) > 0
	h.page = page.New(h.Out, subject)
	h.page.Resume(state)
	h.last = frameAt(state, 0)
	return nil
}

func frameAt(state term.Term, number int64) page.Frame {
	return page.Frame{Step: strategy.Step{Result: state, Number: number, Thread: strategy.NoThread}}
}

func (h *htmlPage) step(s *Step, printed int64) error {
	h.page.Add(h.last)
	h.last = page.Frame{Step: s.Step, Statement: s.Statement, Changes: s.Changes}
	err := h.catchUp(printed - int64(len(s.Output)))
	h.last.Printed, h.printed = h.last.Printed+s.Output, printed
	return err
}

// catchUp gives the last frame what was printed outside the steps that are shown.
func (h *htmlPage) catchUp(printed int64) error {
	from := max(h.printed, printed-frameOutput)
	text, err := h.Printed().Text(from, printed)
	if from > h.printed {
		text = "…" + text
	}
	h.last.Printed += text
	return err
}

func (h *htmlPage) End(e *End) error {
	if h.last.Number != e.Steps {
		h.page.Add(h.last)
		h.last = frameAt(e.State, e.Steps)
	}
	err := h.catchUp(e.Output.Len())
	h.last.Result, h.last.Ending = e.State, PageEnding(e.Status)
	h.page.Add(h.last)
	h.page.Close(nil)
	return err
}
