package main

import (
	"github.com/spf13/pflag"
)

func rulesCommand() *command {
	return &command{
		name: "rules", arguments: "LANG",
		summary: "Print a language's rule file",
		examples: `rewrite rules imp > mine.maude
			rewrite --semantics mine.maude --trace prog.imp`,
		setup: func(flags *pflag.FlagSet) action {
			edited := flags.String("semantics", "", "print this edited rule `FILE` in place of the built-in one")
			return func(s *session, args []string) error {
				name, err := s.oneArgument(args)
				if err != nil {
					return err
				}
				lang, err := languages.Named(name)
				if err != nil {
					return err
				}
				if *edited == "" {
					s.printf("%s", lang.RuleFile())
					return nil
				}
				file, err := s.readSource(*edited)
				if err == nil {
					s.printf("%s", lang.Splice(file.Text))
				}
				return err
			}
		},
	}
}
