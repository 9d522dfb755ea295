package strategy_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/rewrite/rewrite/semantics"
	"github.com/rewrite/rewrite/strategy"
)

func ExampleRun() {
	ctx := context.Background()
	program, err := semantics.Loader{}.LoadText("double.imp", `scanf('n, "n? "); println('n mult 2);`)
	if err != nil {
		log.Fatal(err)
	}
	for step, err := range program.Run(ctx, strings.NewReader("21\n"), strategy.First()) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s %q\n", step.Rule.Label, step.Output)
	}
	// Output:
	// startScanf "n? "
	// endScanf ""
	// printlnType "42\n"
}

// last takes the step that First likes least: here, the last true guard.
type last struct{}

func (last) Choose(c *strategy.Choice) (strategy.Step, bool, error) {
	steps, err := c.All()
	if len(steps) == 0 {
		return strategy.Step{}, false, err
	}
	return steps[len(steps)-1], true, nil
}

func ExampleStrategy() {
	program, err := semantics.Loader{}.LoadText("toss.gcl", `|[ if true --> print "heads" [] true --> print "tails" fi ]|`)
	if err != nil {
		log.Fatal(err)
	}
	for step, err := range program.Run(context.Background(), nil, last{}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Print(step.Output)
	}
	// Output: tails
}
