// Package scale has the workloads whose cost should grow in step with their size. They run natively and in a browser.
package scale

import (
	"fmt"
	"io"
	"runtime"
	"strings"
	"sync"
	"time"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/demo/bench/table"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

// A Mount shows a template in the document at hand, until stop is called.
type Mount func(tpl *stache.Template, data any) (stop func(), err error)

// A Workload is timed at its Size and at ten times that.
type Workload struct {
	Name string
	Size int
	run  func(size int, mount Mount, watch *stopwatch) error
}

// Workloads lists them all.
var Workloads = []Workload{
	{"compile a template, paragraphs", 1000, compileTemplate},
	{"execute it", 1000, executeTemplate},
	{"mount it", 1000, mountTemplate},
	{"execute a table, rows", 10_000, executeRows},
	{"create them live", 10_000, createRows},
	{"swap the first and last 1,000 times", 10_000, swapEnds},
	{"clear them", 10_000, clearRows},
	{"build and watch a chain, computes", 1000, buildChain},
	{"update it 100 times", 1000, updateChain},
}

// Milliseconds runs w at a size, and returns the time of the part that it is named for.
func (w Workload) Milliseconds(size int, mount Mount) (float64, error) {
	var watch stopwatch
	err := w.run(size, mount, &watch)
	return watch.elapsed.Seconds() * 1000, err
}

type stopwatch struct{ elapsed time.Duration }

// time runs fn on a new goroutine, or only the larger size would pay for growing the stack.
func (s *stopwatch) time(fn func()) {
	runtime.GC()
	start := time.Now()
	var running sync.WaitGroup
	running.Go(fn)
	running.Wait()
	s.elapsed = time.Since(start)
}

func longTemplate(paragraphs int) string {
	return strings.Repeat(`<p title="{{name}}">Hello, {{#if known}}<b>{{name}}</b>{{else}}stranger{{/if}}.</p>`+"\n", paragraphs)
}

func person() any {
	return map[string]any{"name": observe.NewValue("Ada"), "known": observe.NewValue(true)}
}

func compileTemplate(size int, _ Mount, watch *stopwatch) (err error) {
	source := longTemplate(size)
	watch.time(func() { _, err = stache.Compile(source) })
	return err
}

func executeTemplate(size int, _ Mount, watch *stopwatch) error {
	tpl, err := stache.Compile(longTemplate(size))
	if err == nil {
		watch.time(func() { err = tpl.Execute(io.Discard, person()) })
	}
	return err
}

func mountTemplate(size int, mount Mount, watch *stopwatch) error {
	tpl, err := stache.Compile(longTemplate(size))
	if err != nil {
		return err
	}
	var stop func()
	watch.time(func() { stop, err = mount(tpl, person()) })
	if err == nil {
		stop()
	}
	return err
}

func executeRows(size int, _ Mount, watch *stopwatch) (err error) {
	var rows table.Table
	rows.Create(size)
	watch.time(func() { err = table.View.Execute(io.Discard, &rows) })
	return err
}

// timeChange mounts a table that has some rows, and times a change to it.
func timeChange(size int, mount Mount, watch *stopwatch, change func(*table.Table)) error {
	var rows table.Table
	rows.Create(size)
	stop, err := mount(table.View, &rows)
	if err != nil {
		return err
	}
	defer stop()
	watch.time(func() { change(&rows) })
	return nil
}

func createRows(size int, mount Mount, watch *stopwatch) error {
	return timeChange(0, mount, watch, func(rows *table.Table) { rows.Create(size) })
}

func swapEnds(size int, mount Mount, watch *stopwatch) error {
	return timeChange(size, mount, watch, func(rows *table.Table) {
		for range 1000 {
			rows.Rows.Swap(0, size-1)
		}
	})
}

func clearRows(size int, mount Mount, watch *stopwatch) error {
	return timeChange(size, mount, watch, (*table.Table).Clear)
}

// A chain is a line of computes that each add one, with an effect at its end.
type chain struct {
	source observe.Value[int]
	length int
	end    int
	stop   func()
}

func newChain(length int) *chain {
	c := &chain{length: length}
	last := c.source.Get
	for range length {
		previous := last
		last = compute.New(func() int { return previous() + 1 }).Get
	}
	c.stop = compute.Effect(func() { c.end = last() })
	return c
}

func (c *chain) close() error {
	c.stop()
	if want := c.source.Get() + c.length; c.end != want {
		return fmt.Errorf("the chain ends in %d, not %d", c.end, want)
	}
	return nil
}

func buildChain(size int, _ Mount, watch *stopwatch) error {
	var c *chain
	watch.time(func() { c = newChain(size) })
	return c.close()
}

func updateChain(size int, _ Mount, watch *stopwatch) error {
	c := newChain(size)
	watch.time(func() {
		for n := range 100 {
			c.source.Set(n + 1)
		}
	})
	return c.close()
}
