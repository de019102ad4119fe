//go:build !js

package main

import (
	"context"
	"math"
	"slices"
)

// ours is the name of livestache among the contenders.
const ours = "livestache"

// interleave takes a sample from each contender in turn, round after round, so that all of them meet the same changes in
// the machine's load. Each round starts with another one. The result is indexed by contender, then by round.
func interleave[C, S any](ctx context.Context, rounds int, contenders []C, take func(C) (S, error)) ([][]S, error) {
	samples := make([][]S, len(contenders))
	for round := range rounds {
		for turn := range contenders {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			i := (round + turn) % len(contenders)
			sample, err := take(contenders[i])
			if err != nil {
				return nil, err
			}
			samples[i] = append(samples[i], sample)
		}
	}
	return samples, nil
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

func medianOf[S any](samples []S, value func(S) float64) float64 {
	return median(mapped(samples, value))
}

// meanRatio is the geometric mean of the ratios of times to base, in milliseconds. One is added to each, so that
// operations that take next to no time do not decide the result.
func meanRatio(times, base []float64) float64 {
	sum := 0.0
	for i := range times {
		sum += math.Log((times[i] + 1) / (base[i] + 1))
	}
	return math.Exp(sum / float64(len(times)))
}

func mapped[T, U any](items []T, fn func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = fn(item)
	}
	return results
}
