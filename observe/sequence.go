package observe

import (
	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/edits"
)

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

// An editLog is what the readers of a list depend on, and where it has changed since it was last rendered.
type editLog struct {
	source compute.Source
	log    edits.Log
}

func init() {
	edits.Of = func(list any) *edits.Log {
		if l, ok := list.(interface{ logOf(self any) *editLog }); ok {
			if e := l.logOf(list); e != nil {
				return &e.log
			}
		}
		return nil
	}
}

func (e *editLog) read(fn func()) {
	compute.Batch(func() {
		e.source.Track()
		fn()
	})
}

func (e *editLog) record(index, removed, added int) {
	e.log.Record(index, removed, added)
	e.source.Notify()
}

// since returns a Delta whose Items the caller fills in.
func (e *editLog) since(version uint64, length int) Delta {
	now, hunks, known := e.log.Since(version)
	d := Delta{Version: now}
	switch {
	case len(hunks) > 0:
		d.Head, d.Tail = hunks[0].Kept, length
		for _, h := range hunks {
			d.Tail -= h.Kept + h.Added
		}
	case known:
		d.Head = length
	}
	d.Items = make([]any, length-d.Head-d.Tail)
	return d
}
