package strategy

import (
	"math/rand/v2"

	"github.com/rewrite/rewrite/rules"
)

// First moves the lowest-numbered thread that can move, by the first true guard,
// and then by the earliest rule in the file.
func First() Strategy { return first{} }

type first struct{}

func (first) Choose(c *Choice) (Step, bool, error) { return c.First() }

// Random gives every possible step the same chance. A seed always gives the same run.
func Random(seed uint64) Strategy {
	generator := rand.New(rand.NewPCG(seed, seed))
	return Func(func(c *Choice) (Step, bool, error) {
		steps, err := c.All()
		switch len(steps) {
		case 0:
			return Step{}, false, err
		case 1:
			return steps[0], true, nil
		}
		return steps[generator.IntN(len(steps))], true, nil
	})
}

// Fair takes the step that has waited longest, so no rule, guard or thread that
// stays enabled waits for ever.
func Fair() Strategy { return &fair{since: map[move]int64{}, seen: map[move]int{}} }

type fair struct {
	since map[move]int64 // when a move was last taken, or else first offered
	seen  map[move]int
}

// A move is what a step has in common with its repetitions in later states.
type move struct {
	rule      *rules.Statement
	thread    int
	at, guard uint64
	ordinal   int // among the steps of one state that agree in the rest
}

func (f *fair) Choose(c *Choice) (Step, bool, error) {
	steps, err := c.All()
	if len(steps) == 0 {
		return Step{}, false, err
	}
	clear(f.seen)
	var oldest move
	chosen := 0
	for i := range steps {
		m := moveOf(&steps[i])
		f.seen[m]++
		m.ordinal = f.seen[m]
		if _, known := f.since[m]; !known {
			f.since[m] = 2*c.Number - 1
		}
		if i == 0 || f.since[m] < f.since[oldest] {
			oldest, chosen = m, i
		}
	}
	f.since[oldest] = 2 * c.Number // later than what was first offered beside it
	return steps[chosen], true, nil
}

func moveOf(s *Step) move {
	m := move{rule: s.Rule, thread: s.Thread}
	if !s.At.IsNil() {
		m.at = s.At.Hash()
	}
	if !s.Guard.IsNil() {
		m.guard = s.Guard.Hash()
	}
	return m
}
