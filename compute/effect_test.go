package compute_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/compute"
)

func TestCleanupsAndOwnership(t *testing.T) {
	checkLeaks(t)
	var outer, inner cell
	var log []string
	note := func(text string) func() { return func() { log = append(log, text) } }
	stop := compute.Effect(func() {
		note(fmt.Sprint("outer ", outer.Get()))()
		compute.OnCleanup(note("-first"))
		compute.Effect(func() {
			note(fmt.Sprint("inner ", inner.Get()))()
			compute.OnCleanup(note("-inner"))
		})
		compute.OnCleanup(note("-last"))
	})
	inner.Set(1)
	outer.Set(1)
	stop()
	stop()
	inner.Set(2)
	assert.Equal(t, []string{
		"outer 0", "inner 0",
		"-inner", "inner 1",
		"-last", "-inner", "-first", "outer 1", "inner 1",
		"-last", "-inner", "-first",
	}, log)
}

func TestCleanupIsUntracked(t *testing.T) {
	var n, other cell
	stop := compute.Effect(func() {
		n.Get()
		compute.OnCleanup(func() { other.Get() })
	})
	n.Set(1)
	effect(t, stop)
	assert.False(t, other.source.Observed())
}

func TestOuterRunsBeforeInner(t *testing.T) {
	user, edit := cell{value: 1}, cell{}
	var seen []int
	effect(t, func() {
		if user.Get() != 0 {
			compute.Effect(func() {
				compute.Effect(func() { seen = append(seen, edit.Get()) })
			})
		}
	})
	compute.Batch(func() {
		edit.Set(1)
		user.Set(0)
	})
	edit.Set(2)
	assert.Equal(t, []int{0}, seen)
}

func TestEffectStopsItselfOrItsOwner(t *testing.T) {
	checkLeaks(t)
	var n cell
	var stopSelf, stopOwner func()
	cleanups := 0
	body := func(stop *func()) {
		if n.Get() == 1 {
			(*stop)()
		}
		compute.OnCleanup(func() { cleanups++ })
	}
	stopSelf = compute.Effect(func() { body(&stopSelf) })
	stopOwner = compute.Effect(func() { compute.Effect(func() { body(&stopOwner) }) })
	n.Set(1)
	n.Set(2)
	assert.Equal(t, 4, cleanups)
}

func TestRootOutlivesItsCaller(t *testing.T) {
	checkLeaks(t)
	var n cell
	var seen []int
	var stopRoot func()
	compute.Effect(func() {
		stopRoot = compute.Root(func() {
			n.Get()
			compute.Effect(func() { seen = append(seen, n.Get()) })
		})
	})()
	n.Set(1)
	stopRoot()
	n.Set(2)
	assert.Equal(t, []int{0, 1}, seen)
}

func TestEffectThatWritesItsInputConverges(t *testing.T) {
	var n cell
	effect(t, func() { n.Set(min(n.Get()+1, 100)) })
	assert.Equal(t, 100, n.Get())
}

func TestDeferRunsAfterEffects(t *testing.T) {
	heard := failures(t)
	var n cell
	seen := record(t, n.Get)
	compute.Batch(func() {
		compute.Defer(func() { panic("boom") })
		compute.Defer(func() { n.Set(10 * len(*seen)) })
		n.Set(1)
	})
	assert.Equal(t, []int{0, 1, 20}, *seen)
	assert.Len(t, *heard, 1)
}

func TestDeeplyNestedEffects(t *testing.T) {
	checkLeaks(t)
	var n cell
	var seen []int
	var nest func(int)
	nest = func(levels int) {
		if levels == 0 {
			seen = append(seen, n.Get())
		} else {
			compute.Effect(func() { nest(levels - 1) })
		}
	}
	effect(t, func() { nest(10_000) })
	n.Set(1)
	assert.Equal(t, []int{0, 1}, seen)
}

type job struct {
	compute.Watcher
	update   func()
	releases int
	handled  []error
}

func (j *job) Update()               { j.update() }
func (j *job) Release()              { j.releases++ }
func (j *job) HandleError(err error) { j.handled = append(j.handled, err) }

func TestWatcherRestarts(t *testing.T) {
	checkLeaks(t)
	var n cell
	j := &job{update: func() {}}
	j.Start(j)
	assert.True(t, j.Idle())
	j.Stop()

	var seen []int
	j.update = func() { seen = append(seen, n.Get()) }
	j.Start(j)
	assert.False(t, j.Idle())
	n.Set(1)
	j.Stop()
	assert.Equal(t, []int{0, 1}, seen)
	assert.Equal(t, 2, j.releases)
}

func TestStartUnderOrdersButDoesNotOwn(t *testing.T) {
	var a, b cell
	var log []string
	parent := &job{update: func() { log = append(log, fmt.Sprint("parent ", a.Get())) }}
	child := &job{update: func() { log = append(log, fmt.Sprint("child ", b.Get())) }}
	parent.Start(parent)
	child.StartUnder(&parent.Watcher, child)
	defer child.Stop()
	compute.Batch(func() {
		b.Set(1)
		a.Set(1)
	})
	parent.Stop()
	b.Set(2)
	assert.Equal(t, []string{"parent 0", "child 0", "parent 1", "child 1", "child 2"}, log)
}

func TestNearestHandlerHearsFailures(t *testing.T) {
	heard, broken := failures(t), errors.New("broken")
	near := &job{update: func() { compute.Effect(func() { compute.Report(broken) }) }}
	far := &job{update: func() { near.Start(near) }}
	far.Start(far)
	far.Stop()
	assert.Equal(t, []error{broken}, near.handled)
	assert.Empty(t, far.handled)
	assert.Equal(t, []error{broken}, *heard)
}
