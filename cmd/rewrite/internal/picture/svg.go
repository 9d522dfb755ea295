package picture

import (
	_ "embed" // the style
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
)

//go:embed picture.css
var style string

const (
	margin       = 20
	captionWidth = 7.2 // of a character there, at most
)

// writeSVG writes a caption, and under it the scene. The page's script relies on the classes and ids.
func (p *Picture) writeSVG(w io.Writer) error {
	p.place()
	scene := p.bounds()
	caption, size := p.caption(max(scene.width, 560))
	width, height := math.Ceil(max(scene.width, size.x))+2*margin, math.Ceil(size.y+scene.height)+2*margin
	fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" class="picture" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f">`+"\n", width, height)
	fmt.Fprintf(w, "<title>%s</title>\n<style>\n%s", escaped(p.Title), style)
	for _, l := range looks {
		fmt.Fprintf(w, ".picture .%s .outline, .picture .%[1]s .inner { fill: %s; stroke: %s; }\n", l.kind, l.fill, l.stroke)
	}
	fmt.Fprintf(w, ".picture .plain.witness .outline, .picture .witness .shaft { stroke: %s; }\n", witnessColour)
	fmt.Fprintf(w, ".picture .witness .tip, .picture .rule.taken { fill: %s; }\n</style>\n", witnessColour)
	fmt.Fprintf(w, `<rect class="paper" width="100%%" height="100%%"/>`+"\n%s", caption)
	fmt.Fprintf(w, `<g class="scene" transform="translate(%s)">`+"\n", point{width/2 - scene.x, margin + size.y - scene.top()})
	for _, a := range p.arcs {
		fmt.Fprintf(w, `<g class="arc%s%s" id="arc-%d-%d">%s%s</g>`+"\n", class("witness", a.witness), class("leaps", a.leaps),
			a.from.number, a.to.number, arrow(a.curve, a.witness), text(a.lines, a.label.point, arcFont, arcLeading))
	}
	for _, n := range p.nodes {
		centre := n.point
		if n.kind == start {
			centre.y -= 5
		}
		fmt.Fprintf(w, `<g class="state %s%s%s" id="state-%d" data-state="%[4]d">%s%s</g>`+"\n", n.kind, class("witness", n.witness),
			class("open", n.open), n.number, outline(n.kind, n.box, n.witness), text(n.lines, centre, nodeFont, nodeLeading))
	}
	fmt.Fprint(w, "</g>\n</svg>\n")
	return nil
}

func class(name string, has bool) string {
	if has {
		return " " + name
	}
	return ""
}

func escaped(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(source.Visible(text))) // a Builder does not fail
	return b.String()
}

func text(lines []line, centre point, font, leading float64) string {
	block := textBox(lines, font, leading)
	block.point = centre
	var b strings.Builder
	for i, l := range lines {
		fmt.Fprintf(&b, `<text class="%s" x="%.1f" y="%.1f">%s</text>`, l.class, block.left(), block.top()+(float64(i)+0.77)*leading, escaped(l.text))
	}
	return b.String()
}

// caption returns the title, the remarks and the legend, and their size.
func (p *Picture) caption(room float64) (elements string, size point) {
	var b strings.Builder
	title := source.Abridge(p.Title, 100)
	size = point{float64(source.Width(title)) * captionWidth * 1.5, 16}
	fmt.Fprintf(&b, `<g class="caption"><text class="title" x="%d" y="%g">%s</text>`, margin, margin+size.y, escaped(title))
	for i, sentence := range append([]string{p.Subtitle}, p.remarks()...) {
		for _, l := range fill(strings.Fields(sentence), int(room/captionWidth), 4) {
			size = point{max(size.x, float64(source.Width(l))*captionWidth), size.y + 20}
			fmt.Fprintf(&b, "\n"+`<text class="about%s" x="%d" y="%g">%s</text>`, class("remark", i > 0), margin, margin+size.y, escaped(l))
		}
	}
	legend, width := p.legend(point{margin, margin + size.y + 22})
	return b.String() + "\n" + legend + "</g>\n", point{max(size.x, width), size.y + 54}
}

// legend explains the shapes that occur, in a row that begins at a point.
func (p *Picture) legend(from point) (elements string, width float64) {
	var b strings.Builder
	at := from
	entry := func(classes, name string, k kind, witness bool) {
		fmt.Fprintf(&b, `<g class="%s">%s`, classes, outline(k, box{point{at.x + 15, at.y}, 30, 18}, witness))
		if at.x += 30; witness {
			b.WriteString(arrow([]point{at, at, at, {at.x + 16, at.y}}, true))
			at.x += 16 + tipLength
		}
		fmt.Fprintf(&b, `<text x="%.1f" y="%.1f">%s</text></g>`+"\n", at.x+7, at.y+4.5, escaped(name))
		at.x += float64(len(name))*6.2 + 30
	}
	for _, l := range looks[1:] {
		if l.kind == goal {
			l.name = p.Goal
		} else if l.kind == done && p.Program == nil {
			l.name = "final: no rule applies"
		}
		if slices.ContainsFunc(p.nodes, func(n *node) bool { return n.kind == l.kind }) {
			entry(string(l.kind), l.name, l.kind, false)
		}
	}
	if p.Witness != nil {
		entry("plain witness", "witness", plain, true)
	}
	if slices.ContainsFunc(p.nodes, func(n *node) bool { return n.open }) {
		entry("plain open", "not all moves are drawn", plain, false)
	}
	return `<g class="legend">` + b.String() + "</g>", at.x - from.x
}
