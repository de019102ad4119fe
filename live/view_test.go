package live_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
)

func TestCloseRunsEveryCleanupOnce(t *testing.T) {
	var view live.View
	var ran []int
	view.OnClose(func() { ran = append(ran, 1); view.Close() })
	view.OnClose(func() { panic("broken") })
	view.OnClose(func() { ran = append(ran, 2) })

	assert.Panics(t, view.Close)
	view.Close()
	assert.Equal(t, []int{1, 2}, ran)
}

func TestCleanupsAreNotTracked(t *testing.T) {
	var view live.View
	var count observe.Value[int]
	runs := 0
	view.OnClose(func() { count.Get() })
	defer compute.Effect(func() {
		runs++
		view.Close()
		view.OnClose(func() { count.Get() })
	})()
	count.Set(1)
	assert.Equal(t, 1, runs)
}
