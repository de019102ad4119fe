package helpers_test

import (
	"math"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
)

func call(name string, args ...any) (any, error) {
	return scope.Call(helpers.NewRegistry().Lookup(name), args, nil)
}

func TestBuiltins(t *testing.T) {
	for _, c := range []struct {
		name string
		args []any
		want any
	}{
		{"is", []any{1, 1.0, uint8(1)}, true},
		{"is", []any{1, 1, 2}, false},
		{"is", []any{nil, nil}, true},
		{"eq", []any{"a", "a"}, true},
		{"eq", []any{1, "1"}, false},
		{"not", []any{"0"}, false},
		{"not", []any{[]int{}}, true},
		{"not", []any{nil}, true},
		{"json", []any{nil}, helpers.JS("null")},
		{"json", []any{observe.NewList("</script>")}, helpers.JS(`["\u003c/script\u003e"]`)},
	} {
		got, err := call(c.name, c.args...)
		assert.NoError(t, err)
		assert.Equal(t, c.want, got, "%s %v", c.name, c.args)
	}
}

func TestBuiltinErrors(t *testing.T) {
	_, err := call("is", 1)
	assert.EqualError(t, err, "it needs two or more arguments")
	_, err = call("json", math.NaN())
	assert.ErrorContains(t, err, "NaN")
}

// The helper writes past os.Stderr, so only another process can hear it.
func TestLog(t *testing.T) {
	if os.Getenv("HELPERS_TEST_LOG") != "" {
		log := helpers.NewRegistry().Lookup("log").(func(*helpers.Options, ...any) any)
		options := &helpers.Options{Context: map[string]int{"a": 1}}
		assert.Nil(t, log(options, "count", 2.5))
		assert.Nil(t, log(options))
		return
	}
	t.Setenv("HELPERS_TEST_LOG", "1")
	var logged strings.Builder
	child := exec.Command(os.Args[0], "-test.run=^TestLog$")
	child.Stderr = &logged
	require.NoError(t, child.Run())
	assert.Equal(t, "count 2.5\n{\"a\":1}\n", logged.String())
}
