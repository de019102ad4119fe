package stachetest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/blame"
	"github.com/livestache/livestache/live"
)

// A document is the in-memory [live.Document]. This file has its handles and the operations that views count on.
type document struct {
	blame.Views
	body    *node
	window  *node            // holds the listeners that are on no element
	watcher *compute.Watcher // hears of its failures
	warn    func(error)
	loop    loop

	nodes        map[live.Node]*node
	lastNode     live.Node
	listeners    map[live.Listener]*listener
	lastListener live.Listener
	parsed       map[*live.Fragment]*node

	focused       *node
	radios        map[groupKey]*radioGroup
	checksInClick map[*node]bool // that are written while a checkbox or radio button is being clicked
	unsettled     unsettled
	mirror        *mirror // nil after any change
	writes        int
	moves         int
}

var _ live.Document = (*document)(nil)

func newDocument(watcher *compute.Watcher) *document {
	return &document{
		body:      &node{name: "div", connected: true},
		window:    new(node),
		watcher:   watcher,
		nodes:     map[live.Node]*node{},
		listeners: map[live.Listener]*listener{},
		parsed:    map[*live.Fragment]*node{},
		radios:    map[groupKey]*radioGroup{},
	}
}

// WantsWarnings and Warn have views tell of the names that they miss.
func (d *document) WantsWarnings() bool { return true }

func (d *document) Warn(err error) { d.warn(err) }

func (d *document) report(format string, args ...any) {
	d.watcher.Report(fmt.Errorf("stachetest: "+format, args...))
}

// refuse reports a write that a browser would not take. As there, its tag is looked for once the change is over.
func (d *document) refuse(n *node, name, format string, args ...any) {
	err := fmt.Errorf("stachetest: "+format, args...)
	compute.Defer(func() {
		for handle, held := range d.nodes {
			if held == n && d.Blame(handle, name, err) {
				return
			}
		}
		d.watcher.Report(err)
	})
}

func (d *document) newHandle(n *node) live.Node {
	d.lastNode++
	d.nodes[d.lastNode] = n
	return d.lastNode
}

// element gives n a handle until release is called.
func (d *document) element(n *node) (e live.Element, release func()) {
	handle := d.newHandle(n)
	e, forget := live.NewElement(d, handle)
	return e, func() {
		forget()
		d.Release(handle, 1)
	}
}

// node is strict because a browser reuses handles, so that there a stale one would be some other node's.
func (d *document) node(handle live.Node) *node {
	n := d.nodes[handle]
	if n == nil {
		d.report("handle %d is used, but is not held", handle)
		return &node{kind: commentNode}
	}
	return n
}

// write returns the node for one counted write.
func (d *document) write(handle live.Node) *node {
	d.writes++
	return d.node(handle)
}

// withCopies returns n, and the copies that the parser made of it.
func (n *node) withCopies() []*node { return append([]*node{n}, n.copies...) }

func (d *document) Clone(f *live.Fragment) live.Node {
	marked := make([]*node, f.Markers)
	fragment := d.instantiate(f, marked)
	first := d.newHandle(fragment.first)
	d.newHandle(fragment.last)
	for _, n := range marked {
		if n == nil {
			n = &node{kind: commentNode}
		}
		d.newHandle(n)
	}
	return first
}

// instantiate returns a new fragment node for f, and fills marked.
func (d *document) instantiate(f *live.Fragment, marked []*node) *node {
	original := d.parsed[f]
	if original == nil {
		var err error
		if original, err = parse(f); err != nil {
			d.report("%w", err)
		}
		if !f.Once {
			d.parsed[f] = original
		}
	}
	return d.copy(original, marked, false)
}

// copy copies a parsed node. An inert one is in a template element, and does not become a widget.
func (d *document) copy(original *node, marked []*node, inert bool) *node {
	n := &node{
		kind: original.kind, namespace: original.namespace, name: original.name, data: original.data,
		attributes: slices.Clone(original.attributes),
	}
	if i := original.marker - 1; i >= 0 && marked[i] == nil {
		marked[i] = n
	} else if i >= 0 {
		marked[i].copies = append(marked[i].copies, n)
	}
	if original.content != nil {
		n.content = d.copy(original.content, marked, true)
	}
	for child := original.first; child != nil; child = child.next {
		n.link(d.copy(child, marked, inert), nil)
	}
	d.initControl(n)
	if !inert {
		d.initCustom(n)
	}
	return n
}

func (d *document) Release(first live.Node, count int) {
	for i := range live.Node(count) {
		d.node(first + i)
		delete(d.nodes, first+i)
	}
}

func (d *document) Mount(host, first, last live.Node) {
	d.replaceChildren(d.write(host), siblings(d.node(first), d.node(last))...)
}

func (d *document) Move(first, last, before live.Node) {
	start, next := d.write(first), d.node(before)
	if start.connected {
		d.moves++
	}
	if next.parent != nil {
		d.beforeOptionsChange(next.parent)
		d.insert(next.parent, next, siblings(start, d.node(last))...)
	}
}

func (d *document) Remove(first, last live.Node) {
	start := d.write(first)
	d.beforeOptionsChange(start.parent)
	d.insert(&node{kind: fragmentNode}, nil, siblings(start, d.node(last))...)
}

func (d *document) SetText(n live.Node, text string) { d.setText(d.write(n), text) }

func (d *document) SetAttribute(handle live.Node, name, value string) {
	for _, n := range d.write(handle).withCopies() {
		d.writeAttribute(n, name, value, true)
	}
}

func (d *document) RemoveAttribute(handle live.Node, name string) {
	for _, n := range d.write(handle).withCopies() {
		d.writeAttribute(n, name, "", false)
	}
}

func (d *document) ReplaceClasses(handle live.Node, old, now string, keepEmpty bool) {
	for _, n := range d.write(handle).withCopies() {
		d.replaceClasses(n, old, now, keepEmpty)
	}
}

func (d *document) replaceClasses(n *node, old, now string, keepEmpty bool) {
	ours := words(old + " " + now)
	for _, class := range words(n.get("class")) {
		if slices.Contains(ours, class) {
			continue
		} else if now != "" {
			now += " "
		}
		now += class
	}
	d.setAttribute(n, "class", now, now != "" || keepEmpty)
}

func (d *document) SetProperty(handle live.Node, name string, value any) {
	for _, n := range d.write(handle).withCopies() {
		d.setProperty(n, name, value)
	}
}

func (d *document) Property(n live.Node, name string) any { return d.property(d.node(n), name) }

func (d *document) Call(n live.Node, method string, args ...any) (any, error) {
	return d.call(d.node(n), method, args)
}

func (d *document) Dispatch(n live.Node, name string, detail any) {
	e := d.newEvent(d.node(n), live.Event{Type: name, Detail: detail}, true)
	d.deliverLater(e)
}

func (d *document) Listen(handle live.Node, t *live.Trigger, h live.Handler) live.Listener {
	l := &listener{node: d.node(handle), trigger: t, handler: h}
	for _, n := range d.listenedTo(l) {
		n.listeners = append(n.listeners, l)
	}
	d.lastListener++
	d.listeners[d.lastListener] = l
	return d.lastListener
}

func (d *document) Unlisten(id live.Listener) {
	l := d.listeners[id]
	if l == nil {
		d.report("listener %d is ended, but is not listening", id)
		return
	}
	delete(d.listeners, id)
	l.ended = true
	for _, n := range d.listenedTo(l) {
		n.listeners = slices.DeleteFunc(n.listeners, func(other *listener) bool { return other == l })
	}
}

func (d *document) listenedTo(l *listener) []*node {
	if l.trigger.Window || l.trigger.Outside {
		return []*node{d.window}
	}
	return l.node.withCopies()
}

// words splits at ASCII white space only, as HTML does.
func words(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" \t\n\f\r", r) })
}
