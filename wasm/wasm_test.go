//go:build !js

package wasm_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/wasm"
)

// The tests of what this package does in a browser are in tests/embed and tests/views.

func TestWhatNeedsAPageSaysSo(t *testing.T) {
	_, mountErr := wasm.Mount("#app", stache.MustCompile("text"), nil)
	_, templateErr := wasm.Template("#app")
	_, hostErr := wasm.Host("#app")
	for _, err := range []error{mountErr, templateErr, hostErr} {
		assert.ErrorContains(t, err, `"#app": there is no page outside a browser`)
	}
}

func TestMistakesAreRefused(t *testing.T) {
	newCounter := func() any { return new(Counter) }
	_, err := wasm.Mount("#app", nil, nil)
	assert.EqualError(t, err, `wasm: mounting in "#app": the template is nil`)
	assert.PanicsWithError(t, `wasm: cannot define "my-counter": the template is nil`, func() { wasm.Define("my-counter", nil, newCounter) })
	assert.Panics(t, func() { wasm.Define("counter", stache.MustCompile("text"), newCounter) })
}
