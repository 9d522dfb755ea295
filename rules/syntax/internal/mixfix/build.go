package mixfix

import (
	"github.com/rewrite/rewrite/internal/deep"
	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax/internal/earley"
	"github.com/rewrite/rewrite/rules/syntax/internal/token"
	"github.com/rewrite/rewrite/term"
)

// A builder turns a tree into a clause.
type builder struct {
	*sentence
	nodes  []earley.Node
	clause Clause
}

func (s *sentence) build(tree *earley.Tree) Clause {
	b := builder{sentence: s, nodes: tree.Nodes}
	b.statement(0)
	return b.clause
}

func (s *sentence) span(start, end int) source.Span { return token.Span(s.tokens[start:end]) }

func (b *builder) spanOf(id int32) source.Span {
	return b.span(int(b.nodes[id].Start), int(b.nodes[id].End))
}

// isTerm reports whether a node is a term, and not a larger or smaller part of a statement.
func (s *sentence) isTerm(n earley.Node) bool {
	if n.Rule < 0 {
		class := s.values[^n.Rule].class
		return class == variableLeaf || class == literalLeaf
	}
	action := s.meanings[n.Rule].action
	return action != passOn && action != makeFragment && action != makeTruth
}

// statement fills in the clause from a node. It loops on the last child, as conditions nest there.
func (b *builder) statement(id int32) {
	for {
		n := b.nodes[id]
		switch {
		case b.isTerm(n) && b.clause.LHS.IsNil():
			b.clause.LHS, b.clause.LHSSpan = b.term(id), b.spanOf(id)
		case b.isTerm(n):
			b.clause.RHS, b.clause.RHSSpan = b.term(id), b.spanOf(id)
		case n.Rule < 0:
			if value := b.values[^n.Rule]; value.class == sortLeaf {
				b.clause.Sort = value.sort
			} else if value.text != "" {
				b.clause.Separator = value.text
			}
		case b.meanings[n.Rule].action != passOn:
			b.clause.Condition = append(b.clause.Condition, b.fragment(id))
		default:
			for id = n.Child; b.nodes[id].Sibling != 0; id = b.nodes[id].Sibling {
				b.statement(id)
			}
			continue
		}
		return
	}
}

func (b *builder) fragment(id int32) Fragment {
	n := b.nodes[id]
	f := Fragment{Kind: b.meanings[n.Rule].fragment, LHS: b.term(n.Child), Span: b.spanOf(id)}
	switch second := b.nodes[n.Child].Sibling; {
	case b.meanings[n.Rule].action == makeTruth:
		f.RHS = b.truth
	case f.Kind == SortTest:
		f.Sort = b.values[^b.nodes[second].Rule].sort
	case f.Kind == Transition:
		f.RHS = b.term(b.nodes[second].Sibling)
	default:
		f.RHS = b.term(second)
	}
	return f
}

func (b *builder) term(id int32) term.Term {
	b.push(id, nil, 0)
	t := b.stack[len(b.stack)-1]
	b.stack = b.stack[:len(b.stack)-1]
	return t
}

// push pushes the term of a node. If that is a use of under, an associative operator,
// it pushes the arguments instead, so that a list is made once and not once an element.
func (b *builder) push(id int32, under *term.Op, depth int) {
	if deep.Due(depth) {
		deep.Continue(func() { b.push(id, under, depth+1) })
		return
	}
	n := &b.nodes[id]
	if n.Rule < 0 {
		switch value := &b.values[^n.Rule]; value.class {
		case variableLeaf:
			b.stack = append(b.stack, b.sig.Var(value.text, value.sort))
		case literalLeaf:
			b.stack = append(b.stack, literal(value.op, value.text))
		}
		return
	}
	m, base := b.meanings[n.Rule], len(b.stack)
	flattened := m.op == nil || m.op == under
	if !flattened {
		if under = nil; m.op.Assoc && !b.verbatim {
			under = m.op
		}
	}
	for child := n.Child; child != 0; child = b.nodes[child].Sibling {
		b.push(child, under, depth+1)
	}
	if !flattened {
		b.stack = append(b.stack[:base], b.apply(m, n, b.stack[base:]))
	}
}

func (b *builder) apply(m meaning, n *earley.Node, args []term.Term) term.Term {
	switch m.action {
	case iterate:
		return m.op.Iterate(args[0], decimal(b.values[^b.nodes[n.Child].Rule].text))
	case testSort:
		sort := b.nodes[b.nodes[n.Child].Sibling]
		return b.sortTests[sortTest{b.values[^sort.Rule].sort, b.text(int(sort.Start) - 1)}].Make(args...)
	}
	if b.verbatim && len(args) > 0 && !m.op.Iter && !m.op.IsFree() {
		return m.op.Verbatim(args...)
	}
	return m.op.Make(args...)
}
