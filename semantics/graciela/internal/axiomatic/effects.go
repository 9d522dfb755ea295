package axiomatic

import "github.com/rewrite/rewrite/semantics/graciela/internal/syntax"

// changedVariables returns the variables that some statement, read or call may change.
func changedVariables(program *syntax.Program) map[*syntax.Variable]bool {
	var found []*syntax.Variable
	passed := map[*syntax.Variable][]*syntax.Variable{} // the arguments for each parameter
	visit := func(s syntax.Statement) {
		switch s := s.(type) {
		case *syntax.Assign:
			for _, target := range s.Targets {
				found = append(found, syntax.Root(target))
			}
		case *syntax.Random:
			found = append(found, s.Target.Variable)
		case *syntax.Call:
			for i, parameter := range s.Routine.Parameters {
				switch argument := syntax.Root(s.Arguments[i]); parameter.Mode {
				case syntax.Out, syntax.InOut: // copying back overwrites whatever came between
					found = append(found, argument)
				case syntax.Ref:
					passed[parameter] = append(passed[parameter], argument)
				}
			}
		}
	}
	syntax.Walk(program.Main, visit)
	for _, r := range program.Routines {
		if r.Read != nil {
			for _, target := range r.Read.Targets {
				found = append(found, target.Variable)
			}
		}
		if !r.IsFunction {
			syntax.Walk(r.Body, visit)
		}
	}
	changed := map[*syntax.Variable]bool{}
	for i := 0; i < len(found); i++ {
		if v := found[i]; !changed[v] {
			changed[v] = true
			found = append(found, passed[v]...)
		}
	}
	return changed
}

// callees returns the functions that a function calls.
func callees(r *syntax.Routine) []*syntax.Routine {
	var all []*syntax.Routine
	syntax.Inspect(r.Value, func(e syntax.Expr) {
		if call, ok := e.(*syntax.Call); ok {
			all = append(all, call.Routine)
		}
	})
	return all
}

// recursive reports whether a function can call itself.
func recursive(r *syntax.Routine) bool {
	seen := map[*syntax.Routine]bool{}
	for pending := callees(r); len(pending) > 0 && !seen[r]; pending = pending[1:] {
		if next := pending[0]; !seen[next] {
			seen[next] = true
			pending = append(pending, callees(next)...)
		}
	}
	return seen[r]
}
