//go:build !js

package served

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/server"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/widget"
	"github.com/livestache/livestache/tests/internal/bot"
	"github.com/livestache/livestache/tests/internal/browser"
	"github.com/livestache/livestache/tests/internal/relay"
)

const patience = 60 * time.Second

var key = []byte("a key that all replicas have")

// A script has the features of all templates that its process has compiled. With this one, no test changes another's.
var _ = stache.MustCompile(`<input type="{{kind}}" transition:fade>`)

// A site is a server behind a relay. Its handler is at /live/.
type site struct {
	*relay.Relay
	t       *testing.T
	mux     *http.ServeMux
	options []server.Option
	handler atomic.Pointer[server.Handler]
	log     logBook
}

func newSite(t *testing.T, options ...server.Option) *site {
	t.Helper()
	s := &site{t: t, mux: http.NewServeMux(), options: options}
	s.handler.Store(s.newHandler())
	s.mux.HandleFunc("/live/", func(w http.ResponseWriter, r *http.Request) { s.handler.Load().ServeHTTP(w, r) })
	listening := httptest.NewServer(s.mux)
	t.Cleanup(listening.Close)
	var err error
	s.Relay, err = relay.Start(listening.Listener.Addr().String())
	require.NoError(t, err)
	t.Cleanup(s.Close)
	return s
}

func (s *site) newHandler(more ...server.Option) *server.Handler {
	options := []server.Option{server.WithKey(key), server.WithLogger(slog.New(slog.NewTextHandler(&s.log, nil)))}
	h := server.New(append(append(options, s.options...), more...)...)
	s.t.Cleanup(func() {
		at, once := context.WithCancel(context.Background())
		once()
		_ = h.Shutdown(at) // it says that it did not wait
		if s.t.Failed() {
			s.t.Log("the server's log:\n" + s.log.String())
		}
	})
	return h
}

// define defines a widget whose model is a new T, after any setup.
func define[T any](s *site, tag, template string, setup func(*server.Session, *T), options ...widget.Option) {
	s.handler.Load().Define(tag, stache.MustCompile(template, stache.WithName(tag+".stache")), func(session *server.Session) (any, error) {
		model := new(T)
		if setup != nil {
			setup(session, model)
		}
		return model, nil
	}, options...)
}

// share defines a widget whose model the test can read and write.
func share(s *site, tag, template string, model any, options ...widget.Option) {
	s.handler.Load().Define(tag, stache.MustCompile(template, stache.WithName(tag+".stache")),
		func(*server.Session) (any, error) { return model, nil }, options...)
}

// restart kills the server, with no word to its pages, and starts another that has the widgets which defineAll defines.
func (s *site) restart(defineAll func(), options ...server.Option) {
	s.goDown()
	s.handler.Store(s.newHandler(options...))
	defineAll()
	s.Set(relay.Link{})
}

func (s *site) goDown() {
	s.Set(relay.Link{Down: true})
	s.Cut()
}

func (s *site) stats() server.Stats { return s.handler.Load().Stats() }

// head has a page list the events of the script in told. Errors are left to reach the console.
const head = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><script>
window.told = [];
for (const name of ["connecting", "live", "offline", "ended", "lost", "error"]) {
	addEventListener("livestache:" + name, ({ detail }) => told.push([name, ...Object.values(detail ?? {})].join(" ")));
}
</script>`

const scriptTag = `<script src="/live/app.js"></script>`

// serve has the site answer a path with a page.
func (s *site) serve(path, body string) {
	s.mux.HandleFunc(path, func(w http.ResponseWriter, _ *http.Request) { io.WriteString(w, head+body) })
}

// show opens a page of the site that has the script, and waits until its first widget is live.
func (s *site) show(body string) tab {
	s.t.Helper()
	b := newTab(s.t)
	s.serve("/{$}", scriptTag+body)
	b.visit(s.URL)
	b.waitUntil("live")
	return b
}

// dial opens a socket that is no browser's.
func (s *site) dial(header ...string) *bot.Page {
	s.t.Helper()
	target, err := bot.Find(s.URL + "/live/")
	require.NoError(s.t, err)
	target.Header = http.Header{}
	for _, line := range header {
		name, value, _ := strings.Cut(line, ": ")
		target.Header.Add(name, value)
	}
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	s.t.Cleanup(cancel)
	page, err := target.Dial(ctx)
	require.NoError(s.t, err)
	s.t.Cleanup(page.Drop)
	return page
}

// open returns a widget on a socket of its own.
func (s *site) open(tag string) *bot.Widget {
	s.t.Helper()
	return openOn(s.t, s.dial(), tag, bot.Opening{})
}

func openOn(t *testing.T, page *bot.Page, tag string, o bot.Opening) *bot.Widget {
	t.Helper()
	w, err := page.Open(tag, o)
	require.NoError(t, err)
	return w
}

// waitForLog waits until one record has all the phrases.
func (s *site) waitForLog(phrases ...string) {
	s.t.Helper()
	eventually(s.t, fmt.Sprintf("a record with %q", phrases), func() bool {
		for line := range strings.Lines(s.log.String()) {
			found := 0
			for _, phrase := range phrases {
				found += min(strings.Count(line, phrase), 1)
			}
			if found == len(phrases) {
				return true
			}
		}
		return false
	})
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for end := time.Now().Add(patience); !holds(); time.Sleep(5 * time.Millisecond) {
		require.True(t, time.Now().Before(end), "gave up waiting for %s", what)
	}
}

type logBook struct {
	mu   sync.Mutex
	text strings.Builder
}

func (l *logBook) Write(p []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.text.Write(p)
}

func (l *logBook) String() string {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.text.String()
}

// A tab is one of package browser, with its test.
type tab struct {
	t   *testing.T
	ctx context.Context
}

func newTab(t *testing.T) tab { return tab{t, browser.NewTab(t)} }

func (b tab) visit(url string)             { b.t.Helper(); browser.Navigate(b.t, b.ctx, url) }
func (b tab) click(selector string)        { b.t.Helper(); browser.Click(b.t, b.ctx, selector) }
func (b tab) typeIn(selector, keys string) { b.t.Helper(); browser.Type(b.t, b.ctx, selector, keys) }
func (b tab) press(keys string)            { b.t.Helper(); browser.Press(b.t, b.ctx, keys) }
func (b tab) exec(script string)           { b.t.Helper(); browser.Exec(b.t, b.ctx, script) }
func (b tab) wait(expression string)       { b.t.Helper(); browser.Wait(b.t, b.ctx, expression) }
func (b tab) waitFor(selector string)      { b.t.Helper(); browser.WaitFor(b.t, b.ctx, selector) }
func (b tab) waitText(selector, want string) {
	b.t.Helper()
	browser.WaitText(b.t, b.ctx, selector, want)
}
func (b tab) waitUntil(state string) { b.t.Helper(); b.waitFor("[data-connection=" + state + "]") }

func (b tab) eval(expression string) any {
	b.t.Helper()
	return browser.Eval[any](b.t, b.ctx, expression)
}

func (b tab) text(selector string) string {
	b.t.Helper()
	return browser.Text(b.t, b.ctx, selector)
}

func (b tab) value(selector string) any {
	b.t.Helper()
	return b.eval(browser.Query(selector) + ".value")
}

func (b tab) told() []string {
	b.t.Helper()
	return browser.Eval[[]string](b.t, b.ctx, "told")
}

// waitTold waits for an event of the script that has a phrase.
func (b tab) waitTold(phrase string) {
	b.t.Helper()
	b.wait("told.some((text) => text.includes(" + browser.Quote(phrase) + "))")
}

// settle waits until every event has been answered.
func (b tab) settle() {
	b.t.Helper()
	b.wait(`document.querySelector("[data-connection=live]") && !document.querySelector("[data-pending]")`)
}

type counter struct{ Count observe.Value[int] }

func (c *counter) Add() { c.Count.Update(func(n int) int { return n + 1 }) }

const counterView = `<button on:click="add()">{{count}}</button>`

func keepCount(s *server.Session, c *counter) { s.Keep("count", &c.Count) }

type note struct {
	Title, Text observe.Value[string]
	Urgent      observe.Value[bool]
	Sent        observe.List[string]
}

func (n *note) Send() {
	n.Sent.Append(n.Text.Get())
	n.Text.Set("")
}

const noteView = `<form on:submit.prevent="send()"><input value:bind="text"><button>Send</button></form>
	<output>{{text}}</output><p>{{#each sent}}[{{.}}]{{/each}}</p>`
