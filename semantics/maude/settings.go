package maude

import (
	"maps"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax"
	"github.com/rewrite/rewrite/term"
)

// settings are what the set, trace and print commands change.
type settings struct {
	showCommand, showStats, showTiming, showBreakdown bool

	printMixfix, printFlat, printParentheses, printAliases, printNumber, printRat bool
	printFormat, printColor, printGraph, printConceal, printSorts                 bool
	printAttribute, printAttributeNewline                                         bool

	trace, traceCondition, traceWhole, traceSubstitution, traceSelect bool
	traceBody, traceRewrite, traceBuiltin                             bool
	traceMemberships, traceEquations, traceRules, traceDefinitions    bool

	clearRules bool // each rewrite command starts its turns among rules, and its counter, afresh

	selected  map[string]bool // operators and labels, for trace select
	excluded  map[string]bool // modules, for trace exclude
	concealed map[string]bool // operators, for print conceal

	harmless bool // takes the settings that change no answer here
}

func defaultSettings() settings {
	return settings{
		showCommand: true, showStats: true, showTiming: true, clearRules: true,
		printMixfix: true, printFlat: true, printAliases: true, printNumber: true, printRat: true,
		printFormat: true, printAttributeNewline: true,
		traceCondition: true, traceSubstitution: true, traceBody: true, traceRewrite: true, traceBuiltin: true,
		traceMemberships: true, traceEquations: true, traceRules: true, traceDefinitions: true,
		selected: map[string]bool{}, excluded: map[string]bool{}, concealed: map[string]bool{},
	}
}

// switches maps the words between set and on or off to what they set.
func (s *settings) switches() map[string]*bool {
	return map[string]*bool{
		"show command": &s.showCommand, "show stats": &s.showStats, "show timing": &s.showTiming,
		"show breakdown": &s.showBreakdown,

		"print mixfix": &s.printMixfix, "print flat": &s.printFlat, "print with parentheses": &s.printParentheses,
		"print with aliases": &s.printAliases, "print number": &s.printNumber, "print rat": &s.printRat,
		"print format": &s.printFormat, "print graph": &s.printGraph, "print conceal": &s.printConceal,
		"print constants with sorts": &s.printSorts,
		"print attribute":            &s.printAttribute, "print attribute newline": &s.printAttributeNewline,

		"trace": &s.trace, "trace condition": &s.traceCondition, "trace whole": &s.traceWhole,
		"trace substitution": &s.traceSubstitution, "trace select": &s.traceSelect, "trace body": &s.traceBody,
		"trace rewrite": &s.traceRewrite, "trace builtin": &s.traceBuiltin, "trace mb": &s.traceMemberships,
		"trace eq": &s.traceEquations, "trace rl": &s.traceRules, "trace sd": &s.traceDefinitions,

		"clear rules": &s.clearRules,

		"show advisories": &s.harmless, "show gc": &s.harmless, "show resources": &s.harmless,
		"show loop stats": &s.harmless, "show loop timing": &s.harmless, "print color": &s.harmless,
		"clear memo": &s.harmless, "clear profile": &s.harmless,
		"clear module caches": &s.harmless, "verbose": &s.harmless, "profile": &s.harmless,
	}
}

// usualWord returns the spelling that switches uses for a word of a setting.
func usualWord(word string) string {
	switch word {
	case "mbs", "eqs", "rls", "sds":
		return word[:2]
	case "rule", "rules":
		return "rl"
	case "cond":
		return "condition"
	case "subst":
		return "substitution"
	case "attr":
		return "attribute"
	case "paren", "parens":
		return "parentheses"
	case "alias":
		return "aliases"
	case "flattened":
		return "flat"
	case "rational":
		return "rat"
	case "advise", "advisory":
		return "advisories"
	case "cmd":
		return "command"
	}
	return word
}

func (c *command) set() {
	last := len(c.rest) - 1
	if last < 1 || c.peek(last) != "on" && c.peek(last) != "off" {
		c.ok(source.Errorf(c.Span, "a set command names a setting and ends with on or off, as in set trace on ."))
		return
	}
	on, words := c.peek(last) == "on", c.rest[:last]
	if mode := words[0].Text; len(words) > 1 && (mode == "include" || mode == "protect" || mode == "extend") {
		c.database.SetImport(mode, joined(words[1:]), on)
		return
	}
	var written, usual []string
	for _, word := range words {
		written, usual = append(written, word.Text), append(usual, usualWord(word.Text))
	}
	name, switches := strings.Join(written, " "), c.settings.switches()
	for _, spelling := range []string{name, strings.Join(usual, " ")} {
		if setting := switches[spelling]; setting != nil {
			*setting = on
			return
		}
	}
	at := words[0].Span.To(words[len(words)-1].Span)
	switch written[0] {
	case "break":
		if on {
			c.ok(source.Errorf(at, "set break is not supported: there is no debugger"))
		}
	case "oo", "omod": // they concern only modules that are refused themselves
	default:
		d := source.Errorf(at, "there is no setting called %s", name)
		if nearest, ok := source.Nearest(name, slices.Sorted(maps.Keys(switches))); ok {
			d.Hintf("did you mean set %s %s?", nearest, c.peek(last))
		}
		c.ok(d)
	}
}

// selectNames is trace select, deselect, exclude and include, and print conceal and reveal.
func (c *command) selectNames() {
	var names map[string]bool
	verb := c.peek(0)
	switch c.Name + " " + verb {
	case "trace select", "trace deselect":
		names = c.settings.selected
	case "trace exclude", "trace include":
		names = c.settings.excluded
	case "print conceal", "print reveal":
		names = c.settings.concealed
	default:
		choices := map[string]string{"trace": "select, deselect, exclude or include", "print": "conceal or reveal"}
		d := source.Errorf(c.Span, "%s must be followed by %s", c.Name, choices[c.Name])
		if last := c.peek(max(0, len(c.rest)-1)); last == "on" || last == "off" {
			d.Hintf("did you mean set %s .?", c.Span.Text())
		}
		c.ok(d)
		return
	}
	for _, name := range operatorNames(c.rest[1:]) {
		names[name] = verb == "select" || verb == "exclude" || verb == "conceal"
	}
}

// operatorNames reads a list as ops does: a name of several tokens is in parentheses.
func operatorNames(tokens []syntax.Token) []string {
	var names []string
	for len(tokens) > 0 {
		end := slices.IndexFunc(tokens, func(t syntax.Token) bool { return t.Text == ")" })
		if tokens[0].Text == "(" && end > 1 {
			names, tokens = append(names, syntax.OperatorName(tokens[1:end])), tokens[end+1:]
		} else {
			names, tokens = append(names, tokens[0].Text), tokens[1:]
		}
	}
	return names
}

func (s *settings) printer(module *syntax.Module) *term.Printer {
	p := &term.Printer{NoMixfix: !s.printMixfix, NoFlat: !s.printFlat, Parentheses: s.printParentheses,
		NoNumber: !s.printNumber, NoRat: !s.printRat, NoFormat: !s.printFormat, Color: s.printColor, Sorts: s.printSorts}
	if s.printAliases {
		p.Aliases = module.Aliases()
	}
	if s.printConceal {
		p.Conceal = s.concealed
	}
	return p
}
