//go:build !js

package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"time"
)

func measureLoad(ctx context.Context, s settings) error {
	for _, measure := range []func(context.Context, settings, *child) error{measureIdle, measureEvents, measureFanOut, measureSlowClient} {
		host, err := startChild(ctx, "host")
		if err != nil {
			return err
		}
		err = measure(ctx, s, host)
		host.stop()
		if err != nil {
			return err
		}
	}
	return nil
}

type memory struct{ Heap, Stacks, Goroutines, Sessions int }

// measureIdle has a second round, since some memory stays after the first: the runtime never frees its record of a goroutine.
func measureIdle(ctx context.Context, _ settings, host *child) error {
	const size = 10_000
	r := newReport("10,000 idle counters, each on its own socket (targets: 50 KB each; all given back)",
		"", "heap, KB", "stacks, KB", "goroutines", "sessions", "KB each")
	var base memory
	weigh := func(name string) error {
		m, err := ask[memory](host, "/memory")
		each := ""
		if base.Heap == 0 {
			base = m
		} else if m.Sessions > 0 {
			each = fixed(float64(m.Heap+m.Stacks-base.Heap-base.Stacks)/1000/size, 1)
		}
		r.add(name, kilobytes(m.Heap), kilobytes(m.Stacks), fmt.Sprint(m.Goroutines), fmt.Sprint(m.Sessions), each)
		return err
	}
	if err := weigh("at the start"); err != nil {
		return err
	}
	for _, again := range []string{"", " again"} {
		c, err := openCrowd(ctx, host.url(""), "x-counter", size)
		if err != nil {
			return err
		}
		err = errors.Join(inParallel(size, c.exchange), weigh("opened and clicked"+again))
		c.leave()
		time.Sleep(time.Second)
		if err := errors.Join(err, weigh("closed"+again)); err != nil {
			return err
		}
	}
	r.print()
	return nil
}

// busy has each page exchange messages as fast as it can, and returns how many were answered.
func (c *crowd) busy(length time.Duration) (int, error) {
	var answered atomic.Int64
	end := time.Now().Add(length)
	err := inParallel(len(c.pages), func(i int) (err error) {
		for ; err == nil && time.Now().Before(end); answered.Add(1) {
			err = c.exchange(i)
		}
		return err
	})
	return int(answered.Load()), err
}

func measureEvents(ctx context.Context, s settings, host *child) error {
	counters, err := openCrowd(ctx, host.url(""), "x-counter", 1000)
	if err != nil {
		return err
	}
	defer counters.leave()
	echoes, err := openCrowd(ctx, host.url(""), "", 1000)
	if err != nil {
		return err
	}
	defer echoes.leave()
	type sample struct{ perSecond, microseconds float64 }
	samples, err := interleave(ctx, s.rounds, []*crowd{counters, echoes}, func(c *crowd) (sample, error) {
		start, answered := time.Now(), 0
		spent, err := host.spent(func() (err error) {
			answered, err = c.busy(time.Second)
			return err
		})
		return sample{float64(answered) / time.Since(start).Seconds(), float64(spent.Microseconds()) / float64(answered)}, err
	})
	if err != nil {
		return err
	}
	r := newReport("1,000 clients that click as fast as they are answered (target: half of the echo)", "", "per second", "to the echo", "server µs each")
	rates := mapped(samples, func(rounds []sample) float64 { return medianOf(rounds, func(s sample) float64 { return s.perSecond }) })
	for i, name := range []string{ours, "bare echo"} {
		r.add(name, fixed(rates[i], 0), fixed(rates[i]/rates[1], 2), fixed(medianOf(samples[i], func(s sample) float64 { return s.microseconds }), 1))
	}
	r.print()
	return measureLock(host, counters)
}

func measureFanOut(ctx context.Context, s settings, host *child) error {
	r := newReport("One write, until every session shows it (target: linear)", "sessions", "ms", "µs each")
	writes := 0
	for _, size := range []int{500, 1500, 5000} {
		c, err := openCrowd(ctx, host.url(""), "x-shared", size)
		if err != nil {
			return err
		}
		var times []float64
		for range 3 * s.rounds {
			writes++
			text, start := fmt.Sprint("write", writes, "."), time.Now()
			err := inParallel(size+1, func(i int) error {
				if i < size {
					return c.widgets[i].Until(func() bool { return strings.Contains(c.widgets[i].Text(), text) })
				}
				_, err := host.get("/write?text=" + text)
				return err
			})
			if err != nil {
				return err
			}
			times = append(times, float64(time.Since(start).Microseconds()))
		}
		c.leave()
		r.add(fmt.Sprint(size), fixed(median(times)/1000, 1), fixed(median(times)/float64(size), 1))
	}
	r.print()
	return nil
}

func measureSlowClient(ctx context.Context, s settings, host *child) error {
	samples, err := interleave(ctx, s.rounds, []bool{false, true}, func(stops bool) (float64, error) { return slowestPercent(ctx, host, stops) })
	if err != nil {
		return err
	}
	r := newReport("50 clients that click while a shared text of 2 KB changes 100 times a second (target: within 2)", "one more client", "99th percentile, ms", "ratio")
	for i, name := range []string{"reads", "has stopped reading"} {
		r.add(name, fixed(median(samples[i]), 2), fixed(median(samples[i])/median(samples[0]), 2))
	}
	r.print()
	return nil
}

// slowestPercent returns the 99th percentile of the time that a click waits, in milliseconds.
func slowestPercent(ctx context.Context, host *child, oneStops bool) (float64, error) {
	const size, pause = 50, 10 * time.Millisecond
	c, err := openCrowd(ctx, host.url(""), "x-shared", size+1)
	if err != nil {
		return 0, err
	}
	defer c.leave()
	waits, end := make([][]float64, size+2), time.Now().Add(2*time.Second)
	err = inParallel(size+2, func(i int) (err error) {
		for ; err == nil && time.Now().Before(end); time.Sleep(pause) {
			switch start := time.Now(); {
			case i == size+1:
				_, err = host.get(fmt.Sprint("/write?text=", start.UnixNano(), strings.Repeat("x", 2000)))
			case i < size || !oneStops:
				err = c.exchange(i)
				waits[i] = append(waits[i], time.Since(start).Seconds()*1000)
			}
		}
		return err
	})
	all := slices.Sorted(slices.Values(slices.Concat(waits[:size]...)))
	if err != nil {
		return 0, err
	}
	return all[len(all)*99/100], nil
}
