package semantics

import (
	"github.com/rewrite/rewrite/internal/detect"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax"
	"github.com/rewrite/rewrite/semantics/language"
)

// Load reads the program at path, and gives it its language's built-in rules.
func Load(path string) (*language.Program, error) { return Loader{}.Load(path) }

// A Loader loads programs. Its zero fields mean the defaults.
type Loader struct {
	Language  string // its name, in place of what the extension and the first tokens say
	Semantics string // the path of an edited rule file
	Options   language.Options
}

// Load reads the program at path. An error lists all that is wrong with it.
func (l Loader) Load(path string) (*language.Program, error) {
	file, err := source.Read(path)
	if err != nil {
		return nil, err
	}
	return l.load(file)
}

// LoadText is Load for a program that is in memory. Its name appears in messages.
func (l Loader) LoadText(name, text string) (*language.Program, error) {
	return l.load(source.New(name, text))
}

func (l Loader) load(file *source.File) (*language.Program, error) {
	all := detect.Among(Languages())
	lang, err := all.Detect(file, l.Language)
	if err != nil {
		return nil, err
	}
	p := &language.Program{Language: lang, File: file, Options: l.Options}
	if p.Syntax, p.Warnings = all.Check(lang, file); p.Warnings.HasErrors() {
		return nil, p.Warnings
	}
	if p.RuleFile, err = l.ruleFile(lang); err != nil {
		return nil, err
	}
	module, diagnostics := syntax.Load(p.RuleFile)
	if p.Warnings = append(p.Warnings, diagnostics...); p.Warnings.HasErrors() {
		return nil, p.Warnings
	}
	p.Module, p.Rules = module, module.Rules()
	if err := p.Link(); err != nil {
		return nil, err
	}
	return p, nil
}

func (l Loader) ruleFile(lang *language.Language) (*source.File, error) {
	if l.Semantics == "" {
		return source.New(lang.Name+".maude", lang.RuleFile()), nil
	}
	file, err := source.Read(l.Semantics)
	if err != nil {
		return nil, err
	}
	if file.IsBlank() {
		return nil, &source.FileError{Path: file.Name, Problem: "is empty"}
	}
	if mistake := detect.Among(Languages()).Mistaken(file, detect.Maude); mistake != nil {
		return nil, source.Errorf(mistake.Span, "%s, not a rule file", mistake.Message).
			Hintf("a rule file is an edited copy of what rewrite rules %s prints", lang.Name)
	}
	return source.New(file.Name, lang.Splice(file.Text)), nil
}
