package compute

import "errors"

// ErrCycle is what [Compute.Get] panics with when a compute depends on itself.
var ErrCycle = errors.New("compute: a compute depends on its own value")

// A Readable is an observable value of any type. Templates read through it.
type Readable interface {
	// GetAny is Get, with the type erased.
	GetAny() any
}

// A Compute is a value derived from observables. It is lazy and cached, and one that no effect depends on is
// collected like any other value.
type Compute[T any] struct {
	derivation derivation
	equal      func(a, b T) bool
	value      T
}

// New returns a compute whose value is fn's result.
func New[T any](fn func() T) *Compute[T] {
	c := new(Compute[T])
	c.init(fn)
	return c
}

func (c *Compute[T]) init(fn func() T) {
	c.equal = sameFor[T]()
	c.derivation.init(func(compare bool) (changed bool) {
		value := fn()
		if compare && c.equal(c.value, value) {
			return false
		}
		if compare && epoch != changeStart { // read in the middle of a batch, which may yet take its writes back
			c.derivation.source.Remember(c.snapshot)
		}
		c.value = value
		return true
	})
}

// WithEqual replaces [Same] as the test of whether a new result is a change, and returns c.
func (c *Compute[T]) WithEqual(equal func(a, b T) bool) *Compute[T] {
	if equal == nil {
		equal = sameFor[T]()
	}
	Batch(func() { c.equal = equal })
	return c
}

// Get returns the current value. It panics with an error if the function panicked, or with [ErrCycle].
func (c *Compute[T]) Get() T {
	switch d := &c.derivation; {
	case !isHolder():
		return c.getWithLock()
	case d.running || !d.fresh() || d.failure != nil:
		d.refreshAndRead()
	default:
		d.source.track()
	}
	return c.value
}

func (c *Compute[T]) getWithLock() T {
	lock()
	defer unlock()
	return c.Get()
}

// GetAny implements [Readable].
func (c *Compute[T]) GetAny() any { return c.Get() }

// Subscribe calls fn after each change of the value, until stop is called or the enclosing effect ends.
func (c *Compute[T]) Subscribe(fn func(old, now T)) (stop func()) {
	var last T
	known := false
	return Effect(func() {
		old, now, compare := last, c.Get(), known
		last, known = now, true
		if compare && !c.equal(old, now) {
			Untracked(func() { fn(old, now) })
		}
	})
}

func (c *Compute[T]) snapshot() Snapshot {
	old := c.value
	return restoredFunc(func() bool {
		if c.derivation.failure != nil || !c.equal(old, c.value) {
			return false
		}
		c.value = old
		return true
	})
}

// A Writable is a compute that can also be set, so that a form control can be bound to it.
type Writable[T any] struct {
	Compute[T]
	set func(T)
}

// NewWritable returns a compute that reads with get and passes writes to set.
func NewWritable[T any](get func() T, set func(T)) *Writable[T] {
	w := &Writable[T]{set: set}
	w.init(get)
	return w
}

// Set calls the setter, untracked and in a batch.
func (w *Writable[T]) Set(value T) {
	Untracked(func() { w.set(value) })
}
