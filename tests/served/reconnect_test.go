//go:build !js

package served

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/server"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/tests/internal/browser"
	"github.com/livestache/livestache/tests/internal/relay"
)

// A ledger changes its rows with each entry, so a frame that is lost or applied twice shows.
type ledger struct {
	Count observe.Value[int]
	Rows  observe.List[*ledgerRow]

	random  *rand.Rand
	entries observe.List[int]
}

type ledgerRow struct {
	ID    int
	Marks observe.Value[int]
}

func (l *ledger) Enter(number int) {
	l.entries.Append(number)
	l.Count.Set(l.Count.Get() + 1)
	switch size := l.Rows.Len(); {
	case size < 3 || size < 12 && l.random.IntN(3) == 0:
		l.Rows.Splice(l.random.IntN(size+1), 0, &ledgerRow{ID: number})
	case l.random.IntN(3) == 0:
		l.Rows.Splice(l.random.IntN(size), 1)
	case l.random.IntN(2) == 0:
		l.Rows.Move(l.random.IntN(size), l.random.IntN(size))
	default:
		l.Rows.At(l.random.IntN(size)).Marks.Update(func(n int) int { return n + 1 })
	}
}

const ledgerRows = `{{#each rows}}<li class="m{{marks}}">{{@index}}: {{id}}{{#if marks}}<b>é{{marks}}</b>{{/if}}</li>{{/each}}`

func TestAThousandClicksCountOnceThroughRandomCuts(t *testing.T) {
	t.Parallel()
	for seed := range uint64(3) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			s, random := newSite(t), rand.New(rand.NewPCG(seed, 1))
			model := &ledger{random: rand.New(rand.NewPCG(seed, 2))}
			share(s, "a-ledger", `<button on:click="enter(%event.x)">{{count}}</button><ul>`+ledgerRows+`</ul>`, model)
			b := s.show(`<a-ledger></a-ledger>`)

			var want []int
			for len(want) < 1000 {
				s.Set(relay.Link{RoundTrip: time.Duration(random.IntN(40)) * time.Millisecond})
				s.CutAfter(1 + random.IntN(3000))
				burst := min(1+random.IntN(80), 1000-len(want))
				b.exec(fmt.Sprintf(`(async () => {
					for (let clientX = %d, left = %d; left--; clientX++) {
						document.querySelector("button").dispatchEvent(new MouseEvent("click", { clientX, bubbles: true }));
						if (left %% 8 === 0) await new Promise((done) => setTimeout(done));
					}
				})()`, len(want), burst))
				for range burst {
					want = append(want, len(want))
				}
				if random.IntN(3) > 0 {
					b.settle()
				}
			}
			b.settle()

			assert.Equal(t, want, model.entries.Slice(), "each once, and in order")
			assert.Equal(t, "1000", b.text("button"))
			var fresh strings.Builder
			require.NoError(t, stache.MustCompile(ledgerRows).Execute(&fresh, model))
			assert.Equal(t, fresh.String(), b.eval(`document.querySelector("ul").innerHTML.replaceAll("<!---->", "")`))
			assert.Greater(t, strings.Count(strings.Join(b.told(), " "), "offline"), 4, "cuts that the page noticed")
			assert.Equal(t, 1, s.stats().Sessions)
		})
	}
}

func TestASocketThatOnlyLooksOpenIsReplaced(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	define[counter](s, "a-counter", counterView, nil)
	b := s.show(`<a-counter></a-counter>`)
	b.click("button")
	b.waitText("button", "1")

	s.Stall()
	b.click("button")

	b.waitText("button", "2")
	assert.Equal(t, []string{"connecting", "live", "offline", "live"}, b.told())
}

func TestRetriesBackOffAndDifferBetweenPages(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	define[counter](s, "a-counter", counterView, nil)
	one, other := s.show(`<a-counter></a-counter>`), newTab(t)
	other.visit(s.URL)
	other.waitUntil("live")
	for _, b := range []tab{one, other} {
		// The first timer after a socket is closed is that of the next try. Here it rings at once.
		b.exec(`window.waits = [];
			const wait = setTimeout;
			let closing = false;
			const { close } = WebSocket.prototype;
			WebSocket.prototype.close = function (code) { close.call(this, code); closing = true };
			window.setTimeout = (task, delay) => {
				if (closing && waits.length < 12) delay = 0 * waits.push(delay);
				closing = false;
				return wait(task, delay);
			}`)
	}

	s.goDown()

	var waits [2][]float64
	for i, b := range []tab{one, other} {
		b.wait("waits.length === 12")
		waits[i] = browser.Eval[[]float64](t, b.ctx, "waits")
		assert.Less(t, waits[i][0], 500.0)
		assert.GreaterOrEqual(t, slices.Min(waits[i][6:]), 3000.0)
		assert.LessOrEqual(t, slices.Max(waits[i]), 18_000.0)
	}
	for i := range waits[0] {
		assert.NotEqual(t, waits[0][i], waits[1][i])
	}
}

// stopTimers is the most that a browser could slow a page's timers.
const stopTimers = `for (let id = setTimeout(() => {}); id; id--) clearTimeout(id);
	window.setTimeout = window.setInterval = () => 0`

func TestAPageTriesAtOnceWhenItMayBeBack(t *testing.T) {
	t.Parallel()
	for name, signal := range map[string]string{
		"online":  `dispatchEvent(new Event("online"))`,
		"visible": `document.dispatchEvent(new Event("visibilitychange"))`,
	} {
		t.Run(name, func(t *testing.T) {
			s := newSite(t)
			define[counter](s, "a-counter", counterView, nil)
			b := s.show(`<a-counter></a-counter>`)
			b.exec(stopTimers)
			s.Cut()
			b.waitUntil("offline")

			b.exec(signal)

			b.waitUntil("live")
		})
	}
}

func TestAnOfflinePageStaysAndItsClicksWait(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	define[counter](s, "a-counter", counterView, nil)
	b := s.show(`<a-counter></a-counter>`)
	b.exec(`window.button = document.querySelector("button")`)

	s.goDown()
	tries := s.Traffic().Connections
	b.waitUntil("offline")
	b.click("button")
	b.click("button")
	eventually(t, "three failed tries", func() bool { return s.Traffic().Connections >= tries+3 })
	assert.Equal(t, "0", b.text("button[data-pending]"))
	s.Set(relay.Link{})

	b.waitText("button:not([data-pending])", "2")
	assert.Equal(t, true, b.eval("button.isConnected"), "the page and its nodes are the same")
}

func TestHeartbeatsKeepAnIdleSocketOpen(t *testing.T) {
	t.Parallel()
	for name, script := range map[string]string{"behind a proxy that closes quiet ones": "", "whose page has no timers": stopTimers} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			const idleTime = 4 * time.Second
			s := newSite(t, server.WithLimits(server.Limits{Heartbeat: idleTime / 3}))
			s.Set(relay.Link{IdleTime: idleTime})
			define[counter](s, "a-counter", counterView, nil)
			b := s.show(`<a-counter></a-counter>`)
			b.exec(script)

			time.Sleep(idleTime * 3 / 2)

			b.click("button")
			b.waitText("button", "1")
			assert.Equal(t, []string{"connecting", "live"}, b.told())
		})
	}
}

func TestASilentPageIsTakenToBeOffline(t *testing.T) {
	t.Parallel()
	s := newSite(t, server.WithLimits(server.Limits{Heartbeat: 200 * time.Millisecond}))
	define[counter](s, "a-counter", counterView, nil)
	s.open("a-counter")

	eventually(t, "the session to wait", func() bool { return s.stats().Waiting == 1 && s.stats().Pages == 0 })
}

func TestAWidgetWorksAfterTheBackButton(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	define[counter](s, "a-counter", counterView, nil)
	s.serve("/other", `<p id="other">`)
	b := s.show(`<a-counter></a-counter><a href="/other">away</a>`)
	b.click("button")
	b.waitText("button", "1")
	b.exec(stopTimers)

	b.click("a")
	b.waitFor("#other")
	eventually(t, "the socket to close", func() bool { return s.stats().Pages == 0 })
	b.exec("history.back()")

	b.waitUntil("live")
	b.exec(`document.querySelector("button").click()`)
	b.waitText("button", "2")
}

func TestClosingThePageEndsItsSessions(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	define[counter](s, "a-counter", counterView, nil)
	b := s.show(`<a-counter></a-counter><a-counter></a-counter>`)
	b.wait(`told.filter((state) => state === "live").length === 2`)
	assert.Equal(t, 1, s.stats().Pages, "the widgets share a socket")

	b.exec(`dispatchEvent(new PageTransitionEvent("pagehide")); ` + stopTimers)

	eventually(t, "the sessions to end", func() bool { return s.stats() == server.Stats{} })
}

func TestAPageThatSleptPastItsSessionMountsAgain(t *testing.T) {
	t.Parallel()
	s := newSite(t, server.WithLimits(server.Limits{WaitTime: 50 * time.Millisecond}))
	define(s, "a-counter", counterView, keepCount)
	b := s.show(`<a-counter></a-counter>`)
	b.click("button")
	b.waitText("button", "1")

	s.goDown()
	eventually(t, "the session to end", func() bool { return s.stats().Sessions == 0 })
	b.click("button")
	b.click("button")
	s.Set(relay.Link{})

	b.waitTold("lost 2")
	assert.Equal(t, "1", b.text("button"), "what was kept is back, and the clicks were not sent again")
	b.click("button")
	b.waitText("button", "2")
}
