package server

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/page"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/server/internal/mirror"
	"github.com/livestache/livestache/server/internal/wire"
	"github.com/livestache/livestache/stache"
)

// maxDepth stops a widget that contains itself for ever. One that contains itself twice meets Limits.Work first.
const maxDepth = 200

// elements are the custom elements of a document. Those in views get their models here, and not when the page has made
// them, which would cost a round trip for each level.
type elements struct {
	outermost  *element
	byID       map[uint32]*element    // those that have a model
	hosts      map[live.Node]*element // those that are connected, by the handle that their own views have
	nested     map[live.Node]*element // by the handle of the view that made them
	extra      map[live.Node]int      // how many more handles a copy has than its view knows, by the first
	lastID     uint32
	connecting *element
	unmade     int           // models that are being made
	made       chan struct{} // closed when there are none
	tagWatcher tagWatcher
	toldTags   map[string]bool
}

// IsWidget implements [page.Transport].
func (d *document) IsWidget(tag string) bool { return d.session.handler.definition(tag) != nil }

// addCustoms takes note of the custom elements in a new copy of f.
func (d *document) addCustoms(first live.Node, shape *mirror.Shape, f *live.Fragment) {
	if len(shape.Customs) == 0 && shape.Marked == nil {
		return
	}
	if d.nested == nil {
		d.nested, d.extra, d.toldTags = map[live.Node]*element{}, map[live.Node]int{}, map[string]bool{}
	}
	if shape.Marked != nil {
		d.extra[first] = f.Markers - d.shapeOf.Markers
	}
	for _, offset := range slices.Sorted(maps.Keys(shape.Customs)) {
		w := &element{document: d, node: d.tree.Node(first + offset), handle: first + offset}
		d.nested[w.handle] = w
		if !w.upgrade() {
			d.awaitTags()
		}
	}
}

// awaitTags has elements become widgets when their tags are defined.
func (d *document) awaitTags() {
	if d.tagWatcher.document != nil {
		return
	}
	d.tagWatcher.document = d
	d.tagWatcher.StartUnder(&d.session.owner.Watcher, &d.tagWatcher)
}

type tagWatcher struct {
	compute.Watcher
	document *document
}

func (t *tagWatcher) Update() {
	d := t.document
	d.session.handler.defined.Track()
	for _, n := range slices.Sorted(maps.Keys(d.nested)) {
		if w := d.nested[n]; w.definition == nil {
			w.upgrade()
		}
	}
}

func (t *tagWatcher) Release() {}

// upgrade has a model made for w, if its tag is a widget's. The constructor may block, so it takes a turn in the queue.
func (w *element) upgrade() bool {
	d := w.document
	w.definition = d.session.handler.definition(w.node.Data)
	if w.definition == nil {
		return false
	}
	if w.definition.late && !d.toldTags[w.node.Data] {
		d.toldTags[w.node.Data] = true
		description, _ := json.Marshal(w.definition.described) // strings
		d.Add(wire.Define, 0, d.Buffer.Text(string(description)), 0, 0)
	}
	d.lastID++
	w.id = d.lastID
	w.StartUnder(&d.session.owner.Watcher, w)
	d.unmade++
	d.session.queue.Add(0, w.construct)
	return true
}

func (w *element) construct() {
	d, s := w.document, w.document.session
	var wanted bool
	compute.Batch(func() { wanted = w.isWanted() && w.mayNest() })
	var model any
	var err error
	if wanted {
		err = s.run(&w.Watcher, func() (err error) {
			model, err = w.definition.newModel(s)
			return err
		})
	}
	compute.Untracked(func() {
		if wanted && err == nil && w.isWanted() {
			err = w.show(model)
		}
		if err != nil && w.isWanted() {
			w.Stop()
			d.blame(w.handle, fmt.Errorf("widget <%s>: making its model: %w", w.node.Data, err))
		}
		d.unmade--
		if d.unmade == 0 && d.made != nil {
			close(d.made)
			d.made = nil
		}
	})
}

func (w *element) isWanted() bool {
	return w.document.nested[w.handle] == w && w.document.session.ctx.Err() == nil
}

func (w *element) mayNest() bool {
	d, depth := w.document, 0
	for above := w.node.Parent; above != nil; above = above.Parent {
		if above.Data == w.node.Data {
			depth++
		}
	}
	if limit := d.session.handler.limits.Work; depth >= maxDepth || depth > 0 && len(d.nested) > limit {
		d.session.owner.Report(fmt.Errorf("%w: widget <%s> contains itself more than %d deep or %d times", stache.ErrLimit, w.node.Data, maxDepth, limit))
		return false
	}
	return true
}

// show gives w its model, with all that its view has set so far, and renders it.
func (w *element) show(model any) error {
	if err := w.adopt(&w.Watcher, model); err != nil {
		return err
	}
	for _, a := range w.node.Attr {
		w.widget.SetAttribute(a.Key, a.Val)
	}
	w.document.Hear(page.Notice{Kind: page.Linked, ID: w.id, Handle: w.handle})
	w.connect()
	w.prompt()
	return nil
}

// prompt has the bindings that wait for w's model read it, once there is one.
func (w *element) prompt() {
	if w.widget == nil {
		return
	}
	for _, id := range w.prompts {
		if l, ok := w.document.Listening(id); ok && !l.Ended && l.Node == w.handle {
			w.document.Deliver(id, nil)
		}
	}
	w.prompts = nil
}

// releaseCustoms ends the widgets among handles that are given up, and returns how many handles those really are.
func (d *document) releaseCustoms(first live.Node, count int) int {
	count += d.extra[first]
	delete(d.extra, first)
	delete(d.hosts, first)
	for n := first; len(d.nested) > 0 && n < first+live.Node(count); n++ {
		if w := d.nested[n]; w != nil {
			delete(d.nested, n)
			delete(d.byID, w.id)
			compute.Defer(w.drop) // its hook must not run in the middle of another view's update
		}
	}
	return count
}

func (w *element) drop() {
	if w.widget != nil {
		w.document.Hear(page.Notice{Kind: page.Disconnected, ID: w.id})
	}
	for _, e := range w.exposures {
		e.Stop()
	}
	w.document.tree.DetachShadow(w.node)
	w.Stop()
}

// awaitNested waits until all nested widgets have rendered. Call it outside the lock.
func (d *document) awaitNested() error {
	made := make(chan struct{})
	compute.Batch(func() {
		if d.unmade == 0 {
			close(made)
		} else {
			d.made = made
		}
	})
	select {
	case <-made:
		return nil
	case <-d.session.ctx.Done():
		return fmt.Errorf("the session has ended: %w", d.session.ctx.Err())
	}
}
