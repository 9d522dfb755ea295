package compare

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/rewrite/rewrite/internal/source"
)

// MaxTranscript is the most bytes of output that are compared, on either side.
const MaxTranscript = 256 << 20

// ErrTooLong says that a transcript has passed MaxTranscript.
var ErrTooLong = fmt.Errorf("the output is over %d MB, which is more than can be compared", MaxTranscript>>20)

// A Job is what real Maude is to run.
type Job struct {
	Maude     string // the executable
	Path      string // the file, or "" if Text is not that of a file on disk
	Text      string
	Commands  string // to run afterwards
	Input     []byte // for getLine
	NoPrelude bool
}

// A Run is what real Maude did.
type Run struct {
	Output, Warnings string
	Failure          error // if it did not end well
}

// Run runs Maude in the folder of the file, where the files that it loads are.
func (j Job) Run(ctx context.Context) (Run, error) {
	scratch, err := os.MkdirTemp("", "rewrite-compare-")
	if err != nil {
		return Run{}, err
	}
	defer func() { _ = os.RemoveAll(scratch) }() // nothing of value is in it
	folder, err := filepath.Abs(filepath.Dir(j.Path))
	if err != nil {
		return Run{}, err
	}

	args := []string{"-no-banner", "-no-advise", "-no-wrap", "-no-ansi-color", "-batch"}
	if j.NoPrelude {
		args = append(args, "-no-prelude")
	}
	var stdin io.Reader
	if saved, err := os.ReadFile(j.Path); err == nil && string(saved) == j.Text {
		// The last file ends with quit, or Maude would go on to read the input as commands.
		last := filepath.Join(scratch, "commands.maude")
		if err := os.WriteFile(last, []byte(j.Commands+"\nquit\n"), 0o600); err != nil {
			return Run{}, err
		}
		args, stdin = append(args, filepath.Join(folder, filepath.Base(j.Path)), last), bytes.NewReader(j.Input)
	} else {
		// Maude cannot decode what we can, so it reads our text. From there, load still looks in the folder.
		stdin = strings.NewReader(j.Text + "\n" + j.Commands + "\nquit\n")
	}

	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	stdout, stderr := &boundedBuffer{limit: MaxTranscript, full: func() { stop(ErrTooLong) }}, &boundedBuffer{limit: 1 << 20, full: func() {}}
	cmd := exec.CommandContext(ctx, j.Maude, args...)
	cmd.Dir, cmd.Env = folder, append(os.Environ(), "PWD="+folder) // Maude finds files by PWD
	cmd.Stdin, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = stdin, stdout, stderr, time.Second
	allowDeepStack()
	err = cmd.Run()
	if ctx.Err() != nil {
		return Run{}, context.Cause(ctx)
	}
	if _, ran := errors.AsType[*exec.ExitError](err); err != nil && !ran {
		return Run{}, source.Errorf(source.Span{}, "cannot run Maude: %v", err)
	}
	return Run{stdout.text.String(), stderr.text.String(), err}, nil
}

// A boundedBuffer keeps what is written to it, up to a limit.
type boundedBuffer struct {
	text  strings.Builder
	limit int
	full  func()
}

func (b *boundedBuffer) Write(p []byte) (int, error) {
	if b.text.Len()+len(p) > b.limit {
		b.full()
		return len(p), nil
	}
	return b.text.Write(p)
}
