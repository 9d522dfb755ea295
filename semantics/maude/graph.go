package maude

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/rewrite/rewrite/term"
)

// graphText returns t as set print graph shows it: each distinct subterm once.
func graphText(p *term.Printer, t term.Term) string {
	type node struct {
		term      term.Term
		arguments []term.Term
		children  []int
		size      big.Int // as a tree
	}
	var nodes []*node
	byHash := map[uint64][]int{}
	var path []*node
	number := func(t term.Term) int {
		known := byHash[t.Hash()]
		if i := slices.IndexFunc(known, func(n int) bool { return nodes[n].term.Equal(t) }); i >= 0 {
			return known[i]
		}
		n := &node{term: t, arguments: graphArguments(t)}
		byHash[t.Hash()], nodes, path = append(known, len(nodes)), append(nodes, n), append(path, n)
		return len(nodes) - 1
	}
	for number(t); len(path) > 0; {
		n := path[len(path)-1]
		if len(n.children) < len(n.arguments) {
			n.children = append(n.children, number(n.arguments[len(n.children)]))
			continue
		}
		n.size.SetInt64(1)
		for _, child := range n.children {
			n.size.Add(&n.size, &nodes[child].size)
		}
		path = path[:len(path)-1]
	}
	var b strings.Builder
	fmt.Fprintf(&b, "Begin{Graph Representation}\n[Term has %s while graph has %s.]\n",
		counted(nodes[0].size.String(), "operator symbol"), counted(strconv.Itoa(len(nodes)), "node"))
	for i, n := range nodes {
		fmt.Fprintf(&b, "#%d = %s", i, graphLabel(p, n.term))
		separator := "("
		for _, child := range n.children {
			fmt.Fprintf(&b, "%s#%d", separator, child)
			separator = ", "
		}
		if len(n.children) > 0 {
			b.WriteByte(')')
		}
		b.WriteByte('\n')
	}
	return b.String() + "End{Graph Representation}"
}

func counted(number, noun string) string {
	if number != "1" {
		noun += "s"
	}
	return number + " " + noun
}

func graphArguments(t term.Term) []term.Term {
	if t.IsVar() {
		return nil
	}
	if t.Op().Iter {
		base, _ := t.Iterated()
		return []term.Term{base}
	}
	return t.Args()
}

func graphLabel(p *term.Printer, t term.Term) string {
	if t.IsVar() || t.Len() == 0 {
		return p.InKind(t)
	}
	if _, count := t.Iterated(); count != nil && count.Cmp(big.NewInt(1)) > 0 {
		return t.Op().Name + "^" + count.String()
	}
	return t.Op().Name
}
