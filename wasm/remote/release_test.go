package remote_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/wasm/remote"
	"github.com/livestache/livestache/wasm/storage"
)

// storedByRelease is what commit eb97e45 stored for a cache with an expired reply and a fresh one, at the time of a
// bubble's clock. Users' browsers hold such text, so it never changes.
const storedByRelease = `{"format":1,"version":1,"value":[{"url":"https://shop.example/api/old","time":0,"body":"\"old\""},{"url":"https://shop.example/api/search?q=thé vert","time":946684800000,"body":"\"\u003cthé\u003e\\n\""}]}`

func TestACacheStoredByTheReleaseOpens(t *testing.T) {
	inBubble(t, func(t *testing.T, s *server, client *remote.Client) {
		var store storage.Memory
		require.NoError(t, store.Set("cache", storedByRelease))
		client.Base, client.Cache = "https://shop.example/api", &remote.Cache{MaxAge: time.Minute}
		item := storage.Persist(&store, "cache", client.Cache)
		defer item.Close()
		require.NoError(t, item.Err.Get())

		fresh, _ := show(t, client, observe.NewValue("/search?q=thé vert"))
		expired, _ := show(t, client, observe.NewValue("/old"))

		assert.Equal(t, state{value: "<thé>\n"}, stateOf(fresh))
		assert.Equal(t, state{value: "old", pending: true}, stateOf(expired))
		assert.Equal(t, []string{"GET https://shop.example/api/old"}, s.requests())
	})
}
