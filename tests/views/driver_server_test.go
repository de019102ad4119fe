//go:build !js

package views

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/optional"
	document "github.com/livestache/livestache/internal/page"
	"github.com/livestache/livestache/internal/widgets"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/server"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/widget"
	"github.com/livestache/livestache/tests/internal/browser"
	"github.com/livestache/livestache/wasm"
)

// TestOnAServer runs all other tests of this package again with the driver of this file, and reports each as a subtest.
func TestOnAServer(t *testing.T) {
	browser.Require(t)
	_, filter, _ := strings.Cut(flag.Lookup("test.run").Value.String(), "/")
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.v=test2json", "-test.run="+filter,
		"-test.skip=^Test(OnAServer|InChromium|InFirefox|InWebKit)$")
	if deadline, ok := t.Deadline(); ok { // so that a run which hangs still says where
		child.Args = append(child.Args, "-test.timeout="+(time.Until(deadline)*9/10).String())
	}
	child.Env = append(os.Environ(), "VIEWS_ON_A_SERVER=1")
	output, err := child.CombinedOutput()
	parseResults([]string{string(output)}).report(t)
	assert.NoError(t, err)
}

const servedPage = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><title>View suites</title>
<style>test-stage { display: block }</style><p id="driver">The page around the views.</p>
<script src="driver.js"></script><script src="live/app.js"></script>`

var (
	handler = server.New(server.WithLogger(slog.New(slog.DiscardHandler)), server.WithLimits(server.Limits{EventRate: 1e6, Work: 1e6}))
	stages  sync.Map // from token to *stageModel

	openTab   sync.Once
	servedTab context.Context
)

func defineWidget(name string, template *stache.Template, newModel func() any, options ...widget.Option) {
	if !served {
		wasm.Define(name, template, newModel, options...)
		return
	}
	// As in WebAssembly, all is public unless an option says otherwise.
	if err := widget.Define(name, template, newModel, options...); err == nil && len(widgets.Lookup(name).Methods()) == 0 {
		options = append(options, widget.WithPublic(widgets.Lookup(name).Public()...))
	}
	handler.Define(name, template, func(*server.Session) (any, error) { return newModel(), nil }, options...)
}

// A stageModel is the widget whose template is the one under test.
type stageModel struct {
	Content  observe.Value[any]
	session  observe.Value[*server.Session]
	document live.Document
}

// Answer resolves its promise after all that came before it.
func (*stageModel) Answer() {}

func (m *stageModel) OnConnect(_ context.Context, host live.Element) { m.document, _ = host.Handle() }

// lasting has what a test opens stay open for the next.
type lasting struct{ testing.TB }

func (lasting) Cleanup(func()) {}

func openServedTab(t testing.TB) {
	// The page gets its script once, before most templates are compiled.
	optional.NeedAll()
	defineFormWidgets()
	handler.Define("test-stage", stache.MustCompile("{{content}}"), func(s *server.Session) (any, error) {
		model, _ := stages.LoadAndDelete(s.Token())
		model.(*stageModel).session.Set(s)
		return model, nil
	}, widget.WithPublic("answer"))
	site := http.NewServeMux()
	site.Handle("/live/", handler)
	site.Handle("/driver.js", http.FileServer(http.Dir("testdata")))
	site.HandleFunc("/{$}", func(w http.ResponseWriter, _ *http.Request) { io.WriteString(w, servedPage) })
	servedTab = browser.NewTab(t)
	browser.Navigate(t, servedTab, browser.Serve(t, site)+"/?served")
	go giveInput(servedTab)
}

func giveInput(tab context.Context) {
	for {
		next, err := chromedp.Run(tab, chromedp.Evaluate[command]("nextCommand()", chromedp.EvalAwaitPromise))
		if err == nil && strings.Contains(next.Method, ".") {
			_, err = chromedp.Call(tab, cdp.Command[json.RawMessage, cdp.Empty]{Method: next.Method}, next.Params)
		}
		if err != nil {
			panic(fmt.Errorf("giving the page its input: %w", err))
		}
	}
}

// exchange gives the page a request of ask, and returns its reply.
func exchange(t *testing.T, request string) string {
	t.Helper()
	openTab.Do(func() { openServedTab(lasting{t}) })
	return browser.Eval[string](t, servedTab, "driver.perform("+browser.Quote(request)+")")
}

type serverDriver struct {
	stage
	model    stageModel
	reported []error
}

func newServerDriver(t *testing.T, template *stache.Template, data any) driver {
	t.Helper()
	d := new(serverDriver)
	restore := compute.OnError(func(err error) { d.reported = append(d.reported, err) })
	d.model.Content.Set(template.Content(data))
	token := fmt.Sprintf("%p", d)
	stages.Store(token, &d.model)
	d.stage = stage{t, ask[string](t, "openStage", token)}
	t.Cleanup(func() {
		defer restore()
		assert.Empty(t, ask[[]string](t, "closeStage", d.id), "what went wrong in the page")
	})
	return d
}

func (d *serverDriver) held() (h held) {
	d.do("settle")
	compute.Batch(func() {
		counts := d.model.document.(interface{ Counts() document.Counts }).Counts()
		h = held{Handles: counts.Handles, Listeners: counts.Listeners}
	})
	return h
}

func (d *serverDriver) errors() (all []error) {
	d.do("settle")
	compute.Batch(func() { all = d.reported })
	return all
}

func (d *serverDriver) close() {
	d.model.Content.Set(nil)
	d.do("settle")
	d.model.session.Get().End()
}
