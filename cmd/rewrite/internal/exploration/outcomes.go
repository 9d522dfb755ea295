package exploration

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/semantics/language"
)

// An Outcome is one way in which a run ends.
type Outcome struct {
	Status language.Status
	Memory []language.Entry
	Output string

	// MoreOutputs says that this end is also reached with outputs that are not listed.
	MoreOutputs bool
}

const (
	// maxOutputs is how many outputs are listed for one end.
	maxOutputs = 100
	// maxPartialEnds is how many end states of each status are listed if the search is
	// incomplete. An endless space may have as many ends as states.
	maxPartialEnds = 1000
)

// findOutcomes lists the outcomes, and returns the nearest state in which a run aborts or sticks, or -1.
func (r *Report) findOutcomes(ctx context.Context) (fault int, err error) {
	var ends []int
	var outcomes []Outcome
	listed := map[language.StatusKind]int{}
	fault = -1
	for _, n := range r.Ends {
		state := r.state(n)
		status, err := r.system.ending(state)
		if err != nil {
			return -1, err
		}
		if fault < 0 && (status.Kind == language.Aborted || status.Kind == language.Stuck) {
			fault = n
		}
		switch listed[status.Kind]++; {
		case status.Kind == strategyFailed:
			r.Failures++
		case !r.Complete && listed[status.Kind] > maxPartialEnds:
			r.Unlisted++
		default:
			memory, _ := r.Machine.Memory(state.Term) // a stuck state may have none to show
			ends, outcomes = append(ends, n), append(outcomes, Outcome{Status: status, Memory: memory})
		}
	}
	outputs, err := r.Outputs(ctx, ends, maxOutputs+1)
	if err != nil {
		// There is time for no more than a sample.
		if outputs, err = r.Outputs(context.WithoutCancel(ctx), ends, 1); err != nil {
			return -1, err
		}
		if r.Complete = false; r.Stopped == nil {
			r.Stopped = context.Cause(ctx)
		}
	}
	r.Outcomes = merge(outcomes, outputs)
	return fault, nil
}

// merge returns each different end, in order, once for each of its shortest outputs.
func merge(ends []Outcome, outputs [][]string) (merged []Outcome) {
	order := make([]int, len(ends))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return compareEnds(&ends[a], &ends[b]) })
	var texts []string
	for len(order) > 0 {
		end := ends[order[0]]
		for texts = texts[:0]; len(order) > 0 && compareEnds(&end, &ends[order[0]]) == 0; order = order[1:] {
			texts = append(texts, outputs[order[0]]...)
		}
		slices.SortFunc(texts, func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })
		texts = slices.Compact(texts)
		end.MoreOutputs = len(texts) > maxOutputs
		for _, end.Output = range texts[:min(len(texts), maxOutputs)] {
			merged = append(merged, end)
		}
	}
	return merged
}

func compareEnds(a, b *Outcome) int {
	if a.Status.Kind != b.Status.Kind {
		kinds := []language.StatusKind{language.Done, language.Aborted, language.Stuck, strategyEnded}
		return slices.Index(kinds, a.Status.Kind) - slices.Index(kinds, b.Status.Kind)
	}
	if order := cmp.Or(a.Status.Span.Line()-b.Status.Span.Line(), strings.Compare(a.Status.Reason, b.Status.Reason)); order != 0 {
		return order
	}
	return slices.CompareFunc(a.Memory, b.Memory, func(a, b language.Entry) int {
		return cmp.Or(strings.Compare(a.Name, b.Name), compareValues(a.Value, b.Value))
	})
}

func compareValues(a, b language.Value) int {
	switch {
	case a.Type != b.Type:
		return cmp.Compare(a.Type, b.Type)
	case a.Type == language.Integer:
		return a.Int.Cmp(b.Int)
	case a.Type == language.Double:
		return cmp.Compare(a.Double, b.Double)
	case a.Type == language.Array:
		return slices.CompareFunc(a.Elements, b.Elements, compareValues)
	}
	return strings.Compare(a.String(), b.String())
}
