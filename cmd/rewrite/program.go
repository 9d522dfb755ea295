package main

import (
	"github.com/spf13/pflag"

	"github.com/rewrite/rewrite/internal/detect"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics"
	"github.com/rewrite/rewrite/semantics/language"
)

var languages = detect.Among(semantics.Languages())

// programFlags are the flags of the commands that take a program.
type programFlags struct {
	lang      string
	semantics string
	guards    string
	set       []string
	input     string
}

// declareLanguage declares --lang and --semantics.
func (f *programFlags) declareLanguage(flags *pflag.FlagSet) {
	flags.StringVar(&f.lang, "lang", "", "the file's `LANG`, where its name and first tokens do not tell")
	flags.Lookup("lang").Annotations = map[string][]string{suggestions: append(languages.Names(), detect.Maude)}
	flags.StringVar(&f.semantics, "semantics", "", "use `FILE`, an edited copy of \"rewrite rules LANG\"")
}

// declare declares --lang, --semantics, --guards, --set and --input.
func (f *programFlags) declare(flags *pflag.FlagSet) {
	flags.StringVar(&f.input, "input", "", "take the program's input from `FILE`")
	flags.StringArrayVar(&f.set, "set", nil, "start with `NAME=VALUE` (repeatable)")
	choiceFlag(flags, &f.guards, "guards", "which true guard may be taken (default: the language's own)", "first", "any")
	f.declareLanguage(flags)
}

// isMaude reports whether file holds Maude's modules and commands, not a program.
func (f *programFlags) isMaude(file *source.File) bool { return languages.IsMaude(file, f.lang) }

// language returns the language of the program in file.
func (f *programFlags) language(file *source.File) (*language.Language, error) {
	return languages.Detect(file, f.lang)
}

// options returns --set and --guards.
func (f *programFlags) options() (language.Options, error) {
	set, err := language.ParseSettings(f.set)
	return language.Options{Set: set, Guards: language.Guards(f.guards)}, err
}

// load reads and loads the command's one argument, and reports its warnings.
func (f *programFlags) load(s *session, args []string) (*language.Program, error) {
	file, err := s.oneSource(args)
	if err != nil {
		return nil, err
	}
	return f.loadFile(s, file)
}

// loadFile is load for a file that has been read.
func (f *programFlags) loadFile(s *session, file *source.File) (*language.Program, error) {
	options, err := f.options()
	if err != nil {
		return nil, err
	}
	program, err := semantics.Loader{Language: f.lang, Semantics: f.semantics, Options: options}.LoadText(file.Name, file.Text)
	if err == nil {
		s.report(program.Warnings...)
	}
	return program, err
}

// check reads and checks the command's one argument, and reports its warnings.
func (f *programFlags) check(s *session, args []string) (*language.Language, language.Syntax, error) {
	file, err := s.oneSource(args)
	if err != nil {
		return nil, nil, err
	}
	lang, err := f.language(file)
	if err != nil {
		return nil, nil, err
	}
	syntax, diagnostics := languages.Check(lang, file)
	return lang, syntax, s.reportWarnings(diagnostics)
}
