package source

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
)

// ErrConfined is the cause of a FileError for a path that leaves a Confinement.
var ErrConfined = errors.New("outside the confining folder")

// A Confinement is the folder inside which a source may open files. The zero
// Confinement allows any file.
type Confinement struct {
	name     string
	absolute string
	resolved string // with symbolic links followed
}

// Confine returns the confinement to folder.
func Confine(folder string) (Confinement, error) {
	absolute, err := filepath.Abs(folder)
	if err != nil {
		return Confinement{}, fileError(folder, err)
	}
	resolved, err := filepath.EvalSymlinks(absolute)
	if err != nil {
		return Confinement{}, fileError(folder, err)
	}
	if info, err := os.Stat(resolved); err != nil || !info.IsDir() {
		return Confinement{}, &FileError{folder, "is not a folder", err}
	}
	return Confinement{folder, absolute, resolved}, nil
}

// Read reads and decodes the file at path.
func (c Confinement) Read(path string) (*File, error) {
	f, err := c.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }() // it was only read
	return ReadAll(path, f)
}

// Open opens the file at path, which is absolute or relative to the working
// directory. A path outside the folder is refused whether or not it exists.
func (c Confinement) Open(path string) (*os.File, error) {
	f, err := c.open(path)
	switch {
	case errors.Is(err, ErrConfined):
		return nil, &FileError{path, "is outside the folder " + c.name + ", to which --confine holds this run", err}
	case err != nil:
		return nil, fileError(path, err)
	}
	if info, err := f.Stat(); err == nil && info.IsDir() {
		_ = f.Close() // it was never read
		return nil, &FileError{Path: path, Problem: "is a folder, not a file"}
	}
	return f, nil
}

func (c Confinement) open(path string) (*os.File, error) {
	if c.name == "" {
		return os.Open(path)
	}
	absolute, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	if resolved, err := filepath.EvalSymlinks(absolute); err == nil {
		return c.openBelow(resolved, c.resolved)
	}
	if f, err := c.openBelow(absolute, c.absolute); !errors.Is(err, ErrConfined) {
		return f, err
	}
	return c.openBelow(absolute, c.resolved)
}

// openBelow leaves the last word to os.OpenInRoot, which no link can lead astray.
func (c Confinement) openBelow(path, folder string) (*os.File, error) {
	relative, err := filepath.Rel(folder, path)
	if err != nil || !filepath.IsLocal(relative) {
		return nil, ErrConfined
	}
	f, err := os.OpenInRoot(c.resolved, relative)
	if err != nil && strings.HasSuffix(err.Error(), "path escapes from parent") { // os exports no such error
		return nil, ErrConfined
	}
	return f, err
}
