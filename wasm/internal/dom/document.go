//go:build js

package dom

import (
	"runtime/debug"
	"weak"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/wasm/internal/bridge"
	"github.com/livestache/livestache/wasm/internal/ops"
)

// A Document is the page. Its fields are guarded by the lock of package compute. Calls from JavaScript cannot wait for
// that, and rely on there being one thread.
type Document struct {
	buffer    ops.Buffer
	flushDue  bool // compute.Defer has been asked for one
	held      bool // a handler is running
	hearing   bool // notices are being acted on
	unheard   bool // the loader has notices
	writes    int
	handles   handles
	templates templates
	events    events
	customs   map[live.Node]*custom
	widgets   map[uint32]*widgetElement
	defined   map[string]bool // the tags of widgets
	rendering live.Node       // the root of the widget that is being connected
	mounts    []*mounted
}

// Page is the one document.
var Page = &Document{
	templates: templates{known: map[weak.Pointer[live.Fragment]]*template{}},
	events:    events{triggers: map[string]uint32{}, recent: map[*live.Trigger]uint32{}},
	customs:   map[live.Node]*custom{},
	widgets:   map[uint32]*widgetElement{},
	defined:   map[string]bool{},
}

// gcPercent replaces Go's 100. With one thread the collector runs in the middle of an update, where it took a third of
// our time. A program can set another in main.
const gcPercent = 300

func init() {
	debug.SetGCPercent(gcPercent)
	bridge.Listen("event", Page.startHandler)
	bridge.Listen("settle", Page.settle)
}

// Counts is wasm.Counts.
type Counts struct {
	Crossings, Writes, Handles, Listeners, Funcs, Templates, Widgets int
}

// Counts returns the counts, with no writes held back.
func (d *Document) Counts() (c Counts) {
	d.Flush()
	compute.Batch(func() {
		c = Counts{Writes: d.writes, Handles: d.handles.used, Listeners: d.events.listening, Templates: len(d.templates.known), Widgets: len(d.widgets)}
		c.Crossings, c.Funcs = bridge.Counts()
	})
	return c
}

// add buffers an operation, and sees to it that it will be flushed.
func (d *Document) add(code ops.Code, w, x, y, z uint32) {
	d.buffer.Add(code, w, x, y, z)
	if !d.flushDue && !d.held {
		d.flushDue = true
		compute.Defer(d.flushUnlessHeld)
	}
}

// write is add for an operation that changes n.
func (d *Document) write(code ops.Code, n live.Node, x, y, z uint32) {
	d.writes++
	d.add(code, uint32(n), x, y, z)
}

func (d *Document) flushUnlessHeld() {
	d.flushDue = false
	if !d.held {
		d.flush()
	}
}

// Flush brings the page up to date, also in a handler.
func (d *Document) Flush() { compute.Batch(d.flush) }

// poll is a flush that asks the loader what waits, even if there is nothing to write.
func (d *Document) poll() {
	d.send()
	d.flush()
}

// flush applies the buffer and acts on the notices, until neither leads to more of the other.
func (d *Document) flush() {
	for d.apply(); d.unheard && !d.hearing; d.apply() {
		d.hear()
	}
}

func (d *Document) apply() {
	if len(d.buffer.Words) > 0 {
		d.send()
	}
}

func (d *Document) send() {
	d.templates.last = nil
	eventsWait, noticesWait := bridge.Apply(&d.buffer)
	d.unheard = d.unheard || noticesWait
	d.events.tidy(eventsWait)
}

// Mount implements [live.Document].
func (d *Document) Mount(host, first, last live.Node) {
	d.write(ops.Mount, host, uint32(first), uint32(last), 0)
}

// Move implements [live.Document].
func (d *Document) Move(first, last, before live.Node) {
	d.write(ops.Move, first, uint32(last), uint32(before), 0)
}

// Remove implements [live.Document].
func (d *Document) Remove(first, last live.Node) {
	d.write(ops.Remove, first, uint32(last), 0, 0)
}

// SetText implements [live.Document].
func (d *Document) SetText(n live.Node, text string) {
	d.write(ops.SetText, n, d.buffer.Text(text), 0, 0)
}

// SetAttribute implements [live.Document].
func (d *Document) SetAttribute(n live.Node, name, value string) {
	d.write(ops.SetAttribute, n, d.buffer.Text(name), d.buffer.Text(value), 0)
}

// RemoveAttribute implements [live.Document].
func (d *Document) RemoveAttribute(n live.Node, name string) {
	d.write(ops.RemoveAttribute, n, d.buffer.Text(name), 0, 0)
}

// ReplaceClasses implements [live.Document].
func (d *Document) ReplaceClasses(n live.Node, old, now string, keepEmpty bool) {
	var keep uint32
	if keepEmpty {
		keep = 1
	}
	d.write(ops.ReplaceClasses, n, d.buffer.Text(old), d.buffer.Text(now), keep)
}
