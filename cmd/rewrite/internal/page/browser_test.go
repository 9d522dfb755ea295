package page_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A browser is a headless Chromium, and a build of the command whose pages it opens.
type browser struct {
	ctx     context.Context
	command string
}

func newBrowser(t *testing.T) *browser {
	var path string
	for _, name := range []string{"google-chrome", "chromium-browser", "chromium"} {
		if found, err := exec.LookPath(name); err == nil {
			path = found
		}
	}
	if path == "" {
		t.Skip("no chromium")
	}
	b := &browser{command: filepath.Join(t.TempDir(), "rewrite.exe")}
	built, err := exec.Command("go", "build", "-o", b.command, "../..").CombinedOutput()
	require.NoError(t, err, "%s", built)

	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.WindowSize(1400, 900),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	b.ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	require.NoError(t, chromedp.Do(b.ctx))
	return b
}

// rewrite runs the command, which may report an abort, a violation or a limit.
func (b *browser) rewrite(t *testing.T, input string, args ...string) []byte {
	command := exec.Command(b.command, args...)
	command.Stdin = strings.NewReader(input)
	out, err := command.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		require.NotEqual(t, 2, exit.ExitCode(), "%s", exit.Stderr)
	} else {
		require.NoError(t, err)
	}
	return out
}

func (b *browser) trace(t *testing.T, input string, args ...string) *tab {
	path := filepath.Join(t.TempDir(), "trace.html")
	require.NoError(t, os.WriteFile(path, b.rewrite(t, input, append(args, "--format", "html")...), 0o666))
	return b.open(t, path)
}

func (b *browser) graph(t *testing.T, args ...string) *tab {
	path := filepath.Join(t.TempDir(), "graph.html")
	b.rewrite(t, "", append(args, "--graph", path)...)
	return b.open(t, path)
}

// A tab shows one page. Its test fails if the page complains, opens a dialog or asks for any other file.
type tab struct {
	*testing.T
	ctx context.Context

	mutex     sync.Mutex
	incidents []string
}

func (b *browser) open(t *testing.T, path string) *tab {
	ctx, cancel := chromedp.NewContext(b.ctx)
	p, address := &tab{T: t, ctx: ctx}, "file://"+filepath.ToSlash(path)
	require.NoError(t, chromedp.Listen(ctx, func(event any) {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		switch e := event.(type) {
		case *runtime.EventExceptionThrown:
			p.incidents = append(p.incidents, "exception: "+e.ExceptionDetails.Exception.Description)
		case *runtime.EventConsoleAPICalled:
			p.incidents = append(p.incidents, "console: "+string(e.Type))
		case *log.EventEntryAdded:
			p.incidents = append(p.incidents, "log: "+e.Entry.Text)
		case *page.EventJavascriptDialogOpening:
			p.incidents = append(p.incidents, "dialog: "+e.Message)
		case *network.EventRequestWillBeSent:
			if e.Request.URL != address && !strings.HasPrefix(e.Request.URL, "data:") {
				p.incidents = append(p.incidents, "request: "+e.Request.URL)
			}
		}
	}))
	t.Cleanup(func() {
		defer cancel()
		assert.Empty(t, p.takeIncidents())
	})
	p.do(chromedp.Navigate(address))
	return p
}

func (p *tab) takeIncidents() (incidents []string) {
	evaluate[int](p, "new Promise((done) => setTimeout(done, 20, 0))")
	p.mutex.Lock()
	defer p.mutex.Unlock()
	incidents, p.incidents = p.incidents, nil
	return incidents
}

func (p *tab) do(actions ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	require.NoError(p, chromedp.Do(p.ctx, actions...))
}

func evaluate[T any](p *tab, script string, args ...any) T {
	p.Helper()
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[T](fmt.Sprintf(script, args...), chromedp.EvalAwaitPromise))
	require.NoError(p, err)
	return value
}

// texts returns the text of each element that a selector finds.
func (p *tab) texts(selector string) []string {
	p.Helper()
	return evaluate[[]string](p, "Array.from(document.querySelectorAll(%q), (e) => e.textContent)", selector)
}

func (p *tab) text(selector string) string {
	p.Helper()
	return strings.Join(p.texts(selector), " ")
}

func (p *tab) step() int { return evaluate[int](p, `byId("number").valueAsNumber`) }

type rectangle struct{ X, Y, Width, Height float64 }

func (r rectangle) middle() (x, y float64) { return r.X + r.Width/2, r.Y + r.Height/2 }

func (p *tab) place(selector string) rectangle {
	p.Helper()
	return evaluate[rectangle](p, "(({x, y, width, height}) => ({X: x, Y: y, Width: width, Height: height}))(document.querySelector(%q).getBoundingClientRect())", selector)
}

// click presses the mouse where an element is, so it fails on one that is covered or out of sight.
func (p *tab) click(selector string) {
	p.Helper()
	p.do(chromedp.MouseClickXY(p.place(selector).middle()))
}

func (p *tab) press(keys string) {
	p.Helper()
	p.do(chromedp.KeyEvent(keys))
}

func (p *tab) goTo(step int) {
	p.Helper()
	evaluate[bool](p, `byId("number").value = %d, byId("number").dispatchEvent(new Event("change"))`, step)
}
