package rules

import (
	"cmp"
	"fmt"
	"runtime/metrics"
	"slices"

	"github.com/rewrite/rewrite/term"
)

// Limits stop a reduction that would never end. A zero field means its default.
type Limits struct {
	// Depth is how far applications of equations and conditions may nest. The default is 3,000,000.
	Depth int
	// Chain is how many equations may apply one after another at one position. The default is 2^28.
	Chain int
}

func (l Limits) depth() int { return cmp.Or(l.Depth, 3_000_000) }
func (l Limits) chain() int { return cmp.Or(l.Chain, 1<<28) }

// A LimitError says that work was stopped because it seemed to have no end.
type LimitError struct {
	Statement *Statement // the one that kept applying, or nil
	Reason    string
}

func (e *LimitError) Error() string { return e.Reason }

// An UnsupportedError says that reduction reached a special operator whose hook nobody supplies.
type UnsupportedError struct{ Op *term.Op }

func (e *UnsupportedError) Error() string {
	return fmt.Sprintf("the built-in operator %s (%s) is not supported", e.Op.Name, e.Op.Hook.Name)
}

func (m *Machine) endless(s *Statement, format string, args ...any) {
	what := "reduction"
	if s != nil {
		what = "this " + s.Kind.String()
	}
	panic(halt{&LimitError{Statement: s, Reason: what + " " + fmt.Sprintf(format, args...)}})
}

func (m *Machine) tooDeep(s *Statement) {
	m.endless(s, "recurses too deep (%d levels), and probably never ends", min(m.depth, m.Limits.depth()))
}

// A chainWatch looks now and then at a run of equations at one position. It finds
// a cycle as Brent does: by keeping one term for twice as long as the one before.
type chainWatch struct {
	kept     []term.Term
	function *function
	until    int
	heap     uint64
}

const (
	watchEvery  = 1 << 12
	chainGrowth = 2 << 30 // bytes
)

func (w *chainWatch) look(m *Machine, s *Statement, length int, fn *function, args []term.Term) *chainWatch {
	if w == nil {
		w = new(chainWatch)
	}
	if w.function == fn && slices.EqualFunc(w.kept, args, term.Term.Equal) {
		m.endless(s, "never ends: it keeps coming back to the same term")
	}
	if length > m.Limits.chain() {
		m.endless(s, "probably never ends: equations applied %d times in a row at one place", m.Limits.chain())
	}
	if length >= w.until {
		w.kept, w.function, w.until = slices.Clone(args), fn, 2*length
	}
	if length%(256*watchEvery) == 0 {
		sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(sample)
		heap := sample[0].Value.Uint64()
		if w.heap = cmp.Or(w.heap, heap+1); heap > w.heap+chainGrowth {
			m.endless(s, "probably never ends: its term has grown by more than 2 GB")
		}
	}
	return w
}
