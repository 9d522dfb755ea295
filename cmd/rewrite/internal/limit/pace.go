package limit

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// headroom is the least garbage that is let pile up between collections. Rewriting
// makes much of it from a small heap, which Go by itself would collect all the time.
const (
	headroom    = 24 << 20
	goLeastHeap = 4 << 20 // Go scales this by the percentage, too
)

// PaceCollector gives small heaps their headroom, and leaves large ones at Go's
// default. It does nothing if the user has set GOGC.
func PaceCollector() {
	if os.Getenv("GOGC") == "" {
		pace(0)
	}
}

func pace(live uint64) {
	debug.SetGCPercent(int(max(100, 100*headroom/max(live, goLeastHeap))))
	// A cleanup runs once the next collection has found this object dead.
	runtime.AddCleanup(new(*byte), func(struct{}) {
		sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(sample)
		pace(sample[0].Value.Uint64())
	}, struct{}{})
}
