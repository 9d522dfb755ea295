package picture

import (
	"bytes"
	"context"
	"encoding/xml"
	"fmt"
	"io"
	"iter"
	"math"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/rewrite/rewrite/cmd/rewrite/internal/page"
	"github.com/rewrite/rewrite/explore"
	"github.com/rewrite/rewrite/rules"
	"github.com/rewrite/rewrite/semantics"
	"github.com/rewrite/rewrite/semantics/language"
)

// A maze lists the successors of each state. Its states differ only in their Control.
type maze struct {
	next [][]uint32
	text string
}

var rule = &rules.Statement{Label: "go"}

func (m maze) Moves(s explore.State, yield func(explore.Move) bool) error {
	for _, to := range m.next[s.Control] {
		if !yield(explore.Move{To: explore.State{Term: s.Term, Control: to}, Rule: rule, Thread: -1, Output: m.text}) {
			break
		}
	}
	return nil
}

func (m maze) Contents(int) Contents               { return Contents{Term: m.text} }
func (maze) Halts(context.Context, int) bool       { return false }
func (maze) Ending(int) (*page.Ending, error)      { return &page.Ending{Kind: "done", Text: "done"}, nil }
func (maze) Step(explore.Edge) (page.Frame, error) { return page.Frame{}, nil }

func randomMaze(r *rand.Rand, states int) (m maze) {
	for n := range states {
		m.next = append(m.next, nil)
		for i := range []int{1, 1, 1, 1, 2, 2, 3}[r.IntN(7)] {
			if to := n + 1 + i*(r.IntN(12)-6); to >= 0 && to < states {
				m.next[n] = append(m.next[n], uint32(to))
			}
		}
	}
	return m
}

var anyProgram = sync.OnceValues(func() (*language.Program, error) { return semantics.Loader{}.LoadText("p.gcl", "|[ skip ]|") })

// subject explores a maze from its first states, and makes a witness of the way to the last state found.
func (m maze) subject(t *testing.T, starts uint32, options explore.Options) *Subject {
	program, err := anyProgram()
	require.NoError(t, err)
	result, err := explore.Explore(t.Context(), explore.Space[maze]{
		NewSystem: func(context.Context) maze { return m },
		Starts: func(maze) iter.Seq2[explore.State, error] {
			return func(yield func(explore.State, error) bool) {
				for n := uint32(0); n < starts && yield(explore.State{Term: program.Start, Control: n}, nil); n++ {
				}
			}
		},
	}, options)
	require.NoError(t, err)
	s := &Subject{Reader: m, Graph: result.Graph, Complete: result.Complete, Goals: []int{result.Graph.Len() - 1}, Goal: "goal"}
	s.Title, s.Subtitle, s.Label = m.text, m.text, func(r *rules.Statement) string { return r.Label }
	s.Witness, err = s.Graph.WitnessTo(s.Goals[0])
	require.NoError(t, err)
	return s
}

func TestAWholePictureHasEveryTransitionOnce(t *testing.T) {
	r, folded := rand.New(rand.NewPCG(1, 2)), 0
	for i := range 200 {
		s := randomMaze(r, 3+r.IntN(80)).subject(t, 1+r.Uint32N(3), explore.Options{MaxStates: i % 3 * 20})
		var want, got []explore.Edge
		entries := map[int]int{}
		for n := range s.Graph.Len() {
			edges, err := s.Graph.Edges(n)
			require.NoError(t, err)
			for _, e := range distinct(edges) {
				want = append(want, e)
				entries[e.To]++
			}
		}
		full := i%5 == 0
		p, err := choose(s, full)
		require.NoError(t, err)
		require.True(t, p.whole)
		for _, l := range p.links {
			require.True(t, p.drawn[l.from()] && p.drawn[l.to()])
			got, folded = append(got, l...), folded+len(l)-1
		}
		require.ElementsMatch(t, want, got)
		for n := range s.Graph.Len() {
			choiceless := n >= p.starts && n != s.Goals[0] && entries[n] == 1 && len(p.place(n).moves) == 1 && !p.place(n).open
			require.Equal(t, full || !choiceless, p.drawn[n], "state %d", n)
		}
	}
	assert.Greater(t, folded, 1000)
}

func TestAPartHasTheWitnessAndCountsTheRest(t *testing.T) {
	r, cut := rand.New(rand.NewPCG(3, 4)), 0
	for i := range 30 {
		m := randomMaze(r, 900+r.IntN(2000))
		for n := 0; i%2 == 0 && 2*n < len(m.next); n += 2 { // short cuts make a short witness
			m.next[n] = append(m.next[n], uint32(2*n))
		}
		s := m.subject(t, 1, explore.Options{})
		p, err := New(s, i%3 == 0)
		require.NoError(t, err)
		require.LessOrEqual(t, len(p.nodes), partNodes)
		require.Contains(t, p.LeftOut, "the witness and the states around it")

		at := p.nodes[0]
		for at.number != s.Goals[0] {
			next := slices.IndexFunc(p.arcs, func(a *arc) bool { return a.from == at && a.witness })
			require.GreaterOrEqual(t, next, 0, "the witness breaks off at state %d", at.number)
			if at = p.arcs[next].to; p.arcs[next].leaps {
				cut++
			}
		}
		assert.Equal(t, goal, at.kind)
		for _, n := range p.nodes {
			edges, err := s.Graph.Edges(n.number)
			require.NoError(t, err)
			drawn := 0
			for _, a := range p.arcs {
				if a.from == n {
					drawn++
				}
			}
			assert.True(t, n.open || drawn > 0 || len(edges) == 0, "state %d looks like an end", n.number)
		}
		if i%3 == 0 {
			assert.Contains(t, p.LeftOut, fmt.Sprintf(" %d of the %d states", s.Graph.Len()-len(p.nodes), s.Graph.Len()))
		}
	}
	assert.Greater(t, cut, 5)
}

func TestLayoutsKeepBoxesApartAndArcsOnTheirNodes(t *testing.T) {
	for _, engine := range []string{"layers", "dot"} {
		t.Run(engine, func(t *testing.T) {
			if _, err := exec.LookPath("dot"); err != nil && engine == "dot" {
				t.Skip("no dot")
			}
			r := rand.New(rand.NewPCG(5, 6))
			for i := range 20 {
				p, err := New(randomMaze(r, 2+r.IntN(50)).subject(t, 2, explore.Options{}), false)
				require.NoError(t, err)
				p.withoutGraphviz = engine == "layers"
				p.findReturns()
				p.placeFlowing(i%2 == 0)
				require.Equal(t, engine == "layers", p.withoutGraphviz, "dot's answer was not understood")

				var boxes []box
				for _, n := range p.nodes {
					boxes = append(boxes, n.box)
				}
				for _, a := range p.arcs {
					boxes = append(boxes, a.label)
					assert.Less(t, gap(a.from.box, box{point: a.curve[0]}), 2.0)
					assert.Less(t, gap(a.to.box, box{point: a.curve[len(a.curve)-1]}), tipLength+3.0)
				}
				for j, b := range boxes {
					for _, other := range boxes[:j] {
						require.Greater(t, gap(b, other), -4.0, "%v and %v overlap", b, other)
					}
				}
			}
		})
	}
}

// gap is negative for boxes that overlap.
func gap(a, b box) float64 {
	return max(math.Abs(a.x-b.x)-(a.width+b.width)/2, math.Abs(a.y-b.y)-(a.height+b.height)/2)
}

func TestAnAnswerThatIsNotDotsIsRefused(t *testing.T) {
	p, err := New(maze{next: [][]uint32{{1}, {}}}.subject(t, 1, explore.Options{}), false)
	require.NoError(t, err)
	const nodes = "node 0 1 3 1 1\nnode 1 1 1 1 1\n"
	assert.True(t, p.readPlain(nodes+"edge 0 1 4 1 2 1 2 1 2 1 2 <a label> 2 2 solid #000000\n"))
	for _, answer := range []string{"", nodes, nodes + "edge 0 1 99 1 2 1 2 1 2 1 2 x 2 2 solid #000000", nodes + "edge 0 1 4 1 2 1 2 1 2 1 NaN x 2 2 solid #000000"} {
		assert.False(t, p.readPlain(answer), answer)
	}
}

func TestTextStaysText(t *testing.T) {
	for _, text := range []string{`</text></script>`, `"a" \N \\ \l\`, `&amp; &#60; ]]> <!--`, `100% a_b $x$ {|}`, "ñ λ 日本"} {
		p, err := New(maze{[][]uint32{{1}, {}}, text}.subject(t, 1, explore.Options{}), false)
		require.NoError(t, err)
		var svg, dot bytes.Buffer
		require.NoError(t, p.writeSVG(&svg))
		assert.Subset(t, textsOf(t, &svg), []string{text, "prints " + strconv.Quote(text)})

		if _, err := exec.LookPath("dot"); err == nil {
			require.NoError(t, p.writeDOT(&dot))
			graphviz := exec.Command("dot", "-Tsvg")
			graphviz.Stdin = &dot
			drawn, err := graphviz.Output()
			require.NoError(t, err)
			assert.Subset(t, textsOf(t, bytes.NewReader(drawn)), []string{text, "prints " + strconv.Quote(text)})
		}
	}
}

func TestBytesThatXMLForbidsAreReplaced(t *testing.T) {
	p, err := New(maze{[][]uint32{{0}}, "a\x00\x1b\xff\uffff" + strings.Repeat("\u0301x", 300)}.subject(t, 1, explore.Options{}), false)
	require.NoError(t, err)
	var svg bytes.Buffer
	require.NoError(t, p.writeSVG(&svg))
	assert.Contains(t, textsOf(t, &svg), "go")
}

func textsOf(t *testing.T, svg io.Reader) (texts []string) {
	for decoder := xml.NewDecoder(svg); ; {
		token, err := decoder.Token()
		if err == io.EOF {
			return texts
		}
		require.NoError(t, err)
		if text, ok := token.(xml.CharData); ok {
			texts = append(texts, string(text))
		}
	}
}

func TestFill(t *testing.T) {
	assert.Equal(t, []string{"a bc", "defg", "hi j"}, fill([]string{"a", "bc", "defghi", "j"}, 5, 3))
	assert.Equal(t, []string{"a bc", "def …"}, fill([]string{"a", "bc", "def", "ghi"}, 5, 2))
}
