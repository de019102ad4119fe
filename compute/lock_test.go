package compute_test

import (
	"fmt"
	"runtime"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/compute"
)

func TestGoroutinesShareAGraph(t *testing.T) {
	t.Parallel()
	const goroutines, transfers = 16, 200
	var from, to cell
	total := compute.New(func() int {
		first := from.Get()
		runtime.Gosched()
		return first + to.Get()
	})
	totals, steps := record(t, total.Get), record(t, to.Get)
	var group sync.WaitGroup
	for range goroutines {
		group.Go(func() {
			for range transfers {
				stop := compute.Effect(func() { assert.Zero(t, total.Get()) })
				compute.Batch(func() {
					from.Set(from.Get() - 1)
					runtime.Gosched()
					to.Set(to.Get() + 1)
				})
				stop()
				assert.False(t, compute.Tracking())
			}
		})
	}
	group.Wait()
	assert.Equal(t, []int{0}, *totals)
	assert.Len(t, *steps, 1+goroutines*transfers)
}

func TestParallelTestsKeepApart(t *testing.T) {
	t.Parallel()
	for i := range 8 {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Parallel()
			var n cell
			seen := record(t, chain(n.Get, 5))
			for v := 1; v <= 500; v++ {
				n.Set(v)
				assert.Len(t, *seen, v+1)
			}
		})
	}
}
