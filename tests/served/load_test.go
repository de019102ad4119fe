//go:build !js

package served

import (
	"fmt"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/server"
	"github.com/livestache/livestache/tests/internal/bot"
)

func TestWritesFromAnyGoroutineReachEveryPage(t *testing.T) {
	t.Parallel()
	s, model := newSite(t), new(counter)
	share(s, "a-counter", counterView, model)
	var all sync.WaitGroup
	for range 20 {
		w := s.open("a-counter")
		all.Go(func() {
			for range 50 {
				assert.NoError(t, w.Click(0))
			}
			assert.NoError(t, w.Until(func() bool { return w.Text() == "2000" }))
		})
		all.Go(func() {
			for range 50 {
				model.Add()
			}
		})
	}
	all.Wait()
}

func TestAPageThatDoesNotReadCostsLittleAndCatchesUp(t *testing.T) {
	t.Parallel()
	s, model := newSite(t), new(note)
	share(s, "a-note", "{{title}}{{#each sent}}<p>{{.}}</p>{{/each}}", model)
	page, reader := s.dial(), s.open("a-note")
	idler, frames := openOn(t, page, "a-note", bot.Opening{}), 0
	page.Record = func([]byte) { frames++ }

	const changes = 2000
	var last string
	for i := range changes {
		row := fmt.Sprint(i, strings.Repeat(".", 500))
		last = fmt.Sprint(i, " a", row, " b", row)
		compute.Batch(func() {
			model.Title.Set(fmt.Sprint(i))
			model.Sent.Replace("a"+row, "b"+row)
		})
		require.NoError(t, reader.Until(func() bool { return len(reader.Text()) == len(last) && strings.Contains(reader.Text(), row) }))
	}

	assert.Less(t, s.stats().QueuedBytes, 100_000, "of the 2 MB that it has missed")
	require.NoError(t, idler.Until(func() bool { return strings.HasPrefix(idler.Text(), fmt.Sprint(changes-1, " ")) }))
	assert.ElementsMatch(t, strings.Fields(last), strings.Fields(idler.Text()))
	assert.Less(t, frames, 30)
}

func liveHeap() int {
	var stats runtime.MemStats
	for range 3 { // pools take two, and cleanups one more
		runtime.GC()
		time.Sleep(time.Millisecond)
	}
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

// The tests that weigh the heap are not parallel.

func TestMemoryGoesDownAfterALargeRender(t *testing.T) {
	s, model := newSite(t), new(note)
	share(s, "a-note", `{{title}}{{#each sent}}<p on:click="send()">{{.}}</p>{{/each}}`, model)
	page := s.dial()
	w := openOn(t, page, "a-note", bot.Opening{})
	show := func(title string, rows []string) {
		compute.Batch(func() {
			model.Title.Set(title)
			model.Sent.Replace(rows...)
		})
		require.NoError(t, w.Until(func() bool { return strings.HasPrefix(w.Text(), title) }))
		require.NoError(t, w.Fire(0, "{}"))
	}
	show("small", []string{"row"})
	before := liveHeap()

	rows := make([]string, 30_000)
	for i := range rows {
		rows[i] = fmt.Sprint("row ", i)
	}
	show("large", rows)
	peak := liveHeap() - before
	show("small", []string{"row"})
	page.Drop()
	*w, *page = bot.Widget{}, bot.Page{Conn: page.Conn}
	eventually(t, "the session to wait", func() bool { return s.stats().Waiting == 1 })

	assert.Less(t, liveHeap()-before, peak/8, "only the tables of handles and listeners keep their room")
}

func TestSessionsThatHaveEndedLeaveNothing(t *testing.T) {
	s, shared := newSite(t), new(counter)
	type model struct {
		counter
		Shared  *counter
		ballast [10_000]byte
	}
	define(s, "a-counter", counterView+"{{shared.count}}", func(s *server.Session, m *model) {
		m.Shared = shared
		keepCount(s, &m.counter)
		compute.Effect(func() { m.ballast[0] = byte(shared.Count.Get()) })
	})
	target, err := bot.Find(s.URL + "/live/")
	require.NoError(t, err)
	visit := func(pages int) {
		for range pages {
			page, err := target.Dial(t.Context())
			require.NoError(t, err)
			for range 5 {
				require.NoError(t, openOn(t, page, "a-counter", bot.Opening{}).Click(0))
			}
			page.Leave()
		}
		eventually(t, "the sessions to end", func() bool { return s.stats().Sessions+s.stats().Pages == 0 })
	}
	visit(5)
	heap, goroutines, subscriptions := liveHeap(), runtime.NumGoroutine(), compute.Subscriptions()

	visit(200)

	assert.Less(t, liveHeap()-heap, 200_000, "of the 10 MB that their models had")
	assert.Equal(t, subscriptions, compute.Subscriptions())
	eventually(t, "the goroutines to end", func() bool { return runtime.NumGoroutine() <= goroutines+1 })
}
