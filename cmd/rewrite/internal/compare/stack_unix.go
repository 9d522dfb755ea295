//go:build linux || darwin

package compare

import "syscall"

// allowDeepStack raises the limit that Maude inherits, since it recurses on the depth of a term.
// If that fails, Maude has the usual stack.
func allowDeepStack() {
	const wanted = 1 << 30
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_STACK, &limit) == nil && limit.Cur < wanted {
		limit.Cur = min(wanted, limit.Max)
		_ = syscall.Setrlimit(syscall.RLIMIT_STACK, &limit)
	}
}
