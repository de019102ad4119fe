//go:build !js

package storage_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/wasm/storage"
)

func TestTheRequestsOfAServerShareNoLocalStore(t *testing.T) {
	var mine, yours observe.Value[string]
	defer storage.Persist(storage.Local(), "k", &mine).Close()
	mine.Set("private")
	defer storage.Persist(storage.Local(), "k", &yours).Close()
	assert.Empty(t, yours.Get())
}
