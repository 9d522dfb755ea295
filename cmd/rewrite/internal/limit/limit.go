// Package limit turns --timeout, --max-memory and Ctrl-C into the cancellation of
// a context, whose cause is an [*Error].
package limit

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"
)

// An Error says which limit stopped the work. It means exit status 3.
type Error struct {
	Reason string
	Hint   string // how to lift the limit, if it can be
}

func (e *Error) Error() string { return e.Reason }

// Limits bound a piece of work. A zero Time is no limit; a zero Memory is a share
// of what the machine has.
type Limits struct {
	Time   time.Duration
	Memory Size
	Since  time.Time // when Time began to run; if zero, when each watch starts
}

const (
	tick = 10 * time.Millisecond

	// grace is how long work may go on after it was told to stop.
	grace = 1500 * time.Millisecond

	// echo is how soon a second signal is the first again: timeout(1) sends one to the command and one to its group.
	echo = 100 * time.Millisecond
)

// A Watch holds work to its limits.
type Watch struct {
	Context context.Context

	cancel  context.CancelCauseFunc
	stopped chan struct{}
	patient atomic.Bool
	grace   time.Duration
}

// Watch starts to watch. If the work ignores the context, as one huge
// multiplication does, or on a second Ctrl-C, it calls abandon, which must end the
// process.
func (l Limits) Watch(parent context.Context, abandon func(error)) *Watch {
	return l.start(parent, grace, abandon)
}

// Guard is Watch for work that takes no context, such as parsing: it calls abandon as
// soon as a limit is reached.
func (l Limits) Guard(parent context.Context, abandon func(error)) *Watch {
	return l.start(parent, 0, abandon)
}

func (l Limits) start(parent context.Context, grace time.Duration, abandon func(error)) *Watch {
	if l.Since.IsZero() {
		l.Since = time.Now()
	}
	w := &Watch{stopped: make(chan struct{}), grace: grace}
	w.Context, w.cancel = context.WithCancelCause(parent)
	interrupts := make(chan os.Signal, 2)
	signal.Notify(interrupts, os.Interrupt, syscall.SIGTERM)
	go func() {
		defer signal.Stop(interrupts)
		w.watch(l, interrupts, abandon)
	}()
	return w
}

// BePatient says that the work has noticed any cancellation and is writing its
// report, which may take as long as it needs.
func (w *Watch) BePatient() { w.patient.Store(true) }

// Stop ends the watch.
func (w *Watch) Stop() {
	close(w.stopped)
	w.cancel(errStopped)
}

var errStopped = fmt.Errorf("the work is done: %w", context.Canceled)

func (w *Watch) watch(l Limits, interrupts <-chan os.Signal, abandon func(error)) {
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	var memory *gauge
	var interrupted time.Time
	var cancelled time.Time
	for {
		select {
		case <-w.stopped:
			return
		case <-interrupts:
			if w.Context.Err() != nil && !errors.Is(context.Cause(w.Context), errStopped) && time.Since(interrupted) > echo {
				abandon(context.Cause(w.Context))
			}
			interrupted = time.Now()
			w.cancel(&Error{Reason: "interrupted"})
		case <-ticker.C:
		}
		if memory == nil { // most runs end before the first tick
			memory = newGauge(l.Memory)
		}
		if l.Time > 0 && time.Since(l.Since) >= l.Time {
			w.cancel(&Error{fmt.Sprintf("stopped at the time limit of %s", l.Time), "--timeout sets it"})
		}
		over, farOver := memory.read()
		if over {
			w.cancel(&Error{fmt.Sprintf("stopped at the memory limit of %s", &memory.limit), "--max-memory sets it"})
		}
		if w.Context.Err() == nil || errors.Is(context.Cause(w.Context), errStopped) {
			continue
		}
		if cancelled.IsZero() {
			cancelled = time.Now()
		}
		if !w.patient.Load() && (farOver || time.Since(cancelled) >= w.grace) {
			abandon(context.Cause(w.Context))
		}
	}
}
