package exploration

import (
	"context"
	"errors"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/explore"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/strategy"
)

// An InputError says that the program reads what the command line does not supply.
type InputError struct{ *source.Diagnostic }

func (e InputError) Unwrap() error { return e.Diagnostic }

// read yields the steps from a state that waits for a line.
func (s *system) read(state explore.State, channel language.Channel, yield stepper) error {
	switch {
	case channel == language.Channel{Kind: language.Chance, Name: "boolean"}:
		return s.choose(state, channel, Values{{word: "false"}, {word: "true"}}.All(), yield)
	case channel.Kind != language.File && s.Inputs != nil:
		return s.chooseAmongInputs(state, channel, yield)
	case channel.Kind == language.Chance:
		return s.inputError(state, "the program draws a random "+channel.Name, "--inputs 0..3 tries each of these values")
	}
	return s.readTape(state, channel, yield)
}

func (s *system) inputError(state explore.State, message, hint string) error {
	var at source.Span
	if next, _ := s.Next(state.Term); len(next) > 0 { // the error stands without a place
		at = next[0]
	}
	return InputError{source.Errorf(at, "%s", message).Hintf("%s", hint)}
}

// readTape feeds state the lines of a file or of the input, until it can go on.
func (s *system) readTape(state explore.State, channel language.Channel, yield stepper) error {
	number, t := s.tapes.of(channel, s.Request)
	at := s.controls.get(state.Control)
	var input []string
	for {
		line, err := t.line(at.read.of(number))
		switch {
		case errors.Is(err, io.EOF) && channel.Kind == language.Stdin && !s.InputGiven && at.read.of(number) == 0:
			return s.inputError(state, "the program reads input, and none is given",
				"--inputs 0..3 tries each of these values at every read; --input FILE gives the lines of one input")
		case errors.Is(err, io.EOF):
			state.Term, err = s.FeedEnd(state.Term, channel)
		case err == nil:
			input, at.read = append(input, line), at.read.advance(number)
			state.Term, err = s.Feed(state.Term, channel, line)
		}
		if err != nil {
			return err
		}
		state.Control = s.controls.number(at)
		if waits, err := s.resume(state, input, channel, yield); !waits || err != nil {
			return err
		}
	}
}

// resume yields the steps from a state that has been fed, unless it waits for more of channel.
func (s *system) resume(fed explore.State, input []string, channel language.Channel, yield stepper) (waits bool, err error) {
	if enabled, err := s.ruleSteps(fed, input, yield); enabled || err != nil {
		return false, err
	}
	status, _, err := s.End(fed.Term)
	if waits = status.Kind == language.Reading && status.Channel == channel; !waits && err == nil {
		yield(strategy.Step{Result: fed.Term, Thread: strategy.NoThread, From: fed.Term, Input: input}, fed.Control)
	}
	return waits, err
}

// A reaction is what a read makes of a line.
type reaction int

const (
	asksAgain reaction = iota
	aborts
	accepts
)

func (s *system) react(state explore.State, channel language.Channel, line string) (r reaction, err error) {
	fed, err := s.Feed(state.Term, channel, line)
	if err != nil {
		return r, err
	}
	var first *strategy.Step
	if err := s.Successors(fed, func(step strategy.Step) bool { first = &step; return false }); err != nil {
		return r, err
	}
	if first != nil {
		if first.Result.Equal(state.Term) && len(first.Warnings) > 0 {
			return asksAgain, nil
		}
		if enabled, err := s.enabled(first.Result); enabled || err != nil {
			return accepts, err
		}
		fed = first.Result
	}
	status, _, err := s.End(fed)
	switch {
	case status.Kind == language.Aborted:
		return aborts, err
	case status.Kind == language.Reading && first == nil:
		return asksAgain, err
	}
	return accepts, err
}

// maxCells is the longest array that a read is offered, and maxProbes how many values are tried to tell what it wants.
const maxCells, maxProbes = 32, 256

// chooseAmongInputs offers a read the values of --inputs. If it takes none, it may
// want a truth value, or an array: then it is offered all of those.
func (s *system) chooseAmongInputs(state explore.State, channel language.Channel, yield stepper) error {
	offers := []iter.Seq[string]{s.Inputs.All(), Values{{word: "false"}, {word: "true"}}.All()}
	best := asksAgain
	for i := range maxCells + 1 {
		var lines iter.Seq[string]
		if i < len(offers) {
			lines = offers[i]
		} else {
			lines = arrays(s.Inputs, i)
		}
		probes := 0
		for line := range lines {
			r, err := s.react(state, channel, line)
			if err != nil {
				return err
			} else if r == accepts {
				return s.choose(state, channel, lines, yield)
			}
			if i == 0 {
				best = max(best, r)
			}
			if probes++; probes == maxProbes {
				break
			}
		}
		if i == 1 && best == aborts {
			return s.choose(state, channel, offers[0], yield)
		}
	}
	return s.inputError(state, "this read takes none of the values of --inputs", "list values of its type, such as --inputs 0..3")
}

// arrays yields the lines that hold so many values.
func arrays(values Values, cells int) iter.Seq[string] {
	return func(yield func(string) bool) {
		for words := range combinations(slices.Repeat([]Values{values}, cells)) {
			if !yield(strings.Join(words, ",")) {
				return
			}
		}
	}
}

// choose yields the steps for each of lines. A line that the read only complains of is no choice.
func (s *system) choose(state explore.State, channel language.Channel, lines iter.Seq[string], yield stepper) error {
	going := true
	pass := func(step strategy.Step, control uint32) bool {
		if len(step.Warnings) == 0 || !step.Result.Equal(state.Term) {
			going = yield(step, control)
		}
		return going
	}
	for line := range lines {
		fed, err := s.Feed(state.Term, channel, line)
		if err == nil {
			_, err = s.resume(explore.State{Term: fed, Control: state.Control}, []string{line}, channel, pass)
		}
		if err == nil {
			err = context.Cause(s.ctx)
		}
		if err != nil || !going {
			return err
		}
	}
	return nil
}
