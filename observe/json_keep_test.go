package observe_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
)

type task struct {
	ID    int                   `json:"id,omitempty"`
	Code  string                `json:"code,omitempty"`
	Title observe.Value[string] `json:"title,omitempty"`
	Steps observe.List[*task]   `json:"steps,omitempty"`
}

// origins decodes before and then after, checks the content, and says where in before each item was, or -1.
func origins[T comparable](t *testing.T, model any, items func() []T, before, after string) (from []int) {
	t.Helper()
	require.NoError(t, observe.DecodeJSON([]byte(before), model))
	old := items()
	require.NoError(t, observe.DecodeJSON([]byte(after), model))
	got, err := observe.ToJSON(model)
	require.NoError(t, err)
	assert.JSONEq(t, after, string(got))
	for _, item := range items() {
		from = append(from, slices.Index(old, item))
	}
	return from
}

func TestDecodingKeepsItemsThatComeAgain(t *testing.T) {
	for name, c := range map[string]struct {
		before, after  string
		typed, untyped []int
	}{
		"by id":         {`[{"id":1,"title":"a"},{"id":2,"title":"b"}]`, `[{"id":3},{"id":2,"title":"c"},{"id":1}]`, []int{-1, 1, 0}, []int{-1, 1, 0}},
		"by content":    {`[{"title":"a"},{"title":"b"},{"title":"a"}]`, `[{"title":"b"},{"title":"a"},{"title":"c"},{"title":"a"}]`, []int{1, 0, -1, 2}, []int{1, 0, -1, 2}},
		"by plain part": {`[{"code":"x","title":"a"}]`, `[{"code":"y"},{"code":"x","title":"b"}]`, []int{-1, 0}, []int{-1, -1}},
		"shared part":   {`[{"code":"x","title":"a"}]`, `[{"code":"x","title":"b"},{"code":"x","title":"c"}]`, []int{-1, -1}, []int{-1, -1}},
		"plain change":  {`[{"id":1,"code":"x"}]`, `[{"id":1,"code":"y"}]`, []int{-1}, []int{0}},
		"nested change": {`[{"title":"a","steps":[{"id":1}]}]`, `[{"title":"a","steps":[{"id":2}]}]`, []int{0}, []int{0}},
		"repeated id":   {`[{"id":1,"title":"a"}]`, `[{"id":1,"title":"b"},{"id":1,"title":"a"}]`, []int{-1, 0}, []int{-1, 0}},
	} {
		t.Run(name, func(t *testing.T) {
			var list observe.List[*task]
			assert.Equal(t, c.typed, origins(t, &list, list.Slice, c.before, c.after), "a List")
			var slice observe.Value[[]*task]
			assert.Equal(t, c.typed, origins(t, &slice, slice.Get, c.before, c.after), "a slice in a Value")

			before, after := `{"title":"old","steps":`+c.before+`}`, `{"title":"new","steps":`+c.after+`}`
			var parent observe.Value[*task]
			steps := func() []*task { return parent.Get().Steps.Slice() }
			assert.Equal(t, c.typed, origins(t, &parent, steps, before, after), "in a parent that is replaced")
			var m observe.Map
			items := func() []any { return m.Get("steps").(*observe.List[any]).Slice() }
			assert.Equal(t, c.untyped, origins(t, &m, items, before, after), "without types")
		})
	}
}

func TestDecodingTheSameDataDisturbsNothing(t *testing.T) {
	type note struct {
		Made time.Time
		Tags observe.Value[[]string]
		Open bool `json:"-"`
	}
	first := &note{Made: time.Now(), Open: true}
	first.Tags.Set([]string{"a"})
	notes, runs := observe.NewList(first), 0
	var data []byte
	defer compute.Effect(func() { data, _ = observe.ToJSON(notes); runs++ })()

	require.NoError(t, observe.DecodeJSON(data, notes))
	assert.Equal(t, 1, runs)
	assert.Same(t, first, notes.At(0))
	assert.True(t, first.Open)
}

type secret struct{ text string }

func (secret) MarshalText() ([]byte, error)       { return []byte("***"), nil }
func (s *secret) UnmarshalText(text []byte) error { s.text = string(text); return nil }

func TestDecodingLosesNothingToAKeptItem(t *testing.T) {
	secrets := observe.NewList(&secret{"old"})
	require.NoError(t, observe.DecodeJSON([]byte(`["new"]`), secrets))
	assert.Equal(t, "new", secrets.At(0).text, "though its JSON is the same")

	var board struct {
		Tasks    observe.List[*task]
		Selected observe.Value[*task]
	}
	shared := new(task)
	shared.Title.Set("a")
	board.Tasks.Append(shared)
	board.Selected.Set(shared)
	require.NoError(t, observe.DecodeJSON([]byte(`{"Selected":{"title":"b"}}`), &board))
	assert.Equal(t, "a", shared.Title.Get(), "another selection is no edit of the old one")

	shared.Steps.Append(shared)
	require.NoError(t, observe.DecodeJSON([]byte(`[{"title":"c"}]`), &board.Tasks))
	assert.Equal(t, "c", board.Tasks.At(0).Title.Get(), "over a cycle")
}
