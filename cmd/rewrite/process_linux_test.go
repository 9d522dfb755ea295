package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func commandOn(t testing.TB, program string, args ...string) *exec.Cmd {
	path := filepath.Join(t.TempDir(), "p.imp")
	require.NoError(t, os.WriteFile(path, []byte(program), 0o666))
	return exec.CommandContext(t.Context(), "rewrite", append(args, path)...)
}

func TestOutputAppearsAsItHappensAndCtrlCKeepsIt(t *testing.T) {
	for _, rest := range []string{`while(0 eq 0) {}`, `scanf('n, "");`} {
		command := commandOn(t, `scanf('n, "n?"); println('n sum 1);`+rest)
		keyboard, err := command.StdinPipe()
		require.NoError(t, err)
		screen, err := command.StdoutPipe()
		require.NoError(t, err)
		var messages strings.Builder
		command.Stderr = &messages
		require.NoError(t, command.Start())

		seen := bufio.NewReader(screen)
		prompt, err := seen.ReadString('?')
		require.NoError(t, err)
		_, err = io.WriteString(keyboard, "41\n")
		require.NoError(t, err)
		answer, err := seen.ReadString('\n')
		require.NoError(t, err)
		assert.Equal(t, "n?42\n", prompt+answer)

		require.NoError(t, command.Process.Signal(os.Interrupt))
		assert.EqualError(t, command.Wait(), "exit status 3")
		assert.Regexp(t, `p.imp:1:36: error: interrupted`, messages.String())
	}
}

func TestASignalThatComesTwiceAtOnceStillGivesTheReportAndTheGraph(t *testing.T) {
	graph := filepath.Join(t.TempDir(), "g.dot")
	command := commandOn(t, `while(0 eq 0) { ('n = 'n sum 1); }`, "explore", "--graph", graph, "--invariant", "'absent eq 0")
	messages, err := command.StderrPipe()
	require.NoError(t, err)
	var report strings.Builder
	command.Stdout = &report
	require.NoError(t, command.Start())
	_, err = bufio.NewReader(messages).ReadString('^') // the warning shows that the search is about to begin
	require.NoError(t, err)

	require.NoError(t, command.Process.Signal(os.Interrupt))
	require.NoError(t, command.Process.Signal(syscall.SIGTERM))
	assert.EqualError(t, command.Wait(), "exit status 3")
	assert.Contains(t, report.String(), "INCOMPLETE")
	assert.FileExists(t, graph)
}

// BenchmarkLongTrace reports the peak memory of ten million steps traced to a pipe.
func BenchmarkLongTrace(b *testing.B) {
	for _, format := range []string{"text", "json"} {
		b.Run(format, func(b *testing.B) {
			for b.Loop() {
				command := commandOn(b, `while('i lt 3333333) { ('i = 'i sum 1); println('i); }`, "--trace", "--format", format)
				command.Stdout = io.Discard
				require.NoError(b, command.Run())
				b.ReportMetric(float64(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)/1024, "peak-MB")
			}
		})
	}
}
