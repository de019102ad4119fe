//go:build !js

package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestWhichStacksHoldTheLock(t *testing.T) {
	const compute = module + "/compute."
	assert.True(t, holdsLock([]string{"runtime.mallocgc", compute + "Batch", "main.add", compute + "(*Watcher).Own"}))
	assert.False(t, holdsLock([]string{"main.add", compute + "(*Watcher).Own"}))
	assert.False(t, holdsLock([]string{compute + "waitForLock", compute + "lock", compute + "Batch"}))
	assert.False(t, holdsLock([]string{"syscall.write"}))
}
