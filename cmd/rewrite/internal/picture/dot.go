package picture

import (
	"fmt"
	"io"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
)

// writeDOT writes the picture for Graphviz, in the shapes and colours of the SVG as far as it has them.
func (p *Picture) writeDOT(w io.Writer) error {
	caption := []line{{text: p.Title}, {text: p.Subtitle}}
	for _, remark := range p.remarks() {
		caption = append(caption, line{text: remark})
	}
	fmt.Fprintf(w, "digraph states {\n  graph [label=%s, labelloc=t, labeljust=l, fontname=Helvetica, fontsize=13];\n", dotText(caption))
	fmt.Fprintln(w, `  node [fontname=Courier, fontsize=11];`)
	fmt.Fprintln(w, `  edge [fontname=Courier, fontsize=10, color="#7a8496"];`)
	for _, n := range p.nodes {
		look, style, colour, width := lookOf(n.kind), "filled", lookOf(n.kind).stroke, 1
		if n.witness {
			if width = 3; n.kind == plain {
				colour = witnessColour
			}
		} else if n.kind == plain {
			style += ",rounded"
		}
		if n.open {
			style += ",dashed"
		}
		fmt.Fprintf(w, "  %d [label=%s, %s, style=%q, color=%q, fillcolor=%q, penwidth=%d];\n",
			n.number, dotText(n.lines), look.dot, style, colour, look.fill, width)
	}
	for _, a := range p.arcs {
		fmt.Fprintf(w, "  %d -> %d [label=%s", a.from.number, a.to.number, dotText(a.lines))
		if a.witness {
			fmt.Fprintf(w, ", color=%q, fontcolor=%[1]q, penwidth=3, arrowhead=vee, weight=%d", witnessColour, a.weight())
		}
		if a.leaps {
			fmt.Fprint(w, ", style=dashed")
		}
		fmt.Fprintln(w, "];")
	}
	fmt.Fprintln(w, "}")
	return nil
}

// dotText returns a label of lines set to the left. Graphviz reads escapes and entities in it.
func dotText(lines []line) string {
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")
	var b strings.Builder
	for _, l := range lines {
		b.WriteString(escape.Replace(source.Visible(l.text)) + `\l`)
	}
	return `"` + b.String() + `"`
}
