package exploration

import (
	"context"
	"fmt"
	"strings"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/page"
	"github.com/rewrite/rewrite/cmd/rewrite/internal/picture"
	"github.com/rewrite/rewrite/cmd/rewrite/internal/trace"
	"github.com/rewrite/rewrite/explore"
	"github.com/rewrite/rewrite/semantics/language"
)

// Subject returns the exploration as something to draw.
func (r *Report) Subject() *picture.Subject {
	r.Machine.Substitutions = true
	s := &picture.Subject{Subject: trace.PageSubject(r.Request.Program), Reader: reader{r.Exploration},
		Graph: r.Graph, Complete: r.Complete, Sights: r.Ends}
	s.Subtitle = strings.Join(append(r.verdicts(), r.summary()), "; ")
	if r.Run == nil {
		return s
	}
	s.Witness = r.Run.Witness
	last := s.Witness.Start
	if n := len(s.Witness.Edges); n > 0 {
		last = s.Witness.Edges[n-1].To
	}
	switch {
	case r.Verdict == explore.Reachable:
		s.Goal = "reached"
	case r.Verdict == explore.Violated && r.Run.Repeat >= 0:
		s.Goal = "the cycle begins"
	case r.Verdict == explore.Violated:
		s.Goal = fmt.Sprintf("violates --%s", r.Request.Claims[r.Property].Kind)
	case r.Run.End == nil:
		s.Goal = "the search stopped"
	default:
		return s // it aborts, which shows
	}
	s.Goals = []int{last}
	return s
}

type reader struct{ *Exploration }

func (r reader) Contents(n int) (c picture.Contents) {
	state := r.Graph.State(n)
	c.Next, _ = r.Machine.Next(state) // a stuck state may have neither to show
	c.Memory, _ = r.Machine.Memory(state)
	return c
}

func (r reader) Halts(ctx context.Context, n int) bool {
	s, state := r.system.newSystem(ctx), r.Graph.State(n)
	if enabled, err := s.enabled(state); enabled || err != nil {
		return false
	}
	status, _, err := s.End(state)
	return err == nil && status.Kind != language.Reading && status.Kind != language.Limited
}

func (r reader) Ending(n int) (*page.Ending, error) {
	status, err := r.Exploration.Ending(n)
	if status.Kind == strategyFailed {
		status.Reason = "the strategy fails"
	}
	return trace.PageEnding(status), err
}

func (r reader) Step(edge explore.Edge) (page.Frame, error) {
	step, err := r.Exploration.Step(edge)
	return page.Frame{Step: step.Step, Statement: step.Statement, Changes: step.Changes}, err
}
