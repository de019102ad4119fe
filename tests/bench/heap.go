//go:build !js

package main

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/livestache/livestache/tests/bench/heap"
)

func measureHeap(ctx context.Context, s settings) error {
	lab, err := openProbe(ctx)
	if err != nil {
		return err
	}
	defer lab.close()

	counts := []int{1000, 10_000}
	samples, err := interleave(ctx, s.rounds, counts, func(count int) (bytes float64, err error) {
		err = lab.visit("probe", func(tab context.Context, _ float64) error {
			bytes, err = askProbe[float64](tab, "heap", count)
			return err
		})
		return bytes, err
	})
	if err != nil {
		return err
	}
	r := newReport("Live Go heap of the keyed table in wasm, model included (target: at most 2,000 bytes per row)", "rows", "bytes per row")
	for i, count := range counts {
		r.add(strconv.Itoa(count), fixed(median(samples[i]), 0))
	}
	r.print()
	return lab.visit("probe", func(tab context.Context, _ float64) error { return printAllocations(tab, counts[0]) })
}

func printAllocations(tab context.Context, rows int) error {
	byFunction, err := askProbe[map[string]heap.Allocated](tab, "allocations", rows)
	if err != nil {
		return err
	}
	r := newReport(fmt.Sprintf("Allocations per row while %d rows are created", rows), "function", "objects", "bytes", "bytes kept")
	add := func(name string, a heap.Allocated) {
		perRow := func(n int64) float64 { return float64(n) / float64(rows) }
		r.add(name, fixed(perRow(a.Objects), 1), fixed(perRow(a.Bytes), 0), fixed(perRow(a.Kept), 0))
	}
	var all heap.Allocated
	bytes := map[string]int64{}
	for name, a := range byFunction {
		all = all.Plus(a)
		if a.Bytes >= int64(rows) {
			bytes[name] = a.Bytes
		}
	}
	for _, name := range largestFirst(bytes) {
		add(strings.TrimPrefix(name, module+"/"), byFunction[name])
	}
	add("(all)", all)
	r.print()
	return nil
}
