package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"runtime"
	"syscall"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/limit"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/semantics/language"
)

// An exitStatus is the error of a command that has already said what went wrong.
type exitStatus int

const (
	success      exitStatus = iota
	failure                 // the program aborted, a property failed, or a comparison differs
	badInput                // or bad usage
	limitReached            // a limit stopped the work
)

func (e exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(e)) }

// usageError returns an error that points at no file.
func usageError(format string, args ...any) *source.Diagnostic {
	return source.Errorf(source.Span{}, format, args...)
}

// A writeError is the failure of standard output.
type writeError struct{ cause error }

func (e *writeError) Error() string {
	if system, ok := errors.AsType[*fs.PathError](e.cause); ok {
		return "cannot write the output: " + system.Err.Error()
	}
	return "cannot write the output: " + e.cause.Error()
}

// readerLeft reports whether the output went to a pipe that was closed, as by head.
func (e *writeError) readerLeft() bool {
	const brokenPipe, closingPipe = syscall.Errno(109), syscall.Errno(232)
	return errors.Is(e.cause, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(e.cause, brokenPipe) || errors.Is(e.cause, closingPipe))
}

// conclude flushes the output, reports err, and returns the exit status.
func (s *session) conclude(err error) exitStatus {
	if s.stdout.Flush() != nil {
		err = context.Cause(s.writable)
	}
	if failed, ok := errors.AsType[*writeError](err); ok && failed.readerLeft() {
		return success
	}
	status, diagnostics := explain(err)
	s.report(diagnostics...)
	return status
}

// explain returns the exit status that err calls for, and what to say about it.
func explain(err error) (exitStatus, source.Diagnostics) {
	if err == nil {
		return success, nil
	}
	if status, ok := errors.AsType[exitStatus](err); ok {
		return status, nil
	}
	if reached, ok := errors.AsType[*limit.Error](err); ok {
		d := usageError("%s", reached.Reason)
		if reached.Hint != "" {
			d.Hintf("%s", reached.Hint)
		}
		return limitReached, source.Diagnostics{d}
	}
	if reached, ok := errors.AsType[*language.LimitError](err); ok {
		return limitReached, source.Diagnostics{reached.Diagnostic}
	}
	if reached, ok := errors.AsType[*rules.LimitError](err); ok {
		d := usageError("%v", reached)
		if reached.Statement != nil {
			d.Span = reached.Statement.Span
		}
		return limitReached, source.Diagnostics{d}
	}
	if ds, ok := errors.AsType[source.Diagnostics](err); ok {
		return badInput, ds
	}
	d, ok := errors.AsType[*source.Diagnostic](err)
	if !ok {
		d = usageError("%v", err)
	}
	if d.Severity == source.Abort {
		return failure, source.Diagnostics{d}
	}
	return badInput, source.Diagnostics{d}
}
