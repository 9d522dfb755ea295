package exploration

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/trace"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/strategy"
	"github.com/rewrite/rewrite/term"
)

// What grows is told from samples of the states at three ages of the search: a quantity
// grows if its greatest value rises from each age to the next. The ages lie far apart,
// since a search that widens fast gets deeper slowly.
const samplesPerAge = 200

// Besides variables, the program's own state may grow. No variable has these names.
const (
	threadCount = "the number of threads"
	stateSize   = "the size of the state (calls that have not returned, or cells)"
)

// growing names what keeps growing, in the order in which the states show it.
func (e *Exploration) growing() []string {
	n := e.Graph.Len()
	if n < 16 {
		return nil
	}
	random := rand.New(rand.NewPCG(1, 1))
	var names []string
	var ages [3]map[string]*big.Float
	for age, end := range []int{n / min(16, n/4), n / 2, n} {
		greatest := map[string]*big.Float{}
		note := func(name string, size *big.Float) {
			if old := greatest[name]; old == nil || size.Cmp(old) > 0 {
				greatest[name] = size
			}
			if age == 0 && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
		if age == 1 && n > 1000 {
			end = n / 4
		}
		for range min(samplesPerAge, 4*end) {
			e.measure(e.Graph.State(end-1-random.IntN(end/2)), note)
		}
		ages[age] = greatest
	}
	names = slices.DeleteFunc(names, func(name string) bool {
		return ages[1][name] == nil || ages[2][name] == nil || ages[0][name].Cmp(ages[1][name]) >= 0 || ages[1][name].Cmp(ages[2][name]) >= 0
	})
	if len(names) > 1 {
		names = slices.DeleteFunc(names, func(name string) bool { return name == stateSize })
	}
	return names
}

// measure notes the size of each variable: the outermost ones, and those that the next steps write.
// A hint is not worth an error, so what cannot be read is left out.
func (e *Exploration) measure(state term.Term, note func(name string, size *big.Float)) {
	entries, _ := e.Machine.Memory(state)
	var steps []strategy.Step
	_ = e.Machine.Successors(state, func(step strategy.Step) bool {
		steps = append(steps, step)
		return len(steps) < 8
	})
	for _, step := range steps {
		step.From = state
		described, _ := trace.Describe(e.Machine, step)
		entries = append(entries, described.Changes...)
	}
	for _, entry := range entries {
		if cell := strings.IndexAny(entry.Name, "[<"); cell > 0 {
			entry.Name = entry.Name[:cell]
		}
		note(entry.Name, magnitude(entry.Value))
	}
	next, _ := e.Machine.Next(state)
	note(threadCount, big.NewFloat(float64(len(next))))
	note(stateSize, big.NewFloat(float64(size(state))))
}

func magnitude(v language.Value) *big.Float {
	greatest := new(big.Float)
	switch {
	case v.Type == language.Integer:
		greatest.SetInt(v.Int)
	case v.Type == language.Double && !math.IsNaN(v.Double):
		greatest.SetFloat64(v.Double)
	}
	greatest.Abs(greatest)
	for _, element := range v.Elements {
		if m := magnitude(element); m.Cmp(greatest) > 0 {
			greatest = m
		}
	}
	return greatest
}

// size estimates the size of a term by its top levels, looking into short lists only.
func size(t term.Term) (total int) {
	const budget, short = 4096, 32
	for queue, seen := []term.Term{t}, 0; len(queue) > 0 && seen < budget; queue, seen = queue[1:], seen+1 {
		if total += queue[0].Len(); queue[0].Len() <= short {
			queue = append(queue, queue[0].Subterms()...)
		} else {
			total += short * queue[0].Len()
		}
	}
	return total
}
