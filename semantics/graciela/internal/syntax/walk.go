package syntax

// Root returns the variable that a *Name or an *Index is in, and nil for any other expression.
func Root(e Expr) *Variable {
	for {
		switch x := e.(type) {
		case *Name:
			return x.Variable
		case *Index:
			e = x.Array
		default:
			return nil
		}
	}
}

// Operands returns the expressions directly inside e, in the order of the text.
func Operands(e Expr) []Expr {
	switch e := e.(type) {
	case *Index:
		return []Expr{e.Array, e.Index}
	case *Unary:
		return []Expr{e.Operand}
	case *Binary:
		return []Expr{e.Left, e.Right}
	case *Call:
		return e.Arguments
	case *Select:
		var operands []Expr
		for _, g := range e.Guards {
			operands = append(operands, g.Condition, g.Value)
		}
		return operands
	case *Quantifier:
		if e.Range == nil {
			return []Expr{e.Body}
		}
		return []Expr{e.Range, e.Body}
	}
	return nil
}

// Inspect calls visit on e and on every expression inside it.
func Inspect(e Expr, visit func(Expr)) {
	visit(e)
	for _, operand := range Operands(e) {
		Inspect(operand, visit)
	}
}

// Free returns the first use of each variable that e reads and does not quantify.
func Free(e Expr) []*Name {
	var names []*Name
	seen := map[*Variable]bool{}
	Inspect(e, func(e Expr) {
		switch e := e.(type) {
		case *Quantifier:
			seen[e.Variable] = true
		case *Name:
			if !seen[e.Variable] {
				seen[e.Variable] = true
				names = append(names, e)
			}
		}
	})
	return names
}

// Walk calls visit on s and on every statement inside it.
func Walk(s Statement, visit func(Statement)) {
	visit(s)
	var guards []*Guard
	switch s := s.(type) {
	case *Block:
		for _, inner := range s.Statements {
			Walk(inner, visit)
		}
	case *Asserted:
		Walk(s.Statement, visit)
	case *If:
		guards = s.Guards
	case *Do:
		guards = s.Guards
	}
	for _, g := range guards {
		Walk(g.Statement, visit)
	}
}

// UsesRandom reports whether the program has a random statement.
func (program *Program) UsesRandom() bool {
	found := false
	look := func(s Statement) {
		_, is := s.(*Random)
		found = found || is
	}
	for _, r := range program.Routines {
		if !r.IsFunction {
			Walk(r.Body, look)
		}
	}
	Walk(program.Main, look)
	return found
}

// Tree returns the program. Through it a back end gets from the language's Syntax,
// which embeds the program, to the tree.
func (program *Program) Tree() *Program { return program }
