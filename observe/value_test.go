package observe_test

import (
	"math"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
)

func TestValue(t *testing.T) {
	var v observe.Value[int]
	seen := record(t, v.GetAny)
	v.Set(1)
	v.Set(1)
	updates := record(t, func() bool {
		v.Update(func(n int) int { return n + v.Get() })
		return true
	})
	v.Set(5)
	assert.Equal(t, []any{0, 1, 2, 5}, *seen)
	assert.Len(t, *updates, 1, "Update creates no dependency")
}

func TestValueEquality(t *testing.T) {
	name := observe.NewValue("ada").WithEqual(strings.EqualFold)
	names := record(t, name.Get)
	name.Set("ADA")
	name.Set("bob")
	assert.Equal(t, []string{"ada", "bob"}, *names)

	number := observe.NewValue(math.NaN())
	numbers := record(t, number.Get)
	number.Set(math.NaN())
	assert.Len(t, *numbers, 1)
}

func TestUncomparableValuesAlwaysChange(t *testing.T) {
	for _, x := range []any{[]int{1}, map[int]int{}, func() {}, struct{ any }{[]int{}}} {
		v, list, m := observe.NewValue(x), observe.NewList(x), new(observe.Map)
		m.Set("k", x)
		seen := record(t, func() []any { return []any{v.Get(), list.At(0), m.Get("k")} })
		v.Set(x)
		list.Set(0, x)
		m.Set("k", x)
		assert.Len(t, *seen, 4)
		assert.False(t, list.Remove(x))
	}
}

func TestValueSubscribe(t *testing.T) {
	v := observe.NewValue(1)
	var changes [][2]int
	stop := v.Subscribe(func(old, now int) { changes = append(changes, [2]int{old, now}) })
	for _, last := range []int{1, 3} {
		compute.Batch(func() {
			v.Set(2)
			v.Set(last)
		})
	}
	stop()
	v.Set(4)
	assert.Equal(t, [][2]int{{1, 3}}, changes)
}

func TestValueUpdateAllocatesNothing(t *testing.T) {
	var v observe.Value[struct{ x, y int }]
	defer compute.Effect(func() { v.Get() })()
	assert.Zero(t, testing.AllocsPerRun(100, func() {
		point := v.Get()
		point.x++
		v.Set(point)
	}))
}

func TestModelsFromManyGoroutines(t *testing.T) {
	t.Parallel()
	var model struct {
		Count observe.Value[int]
		List  observe.List[int]
		Map   observe.Map
	}
	lengths := record(t, model.List.Len)
	var group sync.WaitGroup
	for key := range strings.SplitSeq("abcdefgh", "") {
		group.Go(func() {
			for i := range 50 {
				model.Count.Update(func(n int) int { return n + 1 })
				model.List.Append(i)
				model.Map.Delete(key)
				assert.NoError(t, observe.DecodeJSON([]byte(`{"Map":{"k":1}}`), &model))
				model.Map.Set(key, i)
				_, err := observe.ToJSON(&model)
				assert.NoError(t, err)
			}
		})
	}
	group.Wait()
	assert.Equal(t, 400, model.Count.Get())
	assert.Len(t, *lengths, 401)
}
