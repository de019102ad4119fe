package live

import (
	"slices"
	"sort"

	"github.com/livestache/livestache/nodelist"
)

// Rows are what a part of a list should hold.
type Rows interface {
	// Len returns the number of rows.
	Len() int
	// Key returns what row i is known by. Keys are comparable, and need not be unique.
	Key(i int) any
	// Build makes the nodes of row i, detached.
	Build(i int) *nodelist.Run
	// Keep says that a run which was there already now stands for row i.
	Keep(i int, run *nodelist.Run)
}

// Reconcile makes what lies between the first head and the last tail runs of l equal to rows. Runs whose keys come again
// are kept, and as few of them as possible are moved, except that runs with equal keys stay in their order. The others
// are removed and released before any row is built. If Build panics, l is left with the rows that there are.
func Reconcile(doc Document, l *nodelist.List, head, tail int, rows Rows) {
	old, from, to := l.Runs[head:len(l.Runs)-tail], 0, rows.Len()
	for ; len(old) > 0 && from < to && old[0].Key == rows.Key(from); from++ {
		rows.Keep(from, old[0])
		old = old[1:]
	}
	for ; len(old) > 0 && from < to && old[len(old)-1].Key == rows.Key(to-1); to-- {
		rows.Keep(to-1, old[len(old)-1])
		old = old[:len(old)-1]
	}
	start := head + from
	end := start + len(old)
	sources := match(old, rows, from, to)
	now := make([]*nodelist.Run, to-from)
	if sources != nil {
		old = slices.Clone(old) // from here on, only those that go
	}
	for i, source := range sources {
		if source >= 0 {
			now[i], old[source] = old[source], nil
			rows.Keep(from+i, now[i])
		}
	}
	discard(doc, old)

	defer func() {
		place(doc, now, increasing(sources), l.At(end))
		l.Splice(start, end, slices.DeleteFunc(now, func(run *nodelist.Run) bool { return run == nil }))
	}()
	for i := range now {
		if now[i] == nil {
			now[i] = rows.Build(from + i)
			now[i].Key = rows.Key(from + i)
		}
	}
}

// place puts each run before the next one that stays where it is, or else before end, and so goes in reading order.
func place(doc Document, runs []*nodelist.Run, staying []int, end Node) {
	for i, run := range runs {
		switch {
		case run == nil:
		case len(staying) == 0:
			doc.Move(run.First(), run.End, end)
		case staying[0] == i:
			staying = staying[1:]
		default:
			doc.Move(run.First(), run.End, runs[staying[0]].First())
		}
	}
}

// match returns the position in old of each row from from to to, or -1. It returns nil if none can be there.
func match(old []*nodelist.Run, rows Rows, from, to int) []int {
	if len(old) == 0 || from == to {
		return nil
	}
	sources := make([]int, to-from)
	// Rows that have not moved, which is nearly all of them after a swap, stay out of the map unless one like them has.
	first, next := map[any]int{}, make([]int, len(old)) // chains of positions with equal keys, plus one
	aligned := len(old) == len(sources)
	for i := 0; aligned && i < len(old); i++ {
		if old[i].Key == rows.Key(from+i) {
			sources[i] = i + 1
		} else {
			first[old[i].Key] = 0
		}
	}
	for i, run := range slices.Backward(old) {
		if chain, moved := first[run.Key]; moved || !aligned {
			next[i], first[run.Key] = chain, i+1
			if aligned {
				sources[i] = 0
			}
		}
	}
	for i := range sources {
		if sources[i] == 0 {
			key := rows.Key(from + i)
			sources[i] = first[key]
			if sources[i] > 0 {
				first[key] = next[sources[i]-1]
			}
		}
		sources[i]--
	}
	return sources
}

// discard removes and releases the runs that are not nil, with one write for each stretch of neighbours.
func discard(doc Document, runs []*nodelist.Run) {
	for i := 0; i < len(runs); i++ {
		if first := runs[i]; first != nil {
			for i+1 < len(runs) && runs[i+1] != nil {
				i++
			}
			doc.Remove(first.First(), runs[i].End)
		}
	}
	for _, run := range runs {
		if run != nil {
			run.Owner.Release()
		}
	}
}

// increasing returns the positions of a longest increasing subsequence of the values that are not negative.
func increasing(values []int) []int {
	var ends []int // ends[n] is where the best subsequence of length n+1 ends
	previous := make([]int, len(values))
	for i, value := range values {
		if value < 0 {
			continue
		}
		n := len(ends)
		if n > 0 && values[ends[n-1]] > value {
			n = sort.Search(n, func(j int) bool { return values[ends[j]] > value })
			ends[n] = i
		} else {
			ends = append(ends, i)
		}
		if n > 0 {
			previous[i] = ends[n-1]
		}
	}
	for n := len(ends) - 1; n > 0; n-- {
		ends[n-1] = previous[ends[n]]
	}
	return ends
}
