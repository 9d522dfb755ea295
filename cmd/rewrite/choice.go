package main

import (
	"fmt"
	"slices"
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
