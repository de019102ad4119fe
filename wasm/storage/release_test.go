package storage_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/wasm/storage"
)

// storedByRelease is what commit eb97e45 stored for a shelf. Users' browsers hold such text, so it never changes.
const storedByRelease = `{"format":1,"version":2,"value":{"owner":"Zoë \"\u003cb\u003e\" 🫖\n","todos":[{"title":"milk","done":true},{"title":"tea","done":false}],"tags":["x","x",""],"extras":{"z":1.5,"a":[null,{"k":true}]},"since":"2026-03-04T05:06:07.000000008Z","Serial":9007199254740993,"Icon":"AP8="}}`

type shelf struct {
	Owner  observe.Value[string]    `json:"owner"`
	Todos  observe.List[*todo]      `json:"todos"`
	Tags   observe.List[string]     `json:"tags"`
	Extras observe.Map              `json:"extras"`
	Since  observe.Value[time.Time] `json:"since"`
	Serial int64
	Icon   []byte
}

func TestAModelStoredByTheReleaseOpens(t *testing.T) {
	var store storage.Memory
	require.NoError(t, store.Set("shelf", storedByRelease))
	var s shelf
	item := storage.Persist(&store, "shelf", &s, storage.WithVersion(2, nil))
	defer item.Close()

	require.NoError(t, item.Err.Get())
	assert.Equal(t, "Zoë \"<b>\" 🫖\n", s.Owner.Get())
	todos := s.Todos.Slice()
	require.Len(t, todos, 2)
	assert.Equal(t, []any{"milk", true, "tea", false}, []any{todos[0].Title.Get(), todos[0].Done.Get(), todos[1].Title.Get(), todos[1].Done.Get()})
	assert.Equal(t, []string{"x", "x", ""}, s.Tags.Slice())
	assert.Equal(t, 1.5, s.Extras.Get("z"))
	assert.True(t, s.Since.Get().Equal(time.Date(2026, 3, 4, 5, 6, 7, 8, time.UTC)))
	assert.Equal(t, int64(1<<53+1), s.Serial)
	assert.Equal(t, []byte{0, 255}, s.Icon)

	require.NoError(t, item.Overwrite())
	text, _, _ := store.Get("shelf")
	assert.Equal(t, storedByRelease, text, "nothing was lost, and a tab that still runs the release can read it")
}
