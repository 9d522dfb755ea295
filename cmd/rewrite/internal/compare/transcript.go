package compare

import (
	"slices"
	"strconv"
	"strings"

	"github.com/rewrite/rewrite/rules/syntax"
)

// A passage is text that may run over several lines.
type passage struct{ lines []string }

func (p *passage) String() string { return strings.TrimSpace(strings.Join(p.lines, "\n")) }

// A value is one term of an answer: a result, a variable's value, a state or a matched portion.
type value struct {
	name string // "result", a variable, "state 3" or "matched portion"
	sort string // if it is printed
	passage
}

// An answer is what one command printed, with what continue added to it.
type answer struct {
	command string  // "" if it was not echoed
	echo    passage // with the command's keyword

	// A reduction is one solution of one value.
	solutions [][]*value
	several   bool   // the solutions are numbered
	finished  bool   // there are no more
	states    string // how many a finished search visited
	printed   []string

	// These are known on our side only.
	sources  []*Command
	module   *syntax.Module
	followed bool // by output that is no answer, and that Maude's last term may run into
}

func (a *answer) isEmpty() bool { return len(a.solutions) == 0 && !a.finished }

// A reader cuts a transcript into answers, a line at a time.
type reader struct {
	answers []*answer
	isSort  func(name string) bool // for the answers of parse, which have no other mark

	current  *answer  // nil between commands
	open     *passage // what a line with no mark continues
	bindings bool     // inside a solution, and not a trace
	talking  bool     // between the echo of erewrite and its result
	touched  *answer  // the last answer that a line added to
}

var (
	echoed = []string{
		"reduce", "rewrite", "frewrite", "erewrite", "search", "match", "xmatch", "srewrite", "dsrewrite",
		"unify", "irredundant unify", "variant unify", "variant match", "filtered variant unify", "get variants",
		"get irredundant variants", "vu-narrow", "fvu-narrow", "narrow", "smt-search", "check",
	}
	solutionHeads = []string{"Solution", "Matcher", "Unifier", "Variant"}
	endings       = []string{"No solution", "No more solutions", "No match", "No unifier", "No more unifiers", "No more variants"}
	otherLines    = []string{
		"Warning: ", "Advisory: ", "Error: ", "Fatal error", "Bye.", "Decision time:", "===[", "arc ", "Debug(",
		"fmod ", "mod ", "smod ", "fth ", "th ", "sth ", "view ",
	}
)

func hasAnyPrefix(line string, prefixes []string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(line, prefix) })
}

func (r *reader) read(text string) {
	for line := range strings.Lines(withoutColour(text)) {
		r.line(strings.TrimRight(line, "\r\n"))
	}
	r.open = nil
}

func (r *reader) begin(command string) *answer {
	r.current = &answer{command: command}
	r.answers = append(r.answers, r.current)
	return r.current
}

func (r *reader) line(line string) {
	if rest, prompted := strings.CutPrefix(line, "Maude>"); prompted {
		for line, r.open = strings.TrimLeft(rest, "> "), nil; strings.HasPrefix(line, "Maude>"); {
			line = strings.TrimLeft(line[len("Maude>"):], "> ")
		}
	}
	open := r.open
	r.open = nil
	head, number, _ := strings.Cut(line, " ")
	switch command := echoedCommand(line); {
	case command != "":
		r.bindings, r.talking = false, command == "erewrite"
		r.continueEcho(&r.begin(command).echo, line)
	case strings.HasPrefix(line, "=========="):
		r.current, r.bindings, r.talking = nil, false, false
	case strings.HasPrefix(line, "*****"):
		r.bindings, r.talking = false, false
	case slices.Contains(solutionHeads, head) && startsWithDigit(strings.TrimPrefix(number, "#")):
		r.solution(number == "1" || strings.HasPrefix(number, "1 "))
	case hasAnyPrefix(line, endings):
		if a := r.current; a == nil || a.finished || len(a.solutions) > 0 && (!a.several || !strings.HasPrefix(line, "No more")) {
			r.begin("")
		}
		r.current.several, r.current.finished, r.bindings, r.touched = true, true, false, r.current
	case head == "states:":
		if a := r.current; a != nil && a.finished && a.states == "" {
			a.states, _, _ = strings.Cut(number, " ")
		}
	case head == "rewrites:", hasAnyPrefix(line, otherLines):
		r.talking = false
	case r.value(line):
	case open != nil && r.current != nil && open == &r.current.echo:
		r.continueEcho(open, line)
	case open != nil:
		open.lines, r.open = append(open.lines, line), open
	case r.talking:
		text, _, done := strings.Cut(line, "rewrites: ")
		r.current.printed, r.talking = append(r.current.printed, strings.Fields(text)...), !done
	}
}

func (r *reader) continueEcho(echo *passage, line string) {
	if echo.lines = append(echo.lines, line); !strings.HasSuffix(line, " .") {
		r.open = echo
	}
}

func startsWithDigit(s string) bool { return s != "" && '0' <= s[0] && s[0] <= '9' }

// echoedCommand returns the keyword if line begins as in "search [2] in M : ".
func echoedCommand(line string) string {
	for _, command := range echoed {
		rest, ok := strings.CutPrefix(line, command)
		if ok && strings.HasPrefix(rest, " [") {
			_, rest, ok = strings.Cut(rest, "]")
		}
		if ok && strings.HasPrefix(rest, " in ") && strings.Contains(rest, " :") {
			return command
		}
	}
	return ""
}

func (r *reader) solution(first bool) {
	if a := r.current; a == nil || a.finished || len(a.solutions) > 0 && (first || !a.several) {
		r.begin("")
	}
	a := r.current
	a.several, a.solutions, r.bindings, r.touched = true, append(a.solutions, nil), true, a
}

// value reads a line that begins a term, and reports whether it is one.
func (r *reader) value(line string) bool {
	label, text, labelled := strings.Cut(line, ": ")
	if !labelled {
		label, labelled = strings.CutSuffix(line, ":")
	}
	a, v := r.current, &value{}
	head, rest, _ := strings.Cut(line, " ")
	state, sort, isState := strings.Cut(label, ", ")
	switch {
	case r.bindings && (strings.HasPrefix(rest, "--> ") || rest == "-->"):
		v.name, text = head, rest[len("-->"):]
	case r.bindings && strings.HasPrefix(line, "Matched portion ="):
		v.name, text = "matched portion", line[len("Matched portion ="):]
	case r.bindings && line == "empty substitution":
		return true
	case labelled && head == "result":
		if v.name, v.sort = "result", strings.TrimPrefix(label, "result "); v.sort == "(sort not calculated)" {
			v.sort = ""
		}
		if a == nil || a.finished || len(a.solutions) > 0 && len(a.solutions[len(a.solutions)-1]) > 0 || a.several && !r.bindings && a.command != "srewrite" && a.command != "dsrewrite" {
			a = r.begin("")
		}
	case labelled && isState && head == "state" && startsWithDigit(rest):
		if v.name, v.sort = state, sort; a == nil || a.command != "show" || state == "state 0" {
			a = r.begin("show")
		}
	case labelled && r.isSort(label) && (text != "" || !strings.HasPrefix(label, "[")): // show kinds has such lines too
		v.name, v.sort, a = "result", label, r.begin("parse")
	default:
		return false
	}
	if len(a.solutions) == 0 {
		a.solutions = append(a.solutions, nil)
	}
	last := &a.solutions[len(a.solutions)-1]
	*last, v.lines = append(*last, v), []string{text}
	r.open, r.touched, r.talking, r.bindings = &v.passage, a, false, r.bindings && a.several
	return true
}

// withoutIndent removes the indentation that all lines share, as a transcript has that was kept in a report.
func withoutIndent(text string) string {
	indent, first := "", true
	for line := range strings.Lines(text) {
		rest := strings.TrimLeft(line, " \t")
		if strings.TrimSpace(rest) == "" {
			continue
		}
		if first {
			indent, first = line[:len(line)-len(rest)], false
		}
		for !strings.HasPrefix(line, indent) {
			indent = indent[:len(indent)-1]
		}
		if indent == "" {
			return text
		}
	}
	return strings.ReplaceAll("\n"+text, "\n"+indent, "\n")
}

// withoutColour removes a terminal's control sequences.
func withoutColour(text string) string {
	var b strings.Builder
	for {
		before, after, found := strings.Cut(text, "\x1b[")
		if !found && b.Len() == 0 {
			return text
		}
		b.WriteString(before)
		end := strings.IndexFunc(after, func(c rune) bool { return '@' <= c && c <= '~' })
		if end < 0 {
			return b.String()
		}
		text = after[end+1:]
	}
}

// bound returns the n of "match [n] in", or 0.
func (a *answer) bound() int {
	rest, _ := strings.CutPrefix(a.echo.String(), a.command+" [")
	digits, _, _ := strings.Cut(rest, "]")
	n, _ := strconv.Atoi(digits)
	return n
}

// complete reports whether the answer has all the solutions that there are.
// A match does not say when it has run out.
func (a *answer) complete() bool {
	return a.finished || (a.command == "match" || a.command == "xmatch") && (a.bound() == 0 || len(a.solutions) < a.bound())
}
