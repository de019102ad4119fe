package compute_test

import (
	"iter"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/compute"
)

type stuckBinding struct {
	compute.Watcher
	position string
	work     func()
}

func (b *stuckBinding) Update()          { compute.New(func() bool { b.work(); return true }).Get() }
func (b *stuckBinding) Release()         {}
func (b *stuckBinding) Position() string { return b.position }

func TestAStallIsReportedOnce(t *testing.T) {
	reports := make(chan error, 10)
	defer compute.OnError(func(err error) { reports <- err })()
	var others sync.WaitGroup
	var report error
	b := &stuckBinding{position: "cart.stache:3:7", work: func() {
		for range 3 {
			others.Go(func() { compute.Batch(func() {}) })
		}
		next, stop := iter.Pull(func(yield func(error) bool) { yield(<-reports) })
		defer stop()
		report, _ = next()
	}}
	b.Start(b)
	others.Wait()

	assert.ErrorIs(t, report, compute.ErrStalled)
	assert.ErrorContains(t, report, "by the tag at cart.stache:3:7")
	assert.ErrorContains(t, report, "stuckBinding).Update")
	assert.Empty(t, reports)
}

func TestAQueueThatMovesIsNoStall(t *testing.T) {
	defer compute.OnError(func(err error) { t.Error(err) })()
	var queue sync.WaitGroup
	for range 60 {
		queue.Go(func() { compute.Batch(func() { time.Sleep(20 * time.Millisecond) }) })
	}
	queue.Wait()
}
