package main

import (
	"errors"
	"os"
	"time"

	"github.com/spf13/pflag"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/limit"
	"github.com/rewrite/rewrite/cmd/rewrite/internal/output"
	"github.com/rewrite/rewrite/internal/source"
)

// declareFlags declares the flags that every command has.
func (s *session) declareFlags(flags *pflag.FlagSet) {
	flags.Func("timeout", "stop after `D`, such as 10s or 2m", func(text string) (err error) {
		if s.limits.Time, err = time.ParseDuration(text); err != nil {
			s.limits.Time, err = time.ParseDuration(text + "s")
		}
		if err != nil || s.limits.Time < 0 {
			return errors.New("write a time such as 500ms, 10s or 2m")
		}
		return nil
	})
	flags.Var(&s.limits.Memory, "max-memory", "stop at this much memory, such as 500M (default: half the machine's)")
	flags.Func("confine", "let a source read files only inside `DIR`", func(folder string) (err error) {
		s.confine, err = source.Confine(folder)
		return err
	})
}

// watch holds the work that follows to --timeout, --max-memory and Ctrl-C, and
// stops it when standard output fails. Call Stop when the work is done.
func (s *session) watch() *limit.Watch {
	w := s.limits.Watch(s.writable, s.abandon)
	s.dropGuard()
	return w
}

// guard holds all that a command does before its first watch, such as reading and
// checking its files, to the same limits.
func (s *session) guard() {
	if s.guarding == nil {
		s.guarding = s.limits.Guard(s.writable, s.abandon)
	}
}

func (s *session) dropGuard() {
	if s.guarding != nil {
		s.guarding.Stop()
		s.guarding = nil
	}
}

// abandon ends the process in the middle of its work.
func (s *session) abandon(cause error) {
	output.RemoveDrafts()
	time.AfterFunc(time.Second, func() { os.Exit(int(limitReached)) }) // stdout may be blocked
	os.Exit(int(s.conclude(cause)))
}
