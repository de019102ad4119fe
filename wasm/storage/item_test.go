package storage_test

import (
	"errors"
	"fmt"
	"math"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/wasm/storage"
)

type todo struct {
	Title observe.Value[string] `json:"title"`
	Done  observe.Value[bool]   `json:"done"`
}

type board struct {
	Owner observe.Value[string] `json:"owner"`
	Todos observe.List[*todo]   `json:"todos"`
}

// spy counts writes, can fail, and can hold back the news of other tabs' writes.
type spy struct {
	storage.Memory
	writes int
	err    error
	deaf   bool
}

func (s *spy) Get(key string) (string, bool, error) {
	if s.err != nil {
		return "", false, s.err
	}
	return s.Memory.Get(key)
}

func (s *spy) Set(key, text string) error {
	s.writes++
	if s.err != nil {
		return s.err
	}
	return s.Memory.Set(key, text)
}

func (s *spy) Watch(key string, fn func()) func() {
	if s.deaf {
		return func() {}
	}
	return s.Memory.Watch(key, fn)
}

func reports(t *testing.T) *[]error {
	t.Helper()
	errs := new([]error)
	t.Cleanup(compute.OnError(func(err error) { *errs = append(*errs, err) }))
	return errs
}

func persist(t *testing.T, store storage.Store, model any, opts ...storage.Option) *storage.Item {
	t.Helper()
	item := storage.Persist(store, "k", model, opts...)
	t.Cleanup(item.Close)
	return item
}

func stored(store storage.Store) string {
	text, _, _ := store.Get("k")
	return text
}

// Users' browsers hold this text, so neither direction may ever change.
func TestStoredForm(t *testing.T) {
	const text = `{"format":1,"version":1,"value":{"owner":"Zoë 🍵","todos":[{"title":"\u003cb\u003e","done":true}]}}`
	var store storage.Memory
	require.NoError(t, store.Set("k", text))
	var b board
	item := persist(t, &store, &b)
	require.NoError(t, item.Err.Get())
	assert.Equal(t, "Zoë 🍵", b.Owner.Get())
	assert.Equal(t, "<b>", b.Todos.At(0).Title.Get())

	b.Todos.At(0).Done.Set(false)
	assert.Contains(t, stored(&store), `"done":false`)
	b.Todos.At(0).Done.Set(true)
	assert.Equal(t, text, stored(&store))
}

func TestOnlyChangesAreWritten(t *testing.T) {
	var store spy
	var b board
	persist(t, &store, &b)
	assert.Zero(t, store.writes, "a default is not worth storing")
	compute.Batch(func() {
		b.Owner.Set("Ada")
		b.Todos.Append(new(todo))
	})
	assert.Equal(t, 1, store.writes)
	b.Todos.Replace(new(todo))
	persist(t, &store, new(board))
	assert.Equal(t, 1, store.writes, "neither equal JSON nor loading is a change")
}

func TestTabsFollowEachOtherWithoutEcho(t *testing.T) {
	var store spy
	one, two := observe.NewValue("light"), observe.NewValue("light")
	persist(t, &store, one)
	persist(t, &store, two)
	one.Set("dark")
	assert.Equal(t, "dark", two.Get())
	two.Set("sepia")
	assert.Equal(t, "sepia", one.Get())
	assert.Equal(t, 2, store.writes)

	require.NoError(t, store.Remove("k"))
	assert.Equal(t, "light", one.Get())
	assert.Empty(t, stored(&store))
}

func TestUnreadableDataIsReportedAndKept(t *testing.T) {
	for text, want := range map[string]string{
		``:                                     "invalid JSON",
		`{"format":1,"version":2,"value":{"ow`: "line 1",
		`["plain"]`:                            "JSON array",
		`null`:                                 `not an object with "format"`,
		`{"format":1,"version":2}`:             `not an object with "format"`,
		`{"format":2,"version":2,"value":{}}`:  "format 2",
		`{"format":1,"version":3,"value":{}}`:  "version 3, which is newer",
		`{"format":1,"version":1,"value":{}}`:  "no migration",
		`{"format":1,"version":2,"value":{"owner":"half","todos":7}}`: "todos",
	} {
		t.Run(text, func(t *testing.T) {
			errs := reports(t)
			var store storage.Memory
			require.NoError(t, store.Set("k", text))
			var b board
			item := persist(t, &store, &b, storage.WithVersion(2, nil))
			assert.Empty(t, b.Owner.Get())
			b.Owner.Set("A")
			b.Owner.Set("")
			b.Owner.Set("Ada")

			var unreadable *storage.UnreadableError
			require.ErrorAs(t, item.Err.Get(), &unreadable)
			assert.ErrorContains(t, unreadable, want)
			assert.Equal(t, text, unreadable.Text)
			assert.Equal(t, text, stored(&store))
			assert.Len(t, *errs, 1)

			require.NoError(t, item.Overwrite())
			assert.NoError(t, item.Err.Get())
			b.Owner.Set("Grace")
			assert.Equal(t, `{"format":1,"version":2,"value":{"owner":"Grace","todos":[]}}`, stored(&store))
		})
	}
}

func TestANewerProgramInAnotherTabIsNotOverwritten(t *testing.T) {
	const newer = `{"format":1,"version":2,"value":"x"}`
	for _, deaf := range []bool{false, true} {
		reports(t)
		store := spy{deaf: deaf}
		n := observe.NewValue(1)
		item := persist(t, &store, n)
		require.NoError(t, store.Set("k", newer))
		n.Set(2)
		assert.Equal(t, newer, stored(&store))
		assert.Error(t, item.Err.Get())

		require.NoError(t, store.Set("k", `{"format":1,"version":1,"value":7}`))
		n.Set(3)
		assert.Equal(t, 3, n.Get())
		assert.Equal(t, `{"format":1,"version":1,"value":3}`, stored(&store))
		assert.NoError(t, item.Err.Get())
	}
}

func TestMigration(t *testing.T) {
	const old = `{"format":1,"version":1,"value":"a"}`
	var store storage.Memory
	require.NoError(t, store.Set("k", old))
	var list observe.List[any]
	persist(t, &store, &list, storage.WithVersion(3, func(from int, value []byte) ([]byte, error) {
		return fmt.Appendf(nil, "[%d,%s]", from, value), nil
	}))
	assert.Equal(t, old, stored(&store))
	list.Append(true)
	assert.Equal(t, `{"format":1,"version":3,"value":[2,[1,"a"],true]}`, stored(&store))

	for _, migrate := range []storage.Migration{
		func(int, []byte) ([]byte, error) { return nil, errors.New("no way") },
		func(int, []byte) ([]byte, error) { panic("no way") },
	} {
		reports(t)
		item := persist(t, &store, new(observe.List[any]), storage.WithVersion(4, migrate))
		assert.ErrorContains(t, item.Err.Get(), "migrating from version 3")
		assert.ErrorContains(t, item.Err.Get(), "no way")
	}
}

func TestFullStore(t *testing.T) {
	errs := reports(t)
	store := storage.Memory{Limit: 45}
	var note observe.Value[string]
	item := persist(t, &store, &note)
	note.Set("fits")
	note.Set("is far too long")
	note.Set("is far too long still")
	assert.ErrorIs(t, item.Err.Get(), storage.ErrFull)
	assert.Len(t, *errs, 1)
	assert.Equal(t, "is far too long still", note.Get())
	assert.Contains(t, stored(&store), "fits")

	note.Set("short")
	assert.NoError(t, item.Err.Get())
	assert.Contains(t, stored(&store), "short")
}

func TestForbiddenStore(t *testing.T) {
	errs := reports(t)
	store := spy{err: storage.ErrForbidden}
	n := observe.NewValue(1)
	item := persist(t, &store, n)
	n.Set(2)
	assert.Equal(t, 2, n.Get())
	assert.ErrorIs(t, item.Err.Get(), storage.ErrForbidden)
	assert.ErrorIs(t, item.Overwrite(), storage.ErrForbidden)
	assert.EqualError(t, (*errs)[0], `storage: reading "k": the store may not be used`)

	store.err = nil
	n.Set(3)
	assert.NoError(t, item.Err.Get())
	assert.Contains(t, stored(&store), `"value":3`)
}

func TestAValueWithoutJSONHeals(t *testing.T) {
	reports(t)
	var store storage.Memory
	x := observe.NewValue(1.0)
	item := persist(t, &store, x)
	x.Set(math.NaN())
	assert.ErrorContains(t, item.Err.Get(), `saving "k"`)
	x.Set(2)
	assert.NoError(t, item.Err.Get())
	assert.Contains(t, stored(&store), `"value":2`)
}

func TestEnding(t *testing.T) {
	before := compute.Subscriptions()
	var store spy
	var closed, owned observe.Value[int]
	storage.Persist(&store, "k", &closed).Close()
	compute.Root(func() { storage.Persist(&store, "k", &owned) })()
	assert.Equal(t, before, compute.Subscriptions())

	closed.Set(1)
	owned.Set(1)
	assert.Zero(t, store.writes)
	require.NoError(t, store.Set("k", `{"format":1,"version":1,"value":7}`))
	assert.Equal(t, []int{1, 1}, []int{closed.Get(), owned.Get()})
}

func TestManyGoroutines(t *testing.T) {
	var store storage.Memory
	var counts [2]observe.Value[int]
	persist(t, &store, &counts[0])
	persist(t, &store, &counts[1])
	var group sync.WaitGroup
	for i := range 100 {
		group.Go(func() { counts[i%2].Update(func(n int) int { return n + 1 }) })
	}
	group.Wait()
	assert.Equal(t, `{"format":1,"version":1,"value":100}`, stored(&store))
}

func TestMisuse(t *testing.T) {
	assert.PanicsWithValue(t, `storage: the model for "k" must be a pointer that is not nil, not int`, func() {
		storage.Persist(storage.Local(), "k", 3)
	})
	assert.Panics(t, func() { storage.WithVersion(0, nil) })
}
