package exploration

import (
	"context"
	"slices"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/trace"
	"github.com/rewrite/rewrite/explore"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/strategy"
)

// A Report is what there is to say of an exploration.
type Report struct {
	*Exploration

	Outcomes []Outcome
	Unlisted int // end states that are left out, of an incomplete search
	Failures int // states at which the strategy fails
	Endless  bool

	// Faulty says that some run aborts or sticks.
	Faulty bool
	// Run is the property's witness. With no property it is a shortest run that aborts or
	// sticks, and after an error in a state, a shortest run to that state.
	Run *Run

	Growing []string    // what seems to make an incomplete search endless
	Overlap source.Span // of guards of which only the first true one was taken
}

// A Run is a witness in the program's terms.
type Run struct {
	*explore.Witness
	Set    []language.Entry // the starting values
	Steps  []Step
	Repeat int  // Steps[Repeat:] repeat for ever, unless it is -1
	Unfair bool // a thread could move all through the cycle, and does not

	Memory []language.Entry // after the last step
	End    *language.Status // if the run ends there
}

// A Step is a step of a witness.
type Step struct {
	trace.Step
	Choice int // how many of the steps that a trace cannot tell from this one come before it
}

// Report reads the graph. If ctx is done, or ends meanwhile, it does as little as it can.
func (e *Exploration) Report(ctx context.Context) (*Report, error) {
	r := &Report{Exploration: e, Endless: e.Diverges()}
	fault, err := r.findOutcomes(ctx)
	if err != nil {
		return nil, err
	}
	r.Faulty = fault >= 0
	if !r.Complete && e.Witness == nil && e.Verdict != "" {
		e.Verdict = explore.Unknown
	}
	witness := e.Witness
	switch {
	case e.Verdict == "" && r.Faulty:
		witness, err = e.Graph.WitnessTo(fault)
	case e.Failed >= 0 && e.Depth <= maxFailedDepth:
		witness, err = e.Graph.WitnessTo(e.Failed)
	}
	if witness != nil && err == nil {
		r.Run, err = e.run(witness)
	}
	if e.Stopped != nil && e.Failed < 0 {
		r.Growing = e.growing()
	}
	r.Overlap = e.overlap()
	return r, err
}

// maxFailedDepth is the longest run to an error that is worth showing.
const maxFailedDepth = 1000

func (e *Exploration) run(w *explore.Witness) (*Run, error) {
	run, last := &Run{Witness: w, Repeat: -1}, w.Start
	for run.Set = range e.Request.Starts.All() {
		if start, err := e.system.start(run.Set); err != nil {
			return nil, err
		} else if start.Equal(e.Graph.State(w.Start)) {
			break
		}
	}
	for i, edge := range w.Edges {
		if last = edge.To; i == w.Loop {
			run.Repeat = len(run.Steps)
		}
		step, err := e.Step(edge)
		if err != nil {
			return nil, err
		}
		if step.Rule == nil {
			continue
		}
		step.Number = int64(len(run.Steps) + 1)
		choice, err := e.choice(&step)
		if err != nil {
			return nil, err
		}
		run.Steps = append(run.Steps, Step{step, choice})
	}
	if w.Loop >= 0 {
		run.Unfair = e.starves(w.Edges[w.Loop:])
	}
	run.Memory, _ = e.Machine.Memory(e.Graph.State(last)) // a stuck state may have none to show
	if _, ends := slices.BinarySearch(e.Ends, last); ends || w.Loop == len(w.Edges) {
		status, err := e.Ending(last)
		if err != nil {
			return nil, err
		}
		run.End = &status
	}
	return run, nil
}

func (e *Exploration) starves(cycle []explore.Edge) bool {
	var waiting []explore.Edge
	for i, taken := range cycle {
		edges, _ := e.Graph.Edges(taken.From) // a hint is not worth an error
		if i == 0 {
			waiting = slices.Clone(edges)
		}
		waiting = slices.DeleteFunc(waiting, func(w explore.Edge) bool {
			return w.Thread == taken.Thread || !slices.ContainsFunc(edges, func(o explore.Edge) bool { return o.Thread == w.Thread })
		})
	}
	return len(waiting) > 0
}

// choice counts the steps before this one that a replay would take for it.
func (e *Exploration) choice(step *trace.Step) (int, error) {
	var rivals []strategy.Step
	err := e.Machine.Successors(step.From, func(other strategy.Step) bool {
		if other.Rule == step.Rule && other.Thread == step.Thread && other.At.Equal(step.At) &&
			other.Output == step.Output && other.Result.Equal(step.Result) {
			return false
		}
		rivals = append(rivals, other)
		return true
	})
	if err != nil || len(rivals) == 0 {
		return 0, err
	}
	alike, err := record(step).fitting(e.Machine, step.From, rivals)
	return len(alike), err
}

// sampleSize bounds the states that are looked at for a hint.
const sampleSize = 1 << 16

// overlap returns a statement at which another guard could have been taken.
func (e *Exploration) overlap() source.Span {
	if e.Request.Program.Options.Guards != language.FirstGuard {
		return source.Span{}
	}
	// The stride varies, so that it does not keep in step with a loop.
	for n, stride := 0, 2*e.Graph.Len()/sampleSize+1; n < e.Graph.Len(); n++ {
		state := e.Graph.State(n)
		if overlaps, _ := e.Machine.Overlaps(state); overlaps { // a hint is not worth an error
			if next, _ := e.Machine.Next(state); len(next) > 0 {
				return next[0]
			}
		}
		if n > sampleSize {
			n += int(state.Hash() % uint64(stride))
		}
	}
	return source.Span{}
}
