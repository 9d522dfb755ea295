// Package compile makes native executables of GraCieLa programs, through LLVM IR and clang.
//
// An executable makes every check that the rule file makes, and has the output, the
// messages and the exit status of a run with the first true guard. Its one flag,
// --seed N, gives random the values that it has in a run with that seed.
package compile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/rewrite/rewrite/semantics/graciela/internal/llvm"
	"github.com/rewrite/rewrite/semantics/graciela/internal/syntax"
	"github.com/rewrite/rewrite/semantics/language"
)

// ErrNoClang is the error of [Executable] where clang is not installed.
var ErrNoClang = errors.New("clang is not on PATH")

// IR returns a program as one module of LLVM IR, which needs only the C library. It
// reports false if the program is not in GraCieLa.
func IR(program language.Syntax) (string, bool) {
	p, ok := program.(interface{ Tree() *syntax.Program })
	if !ok {
		return "", false
	}
	return llvm.Translate(p.Tree()), true
}

// Executable has clang optimise and link a module, and returns the executable's bytes.
func Executable(ctx context.Context, ir string) ([]byte, error) {
	if runtime.GOOS == "windows" {
		return nil, errors.New("executables need a POSIX C library; on Windows, compile under WSL")
	}
	clang, err := exec.LookPath("clang")
	if err != nil {
		return nil, ErrNoClang
	}
	folder, err := os.MkdirTemp("", "rewrite-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }() // the system clears what is left
	path := filepath.Join(folder, "program")
	command := exec.CommandContext(ctx, clang, "-O2", "-Wno-override-module", "-x", "ir", "-", "-o", path, "-lm", "-pthread")
	command.Env = append(os.Environ(), "TMPDIR="+folder)
	command.Stdin = strings.NewReader(ir)
	command.WaitDelay = time.Second
	if said, err := command.CombinedOutput(); err != nil && !errors.Is(err, exec.ErrWaitDelay) {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		return nil, fmt.Errorf("clang failed (%w):\n%s", err, bytes.TrimSpace(said))
	}
	return os.ReadFile(path)
}
