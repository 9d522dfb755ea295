// Package picture draws a graph of states as DOT, as SVG, or as a page.
//
// [New] chooses what to show: it folds the runs of steps without a choice and, of a
// large graph, keeps the witness and the states around it. Each state and arc then gets
// its lines of text, and so its size. Graphviz, or else a layout in layers, places these
// boxes, and sees nothing of the text. The SVG is written here in both cases.
package picture

import (
	"context"
	"io"
	"path/filepath"
	"strings"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/page"
	"github.com/rewrite/rewrite/explore"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/language"
)

// A Subject is a search that has ended.
type Subject struct {
	page.Subject
	Reader
	Graph    *explore.Graph
	Complete bool // every move of every state has been explored

	Witness *explore.Witness // or nil
	Goals   []int            // the states that the search was for
	Goal    string           // what to say of those
	Sights  []int            // other states that a picture of a part should lead to, the best first
}

// A Reader says what the states and edges of a graph mean.
type Reader interface {
	Contents(state int) Contents
	// Halts reports whether a state that the search has not explored turns out to have no moves.
	Halts(ctx context.Context, state int) bool
	Ending(state int) (*page.Ending, error) // of a state without moves
	Step(explore.Edge) (page.Frame, error)
}

// Contents are what a state holds: a program's next statements and memory, or else a term.
type Contents struct {
	Next   []source.Span
	Memory []language.Entry
	Term   string
}

// A Picture is the states and arcs that are drawn.
type Picture struct {
	*Subject
	nodes   []*node // by number
	arcs    []*arc
	folded  bool
	LeftOut string // a sentence, if only a part is drawn

	withoutGraphviz bool // it has failed, and is not asked again
}

// New chooses what to draw. With full, it folds nothing.
func New(subject *Subject, full bool) (*Picture, error) {
	part, err := choose(subject, full)
	if err != nil {
		return nil, err
	}
	return describe(part)
}

// A Format writes a picture. It need not check its writes.
type Format func(*Picture, io.Writer) error

// FormatOf returns the format that a file's extension names, or nil.
func FormatOf(path string) Format {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".dot", ".gv":
		return (*Picture).writeDOT
	case ".svg":
		return (*Picture).writeSVG
	case ".html", ".htm":
		return (*Picture).writePage
	}
	return nil
}
