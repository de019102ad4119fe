package bind

import (
	"slices"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/edits"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/nodelist"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A loop is the state of a child that shows a row for each item of a collection.
type loop struct {
	list       *nodelist.List
	collection any
	version    uint64 // of a Sequence
	total      int
	resized    compute.Source

	// Rows learn their positions only once one of them has asked.
	numbered int  // how many rows know theirs
	followed bool // a binding depends on a position
	editing  bool
}

// An edit replaces the rows of a loop, other than its first head and last tail. It is [live.Rows].
type edit struct {
	child      *child
	site       eval.Site
	body       *syntax.Body
	plan       *markup.Plan
	head, tail int
	total      int
	hunks      []edits.Hunk // if there are several, with rows between them that stay
	rows       []newRow
	sameMap    bool // each item is an observable that its row has already
}

type newRow struct {
	eval.Entry
	id          any
	index       int  // or -1, if it stands in for rows between hunks
	replaceable bool // another item may come with the same id
	inexact     bool // or the same item, reading differently
}

func (c *child) showRows(s eval.Site, collection any) {
	if c.loop == nil {
		c.loop = &loop{list: &c.list}
	}
	l := c.loop
	e := l.edit(s, collection)
	if e.total != l.total {
		if l.total == 0 {
			c.removeRuns()
		}
		l.total = e.total
		l.resized.Notify()
	}
	if l.total == 0 {
		c.showPart(s, s.Otherwise())
		return
	}
	e.site, e.body = s.RowBody()
	e.child, e.plan = c, c.in.view.plan(e.body, c.slot().Context)
	if e.plan.Fit != markup.Fits { // so that the misfit is the partial's own
		e.site, e.body, e.plan = s, s.Node.Body, c.in.view.plan(s.Node.Body, c.slot().Context)
	}
	if !c.fits(e.plan.Fit) {
		c.clear()
		return
	}
	if e.hunks == nil || slices.ContainsFunc(e.hunks, func(h edits.Hunk) bool { return h.Added != h.Removed }) {
		l.numbered = min(l.numbered, e.head)
	}
	l.editing = true
	if e.hunks != nil {
		e.reconcileHunks()
	} else {
		live.Reconcile(c.in.view.doc, &c.list, e.head, e.tail, e)
	}
	l.editing = false
	if l.followed {
		l.renumber()
	}
}

// edit returns how collection differs from what l shows.
func (l *loop) edit(s eval.Site, collection any) *edit {
	e, same := &edit{site: s}, compute.Same(l.collection, collection)
	if list, ok := collection.(observe.Sequence); ok {
		if !same {
			l.version = 0
		}
		l.version = e.follow(list, l.version)
	} else {
		entries := s.Entries(collection)
		e.rows, e.total = make([]newRow, len(entries)), len(entries)
		for i := range entries {
			e.rows[i].Entry, e.rows[i].index = entries[i], i
		}
	}
	_, isMap := collection.(*observe.Map)
	l.collection, e.sameMap = collection, same && isMap
	e.identify(collection)
	return e
}

// follow takes the rows of a list that have changed since a version, and returns the present one.
func (e *edit) follow(list observe.Sequence, version uint64) uint64 {
	if log := edits.Of(list); log != nil {
		now, hunks, _ := log.Since(version)
		hunks = edits.Coarsen(hunks)
		if len(hunks) > 1 {
			e.takeHunks(list, hunks)
			return now
		}
	}
	delta := e.site.Since(list, version)
	e.head, e.tail, e.total = delta.Head, delta.Tail, delta.Head+len(delta.Items)+delta.Tail
	e.rows = make([]newRow, len(delta.Items))
	for i, item := range delta.Items {
		e.rows[i].Item, e.rows[i].index = item, e.head+i
	}
	return delta.Version
}

// identify gives each row its id: its key= argument, its key in a map, or else its item.
func (e *edit) identify(collection any) {
	key, isList := e.site.KeyOption(), scope.IsList(collection)
	for i := range e.rows {
		r := &e.rows[i]
		if r.index < 0 {
			continue
		}
		id, exact := scope.Identity(collection, r.Item)
		r.id, r.inexact = id, !exact
		r.replaceable = key != nil || !isList || !exact || id != r.Item
		switch {
		case key != nil:
			r.id, _ = scope.Identity(nil, e.site.EvalKey(key, r.Entry, r.index, e.total))
			e.sameMap = false
		case !isList:
			r.id, _ = scope.Identity(nil, r.Key)
		}
	}
}

func (e *edit) Len() int { return len(e.rows) }

func (e *edit) Key(i int) any { return e.rows[i].id }

func (e *edit) Build(i int) *nodelist.Run {
	from := &e.rows[i]
	r, item := &liveRow{loop: e.child.loop, index: from.index, key: from.Key}, from.Item
	r.Owner = r
	if from.replaceable {
		r.context = eval.NewCell(item)
		item = r.context.Context()
	}
	f := r.row.Init(e.site, item, r)
	e.child.charge(e.site, e.body, f)
	return r.build(e.child, e.plan, eval.Frames{Own: f})
}

func (e *edit) Keep(i int, run *nodelist.Run) {
	from := &e.rows[i]
	if from.index < 0 {
		return
	}
	r := run.Owner.(*liveRow)
	r.moveTo(from.index, from.Key)
	if r.context != nil && !e.sameMap {
		r.context.Replace(from.Item, !from.inexact)
	}
}

func (l *loop) renumber() {
	for ; l.numbered < len(l.list.Runs); l.numbered++ {
		if r, ok := l.list.Runs[l.numbered].Owner.(*liveRow); ok {
			r.moveTo(l.numbered, r.key)
		}
	}
}

// A liveRow is a row whose position can change.
type liveRow struct {
	instance
	row   eval.Row
	loop  *loop
	index int
	key   any
	moved *compute.Source // once a binding depends on the position
}

func (r *liveRow) moveTo(index int, key any) {
	if r.moved != nil && (index != r.index || !compute.Same(key, r.key)) {
		r.moved.Notify()
	}
	r.index, r.key = index, key
}

func (r *liveRow) Where() (index int, key any) {
	compute.Batch(func() {
		if !r.loop.editing {
			r.loop.renumber()
		}
		if compute.Tracking() {
			if r.moved == nil {
				r.moved, r.loop.followed = new(compute.Source), true
			}
			r.moved.Track()
		}
		index, key = r.index, r.key
	})
	return index, key
}

func (r *liveRow) Count() (total int) {
	compute.Batch(func() {
		r.loop.resized.Track()
		total = r.loop.total
	})
	return total
}
