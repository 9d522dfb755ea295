package main

import (
	"errors"
	"math/rand/v2"
	"strconv"

	"github.com/spf13/pflag"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/strategy"
)

type strategyFlags struct {
	name string

	number           uint64
	known, announced bool // the seed
}

func (f *strategyFlags) declare(flags *pflag.FlagSet) {
	flags.StringVar(&f.name, "strategy", "first", "pick steps by `S`: first, random, fair, interactive, or an expression in Maude's strategy language")
	flags.Lookup("strategy").Annotations = map[string][]string{suggestions: {"first", "random", "fair", "interactive"}}
	flags.Func("seed", "repeat the random choices that `N` gave", func(text string) (err error) {
		if f.number, err = strconv.ParseUint(text, 10, 64); err != nil {
			signed, err := strconv.ParseInt(text, 10, 64)
			if f.number = uint64(signed); err != nil {
				return errors.New("write a whole number")
			}
		}
		f.known, f.announced = true, true
		return nil
	})
}

func (f *strategyFlags) seed() uint64 {
	if !f.known {
		f.number, f.known = rand.Uint64N(1_000_000), true // short enough to type again
	}
	return f.number
}

// announceSeed says, once, how to repeat a run whose seed was not given.
func (f *strategyFlags) announceSeed(s *session) {
	if !f.announced {
		f.announced = true
		s.remarkf("seed %d: to repeat this run, add --seed %[1]d\n", f.seed())
	}
}

func (f *strategyFlags) choose(r *run) (strategy.Strategy, error) {
	if f.name == "first" {
		return strategy.First(), nil
	}
	r.world.Brief = false
	switch f.name {
	case "random":
		f.announceSeed(r.session)
		return strategy.Random(f.seed()), nil
	case "fair":
		return strategy.Fair(), nil
	case "interactive":
		return r.interactive(), nil
	}
	expression, err := parseStrategy(r.world.Program, f.name, "first", "random", "fair", "interactive")
	if err != nil {
		return nil, err
	}
	return expression.Follow(r.world.Engine, r.world.Adopt), nil
}

// parseStrategy reads the value of --strategy, which is none of the stock names, as an expression.
func parseStrategy(program *language.Program, text string, stock ...string) (*strategy.Expression, error) {
	expression, err := strategy.Parse(program.Module, "--strategy", text)
	if near, ok := source.Nearest(text, stock); ok && err != nil {
		return nil, usageError("there is no strategy %q", text).Hintf("did you mean %s?", near)
	}
	return expression, err
}
