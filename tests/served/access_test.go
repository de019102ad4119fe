//go:build !js

package served

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/server"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/widget"
	"github.com/livestache/livestache/tests/internal/bot"
	"github.com/livestache/livestache/tests/internal/browser"
)

var errSignedOut = errors.New("secret: not signed in")

func tokenIsUser(_ *http.Request, token string) (string, error) {
	if token == "" || token == "expired" {
		return "", errSignedOut
	}
	return token, nil
}

func greet(s *server.Session, n *note) { n.Title.Set(s.User()) }

func TestAnExpiredSignInStopsWorking(t *testing.T) {
	t.Parallel()
	start := func(t *testing.T, options ...server.Option) (s *site, page *bot.Page, w *bot.Widget, expired *atomic.Bool) {
		expired = new(atomic.Bool)
		s = newSite(t, append(options, server.WithAuth(func(r *http.Request, _ string) (string, error) {
			if cookie, err := r.Cookie("user"); err == nil && !expired.Load() {
				return cookie.Value, nil
			}
			return "", errSignedOut
		}))...)
		define(s, "a-note", "{{title}}", greet)
		page = s.dial("Cookie: user=ada")
		w = openOn(t, page, "a-note", bot.Opening{})
		assert.Equal(t, "ada", w.Text())
		return s, page, w, expired
	}
	t.Run("at the next check", func(t *testing.T) {
		s, _, w, expired := start(t, server.WithRecheck(10*time.Millisecond))
		expired.Store(true)
		assert.EqualError(t, w.Ending(), "<a-note>: the sign-in no longer holds")
		s.waitForLog("user=ada", errSignedOut.Error())
	})
	t.Run("at a reconnect", func(t *testing.T) {
		s, page, w, expired := start(t)
		page.Drop()
		expired.Store(true)
		assert.EqualError(t, s.dial("Cookie: user=ada").Resume(w), "<a-note>: the server has refused it")
	})
	t.Run("and its ticket is of no use to another", func(t *testing.T) {
		s, _, w, _ := start(t)
		thief := openOn(t, s.dial("Cookie: user=bo"), "a-note", w.Opening)
		assert.False(t, thief.Resumed)
		assert.Equal(t, "bo", thief.Text())
	})
}

func TestAProgramEndsOneSessionOrAllOfAUsers(t *testing.T) {
	t.Parallel()
	s, sessions := newSite(t, server.WithAuth(tokenIsUser)), make(chan *server.Session, 4)
	define(s, "a-counter", counterView, func(s *server.Session, _ *counter) { sessions <- s })
	var widgets []*bot.Widget
	for _, user := range []string{"bo", "ada", "ada", "bo"} {
		widgets = append(widgets, openOn(t, s.dial(), "a-counter", bot.Opening{Token: user}))
	}

	first := <-sessions
	first.End()
	assert.Equal(t, 2, s.handler.Load().EndSessions("ada"))

	assert.Error(t, first.Context().Err())
	for _, w := range widgets[:3] {
		assert.EqualError(t, w.Ending(), "<a-counter>: the server has ended the session")
	}
	assert.NoError(t, widgets[3].Click(0))
}

func TestAConstructorMayBlockOrRefuse(t *testing.T) {
	t.Parallel()
	s, gate := newSite(t), make(chan struct{})
	define(s, "slow-counter", counterView, func(*server.Session, *counter) { <-gate })
	define[counter](s, "a-counter", counterView, nil)
	s.handler.Load().Define("no-counter", stache.MustCompile(counterView), func(*server.Session) (any, error) { return nil, errSignedOut })
	b := s.show(`<slow-counter></slow-counter><no-counter>Sign in</no-counter><a-counter></a-counter>`)

	b.waitText("no-counter[data-connection=ended]", "Sign in")
	b.waitTold("error <no-counter>: the server has refused it")
	s.waitForLog("widget=no-counter", errSignedOut.Error())
	b.waitFor("slow-counter[data-connection=connecting]")
	close(gate)
	b.waitText("slow-counter[data-connection=live]", "0")
	assert.NotContains(t, fmt.Sprint(b.told()), "secret")
}

// otherSite returns the URL of a page on another origin.
func otherSite(t *testing.T, policy string, body func() string) string {
	t.Helper()
	return browser.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Security-Policy", policy)
		io.WriteString(w, body())
	}))
}

func TestARefusedOriginIsToldWhatWasCompared(t *testing.T) {
	t.Parallel()
	b, s := newTab(t), newSite(t, server.WithOrigins("https://*.shop.example"))
	define[counter](s, "a-counter", counterView, nil)
	host := otherSite(t, "", func() string {
		return head + `<script src="` + s.URL + `/live/app.js"></script><a-counter></a-counter>`
	})

	b.visit(host)

	b.waitTold(fmt.Sprintf("origin %q is neither of the request's host %q nor among those of server.WithOrigins, [https://*.shop.example]",
		host, strings.TrimPrefix(s.URL, "http://")))
	s.waitForLog("refused a page", host)
	assert.Zero(t, s.stats().Sessions)
}

func TestAnotherSiteEmbedsAWidgetWithATokenUnderAStrictPolicy(t *testing.T) {
	t.Parallel()
	b, body := newTab(t), new(atomic.Value)
	host := otherSite(t, "default-src 'none'; img-src data:; script-src 'nonce-abc'; connect-src ws://127.0.0.1:*; "+
		"require-trusted-types-for 'script'; trusted-types livestache 'allow-duplicates'", func() string { return body.Load().(string) })
	s := newSite(t, server.WithOrigins(host), server.WithAuth(tokenIsUser))
	defineNote := func() {
		define(s, "a-note", "<h1>{{title}}</h1>"+noteView, greet, widget.WithShadow("h1 { order: 7 }"))
	}
	defineNote()
	body.Store(`<!doctype html><link rel="icon" href="data:,"><script nonce="abc" src="` + s.URL + `/live/app.js" data-token="ada"></script>
		<a-note id="one"></a-note><a-note id="other" data-token="bo"></a-note>`)

	b.visit(host)

	b.waitText("#one >>> h1", "ada")
	b.waitText("#other >>> h1", "bo")
	b.typeIn("#one >>> input", "<b>hi")
	b.waitText("#one >>> output", "<b>hi")
	assert.Equal(t, "7", b.eval("getComputedStyle("+browser.Query("#one >>> h1")+").order"))
	assert.Empty(t, browser.Errors(t, b.ctx))

	s.restart(func() {
		defineNote()
		define[counter](s, "a-counter", counterView, nil)
	})
	b.wait(`customElements.get("a-counter")`)
	b.typeIn("#one[data-connection=live] >>> input", "!")
	b.waitText("#one >>> output", "<b>hi!")
}

func TestANewTokenLetsARefusedElementIn(t *testing.T) {
	t.Parallel()
	b, s := newTab(t), newSite(t, server.WithAuth(tokenIsUser))
	define(s, "a-note", "{{title}}", greet)
	s.serve("/", scriptTag+`<a-note data-token="expired"></a-note>`)
	b.visit(s.URL)
	b.waitUntil("ended")

	b.exec(`document.querySelector("a-note").dataset.token = "ada"`)

	b.waitText("a-note[data-connection=live]", "ada")
}
