package mixfix

import (
	"strings"

	"github.com/rewrite/rewrite/internal/source"
	"github.com/rewrite/rewrite/rules/syntax/internal/earley"
	"github.com/rewrite/rewrite/term"
)

// ambiguity shows the two readings of the smallest part of the tree that has two.
func (s *sentence) ambiguity(tree *earley.Tree) *source.Diagnostic {
	other := tree.Other
	fork := tree.Nodes[tree.Fork]
	taken, left := s.reading(tree), s.reading(other)
	advice := "add parentheses, or give the operators a prec and a gather"
	if taken == left {
		a, b := s.firstDifference(tree, other)
		taken, left, advice = taken+", with "+a, left+", with "+b, "write (term).Sort to choose, or rename one of them"
	}
	return source.Warningf(s.span(int(fork.Start), int(fork.End)), "this term is ambiguous; like Maude, we take the first of two readings").
		Hintf("first:  %s", taken).Hintf("second: %s", left).Hintf("%s", advice)
}

// preorder lists the nodes from a tree's fork down.
func preorder(tree *earley.Tree) []earley.Node {
	nodes := []earley.Node{tree.Nodes[tree.Fork]}
	for todo := []int32{nodes[0].Child}; len(todo) > 0; {
		id := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; id != 0 {
			nodes, todo = append(nodes, tree.Nodes[id]), append(todo, tree.Nodes[id].Sibling, tree.Nodes[id].Child)
		}
	}
	return nodes
}

// reading returns the tokens under a tree's fork, with parentheses that show how they group.
func (s *sentence) reading(tree *earley.Tree) string {
	nodes := preorder(tree)
	start, end := int(nodes[0].Start), int(nodes[0].End)
	opens, closes := make([]int, end-start), make([]int, end-start)
	for i, n := range nodes[1:] {
		if parent := nodes[i]; n.Rule < 0 || parent.Rule >= 0 && s.meanings[parent.Rule].action == enclose {
			continue
		}
		if m := s.meanings[n.Rule]; m.action == testSort || m.action == applyMixfix && isOpen(m.op) {
			opens[int(n.Start)-start]++
			closes[int(n.End)-start-1]++
		}
	}
	var b strings.Builder
	for i := start; i < end; i++ {
		if i > start && s.apart(i) {
			b.WriteByte(' ')
		}
		b.WriteString(strings.Repeat("(", opens[i-start]) + s.text(i) + strings.Repeat(")", closes[i-start]))
	}
	return shorten(b.String(), 300)
}

// apart reports whether space was written before token i.
func (s *sentence) apart(i int) bool {
	return s.tokens[i].Span.File == nil || s.tokens[i].Span.Start != s.tokens[i-1].Span.End
}

// isOpen reports whether op's mixfix form begins or ends with an argument.
func isOpen(op *term.Op) bool {
	tokens := op.Syntax().Tokens
	return len(tokens) > 0 && (tokens[0] == term.Hole || tokens[len(tokens)-1] == term.Hole)
}

// firstDifference names the outermost operators or leaves in which two trees of one shape differ.
func (s *sentence) firstDifference(a, b *earley.Tree) (string, string) {
	left, right := preorder(a), preorder(b)
	for i := range min(len(left), len(right)) {
		if x, y := s.describe(left[i]), s.describe(right[i]); x != y && x != "" && y != "" {
			return x, y
		}
	}
	return "one choice of operators", "another"
}

func (s *sentence) describe(n earley.Node) string {
	switch {
	case n.Rule >= 0 && s.meanings[n.Rule].op != nil:
		op := s.meanings[n.Rule].op
		return declaration(op, op.Decls[0])
	case n.Rule >= 0:
		return ""
	}
	switch value := s.values[^n.Rule]; value.class {
	case variableLeaf:
		return "the variable " + value.text + ":" + value.sort.Name
	case literalLeaf:
		return "the literal " + value.text + " of sort " + literal(value.op, value.text).Sort().Name
	}
	return ""
}
