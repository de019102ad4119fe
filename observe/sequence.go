package observe

import "github.com/livestache/livestache/compute"

// A Sequence is a [List] of any type, as templates see it. All three methods are tracked.
type Sequence interface {
	// Len returns the number of items.
	Len() int
	// AnyAt returns the item at i, if there is one.
	AnyAt(i int) (item any, ok bool)
	// Since returns what differs from an earlier Delta's Version. For version 0 that is everything.
	Since(version uint64) Delta
}

// A Delta describes a list by how it differs from an earlier version: it is that version's first Head items, then
// Items, then that version's last Tail items.
type Delta struct {
	Version    uint64
	Head, Tail int
	Items      []any
}

// An editLog sums up the edits since a list was last rendered, so that an edit costs its own size and not the list's.
// Views of one list render in the same change, so one summary serves them all; a latecomer gets the whole list.
type editLog struct {
	source     compute.Source
	count      uint64 // of edits; the version is one more
	from       uint64 // the version that the summary starts at
	head, tail int    // items untouched since then
	open       bool   // nobody has read the summary, so it may grow
}

func (e *editLog) read(fn func()) {
	compute.Batch(func() {
		e.source.Track()
		fn()
	})
}

func (e *editLog) record(head, tail int) {
	if e.open {
		head, tail = min(head, e.head), min(tail, e.tail)
	} else {
		e.from, e.open = e.count+1, true
	}
	e.head, e.tail = head, tail
	e.count++
	e.source.Notify()
}

// since returns a Delta whose Items the caller fills in.
func (e *editLog) since(version uint64, length int) Delta {
	d := Delta{Version: e.count + 1}
	e.open = false
	if version == d.Version {
		d.Head = length
	} else if version == e.from && version != 0 {
		d.Head, d.Tail = e.head, e.tail
	}
	d.Items = make([]any, length-d.Head-d.Tail)
	return d
}
