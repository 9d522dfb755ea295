// Package detect tells which language a file is in, and notices when it is in another
// than its name says.
package detect

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/language"
)

// Maude is the name that marks a file as Maude's modules and commands, not a program.
const Maude = "maude"

// Among is the languages that a file may be in.
type Among []*language.Language

// Names returns the names of the languages.
func (all Among) Names() (names []string) {
	for _, l := range all {
		names = append(names, l.Name)
	}
	return names
}

// Named returns the language with that name or title, in any letter case.
func (all Among) Named(name string) (*language.Language, error) {
	for _, l := range all {
		if strings.EqualFold(name, l.Name) || strings.EqualFold(name, l.Title) {
			return l, nil
		}
	}
	d := source.Errorf(source.Span{}, "there is no language %q with a rule file", name)
	if near, ok := source.Nearest(name, all.Names()); ok {
		d.Hintf("did you mean %s?", near)
	}
	return nil, d.Hintf("the languages are %s", strings.Join(all.Names(), ", "))
}

// IsMaude reports whether file is Maude text, going by name if that is not empty,
// else by the extension, else by the first word.
func (all Among) IsMaude(file *source.File, name string) bool {
	if name != "" {
		return strings.EqualFold(name, Maude)
	}
	return extension(file) == "."+Maude || len(all.withExtension(file)) == 0 && startsLikeMaude(file.Text)
}

// Detect returns the language of a program: the one called name if that is not
// empty, else the one that its extension and its first tokens point to.
func (all Among) Detect(file *source.File, name string) (*language.Language, error) {
	if all.IsMaude(file, name) {
		return nil, source.Errorf(source.Span{}, "%s is a Maude file, and this command takes a program", file.Name)
	}
	if name != "" {
		return all.Named(name)
	}
	candidates := all.withExtension(file)
	if len(candidates) == 1 {
		return candidates[0], nil
	}
	if len(candidates) > 1 {
		best, _ := likeliest(file, candidates)
		return best, nil
	}
	if best, like := likeliest(file, all); like > language.Unlike {
		return best, nil
	}
	return nil, source.Errorf(source.Span{}, "cannot tell which language %s is in", file.Name).
		Hintf("name it with --lang: %s or %s", strings.Join(all.Names(), ", "), Maude)
}

// Check checks a program. If it is wrong in lang, but is right in another language or
// starts only like another's, the first error says so.
func (all Among) Check(lang *language.Language, file *source.File) (language.Syntax, source.Diagnostics) {
	syntax, diagnostics := lang.Check(file)
	first := slices.IndexFunc(diagnostics, func(d *source.Diagnostic) bool { return d.Severity == source.Error })
	if first < 0 {
		return syntax, diagnostics
	}
	if other := all.Mistaken(file, lang.Name); other != nil {
		if likeness(lang, file) == language.Unlike { // its errors would only be noise
			other.Span = diagnostics[first].Span
			return nil, source.Diagnostics{other}
		}
		diagnostics[first].Hintf("%s; %s", other.Message, other.Hints[0])
	} else if likeness(lang, file) == language.Unlike {
		if other, like := likeliest(file, all); like > language.Unlike {
			diagnostics[first].Hintf("this starts like a program in %s; to read it so, add --lang %s", other.Title, other.Name)
		}
	}
	return syntax, diagnostics
}

// Mistaken returns an error that names the language that file is really in, if that
// is not the one called assumed, and else nil.
func (all Among) Mistaken(file *source.File, assumed string) *source.Diagnostic {
	mistake := func(what, name string) *source.Diagnostic {
		return source.Errorf(file.Span(0, 0), "this looks like %s", what).Hintf("to read it so, add --lang %s", name)
	}
	if startsLikeMaude(file.Text) {
		if assumed == Maude {
			return nil
		}
		return mistake("a Maude file", Maude)
	}
	for _, l := range all {
		if l.Name == assumed || likeness(l, file) == language.Unlike {
			continue
		}
		if _, diagnostics := l.Check(file); !diagnostics.HasErrors() {
			return mistake("a program in "+l.Title, l.Name)
		}
	}
	return nil
}

// likeness shows a language only the opening of a file, which spares a large one being
// read once for each language.
func likeness(l *language.Language, file *source.File) language.Likeness {
	const opening = 128 << 10
	if len(file.Text) > opening {
		file = source.New(file.Name, strings.ToValidUTF8(file.Text[:opening], ""))
	}
	return l.Recognise(file)
}

func extension(file *source.File) string { return strings.ToLower(filepath.Ext(file.Name)) }

func (all Among) withExtension(file *source.File) []*language.Language {
	return slices.DeleteFunc(slices.Clone(all), func(l *language.Language) bool {
		return !slices.Contains(l.Extensions, extension(file))
	})
}

// likeliest prefers, among equals, a language in which the file is right, and then
// the earlier one.
func likeliest(file *source.File, candidates []*language.Language) (*language.Language, language.Likeness) {
	var equals []*language.Language
	most := language.Unlike
	for _, l := range candidates {
		like := likeness(l, file)
		if like > most {
			equals, most = nil, like
		}
		if like == most {
			equals = append(equals, l)
		}
	}
	if len(equals) > 1 && most > language.Unlike {
		for _, l := range equals {
			if _, diagnostics := l.Check(file); !diagnostics.HasErrors() {
				return l, most
			}
		}
	}
	return equals[0], most
}

func startsLikeMaude(text string) bool {
	for word := range strings.FieldsSeq(text) {
		switch strings.TrimPrefix(word, "(") {
		case "fmod", "mod", "smod", "omod", "fth", "th", "sth", "oth", "view", "load", "sload", "in", "set", "select", "show",
			"red", "reduce", "rew", "rewrite", "frew", "frewrite", "erew", "erewrite", "srew", "srewrite",
			"dsrew", "dsrewrite", "search", "match", "xmatch", "parse":
			return true
		}
		return strings.HasPrefix(word, "***") || strings.HasPrefix(word, "---")
	}
	return false
}
