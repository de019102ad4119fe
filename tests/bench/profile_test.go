//go:build !js

package main

import (
	"testing"

	"github.com/chromedp/cdproto/profiler"
	"github.com/chromedp/cdproto/runtime"
	"github.com/stretchr/testify/assert"
)

func TestTimesOfJoinedProfiles(t *testing.T) {
	node := func(id int64, name string, children ...int64) *profiler.ProfileNode {
		return &profiler.ProfileNode{ID: id, CallFrame: &runtime.CallFrame{FunctionName: name}, Children: children}
	}
	var joined profiler.Profile
	for range 2 {
		join(&joined, &profiler.Profile{
			Nodes:      []*profiler.ProfileNode{node(1, "(root)", 2), node(2, "f", 3), node(3, "g", 4), node(4, "f")},
			Samples:    []int64{3, 4, 2},
			TimeDeltas: []int64{0, 10, 100},
		})
	}
	own, total := functionTimes(&joined)
	assert.Equal(t, map[string]int64{"f": 200, "g": 20}, own)
	assert.Equal(t, map[string]int64{"f": 220, "g": 220}, total)
}
