package exploration

import (
	"io"
	"os"
	"slices"
	"sync"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/language"
)

// tapes holds the input that all runs read alike: standard input, and files.
type tapes struct {
	mutex    sync.Mutex
	channels []language.Channel
	all      []*tape
	open     []*os.File
}

// A tape is read as far as any run has got.
type tape struct {
	mutex sync.Mutex
	next  func() (string, error)
	lines []string
	end   error
}

func (ts *tapes) of(channel language.Channel, r *Request) (int, *tape) {
	ts.mutex.Lock()
	defer ts.mutex.Unlock()
	n := slices.Index(ts.channels, channel)
	if n < 0 {
		t := &tape{end: io.EOF} // as in a run, a file that cannot be opened is empty
		if channel.Kind == language.File {
			if file, err := r.Confine.Open(channel.Name); err == nil {
				t, ts.open = &tape{next: source.Input(channel.Name, file, r.OnPasted)}, append(ts.open, file)
			}
		} else if r.Input != nil {
			t = &tape{next: r.Input}
		}
		n, ts.channels, ts.all = len(ts.all), append(ts.channels, channel), append(ts.all, t)
	}
	return n, ts.all[n]
}

func (t *tape) line(n int) (string, error) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	for n >= len(t.lines) && t.end == nil {
		var line string
		if line, t.end = t.next(); t.end == nil {
			t.lines = append(t.lines, line)
		}
	}
	if n < len(t.lines) {
		return t.lines[n], nil
	}
	return "", t.end
}

func (ts *tapes) close() {
	ts.mutex.Lock()
	defer ts.mutex.Unlock()
	for _, file := range ts.open {
		_ = file.Close() // it was only read
	}
}
