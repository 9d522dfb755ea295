// Package deep lets a recursion go deeper than one goroutine's stack. Go cannot
// recover from a stack overflow, so a walk over users' terms counts its levels
// and moves to a fresh stack now and then.
package deep

// Levels is how many levels of an ordinary recursion one stack takes safely.
const Levels = 1 << 16

// Due reports whether a recursion that has reached depth should call [Continue].
func Due(depth int) bool { return depth%Levels == Levels-1 }

// Continue runs f on a fresh stack and waits for it. A panic in f reaches the caller.
func Continue(f func()) {
	done := make(chan any)
	go func() {
		defer func() { done <- recover() }()
		f()
	}()
	if p := <-done; p != nil {
		panic(p)
	}
}
