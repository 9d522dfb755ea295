//go:build unix

// Bench times rewrite beside Maude, and prints the table of docs/performance.md.
//
//	go run ./internal/bench [-rounds N] [FILE...]
//
// With no files it takes all those in the folders beside this one. A Maude file is run
// as it is, a program against its export, and a program in a folder called spaces is
// explored, against Maude's search. With -train it runs rewrite alone, and writes the
// profile that guides the build, cmd/rewrite/default.pgo.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
)

func main() {
	rounds := flag.Int("rounds", 3, "the least number of times that each side runs")
	train := flag.Bool("train", false, "write "+profile)
	flag.Parse()
	if err := run(flag.Args(), *rounds, *train); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

const profile = "cmd/rewrite/default.pgo"

// A bench has a built rewrite, and a folder to work in.
type bench struct{ binary, folder string }

func run(files []string, rounds int, train bool) (err error) {
	if len(files) == 0 {
		files, _ = filepath.Glob("internal/bench/*/*") // the pattern is well formed
	}
	if len(files) == 0 {
		return errors.New("found no inputs; run this from the top of the repository")
	}
	var b bench
	if b.folder, err = os.MkdirTemp("", "bench"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.folder)) }()
	b.binary = filepath.Join(b.folder, "rewrite")
	if _, err := measure(exec.Command("go", "build", "-o", b.binary, "./cmd/rewrite")); err != nil {
		return err
	}
	if train {
		return b.train(files)
	}
	if _, err := exec.LookPath("maude"); err != nil {
		return errors.New("maude is not on PATH; Debian's package is called maude")
	}
	if err := liftStackLimit(); err != nil {
		return err
	}
	fmt.Println("| Input | Maude's time over ours | Ours | Maude |\n|---|--:|--:|--:|")
	for _, file := range files {
		if err := b.compare(file, rounds); err != nil {
			return fmt.Errorf("%s: %w", file, err)
		}
	}
	return nil
}

func isSpace(file string) bool { return filepath.Base(filepath.Dir(file)) == "spaces" }

// ours returns the command that does a file's work.
func (b bench) ours(file string, environment ...string) *exec.Cmd {
	command := exec.Command(b.binary, file)
	if isSpace(file) {
		command = exec.Command(b.binary, "explore", "--format", "json", file)
	}
	command.Env = append(os.Environ(), environment...)
	return command
}

func (b bench) train(files []string) error {
	merge := exec.Command("go", "tool", "pprof", "-proto", "-output", profile)
	for i, file := range files {
		part := filepath.Join(b.folder, strconv.Itoa(i))
		if _, err := measure(b.ours(file, "REWRITE_CPUPROFILE="+part)); err != nil {
			return err
		}
		merge.Args = append(merge.Args, part)
	}
	_, err := measure(merge)
	return err
}
