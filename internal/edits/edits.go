// Package edits sums up where a list has changed since it was last rendered, so that a view pays for the rows that were
// edited and not for those around or between them.
package edits

import (
	"slices"

	"github.com/livestache/livestache/internal/lean"
)

// maxHunks bounds the cost of recording an edit. Past it, the two nearest hunks become one.
const maxHunks = 16

// A Hunk is a stretch of a list that has changed: after Kept items that have not, Removed items gave way to Added ones.
type Hunk struct{ Kept, Removed, Added int }

// A Log belongs to one list. Views of a list render in the same change, so one summary serves them all; a latecomer
// gets none.
type Log struct {
	count uint64 // of edits; the version is one more
	from  uint64 // the version that the hunks start at
	hunks []Hunk
	open  bool // nobody has read the hunks, so they may grow
}

// Of returns the log of an observe.List, and nil for anything else. Use it in a batch.
// Package observe sets it, so that a List need not export its log.
var Of func(list any) *Log

// Record notes that at index, removed items have given way to added ones.
func (l *Log) Record(index, removed, added int) {
	if !l.open {
		l.from, l.hunks, l.open = l.count+1, l.hunks[:0], true
	}
	l.count++

	first, at := 0, 0 // the first hunk that is not wholly before the edit, and where its kept items begin
	for ; first < len(l.hunks) && at+l.hunks[first].Kept+l.hunks[first].Added < index; first++ {
		at += l.hunks[first].Kept + l.hunks[first].Added
	}
	start, end, growth := index, index+removed, 0 // of the edit together with the hunks that it touches
	next, reached := first, at
	for ; next < len(l.hunks) && reached+l.hunks[next].Kept <= index+removed; next++ {
		h := l.hunks[next]
		start = min(start, reached+h.Kept)
		reached += h.Kept + h.Added
		end, growth = max(end, reached), growth+h.Added-h.Removed
	}
	if next < len(l.hunks) {
		l.hunks[next].Kept -= end - reached
	}
	l.hunks = lean.Replace(l.hunks, first, next, Hunk{start - at, end - start - growth, end - start - removed + added})
	if len(l.hunks) > maxHunks {
		l.hunks = joinNearest(l.hunks)
	}
}

// Since returns the present version and, if they are known, the hunks since an earlier one, in a slice of their own.
func (l *Log) Since(version uint64) (now uint64, hunks []Hunk, known bool) {
	l.open = false
	if version == l.from && version != 0 {
		return l.count + 1, slices.Clone(l.hunks), true
	}
	return l.count + 1, nil, version == l.count+1
}

// Coarsen joins hunks until each stretch between two is longer than all that is removed. No reordering of the removed
// items can then be worth moving such a stretch.
func Coarsen(hunks []Hunk) []Hunk {
	for len(hunks) > 1 {
		removed := 0
		for _, h := range hunks {
			removed += h.Removed
		}
		if hunks[nearest(hunks)].Kept > removed {
			break
		}
		hunks = joinNearest(hunks)
	}
	return hunks
}

// nearest returns the hunk that is closest to the one before it.
func nearest(hunks []Hunk) int {
	best := 1
	for i := 2; i < len(hunks); i++ {
		if hunks[i].Kept < hunks[best].Kept {
			best = i
		}
	}
	return best
}

func joinNearest(hunks []Hunk) []Hunk {
	i := nearest(hunks)
	h := hunks[i]
	hunks[i-1].Removed += h.Kept + h.Removed
	hunks[i-1].Added += h.Kept + h.Added
	return slices.Delete(hunks, i, i+1)
}
