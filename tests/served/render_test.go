//go:build !js

package served

import (
	"context"
	"io"
	"net/http"
	"net/http/httptest"
	"regexp"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/server"
	"github.com/livestache/livestache/stache/widget"
	"github.com/livestache/livestache/tests/internal/bot"
	"github.com/livestache/livestache/tests/internal/browser"
)

func (s *site) render(tag string, attributes map[string]string, children ...helpers.HTML) string {
	s.t.Helper()
	markup, err := s.handler.Load().Render(httptest.NewRequest(http.MethodGet, "/", nil), tag, attributes, children...)
	require.NoError(s.t, err)
	return string(markup)
}

func ticketIn(markup string) string {
	return regexp.MustCompile(`data-ticket="(\w+)"`).FindStringSubmatch(markup)[1]
}

// showEarly opens a page that has the script, but no socket until the function that it returns is called.
func (s *site) showEarly(body string) (b tab, connect func()) {
	s.t.Helper()
	b, gate := newTab(s.t), make(chan struct{})
	s.mux.HandleFunc("/live/socket", func(w http.ResponseWriter, r *http.Request) {
		select {
		case <-gate:
			s.handler.Load().ServeHTTP(w, r)
		case <-s.t.Context().Done():
		}
	})
	s.serve("/{$}", scriptTag+body)
	b.visit(s.URL)
	return b, func() { close(gate) }
}

type hookedCounter struct {
	counter
	connects *atomic.Int32
}

func (c *hookedCounter) OnConnect(context.Context, live.Element) { c.connects.Add(1) }

func TestTheSocketTakesOverTheRenderedSession(t *testing.T) {
	t.Parallel()
	browser.Require(t)
	s := newSite(t)
	var models, connects atomic.Int32
	hook := func(_ *server.Session, c *hookedCounter) {
		models.Add(1)
		c.connects = &connects
	}
	define(s, "a-counter", counterView, hook)
	define(s, "a-frame", counterView+`<slot></slot><a-counter count="7"></a-counter>`, hook, widget.WithShadow("button { order: 7 }"))
	b, connect := s.showEarly(s.render("a-frame", map[string]string{"count": "3"}, "<i>child</i>"))
	assert.Equal(t, "3", b.text("a-frame >>> button"))
	assert.Equal(t, "7", b.text("a-frame >>> a-counter"))
	b.exec("window.inner = " + browser.Query("a-frame >>> a-counter button"))

	connect()

	b.waitUntil("live")
	b.click("a-frame >>> a-counter button")
	b.waitText("a-frame >>> a-counter", "8")
	assert.Equal(t, true, b.eval("inner.isConnected && !!document.querySelector('i').assignedSlot"))
	assert.Equal(t, "7", b.eval("getComputedStyle(inner).order"))
	assert.Equal(t, []int32{2, 2}, []int32{models.Load(), connects.Load()}, "once for each of the two widgets")
	assert.Equal(t, 1, s.stats().Sessions)
	assert.Empty(t, browser.Errors(t, b.ctx))
}

func TestWhatIsDoneBeforeTheSocketOpensIsKept(t *testing.T) {
	t.Parallel()
	browser.Require(t)
	s := newSite(t)
	define[counter](s, "a-counter", counterView, nil)
	define[note](s, "a-note", noteView+`<a href="#there">link</a>`, nil)
	b, connect := s.showEarly(s.render("a-counter", nil) + s.render("a-note", nil))

	b.exec(`for (let i = 0; i < 1000; i++) document.querySelector("a-counter button").click()`)
	b.typeIn("input", "early"+kb.Enter+kb.Enter)
	b.click("a")
	assert.Equal(t, "#there", b.eval("location.hash"))
	b.waitFor("a-note[data-connection=connecting][data-loading]")
	connect()

	b.waitText("a-counter", "1000")
	b.waitFor("a-note[data-connection=live]:not([data-loading])")
	b.settle()
	assert.Equal(t, "[early]", b.text("p"))
	assert.Empty(t, b.value("input"))
}

func TestAnotherReplicaKeepsEarlyTypingButNoClickOnOtherContent(t *testing.T) {
	t.Parallel()
	browser.Require(t)
	s, model := newSite(t), new(note)
	const view = "<h1>{{title}}</h1>" + noteView
	define(s, "a-note", view, func(_ *server.Session, n *note) { n.Title.Set("one") })
	b, connect := s.showEarly(s.render("a-note", nil))
	b.typeIn("input", "early")
	b.click("button")

	model.Title.Set("another")
	s.handler.Store(s.newHandler())
	share(s, "a-note", view, model)
	connect()

	b.waitText("output", "early")
	b.waitTold("lost")
	b.settle()
	assert.Zero(t, model.Sent.Len())
}

func TestTypingFromBeforeTheScriptIsKept(t *testing.T) {
	t.Parallel()
	b, s := newTab(t), newSite(t)
	define[note](s, "a-note", noteView, nil)
	s.serve("/", s.render("a-note", nil))
	b.visit(s.URL)
	b.typeIn("input", "early")

	b.exec(`document.head.append(Object.assign(document.createElement("script"), { src: "/live/app.js" }))`)

	b.waitText("output", "early")
	b.press("!")
	b.waitText("output", "early!")
}

func TestAttributesFromBeforeTheScriptAreTaken(t *testing.T) {
	t.Parallel()
	type panel struct {
		Label observe.Value[string]
		Open  observe.Value[bool]
	}
	b, s := newTab(t), newSite(t)
	define[panel](s, "a-panel", `<p>{{label}} {{open}}</p>`, nil, widget.WithPublic("label", "open"))
	s.serve("/", s.render("a-panel", map[string]string{"label": "old", "open": ""}))
	b.visit(s.URL)
	b.exec(`const panel = document.querySelector("a-panel"); panel.setAttribute("label", "new"); panel.removeAttribute("open")`)

	b.exec(`document.head.append(Object.assign(document.createElement("script"), { src: "/live/app.js" }))`)

	b.waitText("p", "new false")
}

type account struct {
	Name, Secret observe.Value[string]
}

func TestAFirstPaintHasNoPrivateState(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	define[account](s, "an-account", `<p title="{{name}}">{{name}} {{#if secret}}has a secret{{/if}}</p>`, nil, widget.WithPublic("name"))

	markup := s.render("an-account", map[string]string{"name": `<A"da>`, "secret": "swordfish", "class": "wide"})

	assert.Equal(t, `<an-account class="wide" name="&lt;A&#34;da&gt;" data-ticket="`+ticketIn(markup)+`" data-connection="connecting">`+
		`<p title="&lt;A&#34;da&gt;">&lt;A&#34;da&gt; has a secret</p></an-account>`, markup)
}

func TestARenderedTicketIsGoodForOnePage(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	define[counter](s, "a-counter", counterView, nil)
	cached := bot.Opening{Ticket: ticketIn(s.render("a-counter", map[string]string{"count": "3"}))}

	first, second := openOn(t, s.dial(), "a-counter", cached), openOn(t, s.dial(), "a-counter", cached)

	assert.Equal(t, []string{"3", "0"}, []string{first.Text(), second.Text()})
}

func TestRenderSaysWhyItCannot(t *testing.T) {
	t.Parallel()
	s, r := newSite(t, server.WithAuth(tokenIsUser)), httptest.NewRequest(http.MethodGet, "/", nil)
	define[counter](s, "a-counter", counterView, nil)
	h, ada := s.handler.Load(), map[string]string{"data-token": "ada"}

	_, err := h.Render(r, "a-counter", nil)
	assert.ErrorIs(t, err, errSignedOut)
	_, err = h.Render(r, "b-counter", ada)
	assert.ErrorContains(t, err, `no widget is defined as "b-counter"`)
	_, err = h.Render(r, "a-counter", map[string]string{"a b": ""})
	assert.ErrorContains(t, err, `"a b" is not the name of an attribute`)
	_, err = h.Render(r, "a-counter", ada, "<i></i>")
	assert.ErrorContains(t, err, "no place for children")
	assert.Zero(t, s.stats().Sessions)
}

func TestTheScriptIsCompressedAndCacheableUnderAnyPrefix(t *testing.T) {
	t.Parallel()
	get := func(path, header, value string) *http.Response {
		w, r := httptest.NewRecorder(), httptest.NewRequest(http.MethodGet, path, nil)
		r.Header.Set(header, value)
		server.New().ServeHTTP(w, r)
		return w.Result()
	}
	plain, err := io.ReadAll(get("/app.js", "Accept-Encoding", "identity").Body)
	require.NoError(t, err)
	for _, encoding := range []string{"gzip", "br"} {
		reply := get("/any/prefix/app.js", "Accept-Encoding", encoding)
		packed, err := io.ReadAll(reply.Body)
		require.NoError(t, err)
		assert.Equal(t, encoding, reply.Header.Get("Content-Encoding"))
		assert.Less(t, len(packed), len(plain)/2)
	}
	tag := get("/app.js", "Accept", "*/*").Header.Get("ETag")
	assert.Equal(t, http.StatusNotModified, get("/app.js", "If-None-Match", tag).StatusCode, "on any replica")
	assert.Equal(t, http.StatusNotFound, get("/other.js", "Accept", "*/*").StatusCode)
}
