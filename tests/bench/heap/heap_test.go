package heap_test

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/tests/bench/heap"
)

const megabyte = 1 << 20

var kept []byte

// keepOneOfThree allocates through the standard library.
func keepOneOfThree() {
	for range 3 {
		kept = bytes.Repeat([]byte("x"), megabyte)
	}
}

func TestGrowthLeavesOutGarbage(t *testing.T) {
	kept = nil
	assert.InEpsilon(t, megabyte, heap.Growth(keepOneOfThree), 0.1)
}

func TestAllocationsBelongToTheCallerOfTheStandardLibrary(t *testing.T) {
	kept = nil
	assert.Equal(t, heap.Allocated{Objects: 3, Bytes: 3 * megabyte, Kept: megabyte},
		heap.Allocations(keepOneOfThree)["github.com/livestache/livestache/tests/bench/heap_test.keepOneOfThree"])
}
