package server

import (
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"golang.org/x/net/html"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/inside"
	"github.com/livestache/livestache/internal/page"
	"github.com/livestache/livestache/internal/page/ops"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/server/internal/mirror"
	"github.com/livestache/livestache/stache"
)

// maxBuffer is how many words of operations a quiet session may keep room for.
const maxBuffer = 256

// maxLead is how many bytes may wait for a page before its bindings are held back. That merges what the outbox cannot,
// such as one list after another, and spares the graph work for a page that is not looking.
const maxLead = 16 << 10

// A document is a session's part of the page. Each write goes to the page's buffer and to a mirror. It is guarded by the
// graph's lock.
type document struct {
	page.Document
	session *Session
	tree    mirror.Tree
	paused  atomic.Bool // may be read without the lock
	heard   uint32      // the message that was last taken up
	built   int         // copies of fragments, in this update
	shape   *mirror.Shape
	shapeOf *live.Fragment // rows come in runs

	controls
	elements
}

var (
	_ page.Transport = (*document)(nil)
	_ page.Binder    = (*document)(nil)
)

func (d *document) init(s *Session) {
	d.session = s
	d.Init(d)
}

// Changed implements [page.Transport].
func (d *document) Changed() {
	s, b := d.session, d.Take()
	d.built, d.shape, d.shapeOf = 0, nil, nil
	for words := b.Words; len(words) > 0; words = words[5:] {
		if code := ops.Code(words[0]); code == ops.SetString || code == ops.SetJSON {
			words[4] = d.heard // by which the page knows a value that it has overtaken
		}
	}
	size := s.outbox.Add(b, d.Mark())
	if cap(b.Words) > maxBuffer || cap(b.Bytes) > 4*maxBuffer {
		d.Buffer = ops.Buffer{}
	}
	if limit := s.handler.limits.QueuedBytes; size > limit && s.ctx.Err() == nil {
		hasPage := s.outbox.Channel() != 0 // a first render that is too large would be so again
		s.exceed(ending{told: fmt.Sprintf("more than %d bytes wait to reach the page", limit), retry: hasPage})
		return
	}
	if s.outbox.Waiting() > maxLead && s.ctx.Err() == nil {
		d.paused.Store(true)
		inside.Pause(&s.owner.Watcher)
	}
	s.flushSoon()
}

// catchUp runs the bindings that were held back.
func (d *document) catchUp() {
	if d.paused.Load() {
		compute.Batch(func() {
			d.paused.Store(false)
			inside.Resume(&d.session.owner.Watcher)
		})
	}
}

// forget lets go of what the page can no longer name, once it has seen a frame.
func (d *document) forget(seen uint32) {
	if mark, ok := d.session.outbox.TakeMark(seen); ok {
		d.Forget(mark)
	}
}

// close releases all that the document holds. The page is not told, and keeps what it shows.
func (d *document) close() {
	if d.outermost != nil {
		d.outermost.drop()
	}
	d.tagWatcher.Stop()
	d.catchUp()
	compute.Defer(d.Close)
}

// Clone implements [live.Document].
func (d *document) Clone(f *live.Fragment) live.Node {
	d.built++
	if limit := d.session.handler.limits.Work; d.built > limit {
		panic(fmt.Errorf("%w: one update builds more than %d rows, branches and partials", stache.ErrLimit, limit))
	}
	if f != d.shapeOf {
		d.shape, d.shapeOf = mirror.ShapeOf(f), f
	}
	shape := d.shape
	if shape.Err != nil {
		d.session.owner.Report(fmt.Errorf("controls in this markup cannot be checked, and are dead: %w", shape.Err))
	}
	if shape.Marked != nil {
		f = shape.Marked
	}
	first := d.Document.Clone(f)
	d.tree.Clone(shape, first)
	d.addCustoms(first, shape, f)
	return first
}

// CustomTags implements [page.Transport].
func (d *document) CustomTags(uint32, *live.Fragment) map[live.Node]string { return d.shape.Customs }

// Release implements [live.Document].
func (d *document) Release(first live.Node, count int) {
	count = d.releaseCustoms(first, count)
	for n := first; len(d.values) > 0 && n < first+live.Node(count); n++ {
		delete(d.values, n)
	}
	d.tree.Release(first, count)
	d.Document.Release(first, count)
}

// Mount implements [live.Document].
func (d *document) Mount(host, first, last live.Node) {
	d.tree.Mount(host, first, last)
	d.Document.Mount(host, first, last)
}

// Move implements [live.Document].
func (d *document) Move(first, last, before live.Node) {
	d.tree.Move(first, last, before)
	d.Document.Move(first, last, before)
}

// Remove implements [live.Document].
func (d *document) Remove(first, last live.Node) {
	d.tree.Remove(first, last)
	d.Document.Remove(first, last)
}

// SetText implements [live.Document].
func (d *document) SetText(n live.Node, text string) {
	d.tree.SetText(n, text)
	d.Document.SetText(n, text)
}

// SetAttribute implements [live.Document].
func (d *document) SetAttribute(n live.Node, name, value string) {
	d.tree.SetAttribute(n, name, value)
	d.Document.SetAttribute(n, name, value)
	if w := d.WidgetAt(n); w != nil {
		w.SetAttribute(name, value)
	}
}

// RemoveAttribute implements [live.Document].
func (d *document) RemoveAttribute(n live.Node, name string) {
	d.tree.RemoveAttribute(n, name)
	d.Document.RemoveAttribute(n, name)
	if w := d.WidgetAt(n); w != nil {
		w.RemoveAttribute(name)
	}
}

// ReplaceClasses implements [live.Document].
func (d *document) ReplaceClasses(n live.Node, old, now string, keepEmpty bool) {
	d.tree.ReplaceClasses(n, old, now, keepEmpty)
	d.Document.ReplaceClasses(n, old, now, keepEmpty)
}

// SetProperty implements [live.Document].
func (d *document) SetProperty(n live.Node, name string, value any) {
	node := d.tree.Node(n)
	switch {
	case strings.Contains(node.Data, "-"): // its properties mean what it likes
	case name == "disabled" || name == "readOnly" || name == "inert" || name == "multiple":
		d.toggle(n, strings.ToLower(name), scope.Truthy(value))
	case name == "type", name == "value" && (mirror.Is(node, "option") || mirror.HasFixedValue(node) && !mirror.IsReadOnly(node)):
		d.tree.SetAttribute(n, name, scope.Text(value))
	case name == "value" && mirror.Is(node, "select"):
		d.tree.Choose(n, live.Control{Tag: "select"}.Choices(value))
	}
	if mirror.IsField(node) {
		d.remember(n, name, value)
	}
	d.Document.SetProperty(n, name, value)
}

func (d *document) toggle(n live.Node, attribute string, on bool) {
	if on {
		d.tree.SetAttribute(n, attribute, "")
	} else {
		d.tree.RemoveAttribute(n, attribute)
	}
}

// markup returns the outermost element as HTML.
func (d *document) markup(ticket string) string {
	host := d.outermost.node
	own := host.Attr
	defer func() { host.Attr = own }()
	host.Attr = slices.Concat(own, []html.Attribute{{Key: "data-ticket", Val: ticket}, {Key: "data-connection", Val: "connecting"}})
	return d.tree.Markup(host, func(n *html.Node) bool { return n != host && d.IsWidget(n.Data) })
}
