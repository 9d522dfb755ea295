package exploration

import (
	"encoding/json"
	"fmt"
	"io"
	"strconv"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/trace"
)

// A start is what a replay needs beside the steps: the values of --set and --guards.
type start struct {
	Set    []string `json:"set,omitempty"`
	Guards string   `json:"guards,omitempty"`
}

func marshal[T string | []string | start](value T) []byte {
	b, _ := json.Marshal(value) // these types always have a JSON form
	return b
}

// WriteJSON writes the report as one object, with a line for each outcome and each step.
func (r *Report) WriteJSON(w io.Writer) {
	fmt.Fprint(w, `{"outcomes":[`)
	var b []byte
	for i, o := range r.Outcomes {
		b = append(append(item(b, i), `{"status":`...), marshal(string(o.Status.Kind))...)
		if o.Status.Reason != "" {
			b = append(append(b, `,"reason":`...), marshal(o.Status.Reason)...)
		}
		if o.Status.Span.File != nil {
			b = strconv.AppendInt(append(b, `,"line":`...), int64(o.Status.Span.Line()), 10)
		}
		b = trace.AppendEntries(append(b, `,"memory":`...), o.Memory)
		b = append(append(b, `,"output":`...), marshal(o.Output)...)
		if o.MoreOutputs {
			b = append(b, `,"more_outputs":true`...)
		}
		_, _ = w.Write(append(b, '}'))
	}
	diverges, verdict := "null", "null"
	if r.Endless || r.Complete {
		diverges = strconv.FormatBool(r.Endless)
	}
	if r.Verdict != "" {
		verdict = strconv.Quote(string(r.Verdict))
	}
	fmt.Fprintf(w, "],\n"+` "states":%d,"transitions":%d,"complete":%t,"diverges":%s,"verdict":%s,`+"\n",
		r.Graph.Len(), r.Transitions, r.Complete, diverges, verdict)
	if r.Stopped != nil {
		fmt.Fprintf(w, ` "stopped":%s,"growing":%s,`+"\n", marshal(r.Stopped.Error()), marshal(append([]string{}, r.Growing...)))
	}
	if notes := r.notes(); len(notes) > 0 {
		fmt.Fprintf(w, ` "notes":%s,`+"\n", marshal(notes))
	}
	r.writeWitness(w)
}

// item starts element i of a list in b's room.
func item(b []byte, i int) []byte {
	if i == 0 {
		return append(b[:0], "\n  "...)
	}
	return append(b[:0], ",\n  "...)
}

func (r *Report) writeWitness(w io.Writer) {
	var steps []Step
	if run := r.Run; run != nil {
		from := start{Guards: string(r.Request.Program.Options.Guards)}
		for _, e := range run.Set {
			from.Set = append(from.Set, e.Name+"="+e.Value.String())
		}
		fmt.Fprintf(w, ` "start":%s,`, marshal(from))
		if run.Repeat >= 0 {
			fmt.Fprintf(w, `"loop":%d,`, run.Repeat+1)
		}
		fmt.Fprintln(w)
		steps = run.Steps
	}
	fmt.Fprint(w, ` "witness":[`)
	var b []byte
	for i, step := range steps {
		object, _ := step.MarshalJSON() // it cannot fail
		if b = append(item(b, i), object...); step.Choice > 0 {
			b = fmt.Appendf(b[:len(b)-1], `,"choice":%d}`, step.Choice)
		}
		_, _ = w.Write(b)
	}
	fmt.Fprintln(w, "]}")
}
