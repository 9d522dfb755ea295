package language

import (
	_ "embed" // the module DRIVER
	"path"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
)

// A Language is a front end and the rule file that gives it meaning.
type Language struct {
	Name       string   // for --lang and "rewrite rules": "gusb"
	Title      string   // for people: "GuardedUSB"
	Extensions []string // in lower case, with the dot

	// Recognise judges from a file's tokens whether it is in this language. It
	// decides among languages that share an extension, and for files with none.
	Recognise func(*source.File) Likeness

	// Tokens returns the tokens of a file, and its lexical errors.
	Tokens func(*source.File) ([]Token, source.Diagnostics)

	// Check returns every independent error and warning of a file, in the order in
	// which they are to be shown. If there are errors, the Syntax may be nil and is
	// asked for nothing but its outline.
	Check func(*source.File) (Syntax, source.Diagnostics)

	// Rules is the text of NAME.maude. Parts holds, by base name, the files that it
	// loads other than driver.maude.
	Rules string
	Parts map[string]string

	Guards      Guards // the default; zero in a language without guards
	ShowsMemory bool   // every run ends by printing the memory
	SortsMemory bool   // variables are not declared, so they are shown in the order of their names
}

// Likeness is how much a file looks like a program of some language.
type Likeness int

// The degrees of likeness.
const (
	Unlike   Likeness = iota
	Possible          // it starts like one, as it might in a sister language
	Certain           // it has a mark that no other language has
)

// Guards says which true guard may be taken.
type Guards string

// The values of --guards.
const (
	FirstGuard Guards = "first"
	AnyGuard   Guards = "any"
)

// A Token is a word of a program.
type Token struct {
	Kind string // "TkId", "number"
	Span source.Span
}

// Syntax is a program that has been checked.
type Syntax interface {
	// Outline returns the typed syntax tree.
	Outline() *Outline

	// Lower returns the starting state, whose last argument is Op("quiet"). The
	// error names a setting that is no outermost variable or has the wrong type.
	Lower(Options) (*Tree, error)

	// Property checks a boolean expression over the outermost variables, and
	// lowers it to the first argument of observe.
	Property(*source.File) (*Tree, source.Diagnostics)
}

// Channels is implemented by the Syntax of a language that reads from more than
// standard input, so that an export can hold all that the program will read.
type Channels interface {
	Files() []string // the names that the program gives to file(Name)
	UsesChance() bool
}

// An Outline is a node of the syntax tree as "check --tree" prints it.
type Outline struct {
	Label    string // "Assign", "Ident x"
	Type     string // of an expression or a declaration, else ""
	Span     source.Span
	Children []*Outline
}

// Options say how a run starts.
type Options struct {
	Set    []Entry // starting values of outermost variables; no name comes twice
	Guards Guards  // never zero in a language with guards
}

//go:embed driver.maude
var driver string

// RuleFile returns the rule file as one text, with what it loads in place.
func (l *Language) RuleFile() string { return l.Splice(l.Rules) }

// Splice replaces each line of rules that loads one of the language's own files by
// that file, the first time, and by nothing after that.
func (l *Language) Splice(rules string) string {
	var b strings.Builder
	b.Grow(len(rules) + len(driver))
	l.splice(&b, rules, map[string]bool{})
	return b.String()
}

func (l *Language) splice(b *strings.Builder, text string, seen map[string]bool) {
	for line := range strings.Lines(text) {
		name, part := l.loadedBy(line)
		switch {
		case part == "":
			b.WriteString(line)
		case !seen[name]:
			seen[name] = true
			l.splice(b, part, seen)
		}
	}
}

func (l *Language) loadedBy(line string) (name, text string) {
	file, loads := strings.CutPrefix(strings.TrimPrefix(line, "s"), "load ")
	if !loads {
		return "", ""
	}
	name = path.Base(strings.TrimSpace(file))
	if name == "driver.maude" {
		return name, driver
	}
	return name, l.Parts[name]
}
