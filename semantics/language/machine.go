package language

import (
	"context"
	"strconv"

	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/strategy"
	"github.com/rewrite/rewrite/term"
)

// A Machine steps and reads the states of one program. It is a [strategy.System],
// for one goroutine.
type Machine struct {
	Program *Program
	Engine  *rules.Machine

	// Brief leaves At out of the steps, and Substitutions adds their substitutions.
	Brief, Substitutions bool

	*vocabulary
	ctx     context.Context
	yield   func(strategy.Step) bool
	adopt   func(rules.Step) bool // made once, as it is needed at every step
	failure error                 // of a step's output
	printed []byte

	remembered struct{ state, memory term.Term }
}

// NewMachine returns a machine that stops when ctx does.
func (p *Program) NewMachine(ctx context.Context) *Machine {
	m := &Machine{Program: p, Engine: p.Rules.NewMachine(ctx), vocabulary: p.vocabulary, ctx: ctx}
	m.adopt = func(s rules.Step) bool {
		var step strategy.Step
		m.read(&s, &step)
		return m.failure == nil && m.yield(step)
	}
	return m
}

// Reduce brings a starting state into the form that all other methods expect.
func (m *Machine) Reduce(state term.Term) (term.Term, error) { return m.Engine.Reduce(state) }

// Successors yields the steps from state. A state that waits for input has none.
func (m *Machine) Successors(state term.Term, yield func(strategy.Step) bool) error {
	outer := m.yield
	m.yield = yield
	err := m.Engine.Successors(state, m.adopt)
	m.yield = outer
	if m.failure != nil {
		err, m.failure = m.failure, nil
	}
	return err
}

// Adopt reads one of the engine's steps, while the engine yields it, and takes the
// output away from its result.
func (m *Machine) Adopt(s rules.Step) (step strategy.Step) {
	m.read(&s, &step)
	return step
}

func (m *Machine) read(s *rules.Step, step *strategy.Step) {
	step.Rule, step.Result, step.Thread = s.Rule, s.Result, strategy.NoThread
	if m.Program.threads {
		step.Thread = threadOf(s)
	}
	if m.Program.guards {
		step.Guard = s.Binding("Guard")
	}
	if !m.Brief {
		step.At = s.Binding("At")
	}
	if m.Substitutions {
		step.Substitution = s.Substitution()
	}
	if n := s.Result.Len(); n > 0 && s.Result.Arg(n-1).Op() != m.quiet.Op() {
		m.failure = m.drain(step)
	}
}

func threadOf(s *rules.Step) int {
	if thread := s.Binding("Thread"); !thread.IsNil() {
		if number, ok := thread.Int64(); ok {
			return int(number)
		}
	}
	return strategy.NoThread
}

// Drain takes from a state what equations have printed outside any step, as at the
// start. The step that it returns has no rule.
func (m *Machine) Drain(state term.Term) (strategy.Step, error) {
	step := strategy.Step{Result: state, Thread: strategy.NoThread}
	err := m.drain(&step)
	return step, err
}

func (m *Machine) ioOf(state term.Term) (io term.Term, index int, ok bool) {
	if index = state.Len() - 1; index < 0 {
		return term.Term{}, 0, false
	}
	io = state.Arg(index)
	return io, index, io.Sort().Kind == m.io.Result
}

func (m *Machine) drain(step *strategy.Step) (err error) {
	io, index, ok := m.ioOf(step.Result)
	if !ok {
		return nil
	}
	var kept []term.Term
	m.printed = m.printed[:0]
	events := m.io.Elements(io)
	for _, event := range events {
		switch event.Op() {
		case m.outText, m.outDatum:
			if err := m.print(event.Arg(0)); err != nil {
				return err
			}
		case m.warn, m.warnOnce:
			step.Warnings = append(step.Warnings, event)
		default:
			kept = append(kept, event)
		}
	}
	if len(kept) < len(events) {
		step.Output = string(m.printed)
		step.Result, err = m.Engine.Reduce(step.Result.Replace(index, m.io.Make(kept...)))
	}
	return err
}

func (m *Machine) print(t term.Term) error {
	if t.Op() == m.integer {
		if n, ok := t.Arg(0).Int64(); ok {
			m.printed = strconv.AppendInt(m.printed, n, 10)
			return nil
		}
	}
	var isText bool
	if m.printed, isText = t.AppendLiteral(m.printed); isText {
		return nil
	}
	value, err := m.value(t)
	m.printed = append(m.printed, value.Printed()...)
	return err
}

// Feed gives a line to a state that is reading. The result may be reading still.
func (m *Machine) Feed(state term.Term, channel Channel, line string) (term.Term, error) {
	return m.feed(state, channel, m.line.Make(m.strings.Text(line)))
}

// FeedEnd tells a state that is reading that no line is left.
func (m *Machine) FeedEnd(state term.Term, channel Channel) (term.Term, error) {
	return m.feed(state, channel, m.endOfInput.Make())
}

func (m *Machine) feed(state term.Term, channel Channel, line term.Term) (term.Term, error) {
	io, index, ok := m.ioOf(state)
	if !ok {
		return term.Term{}, m.unreduced(state, "a state whose last argument is an Io")
	}
	switch channel.Kind {
	case File:
		line = m.from.Make(m.file.Make(m.strings.Text(channel.Name)), line)
	case Chance:
		line = m.from.Make(m.chance.Make(m.strings.Text(channel.Name)), line)
	}
	return m.Engine.Reduce(state.Replace(index, m.io.Make(line, io)))
}

// WithOutput returns, for showing, a state that holds text as its output.
func (m *Machine) WithOutput(state term.Term, text string) term.Term {
	io, index, ok := m.ioOf(state)
	if !ok || text == "" {
		return state
	}
	return state.Replace(index, m.io.Make(io, m.outText.Make(m.strings.Text(text))))
}
