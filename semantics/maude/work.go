package maude

import (
	"context"
	"strconv"
	"strings"
	"time"

	"github.com/rewrite/rewrite/explore"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/rules/syntax"
)

// unbounded is the limit of a command that has none.
const unbounded = -1

// A work is a command that uses the engine. It outlives the command, for
// continue, so its machine has a context of its own.
type work struct {
	module  *syntax.Module
	machine *rules.Machine
	cancel  context.CancelCauseFunc
	tracer  *tracer
	graph   *explore.Graph // of a search

	// proceed does up to limit more steps or solutions, and says whether continue may follow.
	proceed func(c *command, limit int64) (more bool, err error)

	started time.Time
	cpu     time.Duration // used by then
}

// start echoes the command and runs it. The function prepare sets w.proceed.
func (c *command) start(describe func() string, prepare func(w *work)) action {
	return func(ctx context.Context) error {
		c.echo(describe)
		own, cancel := context.WithCancelCause(context.WithoutCancel(ctx))
		w := &work{module: c.Module, machine: c.Module.Rules().NewMachine(own), cancel: cancel}
		w.machine.Hooks = map[string]rules.Hook{"ModelCheckerSymbol": explore.ModelCheck, "SatSolverSymbol": explore.SatSolve}
		c.work = w
		c.observe(w)
		prepare(w)
		return c.advance(ctx, c.bound(0, unbounded))
	}
}

func (c *command) advance(ctx context.Context, limit int64) error {
	w := c.work
	defer context.AfterFunc(ctx, func() { w.cancel(context.Cause(ctx)) })()
	w.machine.Rewrites, w.started, w.cpu = 0, time.Now(), cpuTime()
	more, err := w.proceed(c, limit)
	if !more {
		w.proceed = nil
	}
	return err
}

// resume is the continue command.
func (c *command) resume() action {
	limit := int64(unbounded)
	if n, err := strconv.ParseUint(c.peek(0), 10, 63); err == nil {
		limit, c.rest = int64(n), c.rest[1:]
	}
	if !c.finished() {
		return nil
	}
	return func(ctx context.Context) error {
		if c.work == nil || c.work.proceed == nil {
			c.report(source.Warningf(c.Span, "there is nothing to continue").
				Hintf("continue follows a rewrite, or a search or match that stopped at its bound"))
			return nil
		}
		c.Module = c.work.module
		c.observe(c.work)
		return c.advance(ctx, limit)
	}
}

func (c *command) echo(describe func() string) {
	if !c.settings.showCommand {
		return
	}
	if !c.prompted {
		c.print("==========================================\n")
	}
	c.print(c.echoText(describe()), "\n")
}

func (c *command) echoText(arguments string) string {
	head := c.Name
	if len(c.bounds) > 0 {
		texts := make([]string, len(c.bounds))
		for i, bound := range c.bounds {
			if bound > 0 {
				texts[i] = strconv.FormatInt(bound, 10)
			}
		}
		head += " [" + strings.Join(texts, ", ") + "]"
	}
	return head + " in " + c.Module.Name + " : " + arguments + " ."
}

// elapsed returns the time since the command started, as Maude words it.
func (w *work) elapsed() (text string, cpu time.Duration) {
	cpu = cpuTime() - w.cpu
	return strconv.FormatInt(cpu.Milliseconds(), 10) + "ms cpu (" +
		strconv.FormatInt(time.Since(w.started).Milliseconds(), 10) + "ms real)", cpu
}

// printStatistics prints the rewrites line after prefix.
func (c *command) printStatistics(prefix string) {
	if !c.settings.showStats {
		return
	}
	rewrites := c.work.machine.Rewrites
	c.print(prefix, "rewrites: ", strconv.FormatInt(rewrites, 10))
	if c.settings.showTiming {
		elapsed, cpu := c.work.elapsed()
		rate := "~"
		if cpu >= time.Millisecond {
			rate = strconv.FormatFloat(float64(rewrites)/cpu.Seconds(), 'f', 0, 64)
		}
		c.print(" in ", elapsed, " (", rate, " rewrites/second)")
	}
	c.print("\n")
	if t := c.work.tracer; c.settings.showBreakdown {
		c.printf("mb applications: %d  equational rewrites: %d  rule rewrites: %d  variant narrowing steps: 0  narrowing steps: 0\n",
			t.memberships, rewrites-t.memberships-t.rules, t.rules)
	}
}

// enumerate returns a proceed function that numbers solutions. The function next
// prints one if it finds it, and end is told whether there were none at all.
func enumerate(next func(c *command, number int) (found bool, err error), end func(c *command, none bool)) func(*command, int64) (bool, error) {
	count := 0
	return func(c *command, limit int64) (bool, error) {
		for ; limit != 0; limit-- {
			found, err := next(c, count+1)
			if err != nil {
				return false, err
			}
			if !found {
				end(c, count == 0)
				return false, nil
			}
			count++
		}
		return true, nil
	}
}

func (c *command) printNoMore(none bool) {
	if none {
		c.print("\nNo solution.\n")
	} else {
		c.print("\nNo more solutions.\n")
	}
}
