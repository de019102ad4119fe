package scope_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/internal/inside"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
)

type (
	labelled struct {
		_     byte
		Label string
	}
	padded struct {
		_ [3]int64
		labelled
	}
	// An interface holds such a struct as the pointer itself, and not as the struct's address.
	pointerShaped struct{ *labelled }
	indirect      struct {
		_ int
		*padded
	}
	observed struct {
		_     int
		Label observe.Value[string]
	}
	byMethod struct{ *labelled }
	flagged  struct{ _, Label bool }
	numbered struct{ _, Label int }
)

func (m *byMethod) Label() string { return m.labelled.Label }

func TestShortCutsReadEveryLayout(t *testing.T) {
	inner, live := labelled{Label: "a"}, new(observed)
	live.Label.Set("a")
	cases := []struct{ context, want any }{
		{inner, "a"},
		{&inner, "a"},
		{padded{labelled: inner}, "a"},
		{&padded{labelled: inner}, "a"},
		{pointerShaped{&inner}, "a"},
		{&pointerShaped{&inner}, "a"},
		{pointerShaped{}, nil},
		{&indirect{padded: &padded{labelled: inner}}, "a"},
		{&indirect{}, nil},
		{live, "a"},
		{&byMethod{&inner}, "a"},
		{byMethod{&inner}, "a"},
		{flagged{Label: true}, true},
		{&numbered{Label: -7}, -7},
	}
	shared := parse(t, "label") // meets more types than it remembers
	for range 2 {
		for _, c := range cases {
			for _, path := range []*scope.Path{shared, parse(t, "label")} {
				s := scope.New(c.context)
				got, _, err := path.Read(s)
				require.NoError(t, err, "%T", c.context)
				assert.Equal(t, c.want, got, "%T", c.context)
				assert.Contains(t, []any{nil, c.want}, inside.ReadBasic(path, s).Value(), "%T", c.context)
				assert.Contains(t, []any{nil, c.want}, inside.ReadField(path, s).Value(), "%T", c.context)
			}
		}
	}
}

func TestReadFieldLeavesObservablesAndMethodsAlone(t *testing.T) {
	path := parse(t, "label")
	assert.Equal(t, "a", inside.ReadField(path, scope.New(&padded{labelled: labelled{Label: "a"}})).Value())
	assert.Zero(t, inside.ReadField(path, scope.New(new(observed))))
	assert.Zero(t, inside.ReadField(path, scope.New(new(byMethod))))
}
