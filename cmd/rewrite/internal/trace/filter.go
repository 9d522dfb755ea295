package trace

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/strategy"
)

// A Filter cuts a trace down to the steps that pass all its tests. The zero Filter
// passes every step.
type Filter struct {
	Only  []string // labels
	Watch []string // variables, or cells
	Steps Range
}

// IsSet reports whether the filter has a test.
func (f *Filter) IsSet() bool { return len(f.Only) > 0 || len(f.Watch) > 0 || f.Steps != Range{} }

// Check refuses a label or a variable that could never be met.
func (f *Filter) Check(p *language.Program) error {
	var labels []string
	for _, rule := range p.Rules.Rules {
		if !slices.Contains(labels, Label(rule)) {
			labels = append(labels, Label(rule))
		}
	}
	for i := range f.Only {
		if f.Only[i] = strings.TrimSpace(f.Only[i]); slices.Contains(labels, f.Only[i]) {
			continue
		}
		d := source.Errorf(source.Span{}, "--only: no rule has the label %q", f.Only[i])
		if near, ok := source.Nearest(f.Only[i], labels); ok {
			d.Hintf("did you mean %s?", near)
		}
		return d.Hintf("the labels are %s", strings.Join(labels, ", "))
	}
	for i, name := range f.Watch {
		f.Watch[i] = strings.TrimPrefix(strings.ReplaceAll(name, " ", ""), "'")
		if !names(p, f.Watch[i]) {
			return source.Errorf(source.Span{}, "--watch: %s has no variable %q", p.File.Name, name)
		}
	}
	return nil
}

func names(p *language.Program, cell string) bool {
	tokens, _ := p.Language.Tokens(p.File)
	return slices.ContainsFunc(tokens, func(t language.Token) bool {
		return language.Entry{Name: cell}.Belongs(strings.TrimLeft(t.Span.Text(), "'‘’"))
	})
}

// Admits applies the tests that need no description of the step.
func (f *Filter) Admits(step *strategy.Step) bool {
	if f.Steps != (Range{}) && (step.Number < f.Steps.From || step.Number > f.Steps.To) {
		return false
	}
	return step.Undo || len(f.Only) == 0 || slices.Contains(f.Only, Label(step.Rule))
}

// Narrow drops the changes that are not watched, and reports whether the step is
// still to be shown.
func (f *Filter) Narrow(step *Step) bool {
	if len(f.Watch) == 0 || step.Undo {
		return true
	}
	step.Changes = slices.DeleteFunc(step.Changes, func(e language.Entry) bool {
		return !slices.ContainsFunc(f.Watch, func(name string) bool {
			return e.Belongs(name) || language.Entry{Name: name}.Belongs(e.Name)
		})
	})
	return len(step.Changes) > 0
}

// A Range is the steps from one number to another, both included. As a flag it
// reads 5..20, 5.., ..20 or 5.
type Range struct{ From, To int64 }

// Set reads a range.
func (r *Range) Set(text string) error {
	from, to, isRange := strings.Cut(text, "..")
	if !isRange {
		to = from
	}
	*r = Range{bound(from, 1), bound(to, math.MaxInt64)}
	if r.From < 0 || r.To < max(1, r.From) || text == "" {
		return errors.New("write the first step and the last, such as 5..20, 5.. or ..20")
	}
	return nil
}

func bound(text string, otherwise int64) int64 {
	if text == "" {
		return otherwise
	}
	n, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64)
	if err != nil {
		return -1
	}
	return n
}

func (r *Range) String() string { return "" }

// Type names the flag's argument.
func (*Range) Type() string { return "A..B" }
