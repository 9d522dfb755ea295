package main

import (
	"bytes"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/pflag"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/output"
	"github.com/rewrite/rewrite/cmd/rewrite/internal/picture"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/maude"
)

// graphFlags are the flags that draw states.
type graphFlags struct {
	path string
	full bool
}

func (f *graphFlags) declare(flags *pflag.FlagSet, what string) {
	flags.StringVar(&f.path, "graph", "", "draw "+what+" in `FILE`: .dot, .svg or .html")
	flags.BoolVar(&f.full, "graph-full", false, "with --graph: keep the steps that have no choice")
}

func (f *graphFlags) given() bool { return *f != graphFlags{} }

// check finds what it can before the search, which may be long.
func (f *graphFlags) check() error {
	switch {
	case !f.given():
		return nil
	case f.path == "":
		return usageError("--graph-full goes with --graph").Hintf("write --graph states.svg --graph-full")
	case picture.FormatOf(f.path) == nil:
		return usageError("--graph cannot tell a format from the name %s", f.path).Hintf("end it with .dot, .svg or .html")
	}
	if folder, err := os.Stat(filepath.Dir(f.path)); err != nil || !folder.IsDir() {
		return usageError("cannot write %s: there is no folder %s", f.path, filepath.Dir(f.path))
	}
	return nil
}

func (f *graphFlags) draw(s *session, subject *picture.Subject) error {
	p, err := picture.New(subject, f.full)
	if err != nil {
		return err
	}
	var drawn bytes.Buffer // so that a second Ctrl-C leaves no draft behind
	if err := picture.FormatOf(f.path)(p, &drawn); err != nil {
		return err
	}
	err = output.WriteFile(f.path, 0o666, func(w io.Writer) error {
		_, err := drawn.WriteTo(w)
		return err
	})
	if err == nil && p.LeftOut != "" {
		s.report(&source.Diagnostic{Severity: source.Note, Message: p.LeftOut})
	}
	return err
}

// drawSearch draws the last search of a Maude session, if that was asked for.
func (f *graphFlags) drawSearch(s *session, search *maude.Search) error {
	if !f.given() {
		return nil
	}
	if search == nil {
		return usageError("--graph draws the last search, and none has been run").Hintf("end the file with a search command, or give one with rewrite FILE -e 'search ...'")
	}
	subject, err := picture.OfSearch(search)
	if err != nil {
		return err
	}
	return f.draw(s, subject)
}
