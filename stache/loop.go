package stache

import (
	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/nodelist"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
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
	site       site
	plan       *markup.Plan
	head, tail int
	rows       []newRow
	sameMap    bool // each item is an observable that its row has already
}

type newRow struct {
	entry
	id          any
	replaceable bool // another item may come with the same id
	inexact     bool // or the same item, reading differently
}

func (c *child) showRows(s site, collection any) {
	if c.loop == nil {
		c.loop = &loop{list: &c.list}
	}
	l := c.loop
	e := l.edit(s, collection)
	total := e.head + len(e.rows) + e.tail
	if total != l.total {
		if l.total == 0 {
			c.removeRuns()
		}
		l.total = total
		l.resized.Notify()
	}
	if total == 0 {
		c.showPart(s, s.branch(false).part)
		return
	}
	if e.child, e.plan = c, s.r.plan(s.node.Body, c.slot().Context); !c.fits(e.plan.Fit) {
		c.clear()
		return
	}
	l.editing, l.numbered = true, min(l.numbered, e.head)
	live.Reconcile(c.in.view.doc, &c.list, e.head, e.tail, e)
	if l.editing = false; l.followed {
		l.renumber()
	}
}

// edit returns how collection differs from what l shows.
func (l *loop) edit(s site, collection any) *edit {
	e, same := &edit{site: s}, compute.Same(l.collection, collection)
	if list, ok := collection.(observe.Sequence); ok {
		if !same {
			l.version = 0
		}
		delta := list.Since(l.version)
		s.spend(len(delta.Items) * stepsPerItem)
		l.version, e.head, e.tail, e.rows = delta.Version, delta.Head, delta.Tail, make([]newRow, len(delta.Items))
		for i, item := range delta.Items {
			e.rows[i].item = item
		}
	} else {
		entries := s.entries(collection)
		e.rows = make([]newRow, len(entries))
		for i := range entries {
			e.rows[i].entry = entries[i]
		}
	}
	_, isMap := collection.(*observe.Map)
	l.collection, e.sameMap = collection, same && isMap
	e.identify(collection)
	return e
}

// identify gives each row its id: its key= argument, its key in a map, or else its item.
func (e *edit) identify(collection any) {
	key, isList := e.site.rowKey(), scope.IsList(collection)
	for i := range e.rows {
		r := &e.rows[i]
		id, exact := scope.Identity(collection, r.item)
		r.id, r.inexact = id, !exact
		switch r.replaceable = key != nil || !isList || !exact || id != r.item; {
		case key != nil:
			r.id, _ = scope.Identity(nil, e.evalKey(key, i))
			e.sameMap = false
		case !isList:
			r.id, _ = scope.Identity(nil, r.key)
		}
	}
}

// rowKey returns the key= argument of a loop, or nil. A string there is a name.
func (s site) rowKey() *syntax.Expr {
	key := s.node.Expr.Option("key")
	if key == nil || s.helper(s.node.Expr) != nil { // a helper's arguments are its own
		return nil
	}
	name, isName := key.Value.(string)
	if !isName {
		return key
	}
	path, err := scope.ParsePath(name)
	s.check(err)
	return &syntax.Expr{Kind: syntax.Lookup, Name: name, Path: path}
}

func (e *edit) evalKey(key *syntax.Expr, i int) (value any) {
	r := &fixedRow{key: e.rows[i].key, index: e.head + i, total: e.head + len(e.rows) + e.tail}
	s := e.site
	s.frame = r.init(s, e.rows[i].item, r)
	compute.Untracked(func() { value = s.eval(key) })
	return value
}

func (e *edit) Len() int { return len(e.rows) }

func (e *edit) Key(i int) any { return e.rows[i].id }

func (e *edit) Build(i int) *nodelist.Run {
	from := &e.rows[i]
	r, item := &liveRow{loop: e.child.loop, index: e.head + i, key: from.key}, from.item
	if r.Owner = r; from.replaceable {
		r.context = &cell{value: item}
		item = r.context
	}
	f := r.init(e.site, item, r)
	e.child.charge(e.site, e.site.node.Body, f)
	r.build(e.child, e.plan, frames{own: f})
	return &r.Run
}

func (e *edit) Keep(i int, run *nodelist.Run) {
	r, from := run.Owner.(*liveRow), &e.rows[i]
	r.moveTo(e.head+i, from.key)
	if r.context != nil && !e.sameMap && (from.inexact || !compute.Same(r.context.value, from.item)) {
		r.context.set(from.item)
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
	row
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

func (r *liveRow) where() (index int, key any) {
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

func (r *liveRow) count() (total int) {
	compute.Batch(func() {
		r.loop.resized.Track()
		total = r.loop.total
	})
	return total
}
