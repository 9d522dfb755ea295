// Package source holds source text, positions in it, and the diagnostics that
// point at them. It is the one place where a user's file is read and decoded.
package source

import (
	"fmt"
	"sort"
	"sync"
	"unicode/utf8"
)

// A File is source text: UTF-8, with "\n" between lines.
type File struct {
	Name string
	Text string

	index  sync.Once
	starts []int // the offset of each line
	counts []int // the number of characters before each multiple of countStride
}

// New returns a file that holds text as it is.
func New(name, text string) *File { return &File{Name: name, Text: text} }

func (f *File) lineStarts() []int {
	f.index.Do(func() {
		f.starts = []int{0}
		characters := 0
		for i := range len(f.Text) {
			if i%countStride == 0 {
				f.counts = append(f.counts, characters)
			}
			if utf8.RuneStart(f.Text[i]) {
				characters++
			}
			if f.Text[i] == '\n' {
				f.starts = append(f.starts, i+1)
			}
		}
		f.counts = append(f.counts, characters)
	})
	return f.starts
}

// countStride keeps the cost of a column constant, however long its line is.
const countStride = 128

// charactersBefore needs the index that lineStarts makes.
func (f *File) charactersBefore(offset int) int {
	n := f.counts[offset/countStride]
	for i := offset - offset%countStride; i < offset; i++ {
		if utf8.RuneStart(f.Text[i]) {
			n++
		}
	}
	return n
}

// Line returns the text of line n, counted from 1, or "" if there is none.
func (f *File) Line(n int) string {
	starts := f.lineStarts()
	if n < 1 || n > len(starts) {
		return ""
	}
	if n == len(starts) {
		return f.Text[starts[n-1]:]
	}
	return f.Text[starts[n-1] : starts[n]-1]
}

// Span returns the bytes of f from start up to end.
func (f *File) Span(start, end int) Span { return Span{f, start, end} }

// A Span is a range of bytes in a file. The zero Span is nowhere.
type Span struct {
	File       *File
	Start, End int
}

// To returns the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.File, s.Start, last.End} }

// Text returns what the span covers.
func (s Span) Text() string {
	if s.File == nil {
		return ""
	}
	return s.File.Text[s.Start:s.End]
}

// Line returns the line on which the span starts, counted from 1.
func (s Span) Line() int {
	if s.File == nil {
		return 0
	}
	return sort.SearchInts(s.File.lineStarts(), s.Start+1)
}

// Column returns the column at which the span starts, in characters from 1.
func (s Span) Column() int {
	if s.File == nil {
		return 0
	}
	lineStart := s.File.lineStarts()[s.Line()-1]
	return 1 + s.File.charactersBefore(s.Start) - s.File.charactersBefore(lineStart)
}

// String returns FILE:LINE:COLUMN.
func (s Span) String() string {
	if s.File == nil {
		return "rewrite"
	}
	return fmt.Sprintf("%s:%d:%d", s.File.Name, s.Line(), s.Column())
}
