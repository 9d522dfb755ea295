package strategy

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/term"
)

// A wheel offers the same moves in every state. Its states are the words printed so far.
type wheel struct {
	strings *term.Op
	moves   []Step
	offered int
}

func newWheel(t *testing.T, moves ...Step) *wheel {
	signature := term.NewSignature()
	sort := signature.AddSort("String")
	require.NoError(t, signature.CloseSorts())
	op, err := signature.Declare("<Strings>", nil, sort, term.Attributes{})
	require.NoError(t, err)
	signature.CloseOps()
	signature.SetHook(op, &term.Hook{Name: "StringSymbol", Sort: sort})
	for i := range moves {
		moves[i].Rule = &rules.Statement{Label: moves[i].Output}
	}
	return &wheel{strings: op, moves: moves}
}

func (w *wheel) Successors(state term.Term, yield func(Step) bool) error {
	word, _ := state.Text()
	for _, step := range w.moves {
		step.Result = w.strings.Text(word + step.Output)
		if w.offered++; !yield(step) {
			break
		}
	}
	return nil
}

func (w *wheel) run(t *testing.T, s Strategy, steps int64) string {
	r := NewRunner(t.Context(), w, w.strings.Text(""), s)
	for r.Steps() < steps {
		step, err := r.Next()
		require.NoError(t, err)
		if step == nil {
			break
		}
	}
	word, _ := r.State().Text()
	return word
}

func moves(threads ...int) (steps []Step) {
	for i, thread := range threads {
		steps = append(steps, Step{Thread: thread, Output: string(rune('a' + i))})
	}
	return steps
}

func TestFirstComputesOneStepWhereOrderIsAllThatCounts(t *testing.T) {
	w := newWheel(t, moves(NoThread, NoThread, NoThread)...)
	assert.Equal(t, "aaaa", w.run(t, First(), 4))
	assert.Equal(t, 4, w.offered)
}

func TestFirstPrefersTheLowestThreadThenTheFirstGuardThenTheEarliestRule(t *testing.T) {
	assert.Equal(t, "b", newWheel(t, moves(2, 1, 3, 1)...).run(t, First(), 1))
	w := newWheel(t, moves(1, 1, 2, 1)...)
	for i, guard := range []string{"y", "x", "a", "x"} {
		w.moves[i].Guard = w.strings.Text(guard)
	}
	assert.Equal(t, "b", w.run(t, First(), 1))
}

func TestRandomRepeatsAndTakesEveryStep(t *testing.T) {
	w := newWheel(t, moves(0, 1, 2)...)
	word := w.run(t, Random(7), 300)
	assert.Equal(t, word, w.run(t, Random(7), 300))
	assert.NotEqual(t, word, w.run(t, Random(8), 300))
	for _, move := range []string{"a", "b", "c"} {
		assert.InDelta(t, 100, strings.Count(word, move), 35)
	}
}

func TestFairLeavesNothingWaiting(t *testing.T) {
	assert.Equal(t, "abcabcabc", newWheel(t, moves(0, 0, 1)...).run(t, Fair(), 9))
	twins := newWheel(t, moves(NoThread, NoThread)...)
	twins.moves[1].Rule = twins.moves[0].Rule
	assert.Equal(t, "abab", twins.run(t, Fair(), 4))
}

type script struct{ answers, prompts []string }

func (*script) Show(term.Term, []Step) error { return nil }

func (s *script) Ask(prompt string) (answer string, err error) {
	if s.prompts = append(s.prompts, prompt); len(s.answers) == 0 {
		return "", io.EOF
	}
	answer, s.answers = s.answers[0], s.answers[1:]
	return answer, nil
}

func TestInteractive(t *testing.T) {
	for answers, want := range map[string]string{
		"2,3,":          "bca",
		"2,3,u,u,u,3,q": "c",
		"9,x,2":         "b",
		"3,c":           "caaaa",
	} {
		person := &script{answers: strings.Split(answers, ",")}
		assert.Equal(t, want, newWheel(t, moves(0, 1, 2)...).run(t, Interactive(person), 5), answers)
	}
	person := &script{answers: []string{"u", "4"}}
	newWheel(t, moves(0, 1)...).run(t, Interactive(person), 1)
	assert.Contains(t, person.prompts[1], "nothing to undo")
	assert.Contains(t, person.prompts[2], `no step "4"`)
}

func TestRunEndsWithTheCauseOfACancellation(t *testing.T) {
	w, cause := newWheel(t, moves(0)...), errors.New("enough")
	ctx, cancel := context.WithCancelCause(t.Context())
	var last error
	for step, err := range Run(ctx, w, w.strings.Text(""), First()) {
		if last = err; step.Number == 3 {
			cancel(cause)
		}
	}
	cancel(nil)
	assert.Equal(t, cause, last)
}
