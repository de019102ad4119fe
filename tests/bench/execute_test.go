//go:build !js

package main

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestRenderersWriteTheSameTable(t *testing.T) {
	renderers, err := newRenderers()
	require.NoError(t, err)
	table := newPlainTable(10)
	for _, r := range renderers {
		assert.NoError(t, r.check(table))
	}

	idle := renderer{"idle", func(*bytes.Buffer, *plainTable) error { return nil }}
	assert.ErrorContains(t, idle.check(table), "idle wrote")
}
