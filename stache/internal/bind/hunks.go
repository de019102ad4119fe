package bind

import (
	"slices"

	"github.com/livestache/livestache/internal/edits"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/nodelist"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache/internal/eval"
)

// A stretch is the key of what stands in for the untouched rows between two hunks.
type stretch struct{ hunk, copy int }

// standIns returns how many runs stand in for each stretch: enough that they outweigh all others, and so never move.
func (e *edit) standIns() (count int) {
	for _, h := range e.hunks {
		count += h.Removed
	}
	return count + 1
}

func (e *edit) takeHunks(list observe.Sequence, hunks []edits.Hunk) {
	e.hunks, e.head, e.total = hunks, hunks[0].Kept, list.Len()
	index, copies := 0, e.standIns()
	for i, h := range hunks {
		for n := 0; i > 0 && n < copies; n++ {
			e.rows = append(e.rows, newRow{id: stretch{i, n}, index: -1})
		}
		index += h.Kept
		for end := index + h.Added; index < end; index++ {
			item, _ := list.AnyAt(index)
			e.rows = append(e.rows, newRow{Entry: eval.Entry{Item: item}, index: index})
		}
	}
}

// reconcileHunks applies an edit of several hunks to a short list, in which a few runs stand in for the rows between.
func (e *edit) reconcileHunks() {
	list, copies := &e.child.list, e.standIns()
	var short nodelist.List
	starts, at := make([]int, len(e.hunks)), 0
	for i, h := range e.hunks {
		for n := 0; i > 0 && n < copies; n++ {
			short.Runs = append(short.Runs, &nodelist.Run{Start: list.At(at), Key: stretch{i, n}})
		}
		starts[i] = at + h.Kept
		at = starts[i] + h.Removed
		short.Runs = append(short.Runs, list.Runs[starts[i]:at]...)
	}
	short.Anchor = list.At(at)

	defer func() { // also if a row fails, as Reconcile has it
		runs := short.Runs
		for i, h := range slices.Backward(e.hunks) {
			from := len(runs)
			for from > 0 && runs[from-1].Owner != nil {
				from--
			}
			list.Splice(starts[i], starts[i]+h.Removed, runs[from:])
			runs = runs[:max(from-copies, 0)]
		}
	}()
	live.Reconcile(e.child.in.view.doc, &short, 0, 0, e)
}
