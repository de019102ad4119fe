//go:build !js

package main

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestInterleaveRotatesTheContenders(t *testing.T) {
	order := ""
	samples, err := interleave(t.Context(), 3, []string{"a", "b", "c"}, func(name string) (int, error) {
		order += name
		return len(order), nil
	})
	require.NoError(t, err)
	assert.Equal(t, "abcbcacab", order)
	assert.Equal(t, [][]int{{1, 6, 8}, {2, 4, 9}, {3, 5, 7}}, samples)
}

func TestInterleaveStopsAtAWrongResult(t *testing.T) {
	wrong := errors.New("wrong")
	_, err := interleave(t.Context(), 3, []string{"a"}, func(string) (int, error) { return 0, wrong })
	assert.ErrorIs(t, err, wrong)
}

func TestMedian(t *testing.T) {
	assert.InDelta(t, 2, median([]float64{9, 1, 2}), 0)
	assert.InDelta(t, 3, median([]float64{9, 1, 2, 4}), 0)
}

func TestMeanRatioAddsAMillisecond(t *testing.T) {
	assert.InDelta(t, 2, meanRatio([]float64{7, 0}, []float64{1, 0}), 1e-9)
}
