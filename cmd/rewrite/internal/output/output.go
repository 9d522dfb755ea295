// Package output writes what the command produces: streams that are buffered and
// yet prompt, and files that are whole or absent.
package output

import (
	"io"
	"sync"
	"time"
)

const (
	capacity = 64 << 10
	delay    = 30 * time.Millisecond
)

// A Stream buffers writes, but for no longer than a person would notice. It is
// safe for many goroutines. After a write has failed, every later one fails.
type Stream struct {
	mutex   sync.Mutex
	to      io.Writer
	failed  func(error)
	buffer  []byte
	due     bool // a timer will flush the buffer
	midLine bool
	err     error
}

// NewStream returns a stream that calls failed with the first error of to.
func NewStream(to io.Writer, failed func(error)) *Stream { return &Stream{to: to, failed: failed} }

func (s *Stream) Write(p []byte) (int, error) { return write(s, p) }

// WriteString is Write for a string.
func (s *Stream) WriteString(text string) (int, error) { return write(s, text) }

func write[Text string | []byte](s *Stream, text Text) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.err != nil || len(text) == 0 {
		return 0, s.err
	}
	s.buffer = append(s.buffer, text...)
	s.midLine = text[len(text)-1] != '\n'
	if len(s.buffer) >= capacity {
		s.flush()
	} else if !s.due {
		s.due = true
		time.AfterFunc(delay, s.flushWhenDue)
	}
	return len(text), s.err
}

func (s *Stream) flushWhenDue() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.due = false
	s.flush()
}

// Flush writes out what is buffered, and returns the stream's first error.
func (s *Stream) Flush() error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.flush()
	return s.err
}

// MidLine reports whether the last line written still lacks its line break.
func (s *Stream) MidLine() bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.midLine
}

func (s *Stream) flush() {
	if len(s.buffer) == 0 || s.err != nil {
		return
	}
	if _, s.err = s.to.Write(s.buffer); s.err != nil {
		s.failed(s.err)
	}
	s.buffer = s.buffer[:0]
}
