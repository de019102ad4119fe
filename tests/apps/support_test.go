//go:build !js

package apps

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"testing"
	"time"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"github.com/livestache/livestache/tests/internal/browser"
)

const (
	policy   = "default-src 'self'; connect-src 'self' http://127.0.0.1:*; script-src 'self' 'wasm-unsafe-eval'"
	patience = 30 * time.Second // only a failing test waits so long
)

// A site serves the probe at every path, but for those under /held/, which the test answers when and how it likes.
type site struct {
	url  string
	held chan *heldRequest
}

type heldRequest struct {
	line      string // method, path and body
	cancelled <-chan struct{}
	answer    chan http.HandlerFunc
}

// openProbe starts the probe at address, with attributes on its host.
func openProbe(t *testing.T, address, attributes string) (context.Context, *site) {
	t.Helper()
	tab := browser.NewTab(t)
	s := serveProbe(t, attributes)
	s.open(t, tab, address)
	return tab, s
}

func serveProbe(t *testing.T, attributes string) *site {
	t.Helper()
	s := &site{held: make(chan *heldRequest, 10)}
	program := browser.Build(t, "./testdata/probe")
	mux := http.NewServeMux()
	mux.Handle("/app.js", program)
	mux.Handle("/app.wasm", program)
	mux.HandleFunc("/held/", func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		held := &heldRequest{r.Method + " " + r.URL.Path + string(body), r.Context().Done(), make(chan http.HandlerFunc, 1)}
		s.held <- held
		select {
		case answer := <-held.answer:
			answer(w, r)
		case <-t.Context().Done():
		}
	})
	mux.HandleFunc("/", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Security-Policy", policy)
		fmt.Fprintf(w, `<!doctype html><meta charset="utf-8"><script src="/app.js"></script><div id="app" %s></div>`, attributes)
	})
	s.url = browser.Serve(t, mux)
	return s
}

func (s *site) open(t *testing.T, tab context.Context, address string) {
	t.Helper()
	browser.Navigate(t, tab, s.url+address)
	browser.WaitFor(t, tab, "#route")
}

func (h *heldRequest) reply(status int, body string) {
	h.answer <- func(w http.ResponseWriter, _ *http.Request) {
		w.WriteHeader(status)
		io.WriteString(w, body)
	}
}

func receive[T any](t *testing.T, from <-chan T) (value T) {
	t.Helper()
	select {
	case value = <-from:
	case <-time.After(patience):
		t.Fatal("the server waited in vain")
	}
	return value
}

// fill replaces the text of a field in one change.
func fill(t *testing.T, tab context.Context, selector, text string) {
	t.Helper()
	browser.Exec(t, tab, fmt.Sprintf(`{ const field = %s; field.value = %s; field.dispatchEvent(new Event("input", {bubbles: true})) }`,
		browser.Query(selector), browser.Quote(text)))
}

func waitContains(t *testing.T, tab context.Context, selector, text string) {
	t.Helper()
	browser.Wait(t, tab, browser.Query(selector)+".textContent.includes("+browser.Quote(text)+")")
}

func waitAddress(t *testing.T, tab context.Context, want string) {
	t.Helper()
	browser.Wait(t, tab, "location.href === location.origin + "+browser.Quote(want))
}

// reload returns once the old page has gone.
func reload(t *testing.T, tab context.Context) {
	t.Helper()
	browser.Exec(t, tab, "window.old = true; setTimeout(() => location.reload())")
	browser.Wait(t, tab, "!window.old")
}

// beforeEachPage runs a script before any of the page's own.
func beforeEachPage(t *testing.T, tab context.Context, script string) {
	t.Helper()
	if _, err := chromedp.Call(tab, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: script}); err != nil {
		t.Fatal(err)
	}
}
