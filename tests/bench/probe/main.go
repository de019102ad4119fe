// Command probe is the browser program that takes the measurements which need Go's side of the page. It answers each
// measure event on its table with a measured or a failed event.
package main

import (
	"errors"
	"runtime"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/demo/bench/table"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/tests/bench/scale"
	"github.com/livestache/livestache/wasm"
)

// The table tells page/driver.js that the program responds. The stage is hidden so that no time goes to layout.
var view = stache.MustCompile(`<table on:measure="answer(%event.detail.name, %event.detail.size)"></table><div id="stage" hidden></div>`)

type probe struct{}

// Answer takes one measurement: "heap", or the name of a workload of package scale.
func (probe) Answer(name string, size int, asker live.Element) {
	var failure error
	restore := compute.OnError(func(err error) { failure = err })
	value, err := measure(name, size)
	restore()
	if err = errors.Join(err, failure); err != nil {
		asker.Dispatch("failed", err.Error())
		return
	}
	asker.Dispatch("measured", value)
}

func measure(name string, size int) (float64, error) {
	if name == "heap" {
		return bytesPerRow(size)
	}
	for _, w := range scale.Workloads {
		if w.Name == name {
			return w.Milliseconds(size, mount)
		}
	}
	return 0, errors.New("there is no workload " + name)
}

func mount(tpl *stache.Template, data any) (stop func(), err error) {
	view, err := wasm.Mount("#stage", tpl, data)
	return view.Close, err
}

// bytesPerRow counts all that stays alive for a row: its model, its bindings and its share of any buffer.
func bytesPerRow(count int) (float64, error) {
	var rows table.Table
	stop, err := mount(table.View, &rows)
	if err != nil {
		return 0, err
	}
	defer stop()
	before := liveHeap()
	rows.Create(count)
	return (liveHeap() - before) / float64(count), nil
}

func liveHeap() float64 {
	runtime.GC()
	runtime.GC() // pools and finalizers let go a cycle later
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

func main() {
	if _, err := wasm.Mount("#main", view, probe{}); err != nil {
		panic(err)
	}
	wasm.Run()
}
