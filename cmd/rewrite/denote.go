package main

import (
	"errors"
	"fmt"

	"github.com/spf13/pflag"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/limit"
	"github.com/rewrite/rewrite/cmd/rewrite/internal/pairs"
	"github.com/rewrite/rewrite/cmd/rewrite/internal/starts"
	"github.com/rewrite/rewrite/semantics/gcl/denote"
)

type denoteFlags struct {
	programFlags
	format    string
	ranges    []string
	maxStates int
}

func denoteCommand() *command {
	return &command{
		name: "denote", arguments: "PROG",
		summary: "Print a GCL program's relation, or list its pairs",
		examples: `rewrite denote prog.gcl
			rewrite denote --format latex prog.gcl > prog.tex
			rewrite denote --range x=1..4 --set y=6 prog.gcl`,
		setup: func(flags *pflag.FlagSet) action {
			f := &denoteFlags{format: "text"}
			choiceFlag(flags, &f.format, "format", "how to print; json lists the pairs", "text", "latex", "json")
			flags.StringArrayVar(&f.ranges, "range", nil, "list the pairs from each start in `NAME=LOW..HIGH` (repeatable)")
			flags.StringArrayVar(&f.set, "set", nil, "list the pairs from starts with `NAME=VALUE` (repeatable)")
			flags.IntVar(&f.maxStates, "max-states", 1_000_000, "leave a start undecided after `N` states")
			f.declareLanguage(flags)
			return f.run
		},
	}
}

func (f *denoteFlags) run(s *session, args []string) error {
	if f.semantics != "" {
		return usageError("denote follows the specification's equations, and uses no rule file").
			Hintf("compare its pairs with those of rewrite explore --semantics %s", f.semantics)
	}
	if f.maxStates < 1 {
		return usageError("--max-states must be at least 1")
	}
	lang, syntax, err := f.check(s, args)
	if err != nil {
		return err
	}
	relation, err := denote.Translate(syntax)
	switch {
	case err != nil:
		return usageError("%v, and %s is in %s", err, args[0], lang.Title)
	case f.format == "json" || len(f.ranges)+len(f.set) > 0:
		return f.listPairs(s, relation)
	case f.format == "latex":
		return relation.WriteLaTeX(s.stdout)
	}
	return relation.WriteText(s.stdout)
}

// patience is how many starts may use up all of --max-states. Later ones get a
// hundredth of it, so that a range of endless loops does not take a second each.
const patience = 3

func (f *denoteFlags) listPairs(s *session, relation *denote.Relation) error {
	options, err := f.options()
	if err != nil {
		return err
	}
	box, err := starts.Parse(options.Set, f.ranges)
	if err != nil {
		return err
	}
	w := s.watch()
	defer w.Stop()
	evaluator, list := relation.Evaluator(w.Context, f.maxStates), pairs.NewList(s.stdout, f.format)
	for start := range box.All() {
		image, err := evaluator.Image(start)
		switch {
		case err == nil:
			list.Add(image)
		case errors.Is(err, denote.ErrUndecided):
			if list.AddUndecided(image.From); list.Undecided() == patience {
				evaluator.MaxStates = max(f.maxStates/100, min(f.maxStates, 10_000))
			}
		case w.Context.Err() != nil:
			list.End(false)
			return err
		default:
			return err
		}
	}
	if list.End(true); list.Undecided() > 0 {
		return &limit.Error{
			Reason: fmt.Sprintf("the relation is undecided at %d of %s starts, where states kept growing until the limit", list.Undecided(), box.Len()),
			Hint:   "a loop that never ends relates its start to abort; if it does end, raise --max-states",
		}
	}
	return nil
}
