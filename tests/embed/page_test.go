//go:build !js

package embed

import (
	"context"
	"encoding/json"
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/tests/internal/browser"
	"github.com/livestache/livestache/wasm/bundle"
)

// statedPolicy is the one that the docs promise to work under. Every page has it, unless its test says otherwise.
const statedPolicy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'"

// recorder runs before app.js, and notes its events in document.events.
const recorder = `document.events = [];
for (const name of ["ready", "error", "exit"]) {
	document.addEventListener("livestache:" + name, event => document.events.push({name, ...event.detail}));
}`

// A page is a tab and the site that it shows. A test fails if it leaves console errors that it has not taken.
type page struct {
	t       *testing.T
	tab     context.Context
	program *bundle.Bundle
	site    *http.ServeMux
	policy  string
	head    string
	taken   int // console messages
}

// spareTabs are left by tests that have passed, since a new tab costs more than most tests. Each page still has an
// origin of its own.
var spareTabs []context.Context

// lasting keeps a tab open after its test.
type lasting struct{ testing.TB }

func (lasting) Cleanup(func()) {}

func newPage(t *testing.T) *page {
	t.Helper()
	if len(spareTabs) == 0 {
		spareTabs = append(spareTabs, browser.NewTab(lasting{t}))
	}
	tab := spareTabs[0]
	spareTabs = spareTabs[1:]
	t.Cleanup(func() {
		if t.Failed() {
			assert.NoError(t, chromedp.Cancel(tab))
		} else {
			spareTabs = append(spareTabs, tab)
		}
	})
	return newPageIn(t, tab)
}

func newPageIn(t *testing.T, tab context.Context) *page {
	t.Helper()
	p := &page{t: t, tab: tab, program: browser.Build(t, "./testdata/app"), site: http.NewServeMux(), policy: statedPolicy}
	p.site.Handle("/", p.program)
	p.file("/recorder.js", "text/javascript", recorder)
	p.takeMessages()
	t.Cleanup(func() { assert.Empty(t, p.takeErrors(), "console errors") })
	return p
}

// start opens a page whose program takes steps, and waits until it has.
func start(t *testing.T, steps, body string) *page {
	t.Helper()
	p := newPage(t)
	p.open(body + script(steps))
	p.waitUntilReady()
	return p
}

func script(steps string) string {
	return `<script src="app.js" data-args="probe ` + steps + `"></script>`
}

// template returns the element in which a step finds the template of a name.
func template(name, source string) string {
	return `<script type="text/stache" id="t-` + name + `">` + source + `</script>`
}

// mounted starts a page that shows source in #app.
func mounted(t *testing.T, source string) *page {
	t.Helper()
	return start(t, "mount=app", template("app", source)+`<div id="app"></div>`)
}

func (p *page) file(pattern, contentType, content string) {
	p.site.HandleFunc(pattern, func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", contentType)
		io.WriteString(w, content)
	})
}

// holdBack delays the answer to a request until release is called.
func (p *page) holdBack(pattern string, answer http.Handler) (release func()) {
	released := make(chan struct{})
	p.site.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
		select {
		case <-released:
			answer.ServeHTTP(w, r)
		case <-r.Context().Done():
		}
	})
	return func() { close(released) }
}

func (p *page) open(body string) {
	p.t.Helper()
	p.file("/{$}", "text/html; charset=utf-8", `<!doctype html><title>A page</title>`+p.head+`<script src="recorder.js"></script><body>`+body)
	browser.Navigate(p.t, p.tab, browser.Serve(p.t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if p.policy != "" {
			w.Header().Set("Content-Security-Policy", p.policy)
		}
		p.site.ServeHTTP(w, r)
	})))
}

func (p *page) waitUntilReady() {
	p.t.Helper()
	p.wait("document.events.length")
	if first := p.eval("document.events[0].name"); first != "ready" {
		p.t.Fatalf("the program's first event is %v", first)
	}
}

// eval runs statements, and returns the value of the last. In them, $ and $$ are selectors.
func (p *page) eval(statements string) any {
	p.t.Helper()
	return browser.Eval[any](p.t, p.tab, withSelectors(statements))
}

func (p *page) run(statements string) {
	p.t.Helper()
	browser.Exec(p.t, p.tab, withSelectors(statements))
}

func withSelectors(statements string) string {
	return `{const $ = s => document.querySelector(s), $$ = s => [...document.querySelectorAll(s)]; ` + statements + `}`
}

// gives checks the value of the last statement against JSON.
func (p *page) gives(statements, want string) {
	p.t.Helper()
	got := browser.Eval[any](p.t, p.tab, withSelectors(statements))
	var wanted any
	if assert.NoError(p.t, json.Unmarshal([]byte(want), &wanted)) {
		assert.Equal(p.t, wanted, got, statements)
	}
}

// throws checks the message of what a statement throws.
func (p *page) throws(statement, want string) {
	p.t.Helper()
	assert.Contains(p.t, p.eval(`try { `+statement+`; "nothing was thrown" } catch (error) { error.message }`), want, statement)
}

// reads checks an element's text as it is now.
func (p *page) reads(selector, want string) {
	p.t.Helper()
	assert.Equal(p.t, want, browser.Text(p.t, p.tab, selector), selector)
}

// set changes the fields of the mounted model that a JavaScript object has.
func (p *page) set(object string) {
	p.t.Helper()
	p.gives("probe.set("+object+")", `""`)
}

func (p *page) click(selector string) {
	p.t.Helper()
	browser.Click(p.t, p.tab, selector)
}

func (p *page) wait(expression string) {
	p.t.Helper()
	browser.Wait(p.t, p.tab, expression)
}

// takeMessages returns what is new in the console.
func (p *page) takeMessages() []chromedp.ConsoleMessage {
	p.t.Helper()
	all := browser.Console(p.t, p.tab)
	recent := all[p.taken:]
	p.taken = len(all)
	return recent
}

// takeErrors returns the console's new errors, one on each line.
func (p *page) takeErrors() string {
	p.t.Helper()
	var lines []string
	for _, message := range p.takeMessages() {
		if message.Type == chromedp.ConsoleError || message.IsException() {
			lines = append(lines, message.Text)
		}
	}
	return strings.Join(lines, "\n")
}

// markupOf is an expression for what is in an element or its shadow root, without the empty comments that are anchors.
func markupOf(element string) string {
	return `(` + element + `.shadowRoot ?? ` + element + `).innerHTML.replaceAll("<!---->", "")`
}
