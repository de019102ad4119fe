package live_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/nodelist"
)

const anchor live.Node = 1

// A table is a document of siblings, and the rows of a list in it. Each row has two nodes.
type table struct {
	live.Document
	t        *testing.T
	list     nodelist.List
	siblings []live.Node
	lastNode live.Node
	keys     []any
	runs     []*nodelist.Run // what each of keys was given
	work     work
}

type work struct{ built, moved, removals, released int }

func newTable(t *testing.T, keys ...any) *table {
	t.Helper()
	tb := &table{t: t, list: nodelist.List{Anchor: anchor}, siblings: []live.Node{anchor}, lastNode: anchor}
	tb.show(0, 0, keys...)
	return tb
}

func (tb *table) cut(first, last live.Node) []live.Node {
	from, to := slices.Index(tb.siblings, first), slices.Index(tb.siblings, last)+1
	nodes := slices.Clone(tb.siblings[from:to])
	tb.siblings = slices.Delete(tb.siblings, from, to)
	return nodes
}

func (tb *table) Move(first, last, before live.Node) {
	nodes := []live.Node{first, last}
	if slices.Contains(tb.siblings, first) {
		nodes = tb.cut(first, last)
		tb.work.moved++
	}
	tb.siblings = slices.Insert(tb.siblings, slices.Index(tb.siblings, before), nodes...)
}

func (tb *table) Remove(first, last live.Node) {
	tb.cut(first, last)
	tb.work.removals++
}

func (tb *table) Len() int      { return len(tb.keys) }
func (tb *table) Key(i int) any { return tb.keys[i] }

func (tb *table) Keep(i int, run *nodelist.Run) {
	require.Equal(tb.t, tb.keys[i], run.Key)
	require.Nil(tb.t, tb.runs[i])
	tb.runs[i] = run
}

func (tb *table) Build(i int) *nodelist.Run {
	if tb.keys[i] == '!' {
		panic("broken row")
	}
	tb.lastNode += 2
	tb.work.built++
	tb.runs[i] = &nodelist.Run{Start: tb.lastNode - 1, End: tb.lastNode, Owner: rowOwner{tb}}
	return tb.runs[i]
}

type rowOwner struct{ *table }

func (tb rowOwner) Release() {
	require.Zero(tb.t, tb.work.built, "rows are released before any is built")
	tb.work.released++
}

// show reconciles, and checks that the list and the document hold the rows, also after a panic.
func (tb *table) show(head, tail int, keys ...any) work {
	tb.keys, tb.runs, tb.work = keys, make([]*nodelist.Run, len(keys)), work{}
	before := slices.Clone(tb.list.Runs)
	defer func() {
		want := slices.Concat(before[:head], slices.DeleteFunc(tb.runs, func(r *nodelist.Run) bool { return r == nil }), before[len(before)-tail:])
		require.True(tb.t, slices.Equal(want, tb.list.Runs), "the runs of %v", keys)
		require.Len(tb.t, want, len(before)+tb.work.built-tb.work.released)
		var nodes []live.Node
		for _, run := range want {
			nodes = append(nodes, run.Start, run.End)
		}
		require.Equal(tb.t, append(nodes, anchor), tb.siblings)
	}()
	live.Reconcile(tb, &tb.list, head, tail, tb)
	return tb.work
}

func letters(text string) (keys []any) {
	for _, r := range text {
		keys = append(keys, r)
	}
	return keys
}

func TestReconcileDoesLittle(t *testing.T) {
	for _, c := range []struct {
		from, to string
		want     work
	}{
		{"", "", work{}},
		{"abc", "abc", work{}},
		{"", "abc", work{built: 3}},
		{"abc", "", work{removals: 1, released: 3}},
		{"abc", "xy", work{built: 2, removals: 1, released: 3}},
		{"abc", "xabycz", work{built: 3}},
		{"abcdef", "cf", work{removals: 2, released: 4}},
		{"abcde", "bcdea", work{moved: 1}},
		{"abcde", "eabcd", work{moved: 1}},
		{"abcdef", "aecdbf", work{moved: 2}},
		{"abcd", "dcba", work{moved: 3}},
		{"aab", "baa", work{moved: 1}},
		{"aaa", "aa", work{removals: 1, released: 1}},
	} {
		assert.Equal(t, c.want, newTable(t, letters(c.from)...).show(0, 0, letters(c.to)...), "%s to %s", c.from, c.to)
	}
}

func TestReconcileLeavesHeadAndTail(t *testing.T) {
	assert.Equal(t, work{built: 2, removals: 1, released: 1}, newTable(t, letters("abcde")...).show(1, 2, letters("cae")...))
}

func TestReconcileSurvivesAPanicInBuild(t *testing.T) {
	tb := newTable(t, letters("abcd")...)
	assert.PanicsWithValue(t, "broken row", func() { tb.show(0, 0, letters("xc!yad")...) })
	assert.Equal(t, work{built: 1}, tb.show(0, 0, letters("xcyad")...))
}

func TestReconcileGivesNoRowTheRunOfNaN(t *testing.T) {
	assert.Equal(t, work{built: 1, removals: 1, released: 1}, newTable(t, math.NaN()).show(0, 0, 1.0))
}

func TestReconcileKeepsAllThatItCan(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	tb := newTable(t)
	for range 2000 {
		keys, spare, missing := make([]any, random.IntN(8)), map[any]int{}, 0
		head := random.IntN(min(2, len(tb.list.Runs)) + 1)
		tail := random.IntN(min(2, len(tb.list.Runs)-head) + 1)
		old := slices.Clone(tb.list.Runs[head : len(tb.list.Runs)-tail])
		for _, run := range old {
			spare[run.Key]++
		}
		for i := range keys {
			keys[i] = random.IntN(4)
			spare[keys[i]]--
			if spare[keys[i]] < 0 {
				missing++
			}
		}
		require.Equal(t, missing, tb.show(head, tail, keys...).built)

		latest := map[any]int{}
		for _, run := range tb.runs {
			if at := slices.Index(old, run); at >= 0 {
				require.GreaterOrEqual(t, at, latest[run.Key], "equal keys stay in their order")
				latest[run.Key] = at
			}
		}
	}
}

func TestReconcileMovesAsFewAsPossible(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		order := random.Perm(1 + random.IntN(12))
		sorted, shuffled, rising := make([]any, len(order)), make([]any, len(order)), make([]int, len(order))
		for i, key := range order {
			sorted[i], shuffled[i], rising[i] = i, key, 1
			for j := range i {
				if order[j] < key {
					rising[i] = max(rising[i], rising[j]+1)
				}
			}
		}
		require.Equal(t, work{moved: len(order) - slices.Max(rising)}, newTable(t, sorted...).show(0, 0, shuffled...), order)
	}
}
