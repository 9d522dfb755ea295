package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"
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

// oneOf returns "a, b or c".
func oneOf(words []string) string {
	last := len(words) - 1
	return strings.Join(words[:last], ", ") + " or " + words[last]
}

// count returns "1 step" or "2 steps".
func count(n int64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
