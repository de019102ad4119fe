//go:build !js

package served

import (
	"context"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/server"
	"github.com/livestache/livestache/stache/widget"
	"github.com/livestache/livestache/tests/internal/bot"
	"github.com/livestache/livestache/tests/internal/relay"
)

func keepSent(s *server.Session, n *note) { s.Keep("sent", &n.Sent) }

func TestADeployKeepsAHalfFilledForm(t *testing.T) {
	t.Parallel()
	const (
		title  = `<input id="title" value:bind="title">`
		urgent = `<input id="urgent" type="checkbox" checked:bind="urgent">`
		text   = `<form on:submit.prevent="send()"><input id="text" value:bind="text"></form>`
		echo   = `<output>{{title}}|{{text}}|{{urgent}}|{{#each sent}}{{.}}{{/each}}</output>`
		before = title + urgent + text + echo
	)
	for name, after := range map[string]func(*site){
		"the same program": func(s *site) { define(s, "a-note", before, keepSent) },
		"another template": func(s *site) { define(s, "a-note", `<h1>New</h1><div>`+text+urgent+`</div>`+title+echo, keepSent) },
		"another script": func(s *site) {
			define(s, "a-note", text+title+urgent+echo, keepSent, widget.WithPublic("title"))
			define[counter](s, "a-counter", counterView, nil)
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newSite(t)
			define(s, "a-note", before, keepSent)
			b := s.show(`<a-note></a-note>`)
			b.typeIn("#text", "first"+kb.Enter)
			b.waitText("output", "||false|first")
			b.typeIn("#title", "Milk")
			b.click("#urgent")
			b.typeIn("#text", "two pits"+kb.ArrowLeft+kb.ArrowLeft)
			b.waitText("output", "Milk|two pits|true|first")

			s.goDown()
			b.waitUntil("offline")
			b.press("n")
			s.restart(func() { after(s) })

			b.waitText("output", "Milk|two pints|true|first")
			b.press("!")
			b.waitText("output", "Milk|two pin!ts|true|first")
			assert.Equal(t, "Milk", b.value("#title"))
			assert.Contains(t, b.told(), "offline", "the page was not loaded again")
			assert.Equal(t, 1, s.stats().Sessions)
		})
	}
}

func TestAReconnectSendsNoOldValues(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	model := new(note)
	share(s, "a-note", noteView, model)
	b := s.show(`<a-note></a-note>`)
	b.typeIn("input", "mine")
	b.settle()

	s.goDown()
	model.Text.Set("the server's")
	s.Set(relay.Link{})
	b.waitText("output", "the server's")
	assert.Equal(t, "the server's", b.value("input"))

	b.press(kb.Enter)
	b.waitText("p", "[the server's]")
	next := new(note)
	next.Text.Set("new")
	s.restart(func() { share(s, "a-note", noteView, next) })
	b.waitText("p", "")
	b.settle()
	assert.Equal(t, "new", b.value("input"))
	assert.Equal(t, "new", next.Text.Get())
}

func TestKeptStateComesBackOnlyToItsHolder(t *testing.T) {
	t.Parallel()
	start := func(t *testing.T, options ...server.Option) *site {
		s := newSite(t, append(options, server.WithAuth(tokenIsUser))...)
		define(s, "a-counter", counterView, keepCount)
		define(s, "other-counter", counterView, keepCount)
		return s
	}
	keptBy := func(s *site) string {
		w := openOn(t, s.dial(), "a-counter", bot.Opening{Token: "ada"})
		require.NoError(t, w.Click(0))
		return w.Kept
	}
	kept := keptBy(start(t))
	expired := keptBy(start(t, server.WithLimits(server.Limits{KeepTime: time.Nanosecond})))
	newKey := []byte("the key that replaces it")

	for name, test := range map[string]struct {
		tag, user, kept string
		keys            server.Option
		logged          string
	}{
		"on another replica": {"a-counter", "ada", kept, server.WithKey(key), ""},
		"with an older key":  {"a-counter", "ada", kept, server.WithKey(newKey, key), ""},
		"another key":        {"a-counter", "ada", kept, server.WithKey(newKey), "another key"},
		"another user":       {"a-counter", "bo", kept, server.WithKey(key), "another widget or user"},
		"another widget":     {"other-counter", "ada", kept, server.WithKey(key), "another widget or user"},
		"damaged":            {"a-counter", "ada", kept[:len(kept)-4], server.WithKey(key), "damaged"},
		"expired":            {"a-counter", "ada", expired, server.WithKey(key), "expired"},
	} {
		t.Run(name, func(t *testing.T) {
			s := start(t, test.keys)
			w := openOn(t, s.dial(), test.tag, bot.Opening{Token: test.user, Kept: test.kept})
			if test.logged == "" {
				assert.Equal(t, "1", w.Text())
				return
			}
			assert.Equal(t, "0", w.Text())
			s.waitForLog("afresh", test.logged, "widget="+test.tag)
		})
	}
}

func TestKeptStateOfAnotherTypeStartsAfresh(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	define(s, "a-widget", "{{sent.length}}", func(s *server.Session, n *note) {
		n.Sent.Append("a list")
		s.Keep("count", &n.Sent)
	})
	kept := s.open("a-widget").Kept
	s.restart(func() { define(s, "a-widget", counterView, keepCount) })

	assert.Equal(t, "0", openOn(t, s.dial(), "a-widget", bot.Opening{Kept: kept}).Text())
	s.waitForLog("afresh", "does not fit")
}

// A slowCounter counts once its gate opens.
type slowCounter struct {
	counter
	gate chan struct{}
}

func (c *slowCounter) Add(ctx context.Context) {
	select {
	case <-c.gate:
		c.counter.Add()
	case <-ctx.Done():
	}
}

func TestShutdownLetsHandlersFinishAndPagesMove(t *testing.T) {
	t.Parallel()
	s, gate := newSite(t), make(chan struct{})
	defineCounter := func() {
		define(s, "a-counter", counterView, func(s *server.Session, c *slowCounter) {
			c.gate = gate
			keepCount(s, &c.counter)
		})
	}
	defineCounter()
	b := s.show(`<a-counter></a-counter>`)
	b.click("button")
	eventually(t, "the handler to start", func() bool { return s.stats().Handlers == 1 })

	old := s.handler.Swap(s.newHandler())
	defineCounter()
	done := make(chan error)
	go func() { done <- old.Shutdown(t.Context()) }()
	select {
	case err := <-done:
		require.Fail(t, "Shutdown has not waited", err)
	case <-time.After(200 * time.Millisecond):
	}
	close(gate)

	require.NoError(t, <-done)
	assert.Equal(t, server.Stats{Events: 1}, old.Stats())
	b.wait(`told.join() === "connecting,live,offline,live"`)
	b.click("button")
	b.waitText("button", "2")
}

func TestShutdownGivesUpWithItsContext(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	define[slowCounter](s, "a-counter", counterView, nil)
	w := s.open("a-counter")
	require.NoError(t, w.Send(w.Listener("click", 0), "{}"))
	eventually(t, "the handler to start", func() bool { return s.stats().Handlers == 1 })

	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	assert.ErrorIs(t, s.handler.Load().Shutdown(ctx), context.DeadlineExceeded)

	eventually(t, "the handler's context to end", func() bool { return s.stats() == server.Stats{Events: 1} })
}
