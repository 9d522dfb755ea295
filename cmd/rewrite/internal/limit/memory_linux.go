package limit

import (
	"math"
	"os"
	"strconv"
	"strings"
	"syscall"
)

// defaultMemory is half of the least of the machine's memory, the container's, and
// what ulimit allows.
func defaultMemory() Size {
	least := uint64(math.MaxInt64)
	var machine syscall.Sysinfo_t
	if syscall.Sysinfo(&machine) == nil {
		least = uint64(machine.Totalram) * uint64(machine.Unit) //nolint:unconvert // 32 bits on some systems
	}
	for _, path := range []string{"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"} {
		if bytes, ok := firstNumber(path); ok {
			least = min(least, bytes)
		}
	}
	var allowed syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_DATA, &allowed) == nil {
		least = min(least, allowed.Cur)
	}
	if syscall.Getrlimit(syscall.RLIMIT_AS, &allowed) == nil {
		// Go has already reserved much address space that it does not use.
		pages, _ := firstNumber("/proc/self/statm")
		least = min(least, allowed.Cur-min(allowed.Cur, pages*uint64(os.Getpagesize())))
	}
	return Size(max(least/2, 32<<20))
}

func firstNumber(path string) (uint64, bool) {
	data, _ := os.ReadFile(path) // a missing file holds no number
	first, _, _ := strings.Cut(strings.TrimSpace(string(data)), " ")
	n, err := strconv.ParseUint(first, 10, 64)
	return n, err == nil
}
