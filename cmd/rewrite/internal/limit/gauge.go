package limit

import (
	"runtime/debug"
	"runtime/metrics"
)

// A gauge compares the memory in use with a limit.
type gauge struct {
	limit   Size
	samples []metrics.Sample
}

func newGauge(limit Size) *gauge {
	if limit == 0 {
		limit = defaultMemory()
	}
	// The collector works harder near the limit, so that garbage never trips it.
	debug.SetMemoryLimit(max(int64(limit), 16<<20))
	return &gauge{limit, []metrics.Sample{
		{Name: "/gc/heap/live:bytes"},
		{Name: "/memory/classes/heap/stacks:bytes"},
		{Name: "/memory/classes/heap/objects:bytes"},
	}}
}

// read counts the limit as reached a little early: with less room than that, the
// collector would take all the time.
func (g *gauge) read() (over, farOver bool) {
	metrics.Read(g.samples)
	live, stacks, held := g.samples[0].Value.Uint64(), g.samples[1].Value.Uint64(), g.samples[2].Value.Uint64()
	limit := uint64(g.limit)
	farOver = held+stacks > limit+limit/2+32<<20
	return farOver || live+stacks > limit-limit/4, farOver
}
