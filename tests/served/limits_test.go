//go:build !js

package served

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"
	"github.com/coder/websocket"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/server"
	"github.com/livestache/livestache/tests/internal/bot"
)

// limitedSite has a-counter, and a page that must still work at the end of the test.
func limitedSite(t *testing.T, limits server.Limits) *site {
	t.Helper()
	s := newSite(t, server.WithLimits(limits))
	define[counter](s, "a-counter", counterView, nil)
	bystander := s.open("a-counter")
	t.Cleanup(func() {
		assert.NoError(t, bystander.Click(0))
		assert.Equal(t, "1", bystander.Text())
	})
	return s
}

func TestLimitOfMessageSize(t *testing.T) {
	t.Parallel()
	s := limitedSite(t, server.Limits{MessageSize: 1000})
	w := s.open("a-counter")
	padded := func(size int) string { return `{"key":"` + strings.Repeat("k", size) + `"}` }

	require.NoError(t, w.Fire(1, padded(900)))
	assert.Equal(t, websocket.StatusMessageTooBig, websocket.CloseStatus(w.Fire(1, padded(1000))))
	s.waitForLog("closed a socket", "too big")
}

func TestTooLargeAPasteIsReportedAndTheConnectionStays(t *testing.T) {
	t.Parallel()
	s, model := newSite(t), new(note)
	share(s, "a-note", `<form on:submit.prevent="send()"><input value:bind="text"></form><p>{{sent.length}}</p>`, model)
	b := s.show(`<a-note></a-note>`)
	paste := func(count int) {
		b.exec(fmt.Sprintf(`{
			const field = document.querySelector("input");
			field.style.display = "none"; // laying it out takes seconds
			field.value = "é".repeat(%d);
			field.dispatchEvent(new InputEvent("input", { bubbles: true }));
		}`, count))
		b.settle()
	}

	paste(500_000)
	assert.Len(t, model.Text.Get(), 1_000_000)
	paste(600_000)
	b.waitTold("error that is too large to send: the server takes 1048576 bytes at once")
	assert.Equal(t, "This is too long to send.", b.eval(`document.querySelector("input").validationMessage`))

	paste(1)
	b.exec(`document.querySelector("input").style.display = ""`)
	b.typeIn("input", kb.Enter)
	b.waitText("p", "1")
	assert.Equal(t, []string{"é"}, model.Sent.Slice())
	assert.NotContains(t, b.told(), "offline")
}

func TestLimitOfEventRate(t *testing.T) {
	t.Parallel()
	s := limitedSite(t, server.Limits{EventRate: 5})
	w := s.open("a-counter")
	var err error
	clicks := 0
	for ; err == nil && clicks < 10_000; clicks++ {
		err = w.Click(0)
	}

	assert.ErrorContains(t, err, "more than 5 events in a second")
	assert.GreaterOrEqual(t, clicks, 45, "a burst is let through")
	s.waitForLog("closed a socket", "more than 5 events")
}

func TestLimitOfWidgets(t *testing.T) {
	t.Parallel()
	s := limitedSite(t, server.Limits{Widgets: 2})
	page := s.dial()
	first, _ := openOn(t, page, "a-counter", bot.Opening{}), openOn(t, page, "a-counter", bot.Opening{})

	_, err := page.Open("a-counter", bot.Opening{})

	assert.EqualError(t, err, "the page has more than 2 widgets")
	assert.NoError(t, first.Click(0))
}

func TestLimitOfHandlers(t *testing.T) {
	t.Parallel()
	s, model := limitedSite(t, server.Limits{Handlers: 2}), &slowCounter{gate: make(chan struct{})}
	share(s, "slow-counter", counterView, model)
	w := s.open("slow-counter")
	for range 3 {
		require.NoError(t, w.Send(w.Listener("click", 0), "{}"))
	}

	require.NoError(t, w.Until(func() bool { return len(w.Refusals) > 0 }))
	assert.Equal(t, []string{"an event was refused: 2 handlers are running already"}, w.Refusals)
	close(model.gate)
	require.NoError(t, w.Until(func() bool { return w.Text() == "2" }))
	require.NoError(t, w.Click(0))
	assert.Equal(t, "3", w.Text())
}

func TestLimitOfBytesThatWaitToBeHandled(t *testing.T) {
	t.Parallel()
	s := limitedSite(t, server.Limits{QueuedBytes: 10_000})
	define[slowCounter](s, "slow-counter", counterView, nil)
	w := s.open("slow-counter")
	for range 200 {
		require.NoError(t, w.Send(w.Listener("click", 0), "{}"))
	}

	assert.EqualError(t, w.Ending(), "<slow-counter>: more than 10000 bytes of events wait to be handled")
}

func TestLimitOfBytesThatWaitToReachThePage(t *testing.T) {
	t.Parallel()
	s, model := limitedSite(t, server.Limits{QueuedBytes: 10_000}), new(note)
	share(s, "a-note", "{{text}}", model)
	w := s.open("a-note")

	model.Text.Set(strings.Repeat("long", 5000))

	assert.EqualError(t, w.Ending(), "<a-note>: more than 10000 bytes wait to reach the page")
	s.waitForLog("ended a session", "widget=a-note")
}

type grid struct {
	Size observe.Value[int]
}

func (g *grid) Rows() []int { return make([]int, g.Size.Get()) }

func TestLimitOfWork(t *testing.T) {
	t.Parallel()
	s, model := limitedSite(t, server.Limits{Work: 200}), new(grid)
	share(s, "a-grid", "{{#each rows}}{{#each ../rows}}<i>{{.}}</i>{{/each}}{{/each}}", model)
	model.Size.Set(10)
	w := s.open("a-grid")

	model.Size.Set(100_000)

	assert.EqualError(t, w.Ending(), "<a-grid>: an update is more work than the server allows")
	s.waitForLog("a-grid.stache:1:", "more than 200 rows")
}

func TestLimitOfSessions(t *testing.T) {
	t.Parallel()
	s := limitedSite(t, server.Limits{Sessions: 2})
	s.render("a-counter", nil)
	s.open("a-counter") // in place of the one that waits

	_, err := s.dial().Open("a-counter", bot.Opening{})

	assert.EqualError(t, err, "<a-counter>: the server takes no more sessions")
	s.waitForLog("refused a session", "it has 2")
}

func TestLimitOfWaitingSessions(t *testing.T) {
	t.Parallel()
	s := limitedSite(t, server.Limits{Waiting: 2})
	var widgets []*bot.Widget
	for range 3 {
		page := s.dial()
		widgets = append(widgets, openOn(t, page, "a-counter", bot.Opening{}))
		page.Drop()
		eventually(t, "the socket to close", func() bool { return s.stats().Pages == 1 })
	}
	for range 100 {
		s.render("a-counter", nil)
	}

	assert.Equal(t, 4, s.stats().Waiting, "two of each kind")
	for i, w := range widgets {
		require.NoError(t, s.dial().Resume(w))
		assert.Equal(t, i > 0, w.Resumed)
	}
}

func TestARenderedSessionThatNobodyTakesEnds(t *testing.T) {
	t.Parallel()
	s := limitedSite(t, server.Limits{WaitTime: 200 * time.Millisecond})
	s.render("a-counter", nil)

	eventually(t, "the session to end", func() bool { return s.stats().Sessions == 1 })
}
