package explore_test

import (
	"context"
	"fmt"
	"log"

	"github.com/rewrite/rewrite/explore"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax"
)

const jugs = `
mod JUGS is
  protecting NAT .
  sort Jugs .
  op jugs : Nat Nat -> Jugs .   *** they hold 3 and 5 litres
  vars S B : Nat .
  rl [fill]  : jugs(S, B) => jugs(S, 5) .
  rl [empty] : jugs(S, B) => jugs(0, B) .
  rl [pour]  : jugs(S, B) => jugs(min(3, S + B), sd(S + B, min(3, S + B))) .
endm`

// The shortest way to measure four litres.
func Example() {
	module, diagnostics := syntax.Load(source.New("jugs.maude", jugs))
	if diagnostics.HasErrors() {
		log.Fatal(diagnostics)
	}
	start, err := module.ParseTerm("jugs(0, 0)", nil)
	if err != nil {
		log.Fatal(err)
	}
	fourLitres := func(_ explore.Rewrites, state explore.State) (holds, defined bool, err error) {
		litres, defined := state.Term.Arg(1).Int64()
		return litres == 4, defined, nil
	}
	space := explore.ModuleSpace(module.Rules(), start)
	result, err := explore.Explore(context.Background(), space, explore.Options{}, explore.Reach(fourLitres))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Verdict)
	for _, edge := range result.Witness.Edges {
		fmt.Println(edge.Rule.Label, result.Graph.State(edge.To))
	}
	// Output:
	// reachable
	// fill jugs(0, 5)
	// pour jugs(3, 2)
	// empty jugs(0, 2)
	// pour jugs(2, 0)
	// fill jugs(2, 5)
	// pour jugs(3, 4)
}
