//go:build js

package dom

import (
	"fmt"
	"slices"

	"github.com/hack-pad/safejs"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache/widget"
	"github.com/livestache/livestache/wasm/internal/bridge"
	"github.com/livestache/livestache/wasm/internal/ops"
)

// A custom is a custom element in a view. It may be a widget, or become one when its tag is defined.
type custom struct {
	tag    string
	widget *widgetElement
	given  []property // until there is a widget to take them
}

type property struct {
	name  string
	value any
}

// A widgetElement is the Go side of one element of a defined tag.
type widgetElement struct {
	*widget.Instance
	id       uint32
	tag      string
	given    []property // by its view, before it had a model
	release  func()     // gives up its handles; nil while it is not in the document
	orphaned bool       // the view that made it has let go of it
}

// DefineWidget makes a custom element of a tag that package widget knows.
func (d *Document) DefineWidget(tag string) {
	compute.Untracked(func() {
		if d.defined[tag] {
			return
		}
		if taken, _ := bridge.Call("isDefined", tag); bridge.Value(taken) == true {
			compute.Report(fmt.Errorf("widget <%s>: another script of the page has defined that name", tag))
			return
		}
		if len(d.defined) == 0 {
			bridge.Answer("widgetProperty", d.widgetProperty, d.Flush)
		}
		d.defined[tag] = true
		definition := widget.Lookup(tag)
		description := map[string]any{"tag": tag, "attributes": definition.Attributes(), "properties": definition.Properties()}
		if css, ok := definition.Shadow(); ok {
			description["css"] = css
		}
		json, _ := observe.ToJSON(description) // only strings
		d.add(ops.DefineWidget, d.buffer.Text(string(json)), 0, 0, 0)
	})
}

// widgetProperty answers a script that reads a property.
func (d *Document) widgetProperty(args []safejs.Value) (value any, _ error) {
	d.poll()
	if w := d.widgets[uint32(bridge.Number(args[0]))]; w != nil {
		value, _ = w.Property(bridge.String(args[1]))
	}
	return value, nil
}

// giveToWidget passes a Go value to a custom element unchanged, and reports whether the page has no need of it.
func (d *Document) giveToWidget(c *custom, name string, value any) bool {
	if c.widget != nil {
		return c.widget.SetProperty(name, value)
	}
	c.given = append(slices.DeleteFunc(c.given, func(p property) bool { return p.name == name }), property{name, value})
	return d.defined[c.tag]
}

func (d *Document) hearOfWidget(n notice) {
	w := d.widgets[n.ID]
	if w == nil && n.Kind != "create" {
		return // its model has been dropped since
	}
	switch n.Kind {
	case "create":
		w = &widgetElement{Instance: widget.Lookup(n.Name).New(nil), id: n.ID, tag: n.Name}
		d.widgets[n.ID] = w
		if n.Text != "" {
			_, err := decodeState(n.Text, w.Model())
			w.report(err)
		}
	case "attribute":
		w.SetAttribute(n.Name, n.Text)
	case "removeAttribute":
		w.RemoveAttribute(n.Name)
	case "link":
		d.link(w, n.Handle)
	case "earlyProperty":
		// If its view set it, this is only the JSON of a value that the model has already.
		if !slices.ContainsFunc(w.given, func(p property) bool { return p.name == n.Name }) {
			w.setFromJSON(n.Name, n.Text)
		}
	case "property":
		w.setFromJSON(n.Name, n.Text)
	case "connect":
		d.connect(w)
	case "disconnect":
		d.disconnect(w)
	case "collected":
		delete(d.widgets, w.id)
	}
}

// link says that a view knows w's element as n.
func (d *Document) link(w *widgetElement, n live.Node) {
	c := d.customs[n]
	if c == nil {
		return
	}
	c.widget, w.given, c.given = w, c.given, nil
	for _, p := range w.given {
		if !w.SetProperty(p.name, p.value) {
			d.setOwnProperty(n, p.name, p.value)
		}
	}
}

func (w *widgetElement) setFromJSON(name, json string) {
	value, err := observe.FromJSON([]byte(json))
	if w.report(err); err == nil {
		w.SetProperty(name, value)
	}
}

func (w *widgetElement) report(err error) {
	if err != nil {
		compute.Report(fmt.Errorf("widget <%s>: %w", w.tag, err))
	}
}

func (d *Document) connect(w *widgetElement) {
	first := d.handles.take(2)
	d.add(ops.BindWidget, uint32(first), w.id, 0, 0)
	host, releaseHost := live.NewElement(d, first)
	root, releaseRoot := live.NewElement(d, first+1)
	w.given, w.release = nil, func() {
		releaseHost()
		releaseRoot()
		d.Release(first, 2)
	}
	d.rendering = first + 1
	d.firstRender(root, func() { w.Connect(host, root) })
	d.rendering = 0
}

// disconnect keeps only the model, so that the element can be collected, and the model after it.
func (d *Document) disconnect(w *widgetElement) {
	w.Disconnect()
	w.release()
	w.release = nil
	d.dropIfAbandoned(w)
}

// releaseCustom is called for each handle that is released.
func (d *Document) releaseCustom(n live.Node) {
	c := d.customs[n]
	delete(d.customs, n)
	if c != nil && c.widget != nil {
		c.widget.orphaned = true
		d.dropIfAbandoned(c.widget)
	}
}

// dropIfAbandoned spares the widgets of a view the wait for JavaScript's collector, which cannot see Go's heap grow.
func (d *Document) dropIfAbandoned(w *widgetElement) {
	if w.orphaned && w.release == nil {
		delete(d.widgets, w.id)
		d.add(ops.ForgetWidget, w.id, 0, 0, 0)
	}
}
