package queue

import (
	"fmt"
	"runtime"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/compute"
)

func newQueue() *Queue { return &Queue{Flush: func(bool) {}} }

func Example() {
	q, second, first := newQueue(), make(chan struct{}), make(chan struct{})
	q.Add(0, func() {
		<-second
		fmt.Println("the first had blocked")
		close(first)
	})
	q.Add(0, func() { close(second) })
	<-first
	// Output: the first had blocked
}

func TestATaskThatWaitsForTheLockIsNotOvertaken(t *testing.T) {
	q := newQueue()
	var order []int
	var all sync.WaitGroup
	compute.Batch(func() {
		for i := range 5 {
			all.Add(1)
			q.Add(10, func() {
				defer all.Done()
				compute.Batch(func() { order = append(order, i) })
			})
		}
		time.Sleep(3 * patience / calmTick * tick)
		assert.GreaterOrEqual(t, q.Size(), 40)
	})
	all.Wait()
	assert.Equal(t, []int{0, 1, 2, 3, 4}, order)
}

func TestATaskThatEndsItsGoroutineDoesNotEndTheQueue(t *testing.T) {
	q, done := newQueue(), make(chan struct{})
	q.Add(0, runtime.Goexit)
	q.Add(0, func() { close(done) })
	<-done
	assert.Eventually(t, func() bool {
		working, running := q.State()
		return !working && running == 0
	}, time.Minute, time.Millisecond)
}
