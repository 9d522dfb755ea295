package syntax

import (
	"maps"
	"slices"

	"github.com/rewrite/rewrite/internal/source"
)

// Main is the function in which a program of functions starts.
const Main = "main"

// checkFunctions checks that a program is all statements or all functions, and that
// each call can be made.
func checkFunctions(program *Node) (problems source.Diagnostics) {
	functions := map[string]*Node{}
	for _, n := range program.Children {
		if n.Form != Function {
			continue
		}
		if earlier := functions[n.Text]; earlier != nil {
			problems.Add(source.Errorf(n.Span, "function '%s is defined twice", n.Text)).Hintf("first on line %d", earlier.Span.Line())
			continue
		}
		functions[n.Text] = n
	}
	for _, n := range program.Children {
		if len(functions) > 0 && n.Form != Function && n.Form != Comment {
			problems.Add(source.Errorf(n.Span, "this statement is outside every function")).Hintf("move it into function '%s", Main)
		}
	}
	if len(functions) > 0 && functions[Main] == nil {
		problems.Add(source.Errorf(program.Children[0].Span, "there is no function '%s to start in", Main))
	}
	checkCalls(program, functions, &problems)
	return problems
}

// Looking for the nearest name costs a pass over the functions, so only the first
// errors get one.
const maxSuggestions = 20

func checkCalls(n *Node, functions map[string]*Node, problems *source.Diagnostics) {
	switch {
	case n.Form == Comment, n.Type() != "":
		return
	case n.Form == Call && functions[n.Text] == nil:
		d := problems.Add(source.Errorf(n.Span, "there is no function '%s", n.Text))
		if len(*problems) > maxSuggestions {
			return
		}
		if near, ok := source.Nearest(n.Text, slices.Sorted(maps.Keys(functions))); ok {
			d.Hintf("did you mean '%s?", near)
		}
	case n.Form == AssignCall:
		call := n.Children[1]
		if f := functions[call.Text]; f != nil && len(f.Children) == 1 {
			problems.Add(source.Errorf(call.Span, "function '%s returns nothing", call.Text)).Hintf("end it with: # return 'x ;")
		}
	}
	for _, child := range n.Children {
		checkCalls(child, functions, problems)
	}
}
