package stachetest

import (
	"strings"

	"github.com/livestache/livestache/live"
)

// insert puts nodes into parent before another node, or last if that is nil. Nodes that stay in the document keep
// their focus, and their widgets stay connected.
func (d *document) insert(parent, before *node, nodes ...*node) {
	d.touch(parent)
	for _, n := range nodes {
		if n == before || n.contains(parent) {
			continue
		}
		if !parent.connected {
			d.disconnect(n)
		}
		d.touch(n.parent)
		n.unlink()
		parent.link(n, before)
		if parent.connected && !n.connected {
			n.walk(func(n *node) { d.setConnected(n, true) })
		}
	}
}

// detach takes one node out, as a script would, and leaves it with no parent.
func (d *document) detach(n *node) {
	d.disconnect(n)
	d.touch(n.parent)
	n.unlink()
}

func (d *document) disconnect(n *node) {
	if !n.connected {
		return
	}
	if n.contains(d.focused) {
		d.moveFocus(nil, d.fireLater)
	}
	n.walk(func(n *node) { d.setConnected(n, false) })
}

func (d *document) setConnected(n *node, connected bool) {
	n.connected = connected
	d.regroup(n)
	d.customMoved(n)
}

func (d *document) replaceChildren(parent *node, children ...*node) {
	parent = parent.inside()
	for parent.first != nil {
		d.detach(parent.first)
	}
	d.insert(parent, nil, children...)
}

func (d *document) setText(n *node, text string) {
	text = wellFormed(text)
	switch {
	case n.kind == textNode || n.kind == commentNode:
		n.data = text
		d.touch(n)
	case text == "":
		d.replaceChildren(n)
	default:
		d.replaceChildren(n, &node{kind: textNode, data: text})
	}
}

func (d *document) setHTML(n *node, markup string) {
	fragment := d.instantiate(&live.Fragment{HTML: markup, Foreign: n.namespace, Once: true}, nil)
	d.replaceChildren(n, siblings(fragment.first, fragment.last)...)
}

// setAttribute sets or removes an attribute, with all that follows from that.
func (d *document) setAttribute(n *node, name, value string, present bool) {
	if present && (name == "" || strings.ContainsAny(name, " \t\n\f\r\x00/=>")) {
		d.refuse(n, name, "%q is not a valid attribute name", name)
		return
	}
	name, value = n.attributeName(name), wellFormed(value)
	had := n.has(name)
	if n.kind != elementNode || !had && !present {
		return
	}
	n.put(name, value, present)
	d.touch(n)
	d.controlAttributeChanged(n, name, had != present)
	if n.is("details") && name == "open" && had != present {
		d.fireLater(n, live.Event{Type: "toggle"})
	}
	if name == "disabled" {
		n.walk(d.announceDisabled)
	}
	if instance := n.instance(); instance != nil && present {
		instance.SetAttribute(name, value)
	} else if instance != nil {
		instance.RemoveAttribute(name)
	}
}

// touch notes that n or its children have changed.
func (d *document) touch(n *node) {
	d.mirror = nil
	if menu := n.closest("select"); menu != nil {
		d.optionsChanged(menu)
	}
}
