//go:build !js

package main

import (
	"context"
	"strconv"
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
			bytes, err = askProbe(tab, "heap", count)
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
	return nil
}
