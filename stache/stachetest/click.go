package stachetest

import (
	"slices"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
)

// The methods in this file run on the loop, and take the lock between their events.

// locked returns the result of fn, which it calls as one change.
func locked[T any](fn func() T) (result T) {
	compute.Untracked(func() { result = fn() })
	return result
}

// click is a press and release of the main mouse button.
func (d *document) click(n *node) {
	if locked(n.ignoresClicks) {
		return
	}
	d.fire(n, live.Event{Type: "pointerdown"})
	if d.fire(n, live.Event{Type: "mousedown"}) {
		d.focus(n.focusableAround)
	}
	if locked(func() bool { return n.connected }) {
		d.fire(n, live.Event{Type: "pointerup"})
		d.fire(n, live.Event{Type: "mouseup"})
		d.activate(n, live.Event{Type: "click"})
	}
}

func (n *node) ignoresClicks() bool {
	control := n.closest("button", "input", "select", "textarea")
	return control != nil && control.isDisabled() || n.isInDisabledWidget()
}

// activate fires a click event and takes its default action.
func (d *document) activate(n *node, click live.Event) (proceeded bool) {
	if locked(n.ignoresClicks) {
		return false
	} else if locked(n.isCheckable) {
		return d.toggle(n, click)
	}
	actor := locked(n.actor)
	proceeded = d.fire(n, click)
	if proceeded && actor != nil {
		locked(func() func() { return d.defaultAction(actor) })()
	}
	return proceeded
}

// actor returns the element that answers a click on n, or nil.
func (n *node) actor() *node {
	for n != nil && !n.is("a", "label", "summary") && !n.isListed() {
		n = n.eventParent()
	}
	return n
}

// defaultAction returns what a click on actor leads to.
func (d *document) defaultAction(actor *node) func() {
	form := actor.form()
	switch {
	case actor.isDisabled() || !actor.connected:
	case actor.buttonType() == "submit" && form != nil:
		return func() { d.submit(form, actor) }
	case actor.buttonType() == "reset" && form != nil:
		return func() {
			if d.fire(form, live.Event{Type: "reset"}) {
				compute.Batch(func() { d.resetControls(form) })
			}
		}
	case actor.is("summary") && actor.parent.is("details"):
		d.setAttribute(actor.parent, "open", "", !actor.parent.has("open"))
	case actor.is("label") && actor.labelled() != nil:
		control := actor.labelled()
		return func() {
			d.focus(control.anchor)
			d.activate(control, live.Event{Type: "click"})
		}
	}
	return func() {}
}

// labelled returns the control of a label, or nil.
func (n *node) labelled() *node {
	if n.has("for") {
		return n.byID(n.get("for"))
	}
	return n.find(func(c *node) bool { return c.isListed() && !c.isInput("hidden") })
}

// toggle clicks a checkbox or radio button. Handlers of the click see the new state, and preventing it restores the old,
// apart from what they have written.
func (d *document) toggle(n *node, click live.Event) (proceeded bool) {
	var was bool
	var displaced *node
	written := map[*node]bool{}
	compute.Batch(func() {
		c := n.control
		was, c.dirtyChecked = c.checked, true
		if c.group != nil && !was {
			displaced = c.group.checked
		}
		d.setChecked(n, !was || n.isInput("radio"))
		d.checksInClick = written
	})
	proceeded = d.fire(n, click)
	compute.Batch(func() { d.checksInClick = nil })
	if !proceeded {
		compute.Batch(func() {
			d.setChecked(n, was)
			if displaced != nil {
				d.setChecked(displaced, true)
			}
			for input, checked := range written {
				d.setChecked(input, checked)
			}
		})
		return false
	}
	if locked(func() bool { return n.connected && n.control.checked != was }) {
		if displaced != nil {
			d.fire(displaced, live.Event{Type: live.Unchecked})
		}
		d.changed(n)
	}
	return true
}

// changed fires the events of a control that the user has changed in one go.
func (d *document) changed(n *node) {
	d.fire(n, live.Event{Type: "input"})
	d.fire(n, live.Event{Type: "change"})
}

// controls returns the controls of a form.
func (n *node) controls() (controls []*node) {
	for other := range n.root().descendants() {
		if other.isListed() && other.form() == n {
			controls = append(controls, other)
		}
	}
	return controls
}

// submit fires the submit event if the form is valid. Nothing is sent anywhere. The button may be nil.
func (d *document) submit(form, button *node) {
	invalid := locked(func() []*node {
		d.settleControls()
		if form.has("novalidate") || button != nil && button.has("formnovalidate") {
			return nil
		}
		return slices.DeleteFunc(form.controls(), (*node).isValid)
	})
	for _, control := range invalid {
		d.fire(control, live.Event{Type: "invalid"})
	}
	if len(invalid) > 0 {
		d.focus(invalid[0].anchor)
	} else {
		d.fire(form, live.Event{Type: "submit"})
	}
}

func (d *document) resetControls(form *node) {
	for _, n := range form.controls() {
		if n.control != nil {
			d.reset(n)
		}
		d.fireLater(n, live.Event{Type: live.FormReset})
	}
}
