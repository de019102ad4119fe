//go:build !js

package main

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"time"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
)

const (
	alienSignals = "alien-signals"

	graphSize    = 100
	graphUpdates = 20_000
)

// A shape builds computes on a source, and passes the last ones to watch. peers/graph.js has the same shapes.
type shape struct {
	name  string
	build func(source *observe.Value[int], watch func(*compute.Compute[int]))
}

var shapes = []shape{
	{"chain", func(source *observe.Value[int], watch func(*compute.Compute[int])) {
		last := compute.New(func() int { return source.Get() + 1 })
		for range graphSize - 1 {
			previous := last
			last = compute.New(func() int { return previous.Get() + 1 })
		}
		watch(last)
	}},
	{"fan-out", func(source *observe.Value[int], watch func(*compute.Compute[int])) {
		for i := range graphSize {
			watch(compute.New(func() int { return source.Get() + i }))
		}
	}},
	{"diamond", func(source *observe.Value[int], watch func(*compute.Compute[int])) {
		sides := make([]*compute.Compute[int], graphSize)
		for i := range sides {
			sides[i] = compute.New(func() int { return source.Get() + i })
		}
		watch(compute.New(func() (sum int) {
			for _, side := range sides {
				sum += side.Get()
			}
			return sum
		}))
	}},
	// Each update changes what every compute depends on.
	{"dynamic", func(source *observe.Value[int], watch func(*compute.Compute[int])) {
		for i := range graphSize {
			even, odd := observe.NewValue(i), observe.NewValue(-i)
			watch(compute.New(func() int {
				n := source.Get()
				if n%2 == 0 {
					return n + even.Get()
				}
				return n + odd.Get()
			}))
		}
	}},
}

// A propagation is one sample of a shape.
type propagation struct {
	nanoseconds float64 // per update
	allocations float64 // likewise
	sum         int     // of all that the effects saw, on which the contenders must agree
}

func (s shape) propagate() (p propagation) {
	var source observe.Value[int]
	stop := compute.Root(func() {
		s.build(&source, func(c *compute.Compute[int]) {
			compute.Effect(func() { p.sum += c.Get() })
		})
	})
	defer stop()
	update := func() {
		p.sum = 0
		for n := 1; n <= graphUpdates; n++ {
			source.Set(n)
		}
	}
	update() // as Node's warm-up does

	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	start := time.Now()
	update()
	p.nanoseconds = float64(time.Since(start)) / graphUpdates
	runtime.ReadMemStats(&after)
	p.allocations = float64(after.Mallocs-before.Mallocs) / graphUpdates
	return p
}

func (s shape) propagateInNode(ctx context.Context) (p propagation, err error) {
	out, err := node(ctx, "peers/graph.js", s.name, strconv.Itoa(graphSize), strconv.Itoa(graphUpdates))
	if err != nil {
		return p, err
	}
	_, err = fmt.Sscan(string(out), &p.nanoseconds, &p.sum)
	return p, err
}

func compareGraphs(ctx context.Context, s settings) error {
	names := slices.DeleteFunc([]string{ours, alienSignals}, func(name string) bool { return !s.wants(name) })
	heading := []string{"graph", ours, "allocations"}
	if s.wants(alienSignals) {
		heading = append(heading, alienSignals, "ratio")
	}
	r := newReport(fmt.Sprintf("Propagation through %d computes, ns per update (target: a ratio within 1.25, and no allocations)", graphSize),
		heading...)
	for _, shape := range shapes {
		samples, err := interleave(ctx, s.rounds, names, func(name string) (propagation, error) {
			if name == ours {
				return shape.propagate(), nil
			}
			return shape.propagateInNode(ctx)
		})
		if err != nil {
			return err
		}
		nanoseconds := func(i int) float64 { return medianOf(samples[i], func(p propagation) float64 { return p.nanoseconds }) }
		cells := []string{fixed(nanoseconds(0), 0), fixed(medianOf(samples[0], func(p propagation) float64 { return p.allocations }), 2)}
		if s.wants(alienSignals) {
			if got, want := samples[0][0].sum, samples[1][0].sum; got != want {
				return fmt.Errorf("%s: the effects saw a sum of %d, and those of %s saw %d", shape.name, got, alienSignals, want)
			}
			cells = append(cells, fixed(nanoseconds(1), 0), fixed(nanoseconds(0)/nanoseconds(1), 2))
		}
		r.add(shape.name, cells...)
	}
	r.print()
	return nil
}
