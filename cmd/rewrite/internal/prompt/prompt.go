// Package prompt reads lines from a terminal, with editing, completion and a
// history that lasts from one run to the next.
package prompt

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/peterh/liner"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/output"
)

// ErrInterrupted is what reading returns for Ctrl-C. For Ctrl-D it is [io.EOF].
var ErrInterrupted = liner.ErrPromptAborted

// An Editor owns the terminal until it is closed. Output goes through it, since
// editing redraws the whole line and must keep what was written there before.
type Editor struct {
	line    *liner.State
	out     *output.Stream
	partial []byte // written since the last line break
	history string // its file, or ""
}

// Open takes over the terminal.
func Open(out *output.Stream) *Editor {
	e := &Editor{line: liner.NewLiner(), out: out}
	e.line.SetCtrlCAborts(true)
	e.line.SetMultiLineMode(true)
	e.line.SetTabCompletionStyle(liner.TabPrints)
	if cache, err := os.UserCacheDir(); err == nil {
		e.history = filepath.Join(cache, "rewrite", "history")
	}
	if saved, err := os.ReadFile(e.history); err == nil {
		_, _ = e.line.ReadHistory(bytes.NewReader(saved)) // a damaged history is no reason to stop
	}
	return e
}

// Close gives the terminal back, and saves the history if it can.
func (e *Editor) Close() {
	_ = e.line.Close()
	if e.history != "" && os.MkdirAll(filepath.Dir(e.history), 0o700) == nil {
		_ = output.WriteFile(e.history, 0o600, func(w io.Writer) error {
			_, err := e.line.WriteHistory(w)
			return err
		})
	}
}

// Complete sets what Tab offers for the last word of the text before the cursor.
// With only spaces before the cursor Tab indents, so that pasted modules stay whole.
func (e *Editor) Complete(candidates func(before string) []string) {
	e.line.SetWordCompleter(func(line string, cursor int) (head string, words []string, tail string) {
		before, after := string([]rune(line)[:cursor]), string([]rune(line)[cursor:])
		if words = candidates(before); len(words) == 0 && (before == "" || strings.HasSuffix(before, " ")) {
			return before, []string{"  "}, after
		}
		return before[:strings.LastIndexByte(before, ' ')+1], words, after
	})
}

func (e *Editor) Write(p []byte) (int, error) {
	const longest = 200
	if i := bytes.LastIndexByte(p, '\n'); i >= 0 {
		e.partial = append(e.partial[:0], p[i+1:min(len(p), i+1+longest)]...)
	} else if len(e.partial) < longest {
		e.partial = append(e.partial, p[:min(len(p), longest)]...)
	}
	return e.out.Write(p)
}

// Command reads a line on a line of its own, and adds it to the history.
func (e *Editor) Command(prompt string) (string, error) {
	if e.out.MidLine() {
		_, _ = e.Write([]byte("\n"))
	}
	line, err := e.read(prompt)
	if err == io.EOF {
		_, _ = e.Write([]byte("\n"))
	}
	if strings.TrimSpace(line) != "" {
		e.line.AppendHistory(line)
	}
	return line, err
}

// Ask reads a line after prompt, which may be any text.
func (e *Editor) Ask(prompt string) (string, error) {
	_, _ = io.WriteString(e, prompt)
	visible := strings.Map(func(c rune) rune {
		if unicode.Is(unicode.C, c) {
			return ' '
		}
		return c
	}, string(e.partial))
	_, _ = e.out.WriteString("\r")
	return e.read(visible)
}

func (e *Editor) read(prompt string) (string, error) {
	if err := e.out.Flush(); err != nil {
		return "", err
	}
	e.partial = e.partial[:0]
	return e.line.Prompt(prompt)
}
