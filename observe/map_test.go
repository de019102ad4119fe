package observe_test

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
)

func TestMapKeepsOrder(t *testing.T) {
	var m observe.Map
	for _, key := range []string{"c", "a", "b", "d", "a"} {
		m.Set(key, key)
	}
	assert.Equal(t, []string{"c", "a", "b", "d"}, m.Keys())
	for _, key := range []string{"b", "c", "d", "missing"} {
		m.Delete(key)
	}
	m.Set("c", 1)
	assert.Equal(t, []string{"a", "c"}, m.Keys())
	assert.Equal(t, 2, m.Len())
}

func TestMapTracksEachKey(t *testing.T) {
	var m observe.Map
	a, length := record(t, func() any { return m.Get("a") }), record(t, m.Len)
	m.Set("b", 1)
	m.Set("a", 1)
	m.Set("a", 1)
	m.Set("a", 2)
	m.Delete("b")
	m.Delete("a")
	assert.Equal(t, []any{nil, 1, 2, nil}, *a)
	assert.Equal(t, []int{0, 1, 2, 1, 0}, *length)
}

func TestMapTellsNilFromAbsent(t *testing.T) {
	var m observe.Map
	present := record(t, func() bool {
		_, ok := m.Lookup("a")
		return ok
	})
	assert.Empty(t, m.Keys())
	m.Set("a", nil)
	m.Delete("a")
	assert.Equal(t, []bool{false, true, false}, *present)
}

func TestMapLoopMayEdit(t *testing.T) {
	var m observe.Map
	decode(t, `{"a":1,"b":2,"c":3,"d":4}`, &m)
	var seen []any
	for key, value := range m.All() {
		seen = append(seen, value)
		m.Delete("b")
		m.Set(key+key, 0)
		if key == "c" {
			break
		}
	}
	assert.Equal(t, []any{1.0, 3.0}, seen)
}

func TestMapSweepsDeletedKeys(t *testing.T) {
	var m observe.Map
	watched := record(t, func() any { return m.Get("watched") })
	unobserved := compute.New(func() any { return m.Get("unobserved") })
	assert.Nil(t, unobserved.Get())
	for i := range 5000 {
		m.Set(strconv.Itoa(i), i)
		m.Delete(strconv.Itoa(i))
	}
	assert.Less(t, m.EntryCount(), 100)
	m.Set("watched", 1)
	m.Set("unobserved", 2)
	assert.Equal(t, []any{nil, 1}, *watched)
	assert.Equal(t, 2, unobserved.Get())
}

func TestMapSweepsMissedKeysWithoutAWrite(t *testing.T) {
	var m observe.Map
	var query observe.Value[int]
	record(t, func() any { return m.Get(strconv.Itoa(query.Get())) })
	for i := range 5000 {
		query.Set(i)
	}
	assert.Less(t, m.EntryCount(), 100)
}

func TestComputeThatMissesManyKeysStaysCached(t *testing.T) {
	var m observe.Map
	runs := 0
	c := compute.New(func() int {
		for i := range 500 {
			m.Get(strconv.Itoa(i))
		}
		runs++
		return runs
	})
	assert.Equal(t, []int{1, 1, 1}, []int{c.Get(), c.Get(), c.Get()})
}
