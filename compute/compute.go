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
	fn         func() T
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
	c.fn = fn
	d := &c.derivation
	d.evaluate = c.evaluate
	d.output, d.source.derived = &d.source, d
}

// WithEqual replaces [Same] as the test of whether a new result is a change, and returns c.
func (c *Compute[T]) WithEqual(equal func(a, b T) bool) *Compute[T] {
	Batch(func() { c.equal = equal })
	return c
}

// Get returns the current value. It panics with an error if the function panicked, or with [ErrCycle].
func (c *Compute[T]) Get() T {
	if lock() {
		defer unlock()
	}
	c.derivation.read()
	return c.value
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
		if compare && !c.same(old, now) {
			Untracked(func() { fn(old, now) })
		}
	})
}

func (c *Compute[T]) same(a, b T) bool {
	if c.equal != nil {
		return c.equal(a, b)
	}
	return Same(a, b)
}

func (c *Compute[T]) evaluate(compare bool) (changed bool) {
	value := c.fn()
	if compare && c.same(c.value, value) {
		return false
	}
	c.value = value
	return true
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

// A derivation is the part of a Compute that does not depend on its type.
type derivation struct {
	reader
	source    Source
	evaluate  func(compare bool) (changed bool)
	failure   error
	checkedAt uint64 // the epoch; nothing marks an unobserved compute stale
}

func (d *derivation) read() {
	if d.running {
		d.source.track() // so that the reader runs again if the cycle opens
		panic(ErrCycle)
	}
	d.refresh()
	d.source.track()
	if d.failure != nil {
		panic(d.failure)
	}
}

func (d *derivation) fresh() bool {
	return !d.stale && d.source.version > 0 && (d.observed || d.checkedAt == epoch)
}

func (d *derivation) refresh() {
	if !d.fresh() {
		d.update()
	}
}

// update loops only when the function writes to observables, which may be its own inputs.
func (d *derivation) update() {
	descend()
	d.running = true
	for turn := 0; ; turn++ {
		d.stale, d.checkedAt = false, epoch
		if d.source.version == 0 || d.changed() {
			d.recompute()
		}
		if d.checkedAt == epoch {
			break
		}
		if turn == maxFeedback {
			d.stale = false
			d.fail(ErrRunaway)
			break
		}
	}
	d.running = false
	depth--
}

func (d *derivation) recompute() {
	outer, level, returned := d.begin(nil), depth, false
	defer func() {
		current, depth = outer, level
		d.dropUnconfirmed()
		if returned {
			return
		}
		if p := recover(); p != nil {
			d.fail(Recovered(p))
		} else { // runtime.Goexit
			d.fail(errors.New("compute: the goroutine ended inside a compute"))
			d.running = false
		}
	}()
	if d.evaluate(d.source.version > 0 && d.failure == nil) {
		d.source.version++
	}
	d.failure, returned = nil, true
}

func (d *derivation) fail(err error) {
	d.failure = err
	d.source.version++
}

func (d *derivation) setObserved(observed bool) {
	if d.observed == observed {
		return
	}
	descend()
	d.observed = observed
	for l := d.deps; l != nil; l = l.nextDep {
		if observed {
			l.subscribe()
		} else {
			l.unsubscribe()
		}
	}
	depth--
}
