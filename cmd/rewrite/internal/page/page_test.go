package page_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	examples = "../../../../examples/"
	hostile  = "</script><img src=x onerror=alert(1)> \"q\" \\ 100% a_b $x$ {} #&~^ <!-- ]]> &amp; \\N ñ λ 日本 😀 '`\n"
)

func TestPages(t *testing.T) {
	b := newBrowser(t)
	for name, test := range map[string]func(*testing.T, *browser){
		"stepping":             testStepping,
		"five languages":       testLanguages,
		"100,000 steps":        testLongRun,
		"a trace that is cut":  testFilter,
		"text stays text":      testHostileText,
		"light and dark":       testThemes,
		"clicking a state":     testClicking,
		"panning and zooming":  testCamera,
		"a part of a graph":    testPart,
		"a search":             testSearch,
		"incidents are caught": testIncidents,
	} {
		t.Run(name, func(t *testing.T) { test(t, b) })
	}
}

func testStepping(t *testing.T, b *browser) {
	p := b.trace(t, "", examples+"imp/bubble-sort.imp")
	assert.Equal(t, 0, p.step())
	p.click("#forward")
	p.press(strings.Repeat(kb.ArrowRight, 11) + kb.ArrowLeft)
	assert.Equal(t, 11, p.step())
	assert.Equal(t, "('v<'left> = 'v<'i>);", p.text("#source .current mark"))
	assert.Equal(t, []string{"20"}, p.texts("#memory mark"), "the value 2, and under it the index 0")
	words := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	assert.Contains(t, words(string(b.rewrite(t, "", "rules", "imp"))), words(p.text("#rule pre")))
	assert.Contains(t, p.text("#rule pre"), "[assig]")
	assert.Contains(t, p.texts("#rule tr"), "Atat(10, 13)")

	p.click("#last")
	last := p.step()
	assert.Equal(t, "1 2 3 4 \n", p.text("#output"))
	assert.Contains(t, p.text("#status"), "done")
	p.click("#back")
	assert.Equal(t, last-1, p.step())
	assert.Equal(t, "1 2 3 4 ", p.text("#output"))
	p.click("#slider")
	assert.InDelta(t, last/2, p.step(), 2)
	p.press(kb.ArrowRight + kb.Home)
	assert.Equal(t, 0, p.step())
	assert.Empty(t, p.text("#output"))
}

// testLanguages holds every step of a page against the JSON trace.
func testLanguages(t *testing.T, b *browser) {
	for _, program := range []string{"imp/hanoi.imp", "gcl/dutch-flag.gcl", "gusb/euclid.gusb", "graciela/off-by-one.gcl", "cabs/race.cabs"} {
		var want []string
		var printed string
		for line := range bytes.Lines(b.rewrite(t, "12\n18\n", "--trace", "--format", "json", examples+program)) {
			var step struct {
				Rule, Output string
				Line         int
			}
			if require.NoError(t, json.Unmarshal(line, &step)); step.Rule != "" {
				printed += step.Output
				want = append(want, fmt.Sprintf("%s %d %s", step.Rule, step.Line, printed))
			}
		}
		p := b.trace(t, "12\n18\n", examples+program)
		assert.Equal(t, want, evaluate[[]string](p, `Array.from({length: byId("slider").max}, () => {
			byId("forward").click();
			const line = document.querySelector("#source [aria-current]")?.dataset.line ?? 0;
			return [document.querySelector("#status .label").textContent, line, byId("output").textContent].join(" ");
		})`), program)
	}
}

func testLongRun(t *testing.T, b *browser) {
	input := strings.Repeat("0,", 199) + "0\n"
	p := b.trace(t, input, "testdata/long.gusb")
	p.press(kb.End)
	require.Greater(t, p.step(), 100_000)
	assert.Equal(t, "17000\n", p.text("#output"))
	assert.Less(t, evaluate[int](p, `document.querySelectorAll("body *:not(script)").length`), 1000, "only what is in sight is drawn")

	for _, step := range []int{9, 12_004, 12_006, 100_001} {
		var end struct {
			Memory struct {
				N int
				A []int
			}
		}
		require.NoError(t, json.Unmarshal(b.rewrite(t, input, "--format", "json", "--max-steps", strconv.Itoa(step), "testdata/long.gusb"), &end))
		p.goTo(step)
		evaluate[int](p, `document.querySelector("#memory button")?.click(), 0`)
		assert.Equal(t, strconv.Itoa(end.Memory.N), p.texts("#memory td > :first-child")[0], step)
		assert.Equal(t, fmt.Sprint(end.Memory.A), fmt.Sprint(p.texts("#memory .cell")), step)
	}
}

func testFilter(t *testing.T, b *browser) {
	p := b.trace(t, "", "--watch", "v<1>", "--steps", "5..60", examples+"imp/bubble-sort.imp")
	var steps []int
	for range 5 {
		p.press(kb.ArrowRight)
		steps = append(steps, p.step())
	}
	assert.Equal(t, []int{12, 19, 45, 60, 92}, steps)
	assert.Equal(t, "1 2 3 4 \n", p.text("#output"))
	assert.Equal(t, "imp; steps 5 to 60; only the changes to v<1>", p.text("#subtitle"))
}

func testHostileText(t *testing.T, b *browser) {
	text, err := os.ReadFile("testdata/hostile.gusb")
	require.NoError(t, err)
	const name = "{{script}}&lt;$1%_'.gusb"
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, text, 0o666))
	for _, open := range []func() *tab{
		func() *tab { return b.trace(t, "", "--trace=full", path) },
		func() *tab { return b.graph(t, "explore", "--graph-full", path) },
	} {
		p := open()
		p.press(kb.End)
		assert.Equal(t, hostile, p.text("#output"))
		assert.Equal(t, string(text), strings.Join(p.texts("#source .line"), "\n")+"\n")
		assert.Equal(t, name, evaluate[string](p, "document.title"))
		assert.Equal(t, "abort at line 5: division by zero", p.texts("#status b")[0])
		assert.Empty(t, p.texts("img"))
	}
}

func testThemes(t *testing.T, b *browser) {
	p := b.graph(t, "explore", examples+"gcl/sort-four.gcl")
	brightness := func(selector, property string) int {
		return evaluate[int](p, `Number(getComputedStyle(document.querySelector(%q))[%q].match(/\d+/g)[1])`, selector, property)
	}
	for scheme, sign := range map[string]int{"light": 1, "dark": -1} {
		_, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia,
			emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}})
		require.NoError(t, err)
		assert.Greater(t, sign*(brightness("#source-panel", "backgroundColor")-brightness("#source", "color")), 150, scheme)
		for _, kind := range []string{".plain", ".start", ".done"} {
			assert.Greater(t, sign*(brightness(kind+" .outline", "fill")-brightness(kind+" .memory", "fill")), 150, scheme+kind)
		}
	}
}

func testClicking(t *testing.T, b *browser) {
	p := b.graph(t, "explore", "--final", "balance == 30", examples+"cabs/race.cabs")
	assert.Equal(t, "the witness: 15 steps", p.text("#way"))
	assert.Equal(t, "balance20", p.text("#memory tr"))

	p.click("#fit")
	p.click(".scene .done")
	number := evaluate[string](p, `document.querySelector(".scene .done").dataset.state`)
	assert.Equal(t, "a shortest way to state "+number+": 15 steps", p.text("#way"))
	assert.Equal(t, p.texts(".scene .done .memory")[0], "balance = "+p.text("#memory td"))
	assert.Equal(t, p.texts(".scene .done")[0], p.text(".state.here"))

	p.press(kb.Home)
	assert.Equal(t, "state 0: start", p.text(".here .heading"))
	p.press(kb.ArrowDown)
	assert.Equal(t, "a shortest way to state 2: 2 steps", p.text("#way"))
	assert.Equal(t, []string{"thread 0 num → 3", "thread 1 varG → 4"}, p.texts("#exits button"))
	p.click("#exits button:last-child")
	assert.Equal(t, "state 4", p.text(".here .number"))
	p.press("w")
	assert.Equal(t, "the witness: 15 steps", p.text("#way"))
}

func testCamera(t *testing.T, b *browser) {
	p := b.graph(t, "explore", examples+"gcl/sort-four.gcl")
	p.press("0")
	fitted, panel := p.place(".scene"), p.place("#graph")
	assert.True(t, fitted.Y >= panel.Y && fitted.Y+fitted.Height <= panel.Y+panel.Height, "%v in %v", fitted, panel)

	x, y := p.place(".scene .done").middle()
	p.do(chromedp.DragAndDropXY(x, y, x-60, y-40))
	assert.InDelta(t, fitted.X-60, p.place(".scene").X, 1)
	assert.Equal(t, 0, p.step(), "a drag picks no state")
	p.do(chromedp.KeyEvent(kb.ArrowLeft, chromedp.KeyModifiers(kb.ModifierShift)))
	assert.InDelta(t, fitted.X+20, p.place(".scene").X, 1)
	p.press("+")
	assert.InEpsilon(t, 1.3*fitted.Width, p.place(".scene").Width, 0.02)
	p.click("#zoom-out")
	assert.InEpsilon(t, fitted.Width, p.place(".scene").Width, 0.02)
}

// testPart goes to every state, also to those whose shortest way leaves the picture.
func testPart(t *testing.T, b *browser) {
	p := b.graph(t, "explore", "--ltl", "<> {sold == 1}", examples+"explore/seats-flags.cabs")
	assert.Contains(t, p.text("#key"), "of the 960 states are left out")
	shown := evaluate[[][2]string](p, `Array.from(document.querySelectorAll(".scene .state"), (state) => {
		state.dispatchEvent(new MouseEvent("click", {bubbles: true}));
		const values = (selector) => Array.from(document.querySelectorAll(selector), (e) => e.textContent).join(" ").match(/-?\d+|true|false/g).join();
		const pair = [values("#" + state.id + " .memory"), values("#memory td > :first-child:not(.array), #memory .cell")];
		for (let n = 0; n < 3; n++) byId("back").click();
		return pair;
	})`)
	require.Greater(t, len(shown), 50)
	for _, pair := range shown {
		assert.Equal(t, pair[0], pair[1])
	}
}

func testSearch(t *testing.T, b *browser) {
	p := b.graph(t, "testdata/vending.maude")
	assert.Equal(t, `"</script><b>cake" "a&amp;\\"`, p.text("#state"))
	assert.Equal(t, p.text("#state"), p.text(".here .memory"))
	p.press(kb.ArrowLeft)
	assert.Equal(t, "rl [change] : q q q q M => $ M", p.text("#rule pre"))
	assert.Equal(t, `M"a&amp;\\"`, p.text("#rule tr"))
}

func testIncidents(t *testing.T, b *browser) {
	path := filepath.Join(t.TempDir(), "bad.html")
	require.NoError(t, os.WriteFile(path, []byte(`<img src="absent.png"><script>console.error("no"); absent()</script>`), 0o666))
	incidents := strings.Join(b.open(t, path).takeIncidents(), "\n")
	for _, kind := range []string{"request: ", "console: error", "exception: ReferenceError", "log: "} {
		assert.Contains(t, incidents, kind)
	}
}
