package language

import (
	"fmt"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
)

// An Export says what a program's Maude file holds beside the rules.
type Export struct {
	Reads  []Read // all that the program can read, each channel in order
	Search bool   // search for all final states, in place of one run
}

// Export returns one Maude file: the rule file, and a command on the starting state.
func (p *Program) Export(e Export) (string, error) {
	start, err := p.Syntax.Lower(p.Options)
	if err != nil {
		return "", err
	}
	args := slices.Clone(start.args)
	args[len(args)-1] = p.inputTree(e.Reads)
	start = Op(start.text, args...)

	var b strings.Builder
	b.WriteString(strings.TrimRight(withoutQuit(p.RuleFile.Text), "\n"))
	fmt.Fprintf(&b, "\n\n*** The program %s\n", source.Visible(p.File.Name))
	if e.Search {
		fmt.Fprintf(&b, "search in %s : %s\n  =>! Final:%s .\n", p.Rules.Name, start, p.vocabulary.state.Name)
	} else {
		fmt.Fprintf(&b, "rew in %s : %s .\n", p.Rules.Name, start)
	}
	return b.String(), nil
}

// withoutQuit drops the end of a rule file, from a line that would stop Maude reading.
func withoutQuit(rules string) string {
	length := 0
	for line := range strings.Lines(rules) {
		if slices.Contains([]string{"eof", "q", "quit", "q .", "quit ."}, strings.TrimSpace(line)) {
			break
		}
		length += len(line)
	}
	return rules[:length]
}

// inputTree puts standard input first, and closes each channel but chance.
func (p *Program) inputTree(reads []Read) *Tree {
	channels := []Channel{{}}
	if more, ok := p.Syntax.(Channels); ok {
		for _, name := range more.Files() {
			channels = append(channels, Channel{File, name})
		}
	}
	var events []*Tree
	for i, channel := range channels {
		if slices.Contains(channels[:i], channel) {
			continue
		}
		for _, r := range reads {
			if r.Channel == channel {
				events = append(events, channel.mark(Op("line", String(r.Line))))
			}
		}
		events = append(events, channel.mark(Op("endOfInput")))
	}
	for _, r := range reads {
		if r.Channel.Kind == Chance {
			events = append(events, r.Channel.mark(Op("line", String(r.Line))))
		}
	}
	return List("__", "quiet", events...)
}

func (c Channel) mark(line *Tree) *Tree {
	switch c.Kind {
	case File:
		return Op("from", Op("file", String(c.Name)), line)
	case Chance:
		return Op("from", Op("chance", String(c.Name)), line)
	}
	return line
}
