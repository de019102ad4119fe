// Package page is the part of a [live.Document] that turns writes into operations for a browser's page. Package ops has
// their format, and package script the JavaScript that applies them.
//
// It does not know how they get there. A [Transport] embeds a [Document], carries its buffer to the page, and adds the
// methods that read. What comes back, it looks up with [Document.Listening] or passes to [Document.Hear].
package page

import (
	"strings"
	"weak"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/blame"
	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/internal/page/ops"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
)

// A Transport is the whole document that views draw on.
type Transport interface {
	live.Document
	// Changed is called at the end of a change that has added to the buffer.
	Changed()
	// CustomTags is called for each fragment that has been defined as a template. It returns the names of the marked
	// custom elements, by their distance from the first handle.
	CustomTags(template uint32, f *live.Fragment) map[live.Node]string
	// IsWidget reports whether the elements of a tag get a model as soon as they are made.
	IsWidget(tag string) bool
	// Deliver has a listener hear of an event that does not go through the page, once the present change is over.
	Deliver(l live.Listener, detail any)
}

// A Document numbers nodes, templates and listeners, and buffers what is done to them. Like any [live.Document], it is
// guarded by the lock of package compute.
type Document struct {
	blame.Views
	Buffer ops.Buffer // for the transport to take
	Held   bool       // the transport will take the buffer without being told of changes

	transport Transport
	endChange func()
	changing  bool // endChange has been deferred
	writes    int
	handles   handles
	templates templates
	events    events
	customs   map[live.Node]*custom
	widgets   map[uint32]*Widget
	rendering live.Node // the root of the widget that is being connected
}

// Init prepares a document that t embeds.
func (d *Document) Init(t Transport) {
	*d = Document{
		transport: t,
		templates: templates{known: map[weak.Pointer[live.Fragment]]*template{}},
		events:    events{triggers: map[string]uint32{}, recent: map[*live.Trigger]uint32{}},
		customs:   map[live.Node]*custom{},
		widgets:   map[uint32]*Widget{},
	}
	d.endChange = func() {
		d.changing = false
		if !d.Held {
			t.Changed()
		}
	}
}

// Counts says what a document has done, and what it holds.
type Counts struct {
	Writes, Handles, Listeners, Templates, Widgets int
}

// Counts returns the present counts.
func (d *Document) Counts() Counts {
	return Counts{d.writes, d.handles.used, d.events.listening, len(d.templates.known), len(d.widgets)}
}

// Add buffers an operation, and sees to it that the transport will hear of it.
func (d *Document) Add(code ops.Code, w, x, y, z uint32) {
	d.Buffer.Add(code, w, x, y, z)
	if !d.changing && !d.Held {
		d.changing = true
		compute.Defer(d.endChange)
	}
}

// Take returns the operations so far, as [ops.Buffer.Take] does.
func (d *Document) Take() ops.Buffer {
	d.templates.last = nil
	clear(d.events.recent)
	return d.Buffer.Take()
}

// FirstRender has the page remember what render does, in case host has markup to adopt.
func (d *Document) FirstRender(host live.Element, render func()) {
	_, n := host.Handle()
	d.Add(ops.BeginFirstRender, uint32(n), 0, 0, 0)
	defer d.Add(ops.EndFirstRender, 0, 0, 0, 0)
	render()
}

// write is Add for an operation that changes n.
func (d *Document) write(code ops.Code, n live.Node, x, y, z uint32) {
	d.writes++
	d.Add(code, uint32(n), x, y, z)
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
	d.write(ops.SetText, n, d.Buffer.Text(text), 0, 0)
}

// SetAttribute implements [live.Document].
func (d *Document) SetAttribute(n live.Node, name, value string) {
	d.write(ops.SetAttribute, n, d.Buffer.Text(name), d.Buffer.Text(value), 0)
}

// RemoveAttribute implements [live.Document].
func (d *Document) RemoveAttribute(n live.Node, name string) {
	d.write(ops.RemoveAttribute, n, d.Buffer.Text(name), 0, 0)
}

// ReplaceClasses implements [live.Document].
func (d *Document) ReplaceClasses(n live.Node, old, now string, keepEmpty bool) {
	var keep uint32
	if keepEmpty {
		keep = 1
	}
	d.write(ops.ReplaceClasses, n, d.Buffer.Text(old), d.Buffer.Text(now), keep)
}

// SetProperty implements [live.Document].
func (d *Document) SetProperty(n live.Node, name string, value any) {
	if c := d.customs[n]; c != nil && !strings.HasPrefix(name, names.FeaturePrefix) && d.giveToWidget(c, name, value) {
		d.writes++
	} else {
		d.setOwnProperty(n, name, value)
	}
}

// setOwnProperty tracks what it reads, so that the element follows the inside of an observable too.
func (d *Document) setOwnProperty(n live.Node, name string, value any) {
	code := ops.SetString
	text, isText := value.(string)
	if !isText {
		if json, err := observe.ToJSON(value); err != nil {
			code, text = ops.RefuseProperty, err.Error()
		} else {
			code, text = ops.SetJSON, string(json)
		}
	}
	d.write(code, n, d.Buffer.Text(name), d.Buffer.Text(text), 0)
}
