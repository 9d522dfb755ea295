package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/rewrite/rewrite/internal/source"
)

// choiceFlag declares a flag whose value is one of choices. *value is its default.
func choiceFlag(flags *pflag.FlagSet, value *string, name, usage string, choices ...string) {
	flags.Var(&choice{value, choices}, name, usage)
}

type choice struct {
	value   *string
	choices []string
}

func (c *choice) String() string { return *c.value }

func (c *choice) Type() string {
	if all := strings.Join(c.choices, "|"); len(all) <= 16 {
		return all
	}
	return "NAME"
}

func (c *choice) Set(text string) error {
	if text = strings.ToLower(text); !slices.Contains(c.choices, text) {
		return fmt.Errorf("choose one of %s", strings.Join(c.choices, ", "))
	}
	*c.value = text
	return nil
}

// countFlag declares a flag that takes a natural number. Until it does, *value is -1.
func countFlag(flags *pflag.FlagSet, value *int64, name, usage string) {
	*value = -1
	flags.Func(name, usage, func(text string) (err error) {
		if *value, err = strconv.ParseInt(strings.ReplaceAll(text, "_", ""), 10, 64); err != nil || *value < 0 {
			return errors.New("write a whole number that is not negative")
		}
		return nil
	})
}

// withLongFlags lets a long flag have one dash, as Maude's own have: -no-banner.
func withLongFlags(flags *pflag.FlagSet, args []string) []string {
	args = slices.Clone(args)
	for i := 0; i < len(args) && args[i] != "--"; i++ {
		if !strings.HasPrefix(args[i], "-") {
			continue
		}
		name, _, hasValue := strings.Cut(strings.TrimLeft(args[i], "-"), "=")
		flag := flags.Lookup(name)
		if flag != nil {
			args[i] = "--" + strings.TrimLeft(args[i], "-")
		} else if len(name) == 1 {
			flag = flags.ShorthandLookup(name)
		}
		if flag != nil && !hasValue && flag.NoOptDefVal == "" {
			i++ // the flag's value
		}
	}
	return args
}

func flagError(c *command, flags *pflag.FlagSet, err error) error {
	d := usageError("%v", err)
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		var names []string
		flags.VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
		if near, ok := source.Nearest(unknown.GetSpecifiedName(), names); ok {
			d.Hintf("did you mean --%s?", near)
		}
	}
	return d.Hintf("rewrite %s --help lists the flags", c.name)
}

// oneOf returns "a, b or c".
func oneOf(words []string) string {
	last := len(words) - 1
	return strings.Join(words[:last], ", ") + " or " + words[last]
}
