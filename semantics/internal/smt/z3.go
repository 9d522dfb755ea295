package smt

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"time"
)

// ErrNoZ3 is the error of [NewProver] where z3 is not installed.
var ErrNoZ3 = errors.New("z3 is not on PATH")

const megabytes = 2048 // that one z3 may take

// grace is the time that z3 gets to start, and to notice that its time is up.
const grace = time.Second

// timeout returns the command that limits each later check-sat.
func timeout(d time.Duration) string {
	return fmt.Sprintf("(set-option :timeout %d)\n", d.Milliseconds())
}

// run gives z3 a script whose timeouts add up to limit, and returns what it printed.
// The error is the cause of ctx, or that z3 would not start.
func (p *Prover) run(ctx context.Context, script string, limit time.Duration) (string, error) {
	limit += grace
	bounded, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	// z3's own limit ends it if this process is gone by then.
	command := exec.CommandContext(bounded, p.z3, "-smt2", "-in",
		fmt.Sprintf("-T:%d", int(limit.Seconds())+2), fmt.Sprintf("-memory:%d", megabytes))
	command.Stdin = strings.NewReader(script)
	command.WaitDelay = time.Second
	said, err := command.Output()
	_, exited := errors.AsType[*exec.ExitError](err)
	switch {
	case ctx.Err() != nil:
		return "", context.Cause(ctx)
	case bounded.Err() != nil && err != nil:
		return string(said) + "\ntimeout", nil
	case err != nil && !exited && !errors.Is(err, exec.ErrWaitDelay):
		return "", fmt.Errorf("cannot run z3: %w", err)
	}
	return string(said), nil
}

// answer splits z3's first line from the rest. An error in the script comes before
// the answer, and so is never taken for one.
func answer(said string) (first, rest string) {
	first, rest, _ = strings.Cut(strings.TrimSpace(said), "\n")
	return strings.TrimSpace(first), rest
}

// values reads the answer to a get-value: the last item of each pair, with (- 3) as -3.
func values(said string) []string {
	var found []string
	depth, sign, last := 0, "", ""
	for word := range strings.FieldsSeq(strings.NewReplacer("(", " ( ", ")", " ) ").Replace(said)) {
		switch word {
		case "(":
			depth++
		case ")":
			if depth--; depth == 1 {
				found = append(found, last)
			}
		case "-":
			sign = word
		default:
			last, sign = sign+word, ""
		}
	}
	return found
}
