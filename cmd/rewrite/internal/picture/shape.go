package picture

import (
	"fmt"
	"math"
	"strings"

	"github.com/rewrite/rewrite/internal/source"
)

type point struct{ x, y float64 } // y grows downwards

func (p point) String() string { return fmt.Sprintf("%.1f,%.1f", p.x, p.y) }

// A box is a centre and a size.
type box struct {
	point
	width, height float64
}

func (b box) left() float64   { return b.x - b.width/2 }
func (b box) right() float64  { return b.x + b.width/2 }
func (b box) top() float64    { return b.y - b.height/2 }
func (b box) bottom() float64 { return b.y + b.height/2 }

// Sizes in pixels. Text is set in a typewriter face, so its width is known without the font.
const (
	nodeFont, nodeLeading = 12, 15
	arcFont, arcLeading   = 11, 13
	advance               = 0.61 // of a character, as a share of the font's size
	tipLength             = 9
)

// A look is how a kind of node is drawn.
type look struct {
	kind         kind
	name         string // in the legend
	fill, stroke string
	dot          string // its shape in Graphviz
	padding      point
}

const witnessColour = "#7c3aad"

var looks = [...]look{
	{plain, "", "#ffffff", "#7a8496", "shape=box", point{8, 5}},
	{start, "start", "#e7effc", "#1f5fc4", "shape=invhouse", point{10, 10}},
	{done, "normal end", "#e1f5e8", "#17693a", "shape=box, peripheries=2", point{12, 9}},
	{abort, "abort or stuck", "#fde7e5", "#b3261e", "shape=octagon", point{14, 9}},
	{stopped, "the strategy stops", "#eceef2", "#5b6576", "shape=parallelogram", point{18, 6}},
	{goal, "found", "#fff1c2", "#a86a00", "shape=hexagon", point{22, 7}},
}

func lookOf(k kind) look {
	for _, l := range looks {
		if l.kind == k {
			return l
		}
	}
	return looks[0]
}

func textBox(lines []line, font, leading float64) box {
	columns := 0
	for _, l := range lines {
		columns = max(columns, source.Width(l.text))
	}
	return box{width: math.Ceil(float64(columns) * font * advance), height: float64(len(lines)) * leading}
}

// measure gives each node and label its size.
func (p *Picture) measure() {
	for _, n := range p.nodes {
		n.box = textBox(n.lines, nodeFont, nodeLeading)
		padding := lookOf(n.kind).padding
		n.width, n.height = n.width+2*padding.x, n.height+2*padding.y
	}
	for _, a := range p.arcs {
		a.label = textBox(a.lines, arcFont, arcLeading)
		a.label.width, a.label.height = a.label.width+16, a.label.height+6
	}
}

// outline returns the elements that draw a kind of node in a box.
func outline(k kind, b box, square bool) string {
	l, r, t, d := b.left(), b.right(), b.top(), b.bottom()
	cut := min(12, b.height/3)
	rectangle := func(class string, inset, radius float64) string {
		return fmt.Sprintf(`<rect class="%s" x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="%g"/>`,
			class, l+inset, t+inset, b.width-2*inset, b.height-2*inset, radius)
	}
	var corners []point
	switch {
	case k == start:
		corners = []point{{l, t}, {r, t}, {r, d - cut}, {b.x, d}, {l, d - cut}}
	case k == abort:
		corners = []point{{l + cut, t}, {r - cut, t}, {r, t + cut}, {r, d - cut}, {r - cut, d}, {l + cut, d}, {l, d - cut}, {l, t + cut}}
	case k == stopped:
		corners = []point{{l + cut, t}, {r, t}, {r - cut, d}, {l, d}}
	case k == goal:
		corners = []point{{l + 1.4*cut, t}, {r - 1.4*cut, t}, {r, b.y}, {r - 1.4*cut, d}, {l + 1.4*cut, d}, {l, b.y}}
	case k == done:
		return rectangle("outline", 0, 0) + rectangle("inner", cut/3, 0)
	case square:
		return rectangle("outline", 0, 0)
	default:
		return rectangle("outline", 0, math.Floor(cut*3/4))
	}
	return `<polygon class="outline" points="` + joinPoints(corners) + `"/>`
}

func joinPoints(points []point) string { return strings.Trim(fmt.Sprint(points), "[]") }

// arrow returns the elements that draw a curve, and the head that follows it.
func arrow(curve []point, barbed bool) string {
	end, towards := curve[len(curve)-1], point{0, 1}
	for i := len(curve) - 2; i >= 0; i-- {
		if length := math.Hypot(end.x-curve[i].x, end.y-curve[i].y); length > 0.5 {
			towards = point{(end.x - curve[i].x) / length, (end.y - curve[i].y) / length}
			break
		}
	}
	at := func(along, across float64) point {
		return point{end.x + along*towards.x - across*towards.y, end.y + along*towards.y + across*towards.x}
	}
	tip := []point{at(tipLength, 0), at(0, 3.5), at(0, -3.5)}
	if barbed {
		tip = []point{at(tipLength, 0), at(-6, 7), at(-1, 0), at(-6, -7)}
	}
	return fmt.Sprintf(`<path class="shaft" d="M%s C%s"/><polygon class="tip" points="%s"/>`, curve[0], joinPoints(curve[1:]), joinPoints(tip))
}
