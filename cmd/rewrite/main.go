// Rewrite runs Maude files, and runs, traces and explores programs whose meaning is
// a rule file. "rewrite help" lists its commands.
//
// Each command is a file that declares a [command], and a line in [commands]. It
// writes through a [session] and returns an error, which [session.conclude] turns
// into a message and an exit status.
package main

import (
	"errors"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/pflag"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/limit"
	"github.com/rewrite/rewrite/internal/source"
)

// A command is a subcommand of rewrite.
type command struct {
	name      string
	arguments string // "PROG"
	summary   string // one line
	examples  string // a line each, for --help

	// setup declares the command's flags, and returns what to do once they are parsed.
	setup func(*pflag.FlagSet) action
}

type action func(s *session, args []string) error

// commands lists the commands in the order of the help. The first is the default.
func commands() []*command {
	return []*command{
		runCommand(),
		replCommand(),
		checkCommand(),
		exploreCommand(),
		rulesCommand(),
		denoteCommand(),
		exportCommand(),
		compareCommand(),
		examplesCommand(),
		wpCommand(),
		compileCommand(),
		completionCommand(),
		helpCommand(),
	}
}

func main() {
	signal.Ignore(syscall.SIGPIPE) // a closed pipe is seen as a failed write
	limit.PaceCollector()
	s := newSession(os.Stdin, os.Stdout, os.Stderr)
	stopProfile := startProfile(s, os.Getenv("REWRITE_CPUPROFILE"))
	status := s.conclude(dispatch(s, os.Args[1:]))
	stopProfile()
	os.Exit(int(status))
}

func dispatch(s *session, args []string) error {
	if len(args) == 0 {
		writeOverview(s.stderr)
		return badInput
	}
	switch args[0] {
	case "-h", "-help", "--help":
		writeOverview(s.stdout)
		return nil
	case "-version", "--version", "version":
		s.printf("rewrite %s\n", version())
		return nil
	}
	c := commandNamed(args[0])
	if c != nil {
		args = args[1:]
	} else if err := checkIsNoMisspeltCommand(args[0]); err != nil {
		return err
	} else {
		c = commands()[0]
	}
	flags, act := c.flags(s)
	switch err := flags.Parse(withLongFlags(flags, args)); {
	case errors.Is(err, pflag.ErrHelp):
		writeHelp(s.stdout, c)
		return nil
	case err != nil:
		return flagError(c, flags, err)
	}
	if s.command = c; c.name != "repl" { // at a prompt, each entry has the time to itself
		s.limits.Since = time.Now()
	}
	s.guard()
	defer s.dropGuard()
	return act(s, flags.Args())
}

func (c *command) flags(s *session) (*pflag.FlagSet, action) {
	flags := pflag.NewFlagSet(c.name, pflag.ContinueOnError)
	flags.SortFlags = false
	flags.Usage = func() {}
	act := c.setup(flags)
	s.declareFlags(flags)
	return flags, act
}

func commandNamed(name string) *command {
	all := commands()
	if i := slices.IndexFunc(all, func(c *command) bool { return c.name == name }); i >= 0 {
		return all[i]
	}
	return nil
}

func commandNames() (names []string) {
	for _, c := range commands() {
		names = append(names, c.name)
	}
	return names
}

func checkIsNoMisspeltCommand(word string) error {
	if _, err := os.Stat(word); err == nil || strings.ContainsAny(word, `-./\`) {
		return nil
	}
	if near, ok := source.Nearest(word, commandNames()); ok {
		return usageError("%s is neither a command nor a file", word).Hintf("did you mean %s?", near)
	}
	return nil
}
