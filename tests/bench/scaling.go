//go:build !js

package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/stachetest"
	"github.com/livestache/livestache/tests/bench/scale"
)

func measureScaling(ctx context.Context, s settings) error {
	lab, err := openProbe(ctx)
	if err != nil {
		return err
	}
	defer lab.close()

	r := newReport("Scaling, ms (target: ten times the size takes about ten times as long)",
		"work", "size", "native", "10 × size", "ratio", "wasm", "10 × size", "ratio")
	for _, w := range scale.Workloads {
		fmt.Fprintln(os.Stderr, "timing:", w.Name)
		native, err := timeBothSizes(ctx, s.rounds, w.Size, func(size int) (float64, error) { return timeNatively(w, size) })
		if err != nil {
			return fmt.Errorf("%s, natively: %w", w.Name, err)
		}
		var inWasm []string
		err = lab.visit("probe", func(tab context.Context, _ float64) error {
			inWasm, err = timeBothSizes(ctx, s.rounds, w.Size, func(size int) (float64, error) { return askProbe[float64](tab, w.Name, size) })
			return err
		})
		if err != nil {
			return fmt.Errorf("%s, in wasm: %w", w.Name, err)
		}
		r.add(w.Name, slices.Concat([]string{strconv.Itoa(w.Size)}, native, inWasm)...)
	}
	r.print()
	return nil
}

// timeBothSizes returns the median at a size, that at ten times the size, and their ratio.
func timeBothSizes(ctx context.Context, rounds, size int, milliseconds func(size int) (float64, error)) ([]string, error) {
	if _, err := milliseconds(size); err != nil { // warms up
		return nil, err
	}
	samples, err := interleave(ctx, rounds, []int{size, 10 * size}, milliseconds)
	if err != nil {
		return nil, err
	}
	small, large := median(samples[0]), median(samples[1])
	return []string{fixed(small, 1), fixed(large, 1), fixed(large/small, 1)}, nil
}

func timeNatively(w scale.Workload, size int) (float64, error) {
	var failure error
	defer compute.OnError(func(err error) { failure = err })()
	milliseconds, err := w.Milliseconds(size, func(tpl *stache.Template, data any) (stop func(), err error) {
		var t pretendTest
		stachetest.Mount(&t, tpl, data)
		return t.cleanUp, t.err
	})
	return milliseconds, errors.Join(err, failure)
}

// A pretendTest is as much of a test as the in-memory document needs.
type pretendTest struct {
	testing.TB
	cleanUp func()
	err     error
}

func (t *pretendTest) Helper()                           {}
func (t *pretendTest) Log(...any)                        {} // the error hook hears the same
func (t *pretendTest) Cleanup(fn func())                 { t.cleanUp = fn }
func (t *pretendTest) Fatalf(format string, args ...any) { t.err = fmt.Errorf(format, args...) }
