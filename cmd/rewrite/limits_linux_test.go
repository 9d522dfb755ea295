package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// capped runs a shell command among files, with 4 GB of address space and 30 s of CPU.
func capped(t *testing.T, files map[string]string, command string) (status int, output, messages string) {
	folder := t.TempDir()
	for name, text := range files {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666))
	}
	shell := exec.CommandContext(t.Context(), "sh", "-c", "ulimit -v 4000000 && ulimit -t 30 && "+command)
	var stdout, stderr strings.Builder
	shell.Dir, shell.Stdout, shell.Stderr = folder, &stdout, &stderr
	if err := shell.Run(); err != nil {
		_, exited := errors.AsType[*exec.ExitError](err)
		require.True(t, exited, err)
	}
	return shell.ProcessState.ExitCode(), stdout.String(), stderr.String()
}

func TestPastALimitComesARefusal(t *testing.T) {
	repeat := strings.Repeat
	function := func(declarations string) string {
		return "fmod M is pr NAT . pr STRING . var N : Nat . var S : String . " + declarations + " endfm\nred 6 * 7 .\n"
	}
	for _, c := range []struct {
		file, text, flags string
		status            int
		says, kept        string
	}{
		{file: "large.imp", text: repeat(" ", 64<<20+1), status: 2, says: "larger than the limit of 64 MB"},
		{file: "tokens.imp", text: repeat(";", 3_000_001), status: 2, says: "more than 3000000 tokens"},
		{file: "tokens.cabs", text: repeat("{", 3_000_001), status: 2, says: "more than 3000000 tokens"},
		{file: "junk.gcl", text: "|[" + repeat("@?", 3_000_000), status: 2, says: "more messages than the limit of 1000"},
		{file: "nested.imp", text: "print(" + repeat("(", 100_000), status: 2, says: "limit of 5000"},
		{file: "nested.gusb", text: repeat("|[", 100_000), status: 2, says: "nested more than 1000 deep"},
		{file: "numeral.imp", text: "print(" + repeat("9", 1_000_000) + ");", status: 2, says: "the limit is 100000"},
		{file: "array.gcl", text: "|[ declare a: array[0..9999999999] skip ]|", status: 2, says: "the limit is 1000000"},
		{file: "array.cabs", text: "int a[99999][99999]; int main() { return 0; }", status: 2, says: "more than 1000000 elements"},
		{file: "calls.imp", text: "function 'main() { 'main(); }", status: 3, says: "calls nest deeper than the limit"},
		{file: "cycle.maude", text: "load cycle.maude\n", status: 2, says: "already being loaded"},
		{file: "ambiguous.maude", status: 2, says: "too many ways",
			text: "fmod M is sort S . op a : -> S . op _+_ : S S -> S . endfm\nred a" + repeat(" + a", 3000) + " .\n"},
		{file: "match.maude", status: 3, says: "too many ways to match", kept: "NzNat: 42",
			text: function(`sort L . subsort Nat < L . op __ : L L -> L [assoc] . op f : L -> L . vars A B C D E F : L .
				eq f(A B C D E F A B C D E F) = A .`) + "red f(" + repeat("0 ", 300) + "1 0 0 0 0 0 0 0) .\n"},
		{file: "deep.maude", status: 3, says: "recurses too deep", kept: "NzNat: 42",
			text: function("sort T . op a : -> T . op f : T -> T . eq a = f(a) .") + "red a .\n"},
		{file: "calls.gcl", status: 3, says: "calls nest more than 100000 deep",
			text: "program p begin func f : (n : int) -> int begin f(n) + 1 end |[ writeln(f(1)) ]| end"},
		{file: "square.gcl", status: 3, says: "more than 2^26 bits", kept: "42",
			text: "|[ declare x: int x := 2; print 42; do true --> x := x * x od ]|"},
		{file: "power.maude", status: 3, says: "too large to compute", kept: "NzNat: 42", text: function("") + "red 2 ^ (2 ^ 40) .\n"},
		{file: "string.maude", status: 3, says: "more than 2^28 bytes", kept: "NzNat: 42",
			text: function("op f : String -> String . eq f(S) = f(S + S) .") + `red f("a") .`},
		{file: "time.maude", flags: "--timeout 2s", status: 3, says: "time limit of 2s", kept: "NzNat: 42",
			text: function("op f : Nat -> Nat . eq f(N) = f(N + 1) .") + "red f(0) .\n"},
		{file: "memory.maude", flags: "--max-memory 60M", status: 3, says: "memory limit of 60 MB", kept: "NzNat: 42",
			text: function("op f : Nat -> Nat . eq f(N) = s f(s N) .") + "red f(0) .\n"},
		{file: "memory.imp", flags: "--max-memory 8M", status: 3, says: "memory limit of 8 MB", kept: "42",
			text: "print(42); while(0 eq 0) { ('v<'i> = 1); ('i = 'i sum 1); }"},
	} {
		t.Run(c.file, func(t *testing.T) {
			t.Parallel()
			status, output, messages := capped(t, map[string]string{c.file: c.text}, "exec rewrite "+c.flags+" "+c.file)
			assert.Equal(t, c.status, status)
			assert.Contains(t, messages, c.says)
			assert.Contains(t, output, c.kept)
		})
	}
}

func TestTheTimeLimitHoldsWhileASourceIsAwaited(t *testing.T) {
	for _, command := range []string{"run", "check", "explore", "export", "denote", "wp", "compile", "compare"} {
		t.Run(command, func(t *testing.T) {
			t.Parallel()
			status, _, messages := capped(t, nil, "mkfifo p.gcl && exec rewrite "+command+" --timeout 50ms p.gcl")
			assert.Equal(t, 3, status)
			assert.Contains(t, messages, "time limit of 50ms")
		})
	}
}

func TestAFullDiskLeavesTheOldFile(t *testing.T) {
	files := map[string]string{"p.gcl": "program p begin |[ writeln(1) ]| end", "out.ll": "old"}
	_, output, messages := capped(t, files, `ulimit -f 1; rewrite compile --emit-llvm -o out.ll p.gcl; echo $?; cat out.ll; ls -A`)
	assert.Contains(t, messages, "cannot write out.ll: file too large")
	assert.Equal(t, "2\noldout.ll\np.gcl\n", output)
}
