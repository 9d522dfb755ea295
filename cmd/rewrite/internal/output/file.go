package output

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync"
)

// WriteFile makes the file at path hold what fill writes, or else leaves it as it
// was. fill need not check its writes: their first error is reported.
func WriteFile(path string, permissions fs.FileMode, fill func(io.Writer) error) error {
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	var err error
	if info, missing := os.Stat(path); missing == nil && !info.Mode().IsRegular() {
		err = fillFile(path, os.O_WRONLY, permissions, fill) // a device or a pipe cannot be replaced
	} else {
		err = replace(target, permissions, fill)
	}
	if system, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write %s: %w", path, system.Err)
	}
	return err
}

// drafts holds the paths of the files that are being written.
var drafts sync.Map

// RemoveDrafts removes what WriteFile has begun, for a process that is about to end.
func RemoveDrafts() {
	for draft := range drafts.Range {
		_ = os.Remove(draft.(string)) // it may have been finished meanwhile
	}
}

func replace(path string, permissions fs.FileMode, fill func(io.Writer) error) error {
	draft := filepath.Join(filepath.Dir(path), fmt.Sprintf(".rewrite-%x.part", rand.Uint64()))
	drafts.Store(draft, true)
	defer drafts.Delete(draft)
	err := fillFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, permissions, fill)
	if err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		_ = os.Remove(draft) // err says more than a failure here would
	}
	return err
}

func fillFile(path string, flags int, permissions fs.FileMode, fill func(io.Writer) error) error {
	f, err := os.OpenFile(path, flags, permissions)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriterSize(f, capacity)
	if err = fill(buffered); err == nil {
		err = buffered.Flush()
	}
	return errors.Join(err, f.Close())
}
