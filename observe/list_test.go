package observe_test

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
)

func TestListEdits(t *testing.T) {
	type list = *observe.List[int]
	for name, c := range map[string]struct {
		edit func(list)
		want []int // nil if nothing changes
	}{
		"Set":                 {func(l list) { l.Set(1, 9) }, []int{1, 9, 3, 4}},
		"Set the same":        {func(l list) { l.Set(1, 2) }, nil},
		"Append":              {func(l list) { l.Append(5, 6) }, []int{1, 2, 3, 4, 5, 6}},
		"Append nothing":      {func(l list) { l.Append() }, nil},
		"Splice":              {func(l list) { l.Splice(1, 2, 9) }, []int{1, 9, 4}},
		"Splice past the end": {func(l list) { l.Splice(3, 99) }, []int{1, 2, 3}},
		"Splice at the end":   {func(l list) { l.Splice(4, -1, 9) }, []int{1, 2, 3, 4, 9}},
		"Replace":             {func(l list) { l.Replace(7) }, []int{7}},
		"Remove":              {func(l list) { l.Remove(3) }, []int{1, 2, 4}},
		"Remove a stranger":   {func(l list) { l.Remove(9) }, nil},
		"DeleteFunc":          {func(l list) { l.DeleteFunc(func(n int) bool { return n%2 == 0 }) }, []int{1, 3}},
		"DeleteFunc of none":  {func(l list) { l.DeleteFunc(func(int) bool { return false }) }, nil},
		"Move forward":        {func(l list) { l.Move(0, 3) }, []int{2, 3, 4, 1}},
		"Move back":           {func(l list) { l.Move(2, 0) }, []int{3, 1, 2, 4}},
		"Move nowhere":        {func(l list) { l.Move(2, 2) }, nil},
		"Swap":                {func(l list) { l.Swap(0, 2) }, []int{3, 2, 1, 4}},
		"Sort is stable":      {func(l list) { l.Sort(func(a, b int) int { return a%2 - b%2 }) }, []int{2, 4, 1, 3}},
		"Sort the sorted":     {func(l list) { l.Sort(cmp.Compare) }, nil},
	} {
		t.Run(name, func(t *testing.T) {
			l, want := observe.NewList(1, 2, 3, 4), [][]int{{1, 2, 3, 4}}
			if c.want != nil {
				want = append(want, c.want)
			}
			seen := record(t, l.Slice)
			before := compute.Subscriptions()
			defer compute.Effect(func() { c.edit(l) })()
			assert.Equal(t, want, *seen)
			assert.Equal(t, before, compute.Subscriptions(), "a write creates no dependency")
		})
	}
}

func TestSortDoesNotTrackItsKeys(t *testing.T) {
	key := observe.NewValue(2)
	l := observe.NewList(key, observe.NewValue(1))
	defer compute.Effect(func() { l.Sort(func(a, b *observe.Value[int]) int { return a.Get() - b.Get() }) })()
	key.Set(0)
	assert.Equal(t, 1, l.Index(key))
}

func TestListIndexOutOfRange(t *testing.T) {
	l := observe.NewList(1)
	for call, edit := range map[string]func(){
		"At: index -1":    func() { l.At(-1) },
		"Set: index 1":    func() { l.Set(1, 0) },
		"Splice: index 2": func() { l.Splice(2, 0) },
		"Move: index 1":   func() { l.Move(0, 1) },
		"Swap: index 1":   func() { l.Swap(0, 1) },
	} {
		assert.PanicsWithValue(t, "observe: List."+call+" is out of range for length 1", edit)
	}
	_, ok := l.AnyAt(1)
	assert.False(t, ok)
	assert.Equal(t, []int{1}, l.Slice())
}

func TestListSharesNoMemory(t *testing.T) {
	items := []int{1}
	made, replaced := observe.NewList(items...), observe.NewList[int]()
	replaced.Replace(items...)
	items[0], made.Slice()[0] = 8, 9
	assert.Equal(t, 1, made.At(0))
	assert.Equal(t, 1, replaced.At(0))
}

func TestListIterators(t *testing.T) {
	l := observe.NewList("a", "b")
	assert.Equal(t, map[int]string{0: "a", 1: "b"}, maps.Collect(l.All()))
	seen := record(t, func() []string { return slices.Collect(l.Values()) })
	for item := range l.Values() {
		l.Append(item + item)
	}
	for i := range l.All() {
		l.Splice(i, 1)
		break
	}
	assert.Equal(t, [][]string{{"b", "aa", "bb"}}, (*seen)[3:])
}

func TestListSubscriber(t *testing.T) {
	threeEdits := func(l *observe.List[int]) {
		compute.Batch(func() {
			for i := range 3 {
				l.Append(i)
			}
		})
	}
	t.Run("stops itself", func(t *testing.T) {
		l, calls := observe.NewList[int](), 0
		var stop func()
		stop = l.Subscribe(func(observe.Splice[int]) {
			calls++
			stop()
		})
		threeEdits(l)
		assert.Equal(t, 1, calls)
	})
	t.Run("panics", func(t *testing.T) {
		l, heard := observe.NewList[int](), failures(t)
		defer l.Subscribe(func(observe.Splice[int]) { panic("boom") })()
		threeEdits(l)
		assert.Len(t, *heard, 3)
	})
	t.Run("edits without end", func(t *testing.T) {
		l, heard := observe.NewList[int](), failures(t)
		defer l.Subscribe(func(observe.Splice[int]) { l.Append(0) })()
		l.Append(0)
		assert.Equal(t, []error{compute.ErrRunaway}, *heard)
	})
}

func TestSinceCostsOnlyTheEdit(t *testing.T) {
	l := observe.NewList(make([]int, 1000)...)
	first := l.Since(0)
	assert.Len(t, first.Items, 1000)
	l.Splice(400, 2, 7)
	l.Set(401, 8)
	second := l.Since(first.Version)
	assert.Equal(t, observe.Delta{Version: second.Version, Head: 400, Tail: 597, Items: []any{7, 8}}, second)
	assert.Equal(t, second, l.Since(first.Version), "a second view gets the same")
	assert.Empty(t, l.Since(second.Version).Items)
}

// A mirror follows a list by its deltas.
type mirror struct {
	version uint64
	items   []int
}

func (m *mirror) catchUp(s observe.Sequence) {
	d := s.Since(m.version)
	items := slices.Clone(m.items[:d.Head])
	for _, item := range d.Items {
		items = append(items, item.(int))
	}
	m.version, m.items = d.Version, append(items, m.items[len(m.items)-d.Tail:]...)
}

func TestRandomEditsMatchASlice(t *testing.T) {
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 0))
		var l observe.List[int]
		var model, spliced []int
		var live, occasional mirror
		stop := compute.Root(func() {
			compute.Effect(func() { live.catchUp(&l) })
			l.Subscribe(func(s observe.Splice[int]) {
				end := s.Index + len(s.Removed)
				assert.True(t, slices.Equal(spliced[s.Index:end], s.Removed), "seed %d", seed)
				spliced = slices.Replace(spliced, s.Index, end, s.Added...)
			})
		})
		for range 50 {
			compute.Batch(func() {
				for range random.IntN(4) {
					model = editAtRandom(random, &l, model)
					if random.IntN(5) == 0 {
						occasional.catchUp(&l)
						require.True(t, slices.Equal(model, occasional.items), "seed %d", seed)
					}
				}
			})
			for _, got := range [][]int{l.Slice(), live.items, spliced} {
				require.True(t, slices.Equal(model, got), "seed %d: want %v, got %v", seed, model, got)
			}
		}
		stop()
	}
}

func editAtRandom(random *rand.Rand, l *observe.List[int], model []int) []int {
	items := random.Perm(random.IntN(6))
	if len(model) == 0 || random.IntN(20) == 0 {
		l.Replace(items...)
		return items
	}
	i, j := random.IntN(len(model)), random.IntN(len(model))
	switch random.IntN(6) {
	case 0:
		l.Swap(i, j)
		model[i], model[j] = model[j], model[i]
	case 1:
		l.Move(i, j)
		item := model[i]
		model = slices.Insert(slices.Delete(model, i, i+1), j, item)
	case 2:
		l.Sort(cmp.Compare)
		slices.Sort(model)
	case 3:
		l.Append(items...)
		model = append(model, items...)
	default:
		l.Splice(i, j, items...)
		model = slices.Replace(model, i, min(i+j, len(model)), items...)
	}
	return model
}
