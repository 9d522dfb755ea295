//go:build unix

package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"syscall"
	"time"
)

// A measurement is of one whole process.
type measurement struct {
	elapsed time.Duration
	peak    int64 // bytes resident
	output  []byte
}

func (m measurement) String() string {
	return fmt.Sprintf("%.3g s, %d MB", m.elapsed.Seconds(), m.peak>>20)
}

func measure(command *exec.Cmd) (m measurement, err error) {
	var messages bytes.Buffer
	command.Stderr = &messages
	start := time.Now()
	if m.output, err = command.Output(); err != nil {
		return m, fmt.Errorf("%s: %w\n%.2000s%.2000s", command, err, m.output, &messages)
	}
	m.elapsed = time.Since(start)
	if usage, ok := command.ProcessState.SysUsage().(*syscall.Rusage); ok {
		if m.peak = usage.Maxrss; runtime.GOOS != "darwin" {
			m.peak <<= 10
		}
	}
	return m, nil
}

// liftStackLimit lets Maude's model checker, which recurses along a path, finish.
func liftStackLimit() error {
	var stack syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_STACK, &stack); err != nil {
		return err
	}
	stack.Cur = stack.Max
	return syscall.Setrlimit(syscall.RLIMIT_STACK, &stack)
}

// fastest runs the commands in turn, for some rounds and at least a second, and keeps each one's quickest run.
func fastest(rounds int, commands ...func() *exec.Cmd) ([]measurement, error) {
	best := make([]measurement, len(commands))
	for round, start := 0, time.Now(); round < rounds || time.Since(start) < time.Second; round++ {
		for i, command := range commands {
			m, err := measure(command())
			if err != nil {
				return nil, err
			}
			if round == 0 || m.elapsed < best[i].elapsed {
				best[i] = m
			}
		}
	}
	return best, nil
}

// compare prints a file's row, and for a space another for one core. It fails if the answers differ.
func (b bench) compare(file string, rounds int) error {
	exported, err := b.forMaude(file)
	if err != nil {
		return err
	}
	commands := []func() *exec.Cmd{
		func() *exec.Cmd {
			return exec.Command("maude", "-no-banner", "-no-advise", "-no-wrap", "-no-ansi-color", "-batch", exported)
		},
		func() *exec.Cmd { return b.ours(file) },
	}
	if isSpace(file) {
		commands = append(commands, func() *exec.Cmd { return b.ours(file, "GOMAXPROCS=1") })
	}
	runs, err := fastest(rounds, commands...)
	if err != nil {
		return err
	}
	name, theirs := filepath.Join(filepath.Base(filepath.Dir(file)), filepath.Base(file)), runs[0]
	for i, ours := range runs[1:] {
		if err := b.agree(file, ours.output, theirs.output); err != nil {
			return err
		}
		fmt.Printf("| `%s`%s | %.1f× | %s | %s |\n", name, [...]string{"", ", one core"}[i], theirs.elapsed.Seconds()/ours.elapsed.Seconds(), ours, theirs)
	}
	return nil
}

// forMaude returns the file that gives Maude the same work.
func (b bench) forMaude(file string) (string, error) {
	if filepath.Ext(file) == ".maude" {
		return file, nil
	}
	export := exec.Command(b.binary, "export", file)
	if isSpace(file) {
		export.Args = append(export.Args, "--search")
	}
	m, err := measure(export)
	if err != nil {
		return "", err
	}
	path := filepath.Join(b.folder, "export.maude")
	return path, os.WriteFile(path, m.output, 0o600)
}

func (b bench) agree(file string, ours, theirs []byte) error {
	if isSpace(file) {
		var report struct{ States int }
		if err := json.Unmarshal(ours, &report); err != nil {
			return err
		}
		if !bytes.Contains(theirs, fmt.Appendf(nil, "No more solutions.\nstates: %d ", report.States)) {
			return fmt.Errorf("we found %d states, and Maude did not", report.States)
		}
		return nil
	}
	transcript := filepath.Join(b.folder, "transcript")
	if err := os.WriteFile(transcript, theirs, 0o600); err != nil {
		return err
	}
	_, err := measure(exec.Command(b.binary, "compare", "--against", transcript, file))
	return err
}
