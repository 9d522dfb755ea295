package syntax

import (
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/prelude"
	"github.com/rewrite/rewrite/rules/syntax/internal/algebra"
)

// Load reads a file of modules and views, and returns its last module, or nil
// if that is unusable. It obeys "set include" and the like, and "load" of a
// library such as model-checker. Any other command is skipped with a warning.
func Load(file *source.File) (*Module, source.Diagnostics) {
	db := NewDatabase()
	flawless := algebra.Hasten(db)
	if m, diagnostics := load(db, file); flawless() {
		return m, diagnostics
	}
	return load(NewDatabase(), file)
}

func load(db *Database, file *source.File) (*Module, source.Diagnostics) {
	l := loader{db: db}
	last := l.read(file)
	if last == nil {
		if !l.diagnostics.HasErrors() {
			l.diagnostics.Add(source.Errorf(file.Span(0, 0), "this file defines no module"))
		}
		return nil, l.diagnostics
	}
	m, diagnostics := l.db.Module(last.Name, last.Span)
	if !l.diagnostics.HasErrors() {
		l.diagnostics = append(l.diagnostics, diagnostics...)
	}
	return m, l.diagnostics
}

type loader struct {
	db          *Database
	diagnostics source.Diagnostics
}

// read returns the last module of file.
func (l *loader) read(file *source.File) (last *Definition) {
	for item := range readAhead(file) {
		l.diagnostics = append(l.diagnostics, item.diagnostics...)
		switch {
		case item.Definition != nil:
			l.diagnostics = append(l.diagnostics, l.db.Define(item.Definition)...)
			if !item.Definition.IsView() {
				last = item.Definition
			}
		case item.Command != nil:
			l.command(item.Item)
		}
	}
	return last
}

type readItem struct {
	Item
	diagnostics source.Diagnostics
}

// readAhead sends the items of file up to any eof, so that the next is read while one is built.
func readAhead(file *source.File) <-chan readItem {
	items := make(chan readItem, 16)
	go func() {
		defer close(items)
		for reader := NewReader(file); ; {
			item, diagnostics, ok := reader.Next()
			if !ok || len(item.Command) > 0 && item.Command[0].Text == "eof" {
				items <- readItem{diagnostics: diagnostics}
				return
			}
			items <- readItem{item, diagnostics}
		}
	}()
	return items
}

func (l *loader) command(item Item) {
	switch words := item.Command; words[0].Text {
	case "load", "sload", "in":
		if name, text, ok := prelude.Library(words[1].Text); ok {
			l.read(source.New(name, text))
		} else {
			l.diagnostics.Add(source.Errorf(words[1].Span, "a rule file can load only the standard libraries")).
				Hintf("paste the modules of %s in place of this line", words[1].Text)
		}
		return
	case "set":
		if len(words) == 4 && (words[1].Text == "include" || words[1].Text == "protect" || words[1].Text == "extend") {
			l.db.SetImport(words[1].Text, words[2].Text, words[3].Text == "on")
			return
		}
	}
	l.diagnostics.Add(source.Warningf(item.Span, "only the modules of this file are used, so its %s command is skipped", item.Command[0].Text))
}
