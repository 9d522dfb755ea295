package exploration

import (
	"fmt"
	"io"
	"runtime/metrics"
	"time"
)

// A Progress keeps one line of a terminal up to date during a long search.
type Progress struct {
	terminal io.Writer
	due      time.Time
	since    time.Time
	states   int // at that time
	shown    bool
}

// NewProgress returns a Progress that stays silent for its first half second.
func NewProgress(terminal io.Writer) *Progress {
	now := time.Now()
	return &Progress{terminal: terminal, since: now, due: now.Add(500 * time.Millisecond)}
}

const eraseLine = "\r\x1b[K"

// Update shows the counts, if it is time to.
func (p *Progress) Update(states, depth int) {
	now := time.Now()
	if now.Before(p.due) {
		return
	}
	rate := float64(states-p.states) / now.Sub(p.since).Seconds()
	fmt.Fprintf(p.terminal, "%s%d states, %.0f a second, depth %d, %d MB", eraseLine, states, rate, depth, Megabytes())
	p.since, p.states, p.due, p.shown = now, states, now.Add(250*time.Millisecond), true
}

// Clear takes the line away.
func (p *Progress) Clear() {
	if p.shown {
		fmt.Fprint(p.terminal, eraseLine)
	}
}

// Megabytes returns how much memory the process holds.
func Megabytes() uint64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return (samples[0].Value.Uint64() - samples[1].Value.Uint64()) >> 20
}
