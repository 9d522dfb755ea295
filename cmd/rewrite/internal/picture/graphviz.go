package picture

import (
	"context"
	"fmt"
	"math"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"
)

const (
	inch = 72 // Graphviz's unit, in pixels

	// patience is how long Graphviz may take. Some tangles of a few hundred states keep it for minutes.
	patience = 10 * time.Second
)

// placeWithGraphviz has dot place the boxes and route the arcs, and reports whether it has.
func (p *Picture) placeWithGraphviz() bool {
	if p.withoutGraphviz {
		return false
	}
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	dot := exec.CommandContext(ctx, "dot", "-Tplain")
	dot.Stdin, dot.WaitDelay = strings.NewReader(p.skeleton()), time.Second
	plain, err := dot.Output()
	p.withoutGraphviz = err != nil || !p.readPlain(string(plain))
	return !p.withoutGraphviz
}

// skeleton returns the picture in DOT, with blank boxes for its text.
func (p *Picture) skeleton() string {
	var b strings.Builder
	gap := min(0.8, 0.15+float64(len(p.arcs))/500) // between layers, for the arcs that cross it
	fmt.Fprintf(&b, "digraph { graph [nodesep=0.2, ranksep=%.2f, nslimit=20, mclimit=3];\n", gap)
	b.WriteString(`node [shape=box, fixedsize=true, label=""]; edge [arrowsize=0.9];` + "\n")
	for _, n := range p.nodes {
		fmt.Fprintf(&b, "%d [width=%.3f, height=%.3f];\n", n.number, n.width/inch, n.height/inch)
	}
	for i, a := range p.arcs {
		upper, lower := a.ends()
		direction := "forward"
		if a.returns {
			direction = "back"
		}
		fmt.Fprintf(&b, `%d -> %d [dir=%s, color="%s", weight=%d, label=<<table border="0" fixedsize="true" width="%.0f" height="%.0f"><tr><td></td></tr></table>>];`+"\n",
			upper.number, lower.number, direction, tag(i), a.weight(), a.label.width, a.label.height)
	}
	return b.String() + "}\n"
}

// tag returns a colour by which an arc is known in dot's answer, which has no other name for it.
func tag(arc int) string { return fmt.Sprintf("#%06x", arc) }

// readPlain takes the places from dot's answer, and reports whether it has them all. Its lines are
// "node NAME X Y ..." and "edge TAIL HEAD N X1 Y1 ... XN YN LABEL X Y STYLE COLOUR".
func (p *Picture) readPlain(plain string) bool {
	rows := map[string][]string{}
	for row := range strings.Lines(strings.ReplaceAll(plain, "\\\n", "")) {
		if words := strings.Fields(row); len(words) > 3 && words[0] == "node" {
			rows[words[1]] = words[2:]
		} else if len(words) > 8 && words[0] == "edge" {
			rows[strings.Trim(words[len(words)-1], `"`)] = words[3:]
		}
	}
	ok := true
	at := func(words []string, i int) point {
		if i < 0 || i+1 >= len(words) {
			ok = false
			return point{}
		}
		x, badX := strconv.ParseFloat(words[i], 64)
		y, badY := strconv.ParseFloat(words[i+1], 64)
		ok = ok && badX == nil && badY == nil && !math.IsNaN(x+y)
		return point{x * inch, -y * inch}
	}
	for _, n := range p.nodes {
		n.point = at(rows[strconv.Itoa(n.number)], 0)
	}
	for i, a := range p.arcs {
		words := rows[tag(i)]
		if a.label.point, a.curve = at(words, len(words)-4), nil; !ok {
			return false
		}
		points, _ := strconv.Atoi(words[0]) // none are too few
		for i := 0; i < points && ok; i++ {
			a.curve = append(a.curve, at(words, 1+2*i))
		}
		if a.returns {
			slices.Reverse(a.curve)
		}
		ok = ok && points >= 4 && points%3 == 1
	}
	return ok
}
