package main

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/pflag"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/output"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/graciela/compile"
	"github.com/rewrite/rewrite/semantics/language"
)

func compileCommand() *command {
	return &command{
		name: "compile", arguments: "PROG",
		summary: "Make a native executable of a GraCieLa program",
		examples: `rewrite compile sieve.gcl -o sieve
			rewrite compile --emit-llvm sieve.gcl`,
		setup: func(flags *pflag.FlagSet) action {
			var f compileFlags
			flags.StringVarP(&f.output, "output", "o", "", "write to `FILE` (default: the program's name, here; the IR goes to standard output)")
			flags.BoolVar(&f.emitLLVM, "emit-llvm", false, "stop at the LLVM IR, which needs no clang")
			f.program.declareLanguage(flags)
			return f.run
		},
	}
}

type compileFlags struct {
	program  programFlags
	output   string
	emitLLVM bool
}

func (f *compileFlags) run(s *session, args []string) error {
	if f.program.semantics != "" {
		return usageError("compile cannot follow --semantics").Hintf("it does not read the rule file; use rewrite run for edited rules")
	}
	lang, syntax, err := f.program.check(s, args)
	if err != nil {
		return err
	}
	ir, ok := compile.IR(syntax)
	if !ok {
		return usageError("compile takes GraCieLa, but %s is in %s", args[0], lang.Title).Hintf("run it with: rewrite run %s", args[0])
	}
	if files, ok := syntax.(language.Channels); ok && len(files.Files()) > 0 && s.confine != (source.Confinement{}) {
		return usageError("an executable cannot be held to --confine, and this one would read %s", files.Files()[0]).
			Hintf("use rewrite run --confine")
	}
	path, err := f.destination(args[0])
	if err != nil {
		return err
	}
	content, permissions := []byte(ir), fs.FileMode(0o666)
	if !f.emitLLVM {
		w := s.watch()
		defer w.Stop()
		permissions = 0o777
		if content, err = compile.Executable(w.Context, ir); errors.Is(err, compile.ErrNoClang) {
			return usageError("compile needs clang, which is not on PATH").
				Hintf("install it: apt install clang (Debian, Ubuntu), or xcode-select --install (macOS)").
				Hintf("--emit-llvm and rewrite run work without it")
		} else if err != nil {
			return err
		}
	}
	if path == "-" {
		s.printf("%s", content)
		return nil
	}
	return output.WriteFile(path, permissions, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

// destination returns where to write, which is never the program's own file.
func (f *compileFlags) destination(program string) (string, error) {
	path := f.output
	switch {
	case path != "":
	case f.emitLLVM:
		return "-", nil
	case program == "-":
		return "", usageError("a program on standard input has no name for its executable").Hintf("give one with -o FILE")
	default:
		path = strings.TrimSuffix(filepath.Base(program), filepath.Ext(program))
	}
	from, err1 := os.Stat(program)
	to, err2 := os.Stat(path)
	if err1 == nil && err2 == nil && os.SameFile(from, to) {
		return "", usageError("writing %s would destroy the program", path).Hintf("name another file with -o FILE")
	}
	return path, nil
}
