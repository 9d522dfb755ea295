package main

import (
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/language"
)

type checkFlags struct {
	program      programFlags
	tokens, tree bool
}

func checkCommand() *command {
	return &command{
		name: "check", arguments: "FILE...",
		summary: "Report the static errors of a program or a Maude file",
		examples: `rewrite check prog.gcl
			rewrite check --tree prog.gcl`,
		setup: func(flags *pflag.FlagSet) action {
			f := new(checkFlags)
			flags.BoolVar(&f.tokens, "tokens", false, "print a program's tokens")
			flags.BoolVar(&f.tree, "tree", false, "print a program's typed syntax tree")
			f.program.declareLanguage(flags)
			return f.checkAll
		},
	}
}

func (f *checkFlags) checkAll(s *session, paths []string) error {
	if len(paths) == 0 {
		_, err := s.oneArgument(paths)
		return err
	}
	worst := success
	for _, path := range paths {
		s.guard()
		worst = max(worst, s.conclude(f.check(s, path)))
	}
	return worst
}

func (f *checkFlags) check(s *session, path string) error {
	file, err := s.readSource(path)
	if err != nil {
		return err
	}
	if f.program.isMaude(file) && !f.tokens && !f.tree {
		return checkMaude(s, file)
	}
	lang, err := f.program.language(file)
	if err != nil {
		return err
	}
	if f.tokens {
		tokens, diagnostics := lang.Tokens(file)
		for _, token := range tokens {
			s.printf("%d:%d\t%s\t%s\n", token.Span.Line(), token.Span.Column(), token.Kind, source.Visible(token.Span.Text()))
		}
		if mistake := languages.Mistaken(file, lang.Name); mistake != nil && diagnostics.HasErrors() {
			diagnostics = slices.Insert(diagnostics, 0, mistake)
		}
		if !f.tree {
			return s.reportWarnings(diagnostics)
		}
	}
	syntax, diagnostics := languages.Check(lang, file)
	if f.tree && syntax != nil {
		printOutline(s, syntax.Outline(), 0)
	}
	if f.program.semantics != "" && !diagnostics.HasErrors() {
		_, err := f.program.loadFile(s, file)
		return err
	}
	return s.reportWarnings(diagnostics)
}

// reportWarnings returns diagnostics as an error if they hold one, and else reports them.
func (s *session) reportWarnings(diagnostics source.Diagnostics) error {
	if diagnostics.HasErrors() {
		return diagnostics
	}
	s.report(diagnostics...)
	return nil
}

// maxIndent keeps the size of a deep tree's outline in step with the tree.
const maxIndent = 60

func printOutline(s *session, node *language.Outline, depth int) {
	if node == nil {
		return
	}
	if s.printf("%s", strings.Repeat("  ", min(depth, maxIndent))); depth > maxIndent {
		s.printf("(depth %d) ", depth)
	}
	s.printf("%s", source.Visible(node.Label))
	if node.Type != "" {
		s.printf(" : %s", node.Type)
	}
	s.printf("\n")
	for _, child := range node.Children {
		printOutline(s, child, depth+1)
	}
}
