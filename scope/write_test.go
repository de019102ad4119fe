package scope_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
)

func writable() *scope.Scope {
	c, half := &cart{}, observe.NewValue(0)
	c.Items.Append(1, 2)
	return scope.New(names{
		"cart": c, "counter": &counter{}, "settings": &settings{}, "slice": []int{1}, "byID": map[int]string{}, "json": mapOf("a", 1),
		"whole": compute.NewWritable(func() int { return 2 * half.Get() }, func(n int) { half.Set(n / 2) }),
		"fixed": compute.New(func() int { return 1 }), "copy": person{}, "person": &person{}, "nobody": (*person)(nil),
		"nilMap": map[string]int(nil), "array": &[1]tally{},
	})
}

func TestSet(t *testing.T) {
	for _, c := range []struct {
		path       string
		value      any
		want       string
		observable bool
	}{
		{"cart.owner", 5, "5", true},
		{"cart.qty", "75", "20", true},
		{"cart.code", "x", "x", true},
		{"cart.items", []string{"7", "8"}, "7,8", true},
		{"cart.items", nil, "", true},
		{"cart.items.1", 9.0, "9", true},
		{"cart.tags", map[string]int{"b": 2, "a": 1}, `{"a":1,"b":2}`, true},
		{"cart.tags", address{"Oslo"}, `{"city":"Oslo"}`, true},
		{"cart.tags", observe.NewValue(mapOf("a", 1)), `{"a":1}`, true},
		{"cart.tags.new", true, "true", true},
		{"cart.board.0.1", "O", "O", true},
		{"counter", "3", "3", true},
		{"counter.label", "n", "n", true},
		{"settings.theme", "dark", "dark", true},
		{"whole", 9, "8", true},
		{"json.a", "text", "text", true},
		{"cart.note", "n", "n", false},
		{"person.zip_code", 1234, "1234", false},
		{"person.city", "Oslo", "Oslo", false},
		{"slice.0", "4", "4", false},
		{"array.0", tally{}, "{}", false},
		{"byID.12", "x", "x", false},
		{"json", 1, "1", false},
		{"fresh", 1, "1", false},
	} {
		t.Run(c.path, func(t *testing.T) {
			s := writable()
			target, err := parse(t, c.path).Target(s)
			require.NoError(t, err)
			assert.Equal(t, c.observable, target.Observable)
			require.NoError(t, target.Set(c.value))
			assert.Equal(t, c.want, scope.Text(read(t, s, c.path)))
		})
	}
}

func TestSetErrors(t *testing.T) {
	for _, c := range []struct {
		path  string
		value any
		want  string
	}{
		{"cart.qty", -1, "broken"},
		{"cart.qty", "many", `cannot use "many" as int`},
		{"cart.items", []any{1, "x"}, `at 1: cannot use "x" as int`},
		{"cart.items.2", 1, "cannot set cart.items.2: *observe.List[int] has no 2"},
		{"cart.items.length", 0, "read-only"},
		{"cart.tags", []int{1, 2}, "cannot use []int as a map"},
		{"cart.tags", "text", "cannot use string as a map"},
		{"cart.count", 1, "read-only in *scope_test.cart"},
		{"cart.colour", 1, "*scope_test.cart has no colour"},
		{"fixed", 1, "not a writable observable"},
		{".", 1, "not a writable observable"},
		{"copy.name", "x", "read-only in scope_test.person"},
		{"person.password", "x", "has no password"},
		{"person.salary.x", "x", "broken"},
		{"nobody.name", "x", "leads through nothing"},
		{"../x", 1, "leads through nothing"},
		{"slice.1", 1, "[]int has no 1"},
		{"byID.x", "x", "has no x"},
		{"nilMap.x", 1, "has no x"},
		{"a..b", 1, "empty name"},
	} {
		s := writable()
		assert.ErrorContains(t, s.Set(c.path, c.value), c.want, c.path)
		assert.Equal(t, "1,2", scope.Text(read(t, s, "cart.items")), c.path)
	}
}

func TestSetWritesWhereReadLooks(t *testing.T) {
	outer, inner, item := mapOf("known", 1), mapOf(), observe.NewValue("a")
	s := scope.New(outer).Push(inner, nil)
	require.NoError(t, s.Set("known", 2))
	require.NoError(t, s.Set("fresh", 3))
	require.NoError(t, s.Set("../other", 4))
	assert.Equal(t, `{"known":2,"other":4},{"fresh":3}`, scope.Text([]any{outer, inner}))
	require.NoError(t, s.Push(item, nil).Set(".", "b"))
	assert.Equal(t, "b", item.Get())
}

func TestRefillingAMapDisturbsOnlyWhatDiffers(t *testing.T) {
	c := &cart{}
	s := scope.New(c)
	require.NoError(t, s.Set("tags", mapOf("a", 1, "b", 2, "c", 3)))
	runs := 0
	defer compute.Effect(func() {
		c.Tags.Get("a")
		runs++
	})()
	require.NoError(t, s.Set("tags", &c.Tags))
	require.NoError(t, s.Set("tags", mapOf("a", 1, "d", 4, "b", 5)))
	assert.Equal(t, `{"a":1,"d":4,"b":5}`, scope.Text(&c.Tags))
	assert.Equal(t, 1, runs)
}

func TestSetCreatesNoDependency(t *testing.T) {
	data, runs := mapOf("user", mapOf()), 0
	defer compute.Effect(func() {
		assert.NoError(t, scope.New(data).Set("user.name", "Ada"))
		runs++
	})()
	data.Set("user", mapOf())
	assert.Equal(t, 1, runs)
}
