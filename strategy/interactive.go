package strategy

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/rewrite/rewrite/term"
)

// A Console is how [Interactive] talks to a person.
type Console interface {
	// Show presents a state and its steps, numbered from 1.
	Show(state term.Term, steps []Step) error

	// Ask shows a prompt and returns the answer, or io.EOF.
	Ask(prompt string) (string, error)
}

// ErrUndo is for the input of an interactive run to return, when the person would rather
// take back the step that they last picked than give the line that is waited for.
var ErrUndo = errors.New("there is no step to undo")

// Interactive lets a person pick each step, and take steps back. The run ends early
// if they quit or their answers run out.
func Interactive(console Console) Strategy { return &interactive{console: console} }

type interactive struct {
	console  Console
	history  []term.Term // the state before each step
	finished bool        // the rest of the run is left to First
}

func (in *interactive) Choose(c *Choice) (Step, bool, error) {
	before := c.State // without the input that First may put in
	first, ok, err := c.First()
	if errors.Is(err, ErrUndo) && len(in.history) > 0 {
		return in.undo(), true, nil
	}
	if in.finished || err != nil {
		in.history = nil
		return first, ok, err
	}
	steps, err := c.All()
	if err == nil {
		err = in.console.Show(c.State, steps)
	}
	for complaint := ""; err == nil; {
		var answer string
		if answer, err = in.console.Ask(complaint + prompt(len(steps))); err != nil {
			break
		}
		answer = strings.ToLower(strings.TrimSpace(answer))
		if answer == "" {
			answer = "1"
		}
		number, _ := strconv.Atoi(answer) // what is no number gives 0, which is no step
		switch undo := answer == "u" || answer == "undo"; {
		case undo && len(in.history) == 0:
			complaint = "There is nothing to undo. "
		case undo:
			return in.undo(), true, nil
		case answer == "q", answer == "quit", len(steps) == 0:
			return Step{}, false, nil
		case answer == "c", answer == "continue":
			in.finished, in.history = true, append(in.history, before)
			return steps[0], true, nil
		case 1 <= number && number <= len(steps):
			in.history = append(in.history, before)
			return steps[number-1], true, nil
		default:
			complaint = fmt.Sprintf("There is no step %q. ", answer)
		}
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return Step{}, false, err
}

func (in *interactive) undo() Step {
	last := len(in.history) - 1
	step := Step{Undo: true, Result: in.history[last], Thread: NoThread}
	in.finished, in.history = false, in.history[:last]
	return step
}

func prompt(steps int) string {
	switch steps {
	case 0:
		return "The run has ended. u to undo, Enter to leave: "
	case 1:
		return "Step 1 (Enter), u to undo, c to continue, q to quit: "
	}
	return fmt.Sprintf("Step 1-%d (Enter for 1), u to undo, c to continue, q to quit: ", steps)
}
