package compute_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/inside"
	"github.com/livestache/livestache/observe"
)

type plainJob func()

func (j plainJob) Update() { j() }
func (plainJob) Release()  {}

func TestAPauseHoldsBackAllButEffects(t *testing.T) {
	var n observe.Value[int]
	var root, binding, stopped compute.Watcher
	var bound, effected []int
	double := compute.New(func() int { return 2 * n.Get() })
	root.StartUnder(nil, plainJob(func() {
		compute.Effect(func() { effected = append(effected, n.Get()) })
	}))
	defer root.Stop()
	binding.StartUnder(&root, plainJob(func() { bound = append(bound, double.Get()) }))
	defer binding.Stop()
	stopped.StartUnder(&root, plainJob(func() { assert.Zero(t, n.Get()) }))

	inside.Pause(&root)
	n.Set(1)
	n.Set(2)
	stopped.Stop()
	assert.Equal(t, []int{0}, bound)
	inside.Resume(&root)
	n.Set(3)
	assert.Equal(t, []int{0, 4, 6}, bound)
	assert.Equal(t, []int{0, 1, 2, 3}, effected)
}
