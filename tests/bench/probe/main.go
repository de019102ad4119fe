// Command probe is the browser program that takes the measurements which need Go's side of the page. It answers each
// measure event on its table with a measured or a failed event.
package main

import (
	"errors"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/demo/bench/table"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/tests/bench/heap"
	"github.com/livestache/livestache/tests/bench/scale"
	"github.com/livestache/livestache/wasm"
)

// The table tells page/driver.js that the program responds. The stage is hidden so that no time goes to layout.
var view = stache.MustCompile(`<table on:measure="answer(%event.detail.name, %event.detail.size)"></table><div id="stage" hidden></div>`)

type probe struct{}

// Answer takes one measurement: "heap", "allocations", or the name of a workload of package scale.
func (probe) Answer(name string, size int, asker live.Element) {
	var failure error
	restore := compute.OnError(func(err error) { failure = err })
	value, err := measure(name, size)
	restore()
	err = errors.Join(err, failure)
	if err != nil {
		asker.Dispatch("failed", err.Error())
		return
	}
	asker.Dispatch("measured", value)
}

func measure(name string, size int) (any, error) {
	switch name {
	case "heap":
		return createRows(size, func(create func()) any { return float64(heap.Growth(create)) / float64(size) })
	case "allocations":
		return createRows(size, func(create func()) any { return heap.Allocations(create) })
	}
	for _, w := range scale.Workloads {
		if w.Name == name {
			return w.Milliseconds(size, mount)
		}
	}
	return nil, errors.New("there is no workload " + name)
}

func mount(tpl *stache.Template, data any) (stop func(), err error) {
	view, err := wasm.Mount("#stage", tpl, data)
	if err != nil {
		return nil, err
	}
	return view.Close, nil
}

// createRows mounts an empty table, and lets watch run the function that fills it.
func createRows(count int, watch func(create func()) any) (any, error) {
	var rows table.Table
	stop, err := mount(table.View, &rows)
	if err != nil {
		return nil, err
	}
	defer stop()
	return watch(func() { rows.Create(count) }), nil
}

func main() {
	if _, err := wasm.Mount("#main", view, probe{}); err != nil {
		panic(err)
	}
	wasm.Run()
}
