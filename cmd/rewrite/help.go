package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

func helpCommand() *command {
	return &command{
		name: "help", arguments: "[COMMAND]",
		summary:  "Show a command's flags and examples",
		examples: "rewrite help run",
		setup: func(*pflag.FlagSet) action {
			return func(s *session, args []string) error {
				if len(args) == 0 {
					writeOverview(s.stdout)
					return nil
				}
				c := commandNamed(args[0])
				if c == nil {
					return usageError("there is no command %s", args[0]).Hintf("the commands are %s", strings.Join(commandNames(), ", "))
				}
				writeHelp(s.stdout, c)
				return nil
			}
		},
	}
}

func writeOverview(w io.Writer) {
	var b strings.Builder
	b.WriteString("rewrite runs Maude files, and runs, traces and explores programs by the rules of their language.\n\n")
	b.WriteString("Usage: rewrite [COMMAND] [flags] FILE\n\nCommands:\n")
	for _, c := range commands() {
		fmt.Fprintf(&b, "  %-11s %s\n", c.name, c.summary)
	}
	fmt.Fprintf(&b, "\nLanguages: %s, maude\n", strings.Join(languages.Names(), ", "))
	b.WriteString("\nExamples:\n" + indented(commands()[0].examples))
	b.WriteString("\nFlags of " + commands()[0].name + ", the default command:\n" + flagUsages(commands()[0]))
	b.WriteString("\nrewrite COMMAND --help shows the flags of another command, and rewrite --version the version.\n")
	b.WriteString("Exit status: 0 success; 1 an abort, a failed property or a difference; 2 bad input; 3 a limit.\n")
	_, _ = io.WriteString(w, b.String()) // conclude reports a failure
}

func writeHelp(w io.Writer, c *command) {
	_, _ = fmt.Fprintf(w, "%s.\n\nUsage: rewrite %s [flags] %s\n\nExamples:\n%s\nFlags:\n%s", // conclude reports a failure
		strings.TrimSuffix(c.summary, "."), c.name, c.arguments, indented(c.examples), flagUsages(c))
}

// The columns at which a flag's explanation starts and ends.
const usageStart, usageEnd = 25, 100

func flagUsages(c *command) string {
	var b strings.Builder
	flags, _ := c.flags(new(session))
	flags.VisitAll(func(f *pflag.Flag) {
		if f.Hidden {
			return
		}
		line := "  --" + f.Name
		if f.Shorthand != "" {
			line = "  -" + f.Shorthand + "," + line[1:]
		}
		argument, usage := pflag.UnquoteUsage(f)
		if f.NoOptDefVal == "" {
			line += " " + argument
		}
		if !slices.Contains([]string{"", "0", "0s", "false", "[]"}, f.DefValue) {
			usage += " (default: " + f.DefValue + ")"
		}
		line += " "
		for word := range strings.FieldsSeq(usage) {
			if len(line)+len(word) >= usageEnd {
				b.WriteString(line + "\n")
				line = ""
			}
			line = fmt.Sprintf("%-*s %s", usageStart-1, line, word)
		}
		b.WriteString(line + "\n")
	})
	return b.String()
}

func indented(lines string) string {
	var b strings.Builder
	for line := range strings.Lines(strings.TrimSpace(lines)) {
		b.WriteString("  " + strings.TrimSpace(line) + "\n")
	}
	return b.String()
}
