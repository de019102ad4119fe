//go:build !js

package main

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestRenderersWriteTheSameTable(t *testing.T) {
	table := newPlainTable(10)
	renderers, err := newRenderers(table)
	require.NoError(t, err)
	for _, r := range renderers {
		assert.NoError(t, r.check(table))
	}

	idle := renderer{"idle", "nothing", func(*bytes.Buffer) error { return nil }}
	assert.ErrorContains(t, idle.check(table), "idle wrote")
}
