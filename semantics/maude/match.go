package maude

import (
	"cmp"
	"context"

	"github.com/rewrite/rewrite/rules"
)

// match is match or xmatch. As in Maude, the subject is not reduced.
func (c *command) match() action {
	c.readBounds(1)
	p, ok := c.readPair("<=?")
	if !ok || !c.binds(p.left, p.condition) {
		return nil
	}
	c.Subject = p.right
	where := rules.AtTop
	if c.Name == "xmatch" {
		where = rules.WithExtension
	}
	extended := where == rules.WithExtension && !p.right.IsVar() && (p.right.Op().Assoc || p.right.Op().Iter)
	return c.start(func() string { return c.pairText(p) }, func(w *work) {
		pattern := c.Module.Rules().NewPattern(p.left, p.condition, where)
		printed := 0
		// The engine cannot pause, so continue matches again and passes over what it has printed.
		w.proceed = func(c *command, limit int64) (bool, error) {
			if limit == 0 {
				return true, nil
			}
			skip := printed
			err := w.machine.Match(pattern, p.right, nil, func(match rules.Match) bool {
				if skip--; skip >= 0 {
					return true
				}
				if printed++; printed == 1 {
					c.printDecisionTime()
				}
				c.printMatch(printed, match, extended)
				limit--
				return limit != 0 && w.machine.Context().Err() == nil
			})
			if err == nil && printed == 0 {
				c.printDecisionTime()
				c.print("No match.\n")
			}
			return limit == 0, cmp.Or(err, context.Cause(w.machine.Context()))
		}
	})
}

func (c *command) printDecisionTime() {
	if c.settings.showStats && c.settings.showTiming {
		elapsed, _ := c.work.elapsed()
		c.print("Decision time: ", elapsed, "\n")
	}
}

func (c *command) printMatch(number int, match rules.Match, extended bool) {
	c.printf("\nMatcher %d\n", number)
	if extended && match.Whole {
		c.print("Matched portion = (whole)\n")
	} else if extended {
		c.print("Matched portion = ", c.printer().String(match.Portion), "\n")
	}
	c.printSubstitution(match.Substitution)
}
