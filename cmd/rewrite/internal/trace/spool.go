package trace

import (
	"bytes"
	"fmt"
	"io"
	"os"
)

// A Spool keeps a program's output, all but the last few megabytes in a temporary file.
type Spool struct {
	file    *os.File
	spilled int64
	recent  []byte
}

const spoolMemory = 4 << 20

// Add appends text.
func (s *Spool) Add(text string) (err error) {
	if s.recent = append(s.recent, text...); len(s.recent) < spoolMemory {
		return nil
	}
	if s.file == nil {
		if s.file, err = os.CreateTemp("", "rewrite-output-"); err == nil {
			_ = os.Remove(s.file.Name()) // where an open file cannot be removed, Close does it
		}
	}
	if err == nil {
		_, err = s.file.WriteAt(s.recent, s.spilled)
	}
	if err != nil {
		return fmt.Errorf("cannot keep the output for the end of the trace: %w", err)
	}
	s.spilled, s.recent = s.spilled+int64(len(s.recent)), s.recent[:0]
	return nil
}

// Len returns how many bytes are kept.
func (s *Spool) Len() int64 { return s.spilled + int64(len(s.recent)) }

// Truncate forgets all but the first n bytes.
func (s *Spool) Truncate(n int64) {
	s.spilled = min(s.spilled, n)
	s.recent = s.recent[:n-s.spilled]
}

// Reader returns what is kept.
func (s *Spool) Reader() io.Reader {
	if s.file == nil {
		return bytes.NewReader(s.recent)
	}
	return io.MultiReader(io.NewSectionReader(s.file, 0, s.spilled), bytes.NewReader(s.recent))
}

// Text returns the bytes from one offset up to another.
func (s *Spool) Text(from, to int64) (string, error) {
	text := make([]byte, max(0, min(to, s.spilled)-from))
	if len(text) > 0 {
		if _, err := s.file.ReadAt(text, from); err != nil {
			return "", err
		}
	}
	if to > max(from, s.spilled) {
		text = append(text, s.recent[max(0, from-s.spilled):to-s.spilled]...)
	}
	return string(text), nil
}

// Close removes the temporary file.
func (s *Spool) Close() {
	if s.file != nil {
		_, _ = s.file.Close(), os.Remove(s.file.Name()) // nothing in it is needed any more
	}
}
