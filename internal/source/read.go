package source

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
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
	text, problem := decode(data)
	if problem != "" {
		return nil, &FileError{Path: name, Problem: problem}
	}
	return New(name, text), nil
}

// IsBlank reports whether the file holds nothing but white space.
func (f *File) IsBlank() bool { return strings.TrimSpace(f.Text) == "" }
