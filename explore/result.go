package explore

import (
	"context"
	"errors"

	"github.com/rewrite/rewrite/explore/internal/transcript"
)

// A Verdict is what became of a property.
type Verdict string

// The verdicts. Holds and Unreachable are given only when every state has been visited.
const (
	Holds       Verdict = "holds"
	Violated    Verdict = "violated"
	Reachable   Verdict = "reachable"
	Unreachable Verdict = "unreachable"
	Unknown     Verdict = "unknown"
)

// The limits of [Options], as reasons why a search stopped.
var (
	ErrMaxStates = errors.New("the limit on states was reached")
	ErrMaxDepth  = errors.New("the limit on depth was reached")
)

// A Result is what [Explore] found.
type Result struct {
	Graph       *Graph
	Transitions int64
	Depth       int   // of the deepest state that was expanded
	Ends        []int // the states without moves, nearest first

	// Complete says that every reachable state was visited. If not, a property was
	// settled first, or else Stopped says what stood in the way: [ErrMaxStates],
	// [ErrMaxDepth], the cause of the context's end, or an error of the system or a test.
	Complete bool
	Stopped  error
	// Failed is the state whose expansion or test gave the error in Stopped, or -1.
	Failed int

	Verdict  Verdict  // "" if there is no property
	Property int      // which of the properties was violated
	Witness  *Witness // for Violated and Reachable
}

// A Witness is a run that settles a property.
type Witness struct {
	Start int
	Edges []Edge
	// Loop is -1 if Edges settle the matter whatever follows. Otherwise Edges[Loop:] repeat
	// for ever, and if there are none of those, the run has ended.
	Loop int
}

// WitnessTo returns a shortest run to state n.
func (g *Graph) WitnessTo(n int) (*Witness, error) {
	path, err := g.Path(n)
	if len(path) > 0 {
		n = path[0].From
	}
	return &Witness{n, path, -1}, err
}

// Diverges reports whether a cycle was found, so that some run never ends.
func (r *Result) Diverges() bool { return r.Graph.graph.Cyclic() }

// Outputs returns, for some of the Ends, the different texts that runs have printed when
// they get there, shortest first and then alphabetically. It leaves out all but the first limit.
func (r *Result) Outputs(ctx context.Context, ends []int, limit int) ([][]string, error) {
	numbers := make([]uint32, len(ends))
	for i, end := range ends {
		numbers[i] = uint32(end)
	}
	return transcript.Shortest(ctx, r.Graph.graph, numbers, max(limit, 1))
}
