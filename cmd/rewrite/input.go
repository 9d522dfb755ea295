package main

import (
	"context"
	"io"

	"github.com/rewrite/rewrite/internal/source"
)

// openInput returns the lines of a program's input, which is standard input if path is
// "" or "-". A line is not waited for once ctx is done.
func (s *session) openInput(ctx context.Context, path string) (next func() (string, error), closeInput func(), err error) {
	if path == "" || path == "-" {
		return s.typedLines(ctx), func() {}, nil
	}
	file, err := source.Open(path)
	if err != nil {
		return nil, nil, err
	}
	return source.Input(path, interruptible(ctx, file), s.report), func() { _ = file.Close() }, nil // it was only read
}

func (s *session) typedLines(ctx context.Context) func() (string, error) {
	return source.Input("standard input", interruptible(ctx, s.stdin), s.report)
}

// interruptible returns a reader that stops waiting for r when ctx is done.
func interruptible(ctx context.Context, r io.Reader) io.Reader { return &waitingReader{ctx: ctx, r: r} }

type waitingReader struct {
	ctx    context.Context
	r      io.Reader
	buffer [4096]byte // a read that was given up may still fill it
}

func (w *waitingReader) Read(p []byte) (int, error) {
	if w.ctx.Err() != nil {
		return 0, context.Cause(w.ctx)
	}
	var n int
	done := make(chan error, 1)
	go func() {
		var err error
		n, err = w.r.Read(w.buffer[:min(len(p), len(w.buffer))])
		done <- err
	}()
	select {
	case err := <-done:
		return copy(p, w.buffer[:n]), err
	case <-w.ctx.Done():
		return 0, context.Cause(w.ctx)
	}
}
