package trace

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/rules"
)

// A Tally counts the uses of each rule.
type Tally map[*rules.Statement]int64

// Report lists the rules of module by falling use, and then those that never fired.
// Rules that share a label count as one, unless only some of them fired.
func (t Tally) Report(module *rules.Module) string {
	uses := map[string]int64{}
	var fired, idle []string
	width := 0
	for _, rule := range module.Rules {
		label := Label(rule)
		if t[rule] > 0 && uses[label] == 0 {
			fired, width = append(fired, label), max(width, len(label))
		}
		uses[label] += t[rule]
	}
	for _, rule := range module.Rules {
		switch label := Label(rule); {
		case t[rule] > 0:
		case uses[label] > 0:
			idle = append(idle, fmt.Sprintf("%s@%d", label, rule.Span.Line()))
		case !slices.Contains(idle, label):
			idle = append(idle, label)
		}
	}
	slices.SortStableFunc(fired, func(a, b string) int { return cmp.Compare(uses[b], uses[a]) })
	var b strings.Builder
	for _, label := range fired {
		fmt.Fprintf(&b, "  %-*s  %*d\n", width, label, len(fmt.Sprint(uses[fired[0]])), uses[label])
	}
	if len(idle) > 0 {
		b.WriteString("never fired: " + strings.Join(idle, ", ") + "\n")
	}
	return b.String()
}
