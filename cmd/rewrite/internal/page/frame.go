package page

import (
	"fmt"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/strategy"
	"github.com/rewrite/rewrite/term"
)

// A Frame is a state, the step's Result, and the step that has led to it. The step of
// a start has no rule.
type Frame struct {
	strategy.Step
	Statement source.Span
	Changes   []language.Entry
	Printed   string // since the frame before, which may be many steps back
	Ending    *Ending
}

// An Ending says what is special about a state.
type Ending struct {
	Kind   string // a status, or another word that the style knows
	Text   string
	Span   source.Span
	Values []language.Entry
}

const (
	chunkFrames = 1000
	termLimit   = 500 // bytes
	valueLimit  = 400 // columns, of a change
)

// Resume says that the frames that follow go on from state.
func (p *Page) Resume(state term.Term) {
	p.flush()
	p.memory.moveTo(state)
}

// Add appends a frame.
func (p *Page) Add(f Frame) {
	// Each chunk repeats the memory, so a large memory makes for long chunks.
	if p.pending = append(p.pending, f); len(p.pending) >= max(chunkFrames, p.memory.cells) {
		p.flush()
	}
}

// Cut ends a leg, and returns its chunks.
func (p *Page) Cut() (chunks []int) {
	for p.flush(); p.cut < p.chunks; p.cut++ {
		chunks = append(chunks, p.cut)
	}
	return chunks
}

// A chunk says once what its frames have in common.
type chunk struct {
	Memory []write     `json:"memory"`
	Heads  []head      `json:"heads"`
	Terms  []string    `json:"terms"`
	Frames []frameData `json:"frames"`

	heads   map[headKey]int
	texts   map[string]int
	printed map[uint64]printedTerm
}

// A head is what a step shares with its repetitions.
type head struct {
	Rule      int      `json:"rule"` // -1 for none
	Thread    int      `json:"thread"`
	At        *place   `json:"at"`
	Next      []place  `json:"next"`
	Variables []string `json:"variables"`
}

type headKey struct {
	rule, thread, variables int
	at                      source.Span
	next                    string
}

// A place is a range of the source's bytes.
type place [2]int

type printedTerm struct {
	term term.Term
	text int
}

// frameData has short names, since there may be millions.
type frameData struct {
	Number  int64       `json:"n,omitempty"`
	Head    int         `json:"h"`
	Values  []int       `json:"v,omitempty"` // of the head's variables, in Terms
	Writes  []write     `json:"w,omitempty"`
	Changes [][2]string `json:"c,omitempty"`
	Input   []string    `json:"input,omitempty"`
	Output  string      `json:"output,omitempty"`
	Printed string      `json:"printed,omitempty"`
	State   string      `json:"state,omitempty"`
	Ending  *endingData `json:"ending,omitempty"`
}

type endingData struct {
	Kind   string      `json:"kind"`
	Text   string      `json:"text"`
	At     *place      `json:"at"`
	Values [][2]string `json:"values"`
}

func (p *Page) flush() {
	if len(p.pending) == 0 {
		return
	}
	c := &chunk{Memory: p.memory.snapshot(), heads: map[headKey]int{}, texts: map[string]int{}, printed: map[uint64]printedTerm{}}
	attributes := fmt.Sprintf(`class="chunk" data-frames="%d"`, len(p.pending))
	prints := false
	for i, writes := range p.memory.follow(p.pending) {
		f := &p.pending[i]
		data := frameData{Number: f.Number, Head: p.head(c, f), Writes: writes, Changes: pairs(f.Changes),
			Input: f.Input, Output: f.Output, Printed: f.Printed}
		for _, binding := range f.Substitution {
			data.Values = append(data.Values, p.term(c, binding.Value))
		}
		if p.Whole {
			data.State = p.Printer.String(f.Result)
		}
		if e := f.Ending; e != nil {
			data.Ending = &endingData{e.Kind, e.Text, p.place(e.Span), pairs(e.Values)}
		}
		c.Frames, prints = append(c.Frames, data), prints || f.Printed != ""
	}
	if prints {
		attributes += " data-prints"
	}
	p.writeData(attributes, c)
	p.pending, p.chunks = p.pending[:0], p.chunks+1
}

func (p *Page) head(c *chunk, f *Frame) int {
	h := head{Rule: -1, Thread: f.Thread, At: p.place(f.Statement), Next: []place{}}
	if f.Rule != nil {
		h.Rule = p.rules[f.Rule]
	}
	var next strings.Builder
	if p.machine != nil {
		statements, _ := p.machine.Next(f.Result) // they are only a hint
		for _, s := range statements {
			h.Next = append(h.Next, place{s.Start, s.End})
			fmt.Fprint(&next, s.Start, ",")
		}
	}
	key := headKey{h.Rule, h.Thread, len(f.Substitution), f.Statement, next.String()}
	n, known := c.heads[key]
	if !known {
		for _, binding := range f.Substitution {
			h.Variables = append(h.Variables, binding.Variable.VarName())
		}
		n = len(c.Heads)
		c.heads[key], c.Heads = n, append(c.Heads, h)
	}
	return n
}

func (p *Page) place(span source.Span) *place {
	if p.Program == nil || span.File != p.Program.File {
		return nil
	}
	return &place{span.Start, span.End}
}

// term returns where the chunk has the text of t, or -1 for a variable without a value.
func (p *Page) term(c *chunk, t term.Term) int {
	if t.IsNil() {
		return -1
	}
	if same, ok := c.printed[t.Hash()]; ok && same.term.Equal(t) {
		return same.text
	}
	text := p.Printer.String(t)
	n, known := c.texts[text]
	if !known {
		n = len(c.Terms)
		c.texts[text], c.Terms = n, append(c.Terms, text)
	}
	c.printed[t.Hash()] = printedTerm{t, n}
	return n
}

func pairs(entries []language.Entry) (pairs [][2]string) {
	for _, e := range entries {
		pairs = append(pairs, [2]string{e.Name, source.Abridge(e.Value.String(), valueLimit)})
	}
	return pairs
}
