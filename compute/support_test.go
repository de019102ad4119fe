package compute_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/compute"
)

// A cell is the smallest observable.
type cell struct {
	source compute.Source
	value  int
}

func (c *cell) Get() (value int) {
	compute.Batch(func() {
		c.source.Track()
		value = c.value
	})
	return value
}

func (c *cell) Set(value int) {
	compute.Batch(func() {
		if c.value != value {
			c.value = value
			c.source.Notify()
		}
	})
}

// counted returns a compute and the number of times that it has run.
func counted[T any](fn func() T) (*compute.Compute[T], *int) {
	runs := new(int)
	return compute.New(func() T {
		*runs++
		return fn()
	}), runs
}

// effect runs an effect until the test ends.
func effect(t *testing.T, fn func()) { t.Cleanup(compute.Effect(fn)) }

// record returns what an effect gets from read, run by run.
func record[T any](t *testing.T, read func() T) *[]T {
	seen := new([]T)
	effect(t, func() { *seen = append(*seen, read()) })
	return seen
}

// failures returns what the error hook hears during the test, which must not be parallel.
func failures(t *testing.T) *[]error {
	heard := new([]error)
	t.Cleanup(compute.OnError(func(err error) { *heard = append(*heard, err) }))
	return heard
}

// checkLeaks expects the test, which must not be parallel, to leave no subscription behind.
func checkLeaks(t *testing.T) {
	before := compute.Subscriptions()
	t.Cleanup(func() { assert.Equal(t, before, compute.Subscriptions(), "subscriptions") })
}

// try returns the value, or the error that get panics with.
func try(get func() int) (value int, err error) {
	defer func() { err, _ = recover().(error) }()
	return get(), nil
}

// onGoroutine runs fn on a goroutine of its own, and waits for that to end.
func onGoroutine(fn func()) {
	done := make(chan struct{})
	go func() {
		defer close(done)
		fn()
	}()
	<-done
}

// chain returns a read of first plus length, through that many computes.
func chain(first func() int, length int) func() int {
	last := first
	for range length {
		previous := last
		last = compute.New(func() int { return previous() + 1 }).Get
	}
	return last
}
