//go:build !unix

package maude

import "time"

// cpuTime stands in the clock for processor time. Only differences are used.
func cpuTime() time.Duration { return time.Duration(time.Now().UnixNano()) }
