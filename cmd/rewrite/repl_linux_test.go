package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"
)

// A pseudoTerminal is our end of the terminal on which rewrite runs.
type pseudoTerminal struct {
	*testing.T
	command *exec.Cmd
	line    *os.File
	unseen  []byte
}

func onTerminal(t *testing.T, cache string, args ...string) *pseudoTerminal {
	descriptor, err := unix.Open("/dev/ptmx", unix.O_RDWR|unix.O_NOCTTY|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	if err != nil {
		t.Skip("no pseudo-terminals: ", err)
	}
	line := os.NewFile(uintptr(descriptor), "/dev/ptmx")
	t.Cleanup(func() { _ = line.Close() })
	require.NoError(t, unix.IoctlSetPointerInt(descriptor, unix.TIOCSPTLCK, 0))
	require.NoError(t, unix.IoctlSetWinsize(descriptor, unix.TIOCSWINSZ, &unix.Winsize{Row: 24, Col: 80}))
	number, err := unix.IoctlGetUint32(descriptor, unix.TIOCGPTN)
	require.NoError(t, err)
	screen, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|syscall.O_NOCTTY, 0)
	require.NoError(t, err)

	command := exec.CommandContext(t.Context(), "rewrite", args...)
	command.Env = append(os.Environ(), "TERM=xterm", "NO_COLOR=1", "XDG_CACHE_HOME="+cache)
	command.Stdin, command.Stdout, command.Stderr = screen, screen, screen
	command.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	require.NoError(t, command.Start())
	require.NoError(t, screen.Close())
	return &pseudoTerminal{T: t, command: command, line: line}
}

// press types keys, and waits for each text in turn.
func (t *pseudoTerminal) press(keys string, texts ...string) {
	t.Helper()
	_, err := t.line.WriteString(keys)
	require.NoError(t, err)
	require.NoError(t, t.line.SetReadDeadline(time.Now().Add(time.Minute)))
	for _, text := range texts {
		for !bytes.Contains(t.unseen, []byte(text)) {
			more := make([]byte, 4096)
			n, err := t.line.Read(more)
			require.NoError(t, err, "after %q, waiting for %q in %q", keys, text, t.unseen)
			t.unseen = append(t.unseen, more[:n]...)
		}
		_, t.unseen, _ = bytes.Cut(t.unseen, []byte(text))
	}
}

func TestReplOnATerminal(t *testing.T) {
	const prompt, interrupt, up = "Maude> ", "\x03", "\x1b[A"
	cache := t.TempDir()
	repl := onTerminal(t, cache, "repl")
	repl.press("", prompt)
	repl.press("help\r", "apply equations", prompt)
	repl.press("mod ENDLESS is pr NAT . op c : Nat -> Nat [frozen] .\r", "\n> ")
	repl.press("rl c(N:Nat) => c(s N:Nat) . endm\r", prompt)
	repl.press("rew in ENDL\t: c(0) .\r", "rewrite in ENDLESS : c(0) .")
	repl.press(interrupt, "interrupted", prompt)
	repl.press("red 1 +\r", "\n> ")
	repl.press("2", "2")
	repl.press(interrupt, prompt)
	require.NoError(t, repl.command.Process.Signal(os.Interrupt))
	repl.press("rew [7] c(0) .\r", "result Nat: c(7)", prompt)
	repl.press("x", "x")
	repl.press("\x15\x04")
	require.NoError(t, repl.command.Wait())

	later := onTerminal(t, cache, "repl")
	later.press("", prompt)
	later.press(up, "rew [7] c(0) .")
	later.press("\x15exit\r", "Bye.")
	require.NoError(t, later.command.Wait())
}
