package remote_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/wasm/remote"
	"github.com/livestache/livestache/wasm/storage"
)

func TestCacheAnswersFirst(t *testing.T) {
	inBubble(t, func(t *testing.T, s *server, client *remote.Client) {
		client.Cache = &remote.Cache{MaxAge: time.Minute}
		url := observe.NewValue("/a")
		show(t, client, url)
		s.answer(0, 200, `"A"`)

		_, seen := show(t, client, url)
		assert.Equal(t, []state{{value: "A"}}, *seen)
		assert.Len(t, s.requests(), 1)

		time.Sleep(time.Minute)
		_, seen = show(t, client, url)
		s.answer(1, 0, "offline")
		assert.Equal(t, []state{{value: "A", pending: true}, {value: "A", err: "remote: GET /a: offline"}}, *seen)

		show(t, client, url)
		s.answer(2, 403, "")
		_, seen = show(t, client, url)
		assert.Equal(t, []state{{pending: true}}, *seen, "what the server now refuses is forgotten")
	})
}

// Users' browsers hold this text, so neither direction may ever change.
func TestCacheInStorage(t *testing.T) {
	inBubble(t, func(t *testing.T, s *server, client *remote.Client) {
		const old = `{"url":"/a","time":946684800000,"body":"\"A\""}`
		var store storage.Memory
		require.NoError(t, store.Set("cache", `{"format":1,"version":1,"value":[`+old+`]}`))
		client.Cache = &remote.Cache{MaxAge: time.Minute}
		defer storage.Persist(&store, "cache", client.Cache).Close()

		url := observe.NewValue("/a")
		r, _ := show(t, client, url)
		assert.Equal(t, state{value: "A"}, stateOf(r))
		url.Set("/b")
		s.answer(0, 200, "\ufeff\"B\"")
		assert.Equal(t, []string{"GET /b"}, s.requests())
		text, _, _ := store.Get("cache")
		assert.Equal(t, `{"format":1,"version":1,"value":[`+old+`,{"url":"/b","time":946684800000,"body":"\"B\""}]}`, text)
	})
}

func TestANoStoreReplyIsNotKept(t *testing.T) {
	inBubble(t, func(t *testing.T, s *server, client *remote.Client) {
		client.Cache = new(remote.Cache)
		stored := func(c *remote.Cache) string {
			data, _ := c.MarshalJSON()
			return string(data)
		}
		r, _ := show(t, client, observe.NewValue("/a"))
		s.answer(0, 200, `"public"`)
		r.Reload()
		s.requests()
		assert.Equal(t, "no-cache", s.calls[1].Header["Cache-Control"])
		s.calls[1].replies <- &remote.Response{Status: 200, Header: map[string]string{"cache-control": "private, No-Store"}, Body: []byte(`"secret"`)}
		require.NoError(t, r.Wait(t.Context()))
		assert.Equal(t, "private, No-Store", r.Header("Cache-Control"))
		assert.Equal(t, "[]", stored(client.Cache), "the older reply has gone too")

		save(r, "newer secret")
		s.answer(2, 204, "")
		assert.Equal(t, "[]", stored(client.Cache), "after a save")

		rendered, err := r.MarshalJSON()
		require.NoError(t, err)
		page := &remote.Client{Cache: new(remote.Cache)}
		hydrated := remote.New[string](t.Context(), page, func() string { return "/a" })
		require.NoError(t, hydrated.UnmarshalJSON(rendered))
		assert.Equal(t, "newer secret", hydrated.Value.Get())
		assert.Equal(t, "[]", stored(page.Cache), "in the page that a server has rendered")
	})
}

func TestWritesEndFreshness(t *testing.T) {
	inBubble(t, func(t *testing.T, s *server, client *remote.Client) {
		client.Cache = &remote.Cache{MaxAge: time.Hour}
		show(t, client, observe.NewValue("/list"))
		s.answer(0, 200, `"list"`)
		show(t, client, observe.NewValue("/slow"))
		item, _ := show(t, client, observe.NewValue("/item"))
		save(item, "new")
		s.answer(3, 204, "")
		s.answer(1, 200, `"slow"`)

		for url, want := range map[string]state{
			"/item": {value: "new"}, "/list": {value: "list", pending: true}, "/slow": {value: "slow", pending: true},
		} {
			r, _ := show(t, client, observe.NewValue(url))
			assert.Equal(t, want, stateOf(r), url)
		}
	})
}

func TestCacheIsBoundedAndCanBeCleared(t *testing.T) {
	inBubble(t, func(t *testing.T, s *server, client *remote.Client) {
		client.Cache = &remote.Cache{MaxSize: 12}
		cached := func() (urls []string) {
			var replies []struct{ URL string }
			data, _ := observe.ToJSON(client.Cache)
			require.NoError(t, observe.DecodeJSON(data, &replies))
			for _, reply := range replies {
				urls = append(urls, reply.URL)
			}
			return urls
		}
		for i, url := range []string{"/a", "/b", "/c", "/" + strings.Repeat("long", 5)} {
			show(t, client, observe.NewValue(url))
			s.answer(i, 200, `"x"`)
		}
		assert.Equal(t, []string{"/b", "/c"}, cached())

		show(t, client, observe.NewValue("/d"))
		client.Cache.Clear()
		s.answer(4, 200, `"x"`)
		assert.Empty(t, cached(), "a reply that was asked for before Clear is not kept either")
	})
}

func TestACachedReplyOfAnotherShapeIsPassedOver(t *testing.T) {
	inBubble(t, func(t *testing.T, _ *server, client *remote.Client) {
		client.Cache = &remote.Cache{MaxAge: time.Hour}
		require.NoError(t, client.Cache.UnmarshalJSON([]byte(`[{"url":"/a","time":946684800000,"body":"[1]"}]`)))
		r, _ := show(t, client, observe.NewValue("/a"))
		assert.Equal(t, state{pending: true}, stateOf(r))
	})
}
