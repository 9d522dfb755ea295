package main

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/trace"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/strategy"
	"github.com/rewrite/rewrite/term"
)

// A console talks on standard error, and leaves standard output to the run.
type console struct {
	*run
	table *trace.Table
	shown int64 // how many steps led to the state that was shown last
}

func (r *run) interactive() strategy.Strategy {
	r.undoable = true
	// A person who undoes a read at the keyboard wants to type another line.
	r.world.Record = r.program.input != ""
	c := &console{run: r, table: trace.NewTable(r.world.Program), shown: -1}
	if r.program.input == "" {
		r.world.Input = c.askForInput
	}
	return strategy.Interactive(c)
}

// askForInput offers to undo, or no step before a read could ever be taken back.
func (c *console) askForInput() (string, error) {
	if steps := c.runner.Steps(); c.shown < 0 || steps == 0 || steps > c.shown+1 {
		return c.Ask("The program waits for a line of input: ")
	}
	line, err := c.Ask("The program waits for a line of input (:u to undo): ")
	if err == nil && strings.TrimSpace(line) == ":u" {
		err = strategy.ErrUndo
	}
	return line, err
}

func (c *console) Show(state term.Term, steps []strategy.Step) error {
	c.shown = c.runner.Steps()
	memory, err := c.world.Memory(state)
	if err != nil {
		return err
	}
	values := make([]string, len(memory))
	for i, entry := range memory {
		values[i] = entry.String()
	}
	var b []byte
	if c.session.stdoutIsTerminal && c.session.stdout.MidLine() {
		c.session.printf("\n")
	}
	b = fmt.Appendf(b, "\nAfter %s: %s\n", source.Count(c.runner.Steps(), "step"), source.Abridge(strings.Join(values, ", "), 2000))
	for i, step := range steps {
		step.Number, step.From = int64(i+1), state
		described, err := trace.Describe(c.world.Machine, step)
		if err != nil {
			return err
		}
		// The bracket tells the number of a choice from that of a step in the trace.
		b = append(b, bytes.Replace(c.table.Append(nil, &described), fmt.Appendf(nil, "%d ", i+1), fmt.Appendf(nil, "%d)", i+1), 1)...)
	}
	c.session.remarkf("%s", b)
	return nil
}

func (c *console) Ask(prompt string) (string, error) {
	c.session.remarkf("%s", prompt)
	answer, err := c.answers()
	if err != nil || !c.session.stdinIsTerminal {
		c.session.remarkf("%s\n", source.Visible(answer))
	}
	return answer, err
}

// A mark is what undoing a step must take back, beside the state.
type mark struct {
	rule    *rules.Statement
	printed int64
	read    int
}

func (r *run) remember(step *strategy.Step) {
	if !step.Undo {
		m := mark{rule: step.Rule, read: max(0, len(r.world.Tape())-len(step.Input))}
		if r.printed != nil {
			m.printed = r.printed.Len()
		}
		r.marks = append(r.marks, m)
		return
	}
	m := r.marks[len(r.marks)-1]
	r.marks = r.marks[:len(r.marks)-1]
	r.world.Rewind(m.read)
	if r.printed != nil {
		r.printed.Truncate(m.printed)
	}
	if r.tally != nil {
		r.tally[m.rule]--
	}
}
