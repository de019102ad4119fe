package observe

import (
	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/inside"
)

// A Value is one observable value.
type Value[T any] struct {
	source compute.Source
	equal  func(a, b T) bool
	value  T
}

// NewValue returns a Value that holds v.
func NewValue[T any](v T) *Value[T] {
	return &Value[T]{value: v}
}

// WithEqual replaces [compute.Same] as the test of whether Set changes anything, and returns v.
func (v *Value[T]) WithEqual(equal func(a, b T) bool) *Value[T] {
	compute.Batch(func() { v.equal = equal })
	return v
}

// Get returns the value.
func (v *Value[T]) Get() (value T) {
	if inside.TrackIfLocked(&v.source) {
		return v.value
	}
	compute.Batch(func() { value = v.value })
	return value
}

// GetAny implements [compute.Readable].
func (v *Value[T]) GetAny() any { return v.Get() }

// Set replaces the value. Setting the same value again does nothing.
func (v *Value[T]) Set(value T) {
	v.source.Remember(v.snapshot) // first, so that it is free outside a batch
	compute.Batch(func() {
		if !v.same(v.value, value) {
			v.value = value
			v.source.Notify()
		}
	})
}

// Update sets the value to fn's result, with no other write in between. It creates no dependency.
func (v *Value[T]) Update(fn func(T) T) {
	compute.Untracked(func() { v.Set(fn(v.value)) })
}

// Subscribe calls fn after each change, until stop is called or the enclosing effect ends. A batch is one change.
func (v *Value[T]) Subscribe(fn func(old, now T)) (stop func()) {
	return compute.New(v.Get).WithEqual(v.same).Subscribe(fn)
}

func (v *Value[T]) same(a, b T) bool {
	if v.equal != nil {
		return v.equal(a, b)
	}
	return compute.Same(a, b)
}
