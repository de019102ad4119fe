package compute_test

import (
	"math"
	"runtime"
	"slices"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/compute"
)

func TestComputeIsLazyAndCached(t *testing.T) {
	var n, unrelated cell
	double, runs := counted(func() int { return 2 * n.Get() })
	n.Set(1)
	assert.Zero(t, *runs)
	assert.Equal(t, 2, double.Get())
	unrelated.Set(1)
	assert.Equal(t, 2, double.GetAny())
	n.Set(2)
	n.Set(3)
	assert.Equal(t, 1, *runs)
	assert.Equal(t, 6, double.Get())
	assert.Equal(t, 2, *runs)
}

func TestDiamondHasNoGlitch(t *testing.T) {
	//    n
	//   / \
	// left  ·
	//   \  right
	//    sum
	var n cell
	left, right := chain(n.Get, 1), chain(n.Get, 2)
	sum, runs := counted(func() int { return left() + right() })
	seen := record(t, sum.Get)
	n.Set(10)
	assert.Equal(t, []int{3, 23}, *seen)
	assert.Equal(t, 2, *runs)
}

func TestUnchangedValueStopsPropagation(t *testing.T) {
	var n cell
	parity := compute.New(func() int { return n.Get() % 2 })
	below, runs := counted(parity.Get)
	seen := record(t, below.Get)
	n.Set(2)
	n.Set(3)
	assert.Equal(t, []int{0, 1}, *seen)
	assert.Equal(t, 2, *runs)
}

func TestDynamicDependencies(t *testing.T) {
	checkLeaks(t)
	var useB, a, b cell
	branch, branchRuns := counted(a.Get)
	seen := record(t, compute.New(func() int {
		if useB.Get() == 1 {
			return b.Get()
		}
		return branch.Get()
	}).Get)
	b.Set(1)
	assert.False(t, b.source.Observed())
	compute.Batch(func() {
		a.Set(2)
		useB.Set(1)
	})
	assert.Equal(t, 1, *branchRuns, "a branch that is going away does not run")
	assert.False(t, a.source.Observed())
	a.Set(3)
	useB.Set(0)
	assert.Equal(t, []int{0, 1, 3}, *seen)
}

func TestUntracked(t *testing.T) {
	var tracked, untracked cell
	behind := compute.New(untracked.Get)
	seen := record(t, func() (sum int) {
		compute.Untracked(func() {
			assert.False(t, compute.Tracking())
			sum = behind.Get()
		})
		assert.True(t, compute.Tracking())
		return sum + tracked.Get()
	})
	untracked.Set(10)
	tracked.Set(1)
	assert.Equal(t, []int{0, 11}, *seen)
	assert.False(t, compute.Tracking())
}

func TestWithEqual(t *testing.T) {
	var n cell
	tens := compute.New(func() []int { return []int{n.Get() / 10} }).WithEqual(slices.Equal)
	seen := record(t, tens.Get)
	n.Set(5)
	n.Set(15)
	assert.Equal(t, [][]int{{0}, {1}}, *seen)
}

func TestSame(t *testing.T) {
	type celsius float32
	type box struct{ content any }
	nan, p := math.NaN(), new(int)
	for _, v := range []any{nil, 1, "a", true, nan, celsius(nan), celsius(1), p, box{1}, [1]int{1}} {
		assert.True(t, compute.Same(v, v), "%#v", v)
		assert.False(t, compute.Same[any](v, []int{}), "%#v", v)
		assert.False(t, compute.Same[any](v, 2.0), "%#v", v)
		assert.Equal(t, v == nil, compute.Same(v, nil), "%#v", v)
	}
	for _, v := range []any{[]int{}, map[int]int{}, func() {}, box{[]int{}}, [1]any{func() {}}} {
		assert.False(t, compute.Same(v, v), "%#v", v)
	}
}

func TestWritable(t *testing.T) {
	var tens, ones cell
	number := compute.NewWritable(func() int { return 10*tens.Get() + ones.Get() }, func(n int) {
		assert.False(t, compute.Tracking())
		tens.Set(n / 10)
		ones.Set(n % 10)
	})
	seen := record(t, number.Get)
	number.Set(42)
	effect(t, func() { number.Set(17) })
	assert.Equal(t, []int{0, 42, 17}, *seen)
}

func TestSubscribe(t *testing.T) {
	checkLeaks(t)
	var n, other cell
	var changes [][2]int
	stop := compute.New(n.Get).Subscribe(func(old, now int) {
		other.Get()
		changes = append(changes, [2]int{old, now})
	})
	n.Set(1)
	assert.False(t, other.source.Observed())
	n.Set(2)
	stop()
	n.Set(3)
	assert.Equal(t, [][2]int{{0, 1}, {1, 2}}, changes)
}

func TestBatchesNest(t *testing.T) {
	var a, b cell
	seen := record(t, func() int { return a.Get() + b.Get() })
	compute.Batch(func() {
		compute.Batch(func() { a.Set(1) })
		assert.Len(t, *seen, 1)
		b.Set(2)
	})
	assert.Equal(t, []int{0, 3}, *seen)
}

func TestBatchThatIsReadAndThenUndone(t *testing.T) {
	n := cell{value: 1}
	tenfold := compute.New(func() int { return 10 * n.Get() })
	var changes [][2]int
	defer tenfold.Subscribe(func(old, now int) { changes = append(changes, [2]int{old, now}) })()
	compute.Batch(func() {
		n.Set(2)
		assert.Equal(t, 20, tenfold.Get())
		n.Set(1)
	})
	assert.Empty(t, changes)
	assert.Equal(t, 10, tenfold.Get())
	n.Set(3)
	assert.Equal(t, [][2]int{{10, 30}}, changes)
}

func TestBatchThatPanicsStillSettles(t *testing.T) {
	var n cell
	seen := record(t, n.Get)
	assert.PanicsWithValue(t, "boom", func() {
		compute.Batch(func() {
			n.Set(1)
			panic("boom")
		})
	})
	assert.Equal(t, []int{0, 1}, *seen)
}

func TestUnobservedComputeIsCollected(t *testing.T) {
	var n cell
	read, watched := compute.New(n.Get), compute.New(n.Get)
	read.Get()
	stop := compute.Effect(func() { watched.Get() })
	n.Set(1)
	stop()
	weakRead, weakWatched := weak.Make(read), weak.Make(watched)
	runtime.GC()
	assert.Nil(t, weakRead.Value())
	assert.Nil(t, weakWatched.Value())
	runtime.KeepAlive(&n)
}

func TestLongChain(t *testing.T) {
	checkLeaks(t)
	var n cell
	last := chain(n.Get, 10_000)
	assert.Equal(t, 10_000, last())
	n.Set(1)
	seen := record(t, last)
	n.Set(2)
	assert.Equal(t, []int{10_001, 10_002}, *seen)
}

func TestWithEqualNilBringsBackTheDefault(t *testing.T) {
	var n cell
	seen := record(t, compute.New(func() int { return n.Get() / 2 }).WithEqual(nil).Get)
	n.Set(1)
	n.Set(2)
	assert.Equal(t, []int{0, 1}, *seen)
}
