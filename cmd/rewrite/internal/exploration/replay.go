package exploration

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/trace"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/strategy"
	"github.com/rewrite/rewrite/term"
)

// A Replay is the witness of a JSON report, to be run again.
type Replay struct {
	Set    []string // the values of --set and --guards that it starts from
	Guards string
	Loop   int // the number of the first step that repeats, or 0

	name  string
	steps []recorded
	input []string
}

// recorded is a step as a report has it.
type recorded struct {
	Rule    string          `json:"rule"`
	Line    int             `json:"line"`
	Thread  *int            `json:"thread"`
	Changes json.RawMessage `json:"changes"`
	Input   []string        `json:"input"`
	Output  string          `json:"output"`
	Choice  int             `json:"choice"`
}

// ReadReplay reads a report.
func ReadReplay(file *source.File) (*Replay, error) {
	var report struct {
		Start   *start      `json:"start"`
		Loop    int         `json:"loop"`
		Witness *[]recorded `json:"witness"`
	}
	const hint = "rewrite explore --format json writes one"
	if err := json.Unmarshal([]byte(file.Text), &report); err != nil {
		at, problem := 0, err.Error()
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			at = int(syntax.Offset) - 1
		} else if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			at, problem = int(mistyped.Offset)-1, "unexpected "+mistyped.Value
		}
		at = min(max(at, 0), len(file.Text))
		return nil, source.Errorf(source.Span{}, "%s:%d is no report: %s", file.Name, file.Span(at, at).Line(), problem).Hintf(hint)
	}
	switch {
	case report.Witness == nil:
		return nil, source.Errorf(source.Span{}, "%s is no report of a search", file.Name).Hintf(hint)
	case report.Start == nil && len(*report.Witness) == 0:
		return nil, source.Errorf(source.Span{}, "%s holds no witness", file.Name).
			Hintf("a report has one if a property is violated, a state is reachable, or some run aborts")
	}
	r := &Replay{Loop: report.Loop, name: file.Name, steps: *report.Witness}
	if report.Start != nil {
		r.Set, r.Guards = report.Start.Set, report.Start.Guards
	}
	for _, step := range r.steps {
		r.input = append(r.input, step.Input...)
	}
	return r, nil
}

// Len returns the number of steps.
func (r *Replay) Len() int64 { return int64(len(r.steps)) }

// NextInput returns the next of the lines that the witness reads, from whatever channel.
func (r *Replay) NextInput() (line string, err error) {
	if len(r.input) == 0 {
		return "", io.EOF
	}
	line, r.input = r.input[0], r.input[1:]
	return line, nil
}

// Choose returns the step of c that the witness takes, or says where the witness parts from the program.
func (r *Replay) Choose(m *language.Machine, c *strategy.Choice) (strategy.Step, error) {
	// The choice puts in any input, but has the steps in another order than the search.
	if _, _, err := c.First(); err != nil {
		return strategy.Step{}, err
	}
	var steps []strategy.Step
	if err := m.Successors(c.State, func(step strategy.Step) bool { steps = append(steps, step); return true }); err != nil {
		return strategy.Step{}, err
	}
	wanted := r.steps[c.Number-1]
	fitting, err := wanted.fitting(m, c.State, steps)
	if err != nil {
		return strategy.Step{}, err
	}
	if 0 <= wanted.Choice && wanted.Choice < len(fitting) {
		return fitting[wanted.Choice], nil
	}
	d := source.Errorf(source.Span{}, "the witness in %s does not fit the program at step %d", r.name, c.Number)
	d.Hintf("the witness takes: %s", wanted)
	if len(steps) == 0 {
		d.Hintf("but the program has ended")
	}
	slices.SortStableFunc(steps, func(a, b strategy.Step) int { return wanted.distance(a) - wanted.distance(b) })
	for _, step := range steps[:min(len(steps), 5)] {
		step.From = c.State
		if described, err := trace.Describe(m, step); err == nil {
			if d.Hintf("the program offers: %s", record(&described)); d.Span.File == nil {
				d.Span = described.Statement
			}
		}
	}
	return strategy.Step{}, d
}

func record(step *trace.Step) recorded {
	r := recorded{Rule: trace.Label(step.Rule), Line: step.Statement.Line(), Changes: trace.AppendEntries(nil, step.Changes),
		Output: string([]rune(step.Output))} // as JSON has it
	if step.Thread != strategy.NoThread {
		r.Thread = &step.Thread
	}
	return r
}

// distance is 0 for a step of the same thread by the same rule.
func (r recorded) distance(step strategy.Step) (d int) {
	if r.Thread != nil && *r.Thread != step.Thread {
		d += 2
	}
	if r.Rule != trace.Label(step.Rule) {
		d++
	}
	return d
}

// fitting returns those of the steps from a state that agree with all that is recorded.
func (r recorded) fitting(m *language.Machine, from term.Term, steps []strategy.Step) (fitting []strategy.Step, err error) {
	for _, step := range steps {
		if r.distance(step) > 0 {
			continue
		}
		step.From = from
		described, err := trace.Describe(m, step)
		if err != nil {
			return nil, err
		}
		if other := record(&described); other.Line == r.Line && other.Output == r.Output && sameJSON(other.Changes, r.Changes) {
			fitting = append(fitting, step)
		}
	}
	return fitting, nil
}

// sameJSON compares values however they are laid out, and numbers digit for digit.
func sameJSON(a, b []byte) bool {
	decode := func(text []byte) (value any) {
		decoder := json.NewDecoder(bytes.NewReader(text))
		decoder.UseNumber()
		_ = decoder.Decode(&value) // what is missing is nil
		return value
	}
	return bytes.Equal(a, b) || reflect.DeepEqual(decode(a), decode(b))
}

func (r recorded) String() string {
	text := fmt.Sprintf("%s at line %d", r.Rule, r.Line)
	if r.Thread != nil {
		text += fmt.Sprintf(" in thread %d", *r.Thread)
	}
	if changes := strings.Join(strings.Fields(string(r.Changes)), ""); len(changes) > len("{}") {
		text += ", which changes " + changes
	}
	if r.Output != "" {
		text += " and prints " + strconv.Quote(r.Output)
	}
	return source.Abridge(source.Visible(text), 200)
}
