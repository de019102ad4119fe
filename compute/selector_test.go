package compute_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
)

func TestASelectorWakesTwoOfMany(t *testing.T) {
	before := compute.Subscriptions()
	var chosen observe.Value[int]
	selector, runs, answers := compute.NewSelector(chosen.Get), 0, make([]bool, 1000)
	stop := compute.Root(func() {
		for i := range answers {
			compute.Effect(func() { answers[i], runs = selector.Is(i), runs+1 })
		}
	})
	runs = 0
	chosen.Set(700)
	assert.Equal(t, 2, runs)
	assert.Equal(t, []bool{false, true}, []bool{answers[0], answers[700]})

	compute.Batch(func() {
		chosen.Set(3)
		assert.True(t, selector.Is(3), "a batch sees its own writes")
		chosen.Set(700)
	})
	assert.Equal(t, 2, runs)
	stop()
	assert.Equal(t, before, compute.Subscriptions())
}

func TestASelectorEndsABranchBeforeItsContentRuns(t *testing.T) {
	var chosen observe.Value[int]
	selector := compute.NewSelector(chosen.Get)
	var seen []int
	defer compute.Effect(func() {
		chosen.Get()
	})()
	defer compute.Effect(func() {
		if selector.Is(0) {
			compute.Effect(func() { seen = append(seen, chosen.Get()) })
		}
	})()
	chosen.Set(1)
	chosen.Set(0)
	chosen.Set(2)
	assert.Equal(t, []int{0, 0}, seen)
}

func TestASelectorPassesOnAFailureAndHeals(t *testing.T) {
	failures := 0
	defer compute.OnError(func(error) { failures++ })()
	divisor := observe.NewValue(1)
	selector, answers := compute.NewSelector(func() int { return 2 / divisor.Get() }), [3]any{}
	for i := range answers {
		defer compute.Effect(func() {
			answers[i] = nil
			answers[i] = selector.Is(i)
		})()
	}
	divisor.Set(0)
	assert.Equal(t, [3]any{}, answers)
	assert.Equal(t, 3, failures)
	divisor.Set(2)
	assert.Equal(t, [3]any{false, true, false}, answers)
}

func TestNaNIsNeverSelected(t *testing.T) {
	selector := compute.NewSelector(math.NaN)
	compute.Effect(func() { assert.False(t, selector.Is(math.NaN())) })()
}

func TestSelectorsAgreeWithPlainComparison(t *testing.T) {
	random, before := rand.New(rand.NewPCG(1, 2)), compute.Subscriptions()
	var chosen observe.Value[int]
	halved := compute.New(func() int { return chosen.Get() / 2 })
	selector := compute.NewSelector(halved.Get)
	type asker struct {
		key    observe.Value[int]
		answer bool
		stop   func()
	}
	askers := make([]asker, 12)
	step := func() {
		switch a := &askers[random.IntN(len(askers))]; random.IntN(4) {
		case 0:
			chosen.Set(random.IntN(40))
		case 1:
			a.key.Set(random.IntN(20))
		default:
			ask := func() bool { return selector.Is(a.key.Get()) }
			if random.IntN(3) == 0 {
				ask = compute.New(ask).Get
			}
			if a.stop == nil {
				a.stop = compute.Effect(func() { a.answer = ask() })
			} else {
				a.stop()
				a.stop = nil
			}
		}
	}
	for range 5000 {
		compute.Batch(func() {
			for range 1 + random.IntN(3) {
				step()
			}
		})
		for i := range askers {
			if a := &askers[i]; a.stop != nil {
				require.Equal(t, a.key.Get() == chosen.Get()/2, a.answer)
			}
		}
	}
	for i := range askers {
		if askers[i].stop != nil {
			askers[i].stop()
		}
	}
	assert.Equal(t, before, compute.Subscriptions())
}

func TestASelectorStillWakesTheRowsThatOutliveMost(t *testing.T) {
	var chosen observe.Value[int]
	selector, answers, stops := compute.NewSelector(chosen.Get), make([]bool, 100), make([]func(), 100)
	watch := func(i int) { stops[i] = compute.Effect(func() { answers[i] = selector.Is(i) }) }
	for i := range stops {
		watch(i)
	}
	compute.Batch(func() {
		for _, stop := range stops[1:] {
			stop()
		}
		watch(50) // between the decision to sweep and the sweep
	})
	defer stops[0]()
	defer stops[50]()
	chosen.Set(50)
	assert.Equal(t, []bool{false, true}, []bool{answers[0], answers[50]})
}
