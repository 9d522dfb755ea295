package language

import (
	"context"
	"errors"
	"io"
	"os"
	"strconv"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/strategy"
	"github.com/rewrite/rewrite/term"
)

// A World is a machine with the input of one run: a [strategy.Waiter]. Its zero
// fields give no input, files from anywhere, and chance from the seed 0.
type World struct {
	*Machine

	Input   func() (line string, err error) // standard input; io.EOF ends it
	Confine source.Confinement
	Seed    uint64

	// OnChance is called before the first random value is drawn, and OnOutput with
	// what equations print when they get input.
	OnChance func()
	OnOutput func(strategy.Step)

	// OnPasted is told of the pasted characters in the files that the program reads.
	OnPasted func(...*source.Diagnostic)

	// Script, while it is set, gives the lines of every channel, as in a replay.
	Script func() (line string, err error)

	// Record keeps every line that was read, for Tape and Rewind.
	Record bool

	files      map[string]func() (string, error)
	open       []*os.File
	unreadable error
	draws      uint64
	tape       []Read
	unread     []Read
}

// A Read is a line that a run has taken.
type Read struct {
	Channel Channel
	Line    string
}

// NewWorld returns a world whose standard input is input.
func (m *Machine) NewWorld(input io.Reader) *World {
	return &World{Machine: m, Input: source.Input("standard input", input, nil)}
}

// Resume gives a state that is reading its next line.
func (w *World) Resume(state term.Term) (resumed term.Term, input []string, err error) {
	status, err := w.Status(state)
	if err != nil || status.Kind != Reading || w.ignoresInput(state, status.Channel) {
		return term.Term{}, nil, err
	}
	if w.ctx.Err() != nil {
		return term.Term{}, nil, context.Cause(w.ctx)
	}
	line, err := w.read(status.Channel)
	switch {
	case errors.Is(err, io.EOF):
		resumed, err = w.FeedEnd(state, status.Channel)
	case err == nil:
		input = []string{line}
		resumed, err = w.Feed(state, status.Channel, line)
	}
	if err != nil || w.OnOutput == nil {
		return resumed, input, err
	}
	drained, err := w.Drain(resumed)
	w.OnOutput(drained)
	return drained.Result, input, err
}

// ignoresInput reports whether state has left alone a line or the end of the
// channel that it claims to read, as it does when the rule that reads was deleted.
func (m *Machine) ignoresInput(state term.Term, channel Channel) bool {
	io, _, ok := m.ioOf(state)
	if !ok {
		return true
	}
	for _, event := range m.io.Elements(io) {
		if op := event.Op(); channel.Kind == Stdin && (op == m.line || op == m.endOfInput) ||
			op == m.from && m.channel(event.Arg(0)) == channel {
			return true
		}
	}
	return false
}

// End returns the status of the state at which a run has stopped. If the program
// could go on from there, ended is false.
func (w *World) End(state term.Term) (status Status, ended bool, err error) {
	ended = true
	err = w.Successors(state, func(strategy.Step) bool {
		ended = false
		return false
	})
	if err != nil || !ended {
		return Status{}, false, err
	}
	status, err = w.Status(state)
	switch {
	case status.Kind == Reading && w.ignoresInput(state, status.Channel):
		status, err = w.stuck(state)
	case status.Kind == Aborted && w.unreadable != nil:
		status.Reason += ": " + w.unreadable.Error()
	}
	return status, err == nil && status.Kind != Reading, err
}

func (w *World) read(channel Channel) (line string, err error) {
	for i, r := range w.unread {
		if r.Channel == channel {
			w.tape, w.unread = append(w.tape, r), append(w.unread[:i], w.unread[i+1:]...)
			return r.Line, nil
		}
	}
	switch {
	case w.Script != nil:
		line, err = w.Script()
	case channel.Kind == Chance:
		line = w.draw(channel.Name)
	case channel.Kind == File:
		line, err = w.readFile(channel.Name)
	case w.Input == nil:
		err = io.EOF
	default:
		line, err = w.Input()
	}
	if w.Record && err == nil {
		w.tape = append(w.tape, Read{channel, line})
	}
	return line, err
}

// readFile treats a file that cannot be opened as empty. End says why.
func (w *World) readFile(name string) (string, error) {
	if w.files[name] == nil {
		f, err := w.Confine.Open(name)
		if err != nil {
			w.unreadable = err
			return "", io.EOF
		}
		if w.files == nil {
			w.files = map[string]func() (string, error){}
		}
		w.files[name], w.open = source.Input(name, f, w.OnPasted), append(w.open, f)
	}
	return w.files[name]()
}

// draw is SplitMix64, which a compiled program repeats in a few instructions.
func (w *World) draw(typeName string) string {
	if w.draws++; w.draws == 1 && w.OnChance != nil {
		w.OnChance()
	}
	z := w.Seed + w.draws*0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	z ^= z >> 31
	switch typeName {
	case "boolean":
		return strconv.FormatBool(z>>63 == 1)
	case "char":
		return string(rune(33 + z>>32%94))
	case "double":
		return strconv.FormatFloat(float64(z>>32%1_000_000)/1e6, 'f', 6, 64)
	}
	return strconv.Itoa(int(int32(z >> 32)))
}

// Tape returns the lines that were read, if they are recorded.
func (w *World) Tape() []Read { return w.tape }

// Rewind puts back all but the first n lines of the tape, to be read again.
func (w *World) Rewind(n int) {
	w.unread = append(append([]Read(nil), w.tape[n:]...), w.unread...)
	w.tape = w.tape[:n]
}

// Close closes the files that the program has opened.
func (w *World) Close() {
	for _, f := range w.open {
		_ = f.Close() // it was only read
	}
	w.open, w.files = nil, nil
}
