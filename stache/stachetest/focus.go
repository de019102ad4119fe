package stachetest

import (
	"slices"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
)

func (n *node) isFocusable() bool {
	if !n.connected || n.isDisabled() || n.isInput("hidden") || n.isHidden() || n.isInDisabledWidget() {
		return false
	}
	return n.is("button", "input", "select", "summary", "textarea") || n.is("a") && n.has("href") ||
		n.has("tabindex") || n.has("contenteditable")
}

// isHidden reports whether markup alone puts n out of the user's reach.
func (n *node) isHidden() bool {
	for ; n != nil; n = n.outer() {
		if n.has("hidden") || n.has("inert") || n.is("dialog") && !n.has("open") ||
			n.parent.is("details") && !n.parent.has("open") && !n.is("summary") {
			return true
		}
	}
	return false
}

// moveFocus gives the focus to a node, or to none, and passes the events that follow to fire.
func (d *document) moveFocus(to *node, fire func(*node, live.Event)) {
	from := d.focused
	if from == to {
		return
	}
	d.focused, d.mirror = to, nil
	if from != nil {
		if from.commit() {
			fire(from, live.Event{Type: "change"})
		}
		fire(from, live.Event{Type: "blur"})
		fire(from, live.Event{Type: "focusout"})
	}
	if to != nil {
		fire(to, live.Event{Type: "focus"})
		fire(to, live.Event{Type: "focusin"})
	}
}

// focus moves the focus to the node that pick returns, as the user does. It runs on the loop.
func (d *document) focus(pick func() *node) {
	compute.Batch(func() { d.moveFocus(pick(), d.fireLater) })
	d.loop.runInterjected()
}

// focusableAround returns what a click on n gives the focus to, or nil.
func (n *node) focusableAround() *node {
	for n != nil && !n.isFocusable() {
		n = n.outer()
	}
	return n
}

// tabStop returns the node that Tab leads to from the focused one, or nil at the end.
func (d *document) tabStop(backwards bool) *node {
	var stops []*node
	d.body.walk(func(n *node) {
		skipped := n.control != nil && n.control.group != nil && n.control.group.checked != nil && !n.control.checked
		if n == d.focused || n.isFocusable() && n.number("tabindex", 0) >= 0 && !skipped {
			stops = append(stops, n)
		}
	})
	if backwards {
		slices.Reverse(stops)
	}
	if next := slices.Index(stops, d.focused) + 1; next < len(stops) {
		return stops[next]
	}
	return nil
}
