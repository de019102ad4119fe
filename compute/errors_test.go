package compute_test

import (
	"errors"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
)

func TestFailedComputeIsCachedAndHeals(t *testing.T) {
	var n cell
	quotient, runs := counted(func() int { return 10 / n.Get() })
	_, first := try(quotient.Get)
	_, again := try(chain(quotient.Get, 2))
	failure, ok := errors.AsType[*compute.PanicError](first)
	require.True(t, ok)
	assert.Contains(t, failure.Stack, "TestFailedComputeIsCachedAndHeals")
	assert.Same(t, first, again)
	assert.Equal(t, 1, *runs)
	n.Set(20)
	assert.Equal(t, 0, quotient.Get())
}

func TestFailedEffectIsContainedAndHeals(t *testing.T) {
	heard := failures(t)
	n := cell{value: 1}
	failing := record(t, compute.New(func() int { return 10 / n.Get() }).Get)
	healthy := record(t, n.Get)
	n.Set(0)
	n.Set(1)
	assert.Equal(t, []int{10, 10}, *failing)
	assert.Equal(t, []int{1, 0, 1}, *healthy)
	require.Len(t, *heard, 1)
	assert.ErrorContains(t, (*heard)[0], "divide by zero")
}

func TestFailedCleanupSparesTheOthers(t *testing.T) {
	heard, cleaned := failures(t), false
	compute.Effect(func() {
		compute.OnCleanup(func() { cleaned = true })
		compute.OnCleanup(func() { panic("boom") })
	})()
	assert.True(t, cleaned)
	assert.Len(t, *heard, 1)
}

func TestHookMayWrite(t *testing.T) {
	var count cell
	seen := record(t, count.Get)
	defer compute.OnError(func(error) { count.Set(count.Get() + 1) })()
	effect(t, func() { panic("boom") })
	assert.Equal(t, []int{0, 1}, *seen)
}

func TestComputeThatReadsItself(t *testing.T) {
	checkLeaks(t)
	heard := failures(t)
	var c *compute.Compute[int]
	c = compute.New(func() int { return c.Get() })
	record(t, c.Get)
	assert.Equal(t, []error{compute.ErrCycle}, *heard)
}

func TestCycleHealsWhenItOpens(t *testing.T) {
	checkLeaks(t)
	heard := failures(t)
	var closed, unrelated cell
	var a, b *compute.Compute[int]
	a = compute.New(func() int {
		if closed.Get() == 1 {
			return b.Get()
		}
		return 1
	})
	b = compute.New(func() int { return a.Get() + 1 })
	seenA, seenB := record(t, a.Get), record(t, b.Get)
	closed.Set(1)
	unrelated.Set(1)
	assert.Equal(t, []error{compute.ErrCycle, compute.ErrCycle}, *heard)
	closed.Set(0)
	assert.Equal(t, []int{1, 1}, *seenA)
	assert.Equal(t, []int{2, 2}, *seenB)
	closed.Set(1) // a cycle that is left closed must not leak
}

func TestRunawayEffectsAreStoppedAndHeal(t *testing.T) {
	heard := failures(t)
	var on, a, b cell
	throughA, throughB := chain(a.Get, 3), chain(b.Get, 3)
	effect(t, func() { b.Set(throughA() * on.Get()) })
	effect(t, func() { a.Set(throughB() * on.Get()) })
	on.Set(1)
	assert.Equal(t, []error{compute.ErrRunaway}, *heard)
	on.Set(0)
	assert.Zero(t, a.Get()+b.Get())
}

func TestStoppedRunawayHearsThroughComputes(t *testing.T) {
	heard := failures(t)
	var n cell
	through, last := chain(n.Get, 3), 0
	effect(t, func() {
		last = through()
		if last > 0 {
			n.Set(last)
		}
	})
	assert.Len(t, *heard, 1)
	n.Set(-10)
	assert.Equal(t, -7, last)
}

func TestRunawayComputeIsAnError(t *testing.T) {
	var n cell
	restless, runs := counted(func() int {
		if v := n.Get(); v >= 0 {
			n.Set(v + 1)
		}
		return 0
	})
	last := chain(restless.Get, 5)
	_, err := try(last)
	require.ErrorIs(t, err, compute.ErrRunaway)
	assert.LessOrEqual(t, *runs, 1000, "readers do not multiply the work")
	n.Set(-1)
	assert.Equal(t, 5, last())
}

func TestComputesThatFeedEachOtherWithoutChanging(t *testing.T) {
	heard := failures(t)
	var on, a, b cell
	feed := func(from, to *cell) func() int {
		return compute.New(func() int {
			to.Set((from.Get() + 1) * on.Get())
			return 0
		}).Get
	}
	forth, back := feed(&a, &b), feed(&b, &a)
	effect(t, func() {
		compute.Effect(func() { on.Get() })
		forth()
		back()
	})
	on.Set(1)
	assert.Equal(t, []error{compute.ErrRunaway}, *heard)
}

func TestRunawayOfNewEffects(t *testing.T) {
	heard, finished := failures(t), false
	var spawn func()
	spawn = func() {
		var n cell
		compute.Root(func() {
			compute.Effect(func() {
				if n.Get() == 1 {
					spawn()
				}
			})
		})
		n.Set(1)
	}
	compute.Batch(func() {
		compute.Defer(func() { finished = true })
		spawn()
	})
	assert.Equal(t, []error{compute.ErrRunaway}, *heard)
	assert.True(t, finished)
}

// runtime.Goexit is what t.FailNow calls, so one failed test must not break the graph for the rest.
func TestGoexit(t *testing.T) {
	for name, watch := range map[string]func(read func() int) func() int{
		"effect":        func(read func() int) func() int { return read },
		"compute":       func(read func() int) func() int { return compute.New(read).Get },
		"inner compute": func(read func() int) func() int { return compute.New(compute.New(compute.New(read).Get).Get).Get },
	} {
		t.Run(name, func(t *testing.T) {
			checkLeaks(t)
			var n cell
			exiting := record(t, watch(func() int {
				if n.Get() == 1 {
					runtime.Goexit()
				}
				return n.Get()
			}))
			bystander := record(t, n.Get)
			onGoroutine(func() { n.Set(1) })
			assert.Equal(t, 1, n.Get())
			n.Set(2)
			assert.Equal(t, []int{0, 2}, *exiting)
			assert.Equal(t, []int{0, 1, 2}, *bystander)
		})
	}
}

func TestGoexitInCleanup(t *testing.T) {
	var n cell
	through := chain(n.Get, 2)
	seen := record(t, func() int {
		if through() == 2 {
			compute.OnCleanup(runtime.Goexit)
		}
		return through()
	})
	onGoroutine(func() { n.Set(1) })
	n.Set(2)
	assert.Equal(t, []int{2, 4}, *seen)
}

func TestGoexitInDeferredFunction(t *testing.T) {
	ran := false
	onGoroutine(func() {
		compute.Batch(func() {
			compute.Defer(runtime.Goexit)
			compute.Defer(func() { ran = true })
		})
	})
	compute.Batch(func() {})
	assert.True(t, ran)
}

func TestAnEffectHealsAfterGoexitInAComputeThatItReadsForTheFirstTime(t *testing.T) {
	checkLeaks(t)
	var shown, n cell
	inner := compute.New(func() int {
		if n.Get() == 1 {
			runtime.Goexit()
		}
		return n.Get()
	})
	outer := compute.New(inner.Get)
	require.Zero(t, outer.Get())
	seen := record(t, func() int {
		if shown.Get() == 0 {
			return -1
		}
		return outer.Get()
	})
	n.Set(1)
	onGoroutine(func() { shown.Set(1) })
	n.Set(2)
	assert.Equal(t, []int{-1, 2}, *seen)
}
