package source

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// MaxSize is the most bytes that a source file, or one line of input, may have.
const MaxSize = 64 << 20

// A FileError says in plain words why a file cannot be used.
type FileError struct {
	Path    string
	Problem string // "is a folder, not a file"
	Err     error  // the system's error, if there was one
}

func (e *FileError) Error() string { return e.Path + " " + e.Problem }
func (e *FileError) Unwrap() error { return e.Err }

func fileError(path string, err error) error {
	cause := err
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		cause = inner.Err
	}
	if errors.Is(err, fs.ErrNotExist) {
		return &FileError{path, "does not exist", err}
	}
	return &FileError{path, "cannot be read: " + cause.Error(), err}
}

// Read reads and decodes the file at path.
func Read(path string) (*File, error) { return Confinement{}.Read(path) }

// Open opens the file at path, and refuses a folder.
func Open(path string) (*os.File, error) { return Confinement{}.Open(path) }

// ReadAll reads and decodes all of r.
func ReadAll(name string, r io.Reader) (*File, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxSize+1))
	if err != nil {
		return nil, fileError(name, err)
	}
	wide := wideEncoding(data)
	if wide == nil && isBinary(data) {
		return nil, &FileError{Path: name, Problem: "is a binary file, not text"}
	}
	if len(data) > MaxSize {
		return nil, &FileError{Path: name, Problem: fmt.Sprintf("is larger than the limit of %d MB", MaxSize>>20)}
	}
	if wide != nil {
		if data, err = wide.NewDecoder().Bytes(data); err != nil || isBinary(data) {
			return nil, &FileError{Path: name, Problem: "is a binary file, not text"}
		}
	}
	text := strings.TrimLeft(decodeBytes(bytes.TrimPrefix(data, []byte(byteOrderMark))), byteOrderMark)
	text = strings.TrimSuffix(text, "\x1a") // the end-of-file mark of DOS
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	return New(name, text), nil
}

const byteOrderMark = "\uFEFF"

// wideEncoding recognises UTF-16 and UTF-32 by their marks, and UTF-16 without one
// by the zero halves of its first characters.
func wideEncoding(start []byte) encoding.Encoding {
	has := func(prefix string) bool { return bytes.HasPrefix(start, []byte(prefix)) }
	switch {
	case has("\xff\xfe\x00\x00"), has("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case has("\xff\xfe"), has("\xfe\xff"):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case len(start) < 4:
		return nil
	case start[0] != 0 && start[1] == 0 && start[2] != 0 && start[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case start[0] == 0 && start[1] != 0 && start[2] == 0 && start[3] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

func isBinary(data []byte) bool {
	sample := data[:min(len(data), 8192)]
	controls := 0
	for _, c := range sample {
		if c < ' ' && (c < '\t' || c > '\r') && c != '\x1b' && c != '\x1a' {
			controls++
		}
	}
	return bytes.IndexByte(sample, 0) >= 0 || controls > 2 && controls*20 > len(sample) || bytes.HasPrefix(data, []byte("%PDF-"))
}

// decodeBytes takes what is not UTF-8 as Windows-1252, which includes Latin-1. It
// goes line by line, as a file that two editors have saved can hold both.
func decodeBytes(data []byte) string {
	if utf8.Valid(data) {
		return string(data)
	}
	var b strings.Builder
	for line := range bytes.Lines(data) {
		if utf8.Valid(line) {
			b.Write(line)
			continue
		}
		for _, c := range line {
			b.WriteRune(charmap.Windows1252.DecodeByte(c))
		}
	}
	return b.String()
}

// Lines reads a program's input a line at a time, decoded as files are. It never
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
		l.started = true
		first, err := l.in.Peek(1)
		if err != nil {
			return "", l.failure(err)
		}
		if first[0] >= 0xfe {
			_, _ = l.in.Peek(2) // the rest of a mark, if that is what it is
		}
		start, _ := l.in.Peek(l.in.Buffered()) // what is buffered can always be had
		if wide := wideEncoding(start); wide != nil {
			l.in = bufio.NewReader(wide.NewDecoder().Reader(l.in))
		}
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
			line = bytes.TrimPrefix(line, []byte(byteOrderMark))
			if err != nil && (len(line) == 0 || !errors.Is(err, io.EOF)) {
				return "", l.failure(err)
			}
			return decodeBytes(line), nil
		}
	}
	return "", &FileError{Path: l.name, Problem: fmt.Sprintf("has a line longer than the limit of %d MB", MaxSize>>20)}
}

func (l *Lines) failure(err error) error {
	if errors.Is(err, io.EOF) {
		return io.EOF
	}
	return fileError(l.name, err)
}
