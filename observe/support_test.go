package observe_test

import (
	"testing"

	"github.com/livestache/livestache/compute"
)

// record returns what an effect gets from read, run by run.
func record[T any](t *testing.T, read func() T) *[]T {
	seen := new([]T)
	t.Cleanup(compute.Effect(func() { *seen = append(*seen, read()) }))
	return seen
}

// failures returns what the error hook hears during the test, which must not be parallel.
func failures(t *testing.T) *[]error {
	heard := new([]error)
	t.Cleanup(compute.OnError(func(err error) { *heard = append(*heard, err) }))
	return heard
}
