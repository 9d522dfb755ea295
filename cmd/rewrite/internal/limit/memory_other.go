//go:build !linux

package limit

// defaultMemory is what a student's laptop can spare.
func defaultMemory() Size { return 4 << 30 }
