// Package exploration is "rewrite explore": it shows a program to package explore
// as a system, and reads the graph that comes back in the program's own terms.
//
// [Search] does the search, and [Exploration.Report] works out what is to be said
// of it, which [Report.WriteText] and [Report.WriteJSON] write. [Replay] takes the
// witness of a JSON report through a run again.
package exploration

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/starts"
	"github.com/rewrite/rewrite/cmd/rewrite/internal/trace"
	"github.com/rewrite/rewrite/explore"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/semantics/language"
	"github.com/rewrite/rewrite/strategy"
)

// A Request says what to explore.
type Request struct {
	Program *language.Program
	Starts  starts.Box

	Inputs     Values                 // what every read chooses among, if anything
	Input      func() (string, error) // else the lines of standard input, if there are any
	InputGiven bool                   // Input is the user's choice, even if it is empty
	Confine    source.Confinement
	OnPasted   func(...*source.Diagnostic) // as in a [language.World]

	Strategy *strategy.Expression // allows only some steps
	First    bool                 // allows only the first

	Claims []Claim
	Fair   bool
	Warn   func(...*source.Diagnostic) // hears of doubts about the claims, if it is set

	Limits explore.Options
}

// A Claim is a property as the command line gives it.
type Claim struct {
	Kind ClaimKind
	Text string
}

// A ClaimKind is the flag of a claim.
type ClaimKind string

// The kinds of claim.
const (
	Invariant ClaimKind = "invariant"
	Reach     ClaimKind = "reach"
	Final     ClaimKind = "final"
	LTL       ClaimKind = "ltl"
)

// An Exploration is a search that has ended.
type Exploration struct {
	*explore.Result
	Request *Request

	// Machine reads the graph's states. It cannot be interrupted.
	Machine *language.Machine
	system  *system
}

// Search explores a program. The error is about the request; what stops a search is in its result.
func Search(ctx context.Context, request *Request) (*Exploration, error) {
	sh := &shared{Request: request}
	properties, err := sh.properties()
	if err != nil {
		return nil, err
	}
	space := explore.Space[*system]{Starts: (*system).starts, NewSystem: sh.newSystem}
	result, err := explore.Explore(ctx, space, request.Limits, properties...)
	if err == nil {
		if missing, ok := errors.AsType[InputError](result.Stopped); ok {
			err = missing.Diagnostic
		}
	}
	if err != nil {
		sh.tapes.close()
		return nil, err
	}
	s := sh.newSystem(context.WithoutCancel(ctx))
	s.Brief = false
	return &Exploration{result, request, s.Machine, s}, nil
}

// Close closes the files that the program has read.
func (e *Exploration) Close() { e.system.tapes.close() }

func (e *Exploration) state(n int) explore.State {
	return explore.State{Term: e.Graph.State(n), Control: e.Graph.Control(n)}
}

// Ending says why state n, one of the Ends, has no moves.
func (e *Exploration) Ending(n int) (language.Status, error) { return e.system.ending(e.state(n)) }

// Step describes an edge. It has no rule if all that happens is that input ends the run.
func (e *Exploration) Step(edge explore.Edge) (trace.Step, error) {
	var taken strategy.Step
	left := edge.Index
	err := e.system.steps(e.state(edge.From), func(step strategy.Step, _ uint32) bool {
		taken, left = step, left-1
		return left >= 0
	})
	if err != nil || taken.Rule == nil {
		return trace.Step{Step: taken}, err
	}
	return trace.Describe(e.Machine, taken)
}

// Tally counts the transitions that each rule makes, unless ctx ends first. It works them all out again.
func (e *Exploration) Tally(ctx context.Context) (tally trace.Tally, whole bool) {
	tally = trace.Tally{}
	for n := range e.Graph.Len() {
		edges, err := e.Graph.Edges(n)
		if err != nil || ctx.Err() != nil {
			return nil, false
		}
		for _, edge := range edges {
			tally[edge.Rule]++
		}
	}
	return tally, true
}

// rangeError blames --range for what a language says of --set.
func rangeError(err error) error {
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		d.Message = strings.Replace(d.Message, "--set", "--range", 1)
		return d
	}
	return fmt.Errorf("%s", strings.Replace(err.Error(), "--set", "--range", 1))
}
