package page

import (
	"context"
	"fmt"
	"slices"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/page/ops"
	"github.com/livestache/livestache/internal/widgets"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
)

// A custom is a custom element in a view. It may be a widget, or become one when its tag is defined.
type custom struct {
	tag       string
	widget    *Widget
	given     []property // until there is a widget to take them
	listeners []live.Listener
}

type property struct {
	name  string
	value any
}

// A Widget is the Go side of one element of a defined tag.
type Widget struct {
	*widgets.Instance
	id       uint32
	tag      string
	custom   *custom    // if a view made it
	given    []property // by its view, before it had a model
	release  func()     // gives up its handles; nil while it is not in the document
	orphaned bool       // the view that made it has let go of it
}

// A Binder is a [Transport] that has its own picture of the page.
type Binder interface {
	// Bound gives the handles of the widget that is being connected: its element, and the node that it renders in.
	Bound(host, root live.Node)
}

// AddWidget makes the page's element with an id a widget.
func (d *Document) AddWidget(id uint32, tag string, instance *widgets.Instance) *Widget {
	w := &Widget{Instance: instance, id: id, tag: tag}
	w.Confide(func(event string, detail any) { d.confide(w, event, detail) })
	d.widgets[id] = w
	return w
}

// Widget returns the widget with an id, or nil.
func (d *Document) Widget(id uint32) *Widget { return d.widgets[id] }

// WidgetAt returns the widget whose element a view knows as n, or nil.
func (d *Document) WidgetAt(n live.Node) *Widget {
	if c := d.customs[n]; c != nil {
		return c.widget
	}
	return nil
}

// IsWidgetRoot reports whether a widget is about to render in n.
func (d *Document) IsWidgetRoot(n live.Node) bool { return n == d.rendering }

// giveToWidget passes a Go value to a custom element unchanged, and reports whether the page has no need of it.
func (d *Document) giveToWidget(c *custom, name string, value any) bool {
	if c.widget != nil {
		return c.widget.SetProperty(name, value)
	}
	c.given = append(slices.DeleteFunc(c.given, func(p property) bool { return p.name == name }), property{name, value})
	return d.transport.IsWidget(c.tag)
}

// confide tells the bindings on a widget's element of an event that the page must not hear.
func (d *Document) confide(w *Widget, event string, detail any) {
	if w.custom == nil {
		return
	}
	for _, l := range w.custom.listeners {
		if d.events.listeners[l-1].Trigger.Event == event && d.Spend(l) {
			d.transport.Deliver(l, detail)
		}
	}
}

// TellBindings has the property bindings on w's element hear of an event at once, and not by way of the page.
func (d *Document) TellBindings(w *Widget, event string) {
	if w.custom == nil {
		return
	}
	for _, l := range w.custom.listeners {
		if t := d.events.listeners[l-1].Trigger; t.Event == event && len(t.Reads) > 0 {
			d.transport.Deliver(l, nil)
		}
	}
}

// Invoke calls the public method that a notice names, and returns the JSON of its result. Call it outside the lock.
func (w *Widget) Invoke(ctx context.Context, n Notice) ([]byte, error) {
	var args []any
	if err := observe.DecodeJSON([]byte(n.Text), &args); err != nil {
		return nil, fmt.Errorf("widget <%s>: the arguments of %s: %w", w.tag, n.Name, err)
	}
	result, err := w.Call(ctx, n.Name, args)
	if err != nil {
		return nil, err
	}
	return observe.ToJSON(result)
}

// Resolve settles the promise of a call: with JSON, or else with why it failed.
func (d *Document) Resolve(call Notice, json []byte, failure string) {
	compute.Batch(func() { d.Add(ops.Resolve, call.Call, d.Buffer.Text(string(json)), d.Buffer.Text(failure), 0) })
}

// link says that a view knows w's element as n.
func (d *Document) link(w *Widget, n live.Node) {
	c := d.customs[n]
	if c == nil {
		return
	}
	c.widget, w.custom = w, c
	w.given, c.given = c.given, nil
	for _, p := range w.given {
		if !w.SetProperty(p.name, p.value) {
			d.setOwnProperty(n, p.name, p.value)
		}
	}
}

func (w *Widget) setFromJSON(name, json string) {
	value, err := observe.FromJSON([]byte(json))
	if err != nil {
		w.report(err)
		return
	}
	w.SetProperty(name, value)
}

func (w *Widget) report(err error) {
	if err != nil {
		compute.Report(fmt.Errorf("widget <%s>: %w", w.tag, err))
	}
}

func (d *Document) connect(w *Widget) {
	if w.release != nil {
		return
	}
	first := d.handles.take(2)
	d.Add(ops.BindWidget, uint32(first), w.id, 0, 0)
	if t, ok := d.transport.(Binder); ok {
		t.Bound(first, first+1)
	}
	host, releaseHost := live.NewElement(d.transport, first)
	root, releaseRoot := live.NewElement(d.transport, first+1)
	w.given, w.release = nil, func() {
		releaseHost()
		releaseRoot()
		d.transport.Release(first, 2)
	}
	d.rendering = first + 1
	d.FirstRender(root, func() { w.Connect(host, root) })
	d.rendering = 0
}

// disconnect keeps only the model, so that the element can be collected, and the model after it.
func (d *Document) disconnect(w *Widget) {
	if w.release == nil {
		return
	}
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
func (d *Document) dropIfAbandoned(w *Widget) {
	if w.orphaned && w.release == nil {
		delete(d.widgets, w.id)
		d.Add(ops.ForgetWidget, w.id, 0, 0, 0)
	}
}
