package source

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
)

// Lines reads a stream a line at a time, decoded as files are. It never
// waits for more than the line that it is asked for.
type Lines struct {
	name    string
	in      *bufio.Reader
	started bool
	afterCR bool
}

// NewLines returns the lines of r.
func NewLines(name string, r io.Reader) *Lines { return &Lines{name: name, in: bufio.NewReader(r)} }

// Next returns the next line without its line break, or io.EOF.
func (l *Lines) Next() (string, error) {
	if !l.started {
		if err := l.start(); err != nil {
			return "", err
		}
		l.started = true
	}
	var line []byte
	for len(line) <= MaxSize {
		c, err := l.in.ReadByte()
		secondHalf := l.afterCR && c == '\n'
		l.afterCR = c == '\r'
		switch {
		case secondHalf:
		case err == nil && c != '\n' && c != '\r':
			line = append(line, c)
		default:
			if line = bytes.TrimPrefix(line, []byte(byteOrderMark)); err != nil {
				line = bytes.TrimSuffix(line, []byte(dosEndOfFile))
			}
			if err != nil && (len(line) == 0 || !errors.Is(err, io.EOF)) {
				return "", l.failure(err)
			}
			return decodeBytes(line), nil
		}
	}
	return "", &FileError{Path: l.name, Problem: fmt.Sprintf("has a line longer than the limit of %d MB", MaxSize>>20)}
}

// start tells the encoding from the first bytes that come.
func (l *Lines) start() error {
	first, err := l.in.Peek(1)
	if err != nil {
		return l.failure(err)
	}
	if first[0] >= 0xfe {
		_, _ = l.in.Peek(2) // the rest of a mark, if that is what it is
	}
	start, _ := l.in.Peek(l.in.Buffered()) // what is buffered can always be had
	if wide := wideEncoding(start); wide != nil {
		l.in = bufio.NewReader(wide.NewDecoder().Reader(l.in))
	} else if problem := notText(start); problem != "" && len(start) >= leastJudged {
		return &FileError{Path: l.name, Problem: problem}
	}
	return nil
}

// leastJudged spares a few control keys, typed as the first line, the verdict of binary.
const leastJudged = 64

func (l *Lines) failure(err error) error {
	if errors.Is(err, io.EOF) {
		return io.EOF
	}
	return fileError(l.name, err)
}

// Input returns the function that gives each next line of a program's input. Spaces
// and dashes pasted from slides are read as meant; warn, unless it is nil, is told
// once of each such character.
func Input(name string, r io.Reader, warn func(...*Diagnostic)) func() (string, error) {
	lines, number, told := NewLines(name, r), 0, map[rune]bool{}
	asMeant := func(c rune) rune {
		meant := Plain(c)
		if meant != ' ' && meant != '-' {
			return c
		}
		if warn != nil && !told[c] {
			told[c] = true
			warn(Warningf(Span{}, "%s, line %d: %s", name, number, ReadAs(c, meant)))
		}
		return rune(meant)
	}
	return func() (string, error) {
		line, err := lines.Next()
		number++
		return strings.Map(asMeant, line), err
	}
}
