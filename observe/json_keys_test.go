package observe_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/observe"
)

func TestKeysOfAnInterfaceTypeGoByWhatTheyHold(t *testing.T) {
	data, err := observe.ToJSON(map[any]any{"b": map[any]any{"c": nil}, "a": 1, 404: "gone"})
	require.NoError(t, err)
	assert.Equal(t, `{"404":"gone","a":1,"b":{"c":null}}`, string(data))

	_, err = observe.ToJSON(map[any]any{1: "a", "1": "b"})
	assert.ErrorContains(t, err, `both written "1"`)
	_, err = observe.ToJSON(map[any]any{1.5: "a"})
	assert.ErrorContains(t, err, "a float64 cannot be the key")
	_, err = observe.ToJSON(map[any]any{nil: "a"})
	assert.ErrorContains(t, err, "cannot be the key")
}
