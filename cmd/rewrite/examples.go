package main

import (
	"path"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/rewrite/rewrite/examples"
	"github.com/rewrite/rewrite/internal/source"
)

func examplesCommand() *command {
	return &command{
		name: "examples", arguments: "[NAME]",
		summary: "List the built-in examples, or print one",
		examples: `rewrite examples
			rewrite examples imp/bubble-sort > sort.imp
			rewrite examples factorial.imp | rewrite --trace -`,
		setup: func(*pflag.FlagSet) action { return showExamples },
	}
}

func showExamples(s *session, args []string) error {
	names := examples.Names()
	if len(args) == 0 {
		listExamples(s, names)
		return nil
	}
	wanted, err := s.oneArgument(args)
	if err != nil {
		return err
	}
	wanted = strings.TrimSuffix(strings.TrimPrefix(wanted, "examples/"), "/")
	if text, ok := examples.Text(wanted); ok {
		s.printf("%s", text)
		return nil
	}
	var known []string
	found := slices.DeleteFunc(names, func(name string) bool {
		stem := strings.TrimSuffix(name, path.Ext(name))
		aliases := []string{path.Dir(name), stem, path.Base(name), path.Base(stem)}
		known = append(known, aliases...)
		return !slices.Contains(aliases, wanted)
	})
	switch {
	case len(found) == 0:
		d := usageError("there is no example %s", wanted)
		if near, ok := source.Nearest(wanted, known); ok {
			d.Hintf("did you mean %s?", near)
		}
		return d.Hintf("rewrite examples lists them")
	case path.Dir(found[0]) == wanted:
		listExamples(s, found)
	case len(found) > 1:
		return usageError("several examples are called %s", wanted).Hintf("choose %s", oneOf(found))
	default:
		text, _ := examples.Text(found[0])
		s.printf("%s", text)
	}
	return nil
}

func listExamples(s *session, names []string) {
	width := 0
	for _, name := range names {
		width = max(width, len(name))
	}
	for _, name := range names {
		s.printf("%-*s  %s\n", width, name, examples.Summary(name))
	}
}
