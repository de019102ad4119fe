package scope_test

import (
	"iter"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
)

func TestEach(t *testing.T) {
	config, list := &settings{}, &todos{}
	config.Set("theme", "dark")
	list.Append("a")
	noon := time.Date(2024, 1, 1, 12, 0, 0, 0, time.UTC)
	for _, c := range []struct {
		name       string
		collection any
		isList     bool
		want       string
	}{
		{"nil", nil, false, ""},
		{"nil List", (*observe.List[int])(nil), true, ""},
		{"nil iterator", iter.Seq[int](nil), true, ""},
		{"slice", []string{"a", "b"}, true, "a b"},
		{"array", [2]int{1, 2}, true, "1 2"},
		{"pointer to a slice", &stack{1, 2}, true, "1 2"},
		{"small enumeration", []level{1, 0}, true, "high low"},
		{"bytes", []byte{1, 2}, false, "1 2"},
		{"List", observe.NewList(1, 2), true, "1 2"},
		{"embedded List", list, true, "a"},
		{"iterator", slices.Values([]int{1, 2}), true, "1 2"},
		{"iterator with keys", slices.All([]string{"a", "b"}), true, "0=a 1=b"},
		{"Map", mapOf("b", 1, "a", 2), false, "b=1 a=2"},
		{"embedded Map", config, false, "theme=dark"},
		{"string keys", names{"b": 2, "a": 1, "B": 0}, false, "B=0 a=1 b=2"},
		{"integer keys", map[int]int{10: 3, -1: 1, 9: 2}, false, "-1=1 9=2 10=3"},
		{"named keys", map[level]int{1: 2, 0: 1}, false, "low=1 high=2"},
		{"float keys", map[float64]int{2.5: 2, math.NaN(): 1}, false, "NaN=1 2.5=2"},
		{"boolean keys", map[bool]int{true: 2, false: 1}, false, "false=1 true=2"},
		{"mixed keys", map[any]int{"1": 5, 10: 4, 2.5: 3, 1: 2, nil: 1}, false, "1 1=2 2.5=3 10=4 1=5"},
		{"array keys", map[[2]int]int{{10, 0}: 3, {9, 1}: 2, {9, 0}: 1}, false, "9,0=1 9,1=2 10,0=3"},
		{"pointer keys", map[*address]int{{"b"}: 3, {"a"}: 2, nil: 1}, false, `=1 {"City":"a"}=2 {"City":"b"}=3`},
		{"time keys", map[time.Time]int{noon: 2, noon.Add(-time.Hour).In(time.FixedZone("E", 7200)): 1}, false,
			"2024-01-01 13:00:00 +0200 E=1 2024-01-01 12:00:00 +0000 UTC=2"},
		{"struct", struct {
			*Audit
			Name   string
			Hidden int `stache:"-"`
		}{&Audit{1, "root"}, "Ada", 0}, false, "id=1 created_by=root name=Ada"},
	} {
		t.Run(c.name, func(t *testing.T) {
			assert.Equal(t, c.isList, scope.IsList(c.collection))
			var all []string
			require.NoError(t, scope.Each(c.collection, func(key, item any) bool {
				item, _ = scope.Resolve(item)
				text := scope.Text(item)
				if key != nil {
					text = scope.Text(key) + "=" + text
				}
				all = append(all, text)
				return true
			}))
			assert.Equal(t, c.want, strings.Join(all, " "))

			calls := 0
			require.NoError(t, scope.Each(c.collection, func(_, _ any) bool {
				calls++
				return false
			}))
			assert.Equal(t, min(1, len(all)), calls)
		})
	}
}

func TestItemsErrors(t *testing.T) {
	scope.LimitItems(t, 100)
	endless := func(yield func(int) bool) {
		for n := 0; yield(n); n++ { //nolint:revive // the condition is the work
		}
	}
	for want, value := range map[string]any{
		"more than 100 items": endless, "cannot iterate over string": "ab", "cannot iterate over chan int": make(chan int),
		"must be given by pointer": cart{},
	} {
		_, err := scope.Items(value)
		assert.ErrorContains(t, err, want)
	}
	assert.True(t, scope.Truthy(endless))
}

func TestALoopOverAMapDependsOnlyOnItsKeys(t *testing.T) {
	m, loops := mapOf("a", 1), 0
	var items []any
	defer compute.Effect(func() {
		items, _ = scope.Items(m)
		loops++
	})()
	require.NoError(t, scope.New(items[0]).Set(".", 2))
	assert.Equal(t, 2, m.Get("a"))
	assert.Equal(t, 2, read(t, scope.New(items[0]), "."))
	assert.Equal(t, 1, loops)
	m.Set("b", 1)
	assert.Equal(t, 2, loops)
}

func TestIdentity(t *testing.T) {
	type row struct {
		ID   int
		Tags []string
	}
	ada, object, carts, m := &person{}, names{}, make([]cart, 1), mapOf("a", 1)
	for _, c := range []struct {
		name        string
		before, now any
		same, exact bool
	}{
		{"text", []string{"a"}, []string{"a"}, true, true},
		{"other text", []string{"a"}, []string{"b"}, false, true},
		{"nil", []any{nil}, []any{nil}, true, true},
		{"NaN", []float64{math.NaN()}, []float64{math.NaN()}, true, false},
		{"pointer", []*person{ada}, []*person{ada}, true, true},
		{"look-alike pointer", []*person{ada}, []*person{{}}, false, true},
		{"map", []names{object}, []names{object}, true, false},
		{"look-alike map", []names{object}, []names{{}}, false, false},
		{"struct in a List", observe.NewList(address{"a"}), observe.NewList(address{"a"}), true, true},
		{"struct at a new address", []address{{"a"}}, []address{{"a"}}, true, false},
		{"struct in an array", &[1]address{{"a"}}, &[1]address{{"a"}}, true, false},
		{"uncomparable struct", []row{{1, nil}}, []row{{1, []string{"x"}}}, true, false},
		{"other uncomparable struct", []row{{1, nil}}, []row{{2, nil}}, false, false},
		{"slice behind an interface", []person{{Extra: []int{}}}, []person{{Extra: []int{}}}, true, false},
		{"struct with observables", carts, carts, true, true},
		{"other struct with observables", carts, make([]cart, 1), false, true},
		{"function", []func(){func() {}}, []func(){func() {}}, true, false},
		{"entry of a Map", m, m, true, true},
	} {
		t.Run(c.name, func(t *testing.T) {
			ids := map[any]bool{}
			for _, collection := range []any{c.before, c.now} {
				items, err := scope.Items(collection)
				require.NoError(t, err)
				id, exact := scope.Identity(collection, items[0])
				assert.Equal(t, c.exact, exact)
				ids[id] = true
			}
			assert.Equal(t, c.same, len(ids) == 1)
		})
	}
}
