package server

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/page"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/server/internal/mirror"
	"github.com/livestache/livestache/server/internal/wire"
)

// outermostID is that of the widget which has the session.
const outermostID = 1

// An element is a custom element of a session: the outermost, or one that a view has made. It owns the effects of its
// model's constructor.
type element struct {
	compute.Watcher
	document   *document
	node       *html.Node
	definition *definition  // nil while its tag is no widget's
	widget     *page.Widget // nil until it has a model
	id         uint32
	exposures  []*exposure

	// Of one that a view has made.
	handle  live.Node
	prompts []live.Listener // that wait for the model
}

func (w *element) Update()  {}
func (w *element) Release() {}

func (d *document) addOutermost(def *definition, model any) error {
	d.lastID = outermostID
	w := &element{document: d, node: &html.Node{Type: html.ElementNode, Data: def.described.Tag}, definition: def, id: outermostID}
	if err := w.adopt(&d.session.owner.Watcher, model); err != nil {
		return err
	}
	w.widget.Confide(nil) // no view can bind to it, so its private fields need not be watched
	d.outermost = w
	return nil
}

// adopt gives the element its model. The page hears of public properties for as long as under lasts.
func (w *element) adopt(under *compute.Watcher, model any) error {
	d := w.document
	instance, err := w.definition.Adopt(under, model)
	if err != nil {
		return err
	}
	w.widget = d.AddWidget(w.id, w.node.Data, instance)
	if d.byID == nil {
		d.byID = map[uint32]*element{}
	}
	d.byID[w.id] = w
	if css, ok := w.definition.Shadow(); ok {
		d.tree.AttachShadow(w.node, css)
	}
	if w.handle != 0 {
		d.Add(wire.Nest, w.id, uint32(w.handle), 0, 0)
	}
	for _, name := range w.definition.described.Names {
		if instance.IsPublic(name) { // and not a method
			e := &exposure{element: w, name: name}
			e.StartUnder(under, e)
			w.exposures = append(w.exposures, e)
		}
	}
	return nil
}

// An exposure keeps the page's copy of a public property.
type exposure struct {
	compute.Watcher
	element *element
	name    string
	sent    []byte
}

func (e *exposure) Update() {
	w, d := e.element, e.element.document
	var value []byte
	held, err := w.widget.Read(e.name)
	if err == nil {
		value, err = observe.ToJSON(held)
	}
	if err != nil {
		e.Report(fmt.Errorf("widget <%s>: the page cannot be given property %s: %w", w.node.Data, e.name, err))
		value = []byte("null")
	}
	if !bytes.Equal(value, e.sent) {
		e.sent = value
		d.Add(wire.Expose, w.id, d.Buffer.Text(e.name), d.Buffer.Text(string(value)), d.heard)
	}
}

func (e *exposure) Release() {}

// expose brings the page's copy of a property up to date now. If the page has written that copy, it is sent in any case.
func (w *element) expose(name string, written bool) {
	for _, e := range w.exposures {
		if e.name == name {
			if written {
				e.sent = nil
			}
			compute.Untracked(e.Update)
		}
	}
}

// setAttribute takes an attribute from the program. The page does not learn of one that sets a private field.
func (w *element) setAttribute(name, value string) {
	w.widget.SetAttribute(name, value)
	if !w.widget.IsPrivate(name) {
		w.node.Attr = append(w.node.Attr, html.Attribute{Key: name, Val: value})
	}
}

// take gives the outermost widget the attributes and properties that its page has now, where they are news.
func (d *document) take(o wire.Opening) {
	w := d.outermost
	for _, name := range w.definition.described.Attributes {
		_, had := mirror.Attribute(w.node, name)
		if _, has := o.Attributes[name]; had && !has {
			w.hear(page.Notice{Kind: page.AttributeRemoved, ID: w.id, Name: name})
		}
	}
	for _, name := range slices.Sorted(maps.Keys(o.Attributes)) {
		if known, ok := mirror.Attribute(w.node, name); !ok || known != o.Attributes[name] {
			w.hear(page.Notice{Kind: page.AttributeSet, ID: w.id, Name: name, Text: o.Attributes[name]})
		}
	}
	for _, name := range slices.Sorted(maps.Keys(o.Properties)) {
		w.hear(page.Notice{Kind: page.PropertySet, ID: w.id, Name: name, Text: o.Properties[name]})
	}
}

// hear takes what a script has done to the element, if it may.
func (w *element) hear(n page.Notice) {
	switch n.Kind {
	case page.AttributeSet, page.AttributeRemoved, page.PropertySet:
		if !w.widget.IsPublic(n.Name) {
			return
		}
		w.document.Hear(n)
		if n.Kind == page.PropertySet {
			w.expose(n.Name, true)
		}
	case page.Connected:
		w.connect()
	case page.Disconnected:
		w.document.Hear(n)
	}
}

func (w *element) connect() {
	d := w.document
	outer := d.connecting
	d.connecting = w
	defer func() { d.connecting = outer }()
	d.Hear(page.Notice{Kind: page.Connected, ID: w.id})
}

// Bound implements [page.Binder].
func (d *document) Bound(host, root live.Node) {
	w := d.connecting
	d.tree.Assign(host, w.node)
	d.tree.Assign(root, d.tree.RootOf(w.node))
	if d.hosts == nil {
		d.hosts = map[live.Node]*element{}
	}
	d.hosts[host] = w
}

func (d *document) hearOfWidget(m *wire.Message) (blocking func() error) {
	w := d.byID[m.ID]
	switch {
	case m.Kind == page.Called && w == nil:
		d.Resolve(m.Notice, nil, "the widget is gone")
	case m.Kind == page.Called:
		d.session.handler.events.Add(1)
		return func() error {
			result, err := w.widget.Invoke(d.session.ctx, m.Notice)
			if err != nil {
				d.Resolve(m.Notice, nil, fmt.Sprintf("the call of %.100s failed", m.Name))
			} else {
				d.Resolve(m.Notice, result, "")
			}
			return err
		}
	case w != nil:
		w.hear(m.Notice)
	}
	return nil
}

// Dispatch implements [live.Document].
func (d *document) Dispatch(n live.Node, event string, detail any) {
	if name, ok := strings.CutSuffix(event, "-changed"); ok && d.hosts[n] != nil {
		w := d.hosts[n]
		w.expose(name, false) // a listener may read it
		d.TellBindings(w.widget, event)
	}
	d.Document.Dispatch(n, event, detail)
}
