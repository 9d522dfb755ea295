// Package page writes the web page on which one steps through a run: a single file
// that needs no network.
//
// The page is the files of the folder assets, as they are, and data in JSON. The data
// is a list of chunks, each some frames and the memory before them. They are written
// as the run goes, and the browser parses only those that it shows. The page of a
// trace has one way through all the chunks; that of a [Graph] has one to each state.
package page

import (
	"context"
	"embed"
	"encoding/json"
	"fmt"
	"html"
	"io"
	"path/filepath"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/term"
)

//go:embed assets
var assets embed.FS

// A Subject is what a page is about.
type Subject struct {
	Title, Subtitle string
	Program         *language.Program // nil for the states of a Maude module
	Rules           []*rules.Statement
	Label           func(*rules.Statement) string
	Printer         term.Printer

	Whole   bool // show each state as a term, and cut no term short
	Partial bool // the frames do not list all their changes
}

// A Graph is a picture of states, with a way to each.
type Graph struct {
	SVG     string `json:"-"` // its states and arcs have the ids that Legs give them
	Legs    []Leg  `json:"legs"`
	States  []Stop `json:"states"`
	Witness []int  `json:"witness"` // its legs
}

// A Leg is the steps from one state to another, or else just a start. The picture may lack either.
type Leg struct {
	From   int   `json:"from"` // the number of a state, or -1
	To     int   `json:"to"`
	Before int   `json:"before"` // the leg before it on a shortest way, or -1
	Chunks []int `json:"chunks"`
}

// A Stop is a state of a picture.
type Stop struct {
	Number int    `json:"number"`
	Leg    int    `json:"leg"` // the last of a shortest way to it
	Exits  []Exit `json:"exits"`
}

// An Exit is an arc from a state.
type Exit struct {
	To    int    `json:"to"`
	Label string `json:"label"`
}

// A Page is being written. It does not check its writes.
type Page struct {
	Subject
	out     io.Writer
	rules   map[*rules.Statement]int
	machine *language.Machine // nil without a program
	memory  *follower

	pending []Frame
	chunks  int // how many have been written
	cut     int // how many of them Cut has returned
}

// New writes the start of a page.
func New(out io.Writer, subject Subject) *Page {
	p := &Page{Subject: subject, out: out, rules: map[*rules.Statement]int{}}
	if !p.Whole {
		p.Printer.Limit = termLimit
	}
	p.Printer.NoFormat = true
	about := about{Title: p.Title, Subtitle: p.Subtitle}
	if p.Program != nil {
		// The frames are read some time after the steps, when the run may have been stopped.
		p.machine = p.Program.NewMachine(context.Background())
		about.Source, about.Sorted = &p.Program.File.Text, p.Program.Language.SortsMemory
	}
	p.memory = newFollower(p.readMemory, p.Partial)
	for i, rule := range p.Rules {
		p.rules[rule] = i
		about.Rules = append(about.Rules, describeRule(rule, p.Label(rule)))
	}
	fmt.Fprint(out, strings.NewReplacer(
		"{{title}}", html.EscapeString(source.Visible(p.Title)),
		"{{style}}", asset("page.css"),
		"{{script}}", asset("recording.js")+asset("panels.js")+asset("stepper.js")+asset("graph.js"),
	).Replace(asset("page.html")))
	p.writeData(`id="about"`, about)
	return p
}

// Close writes the rest of the page. graph is nil for a trace.
func (p *Page) Close(graph *Graph) {
	p.flush()
	if graph != nil {
		fmt.Fprintf(p.out, "<template id=\"drawing\">\n%s</template>\n", graph.SVG)
		p.writeData(`id="ways"`, graph)
	}
	fmt.Fprint(p.out, "</body>\n</html>\n")
}

func asset(name string) string {
	text, _ := assets.ReadFile("assets/" + name) // it is embedded
	return string(text)
}

// writeData relies on package json to escape "<", so that no text can end the element.
func (p *Page) writeData(attributes string, data any) {
	text, _ := json.Marshal(data) // it holds only strings and integers
	fmt.Fprintf(p.out, "<script type=\"application/json\" %s>%s</script>\n", attributes, text)
}

func (p *Page) readMemory(state term.Term) []language.Entry {
	if p.machine == nil {
		return nil
	}
	entries, _ := p.machine.Memory(state) // a stuck state may have none to show
	return entries
}

type about struct {
	Title    string     `json:"title"`
	Subtitle string     `json:"subtitle"`
	Source   *string    `json:"source"`
	Sorted   bool       `json:"sorted"` // variables go by name, not in the order in which they appear
	Rules    []ruleData `json:"rules"`
}

type ruleData struct {
	Label string `json:"label"`
	Place string `json:"place"`
	Text  string `json:"text"`
}

// describeRule gives a rule's text without the indentation of its first line.
func describeRule(rule *rules.Statement, label string) ruleData {
	if rule.Span.File == nil {
		return ruleData{Label: label}
	}
	var text strings.Builder
	for line := range strings.Lines(rule.Span.Text()) {
		indent := len(line) - len(strings.TrimLeft(line, " \t"))
		text.WriteString(line[min(indent, rule.Span.Column()-1):])
	}
	return ruleData{label, fmt.Sprintf("%s, line %d", filepath.Base(rule.Span.File.Name), rule.Span.Line()), text.String()}
}
