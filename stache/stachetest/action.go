package stachetest

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
)

// Async returns the element with actions that do not wait for handlers which block on a channel, a timer or the
// network. Each action returns when its handlers have returned or blocked, so the test can look at the view in that
// state, let the handler go on, and call [View.Wait].
func (e *Element) Async() *Element {
	return &Element{view: e.view, node: e.node, missing: e.missing, async: true}
}

// act does something as the user, on the loop. The element must be in the document and of a kind that fits.
func (e *Element) act(verb string, fits func(*node) bool, action func(*document, *node)) {
	e.view.t.Helper()
	refusal := read(e.view, func() string {
		if !e.node.connected {
			return "it is not in the document"
		} else if fits != nil && !fits(e.node) {
			return "a user could not"
		}
		return ""
	})
	if refusal != "" {
		e.fail("cannot %s %s: %s", verb, abridge(e.String()), refusal)
		return
	}
	d := e.view.document
	from := d.loop.mark()
	if e.async {
		from = math.MaxInt
	}
	d.loop.post(func() { action(d, e.node) })
	e.view.settle(from)
}

// Click clicks the element. That moves the focus and, unless it is prevented, toggles a checkbox or radio button,
// clicks the control of a label, opens a details element, or submits or resets a form. A disabled control ignores it.
func (e *Element) Click() {
	e.view.t.Helper()
	e.act("click", nil, (*document).click)
}

// DoubleClick clicks the element twice, and then fires dblclick.
func (e *Element) DoubleClick() {
	e.view.t.Helper()
	e.act("click", nil, func(d *document, n *node) {
		usable := func() bool { return n.connected && !n.ignoresClicks() }
		d.click(n)
		if locked(usable) {
			d.click(n)
		}
		if locked(usable) {
			d.fire(n, live.Event{Type: "dblclick"})
		}
	})
}

// Check clicks a checkbox or radio button, unless it is in that state already.
func (e *Element) Check(checked bool) {
	e.view.t.Helper()
	fits := func(n *node) bool {
		return n.isInput("checkbox") || n.isInput("radio") && (checked || !n.control.checked)
	}
	e.act("check or uncheck", fits, func(d *document, n *node) {
		if locked(func() bool { return n.control.checked != checked }) {
			d.click(n)
		}
	})
}

// Select selects the options with the given values, and no others.
func (e *Element) Select(values ...string) {
	e.view.t.Helper()
	fits := func(n *node) bool {
		offered := slices.DeleteFunc(n.options(), (*node).isDisabled)
		lacks := func(value string) bool {
			return !slices.ContainsFunc(offered, func(option *node) bool { return option.value() == value })
		}
		return n.is("select") && n.isFocusable() && (len(values) == 1 || n.has("multiple")) && !slices.ContainsFunc(values, lacks)
	}
	var verb strings.Builder
	verb.WriteString("select")
	for _, value := range values {
		verb.WriteString(" " + strconv.Quote(value))
	}
	e.act(verb.String()+" in", fits, func(d *document, n *node) {
		d.focus(n.focusableAround)
		if locked(func() bool { return d.choose(n, values) }) {
			d.changed(n)
		}
	})
}

// choose selects options as the user does, and reports whether that changed anything.
func (d *document) choose(menu *node, values []string) bool {
	before := menu.chosen()
	for _, option := range menu.options() {
		option.control.checked, option.control.dirtyChecked = slices.Contains(values, option.value()), true
	}
	d.mirror = nil
	if !menu.has("multiple") {
		menu.keepLastSelected()
	}
	return !slices.Equal(before, menu.chosen())
}

// Type presses a key for each character of text, and Enter for a line break. A field that did not have the focus gets
// it, with the caret at the end. The change event follows when the user is done: on Blur, on Enter, or on a click
// elsewhere.
func (e *Element) Type(text string) {
	e.view.t.Helper()
	e.act("type into", (*node).isFocusable, func(d *document, n *node) {
		d.enterField(n)
		for _, character := range lineBreaks.Replace(text) {
			key := string(character)
			if key == "\n" {
				key = "Enter"
			}
			d.press(live.Event{Key: key})
		}
	})
}

// Fill replaces the whole text of a field at once, as pasting does, and like Type leaves the focus there. On a control
// that is picked and not typed, such as a date or range, it sets the value and also fires change.
func (e *Element) Fill(text string) {
	e.view.t.Helper()
	fits := func(n *node) bool { return n.isField() && n.isFocusable() && !n.has("readonly") }
	e.act("fill", fits, func(d *document, n *node) {
		d.enterField(n)
		if locked(n.isTextField) {
			d.typeInto(n, text, func() (start, end int) { return 0, len(units(n.shown())) })
			return
		}
		compute.Batch(func() { n.setValue(text) })
		d.changed(n)
	})
}

// Press gives the element the focus as Type does, and presses a key: a character or a name such as "Enter", "Escape" or
// "ArrowLeft", after any of "Alt+", "Ctrl+", "Meta+" and "Shift+". Keys edit text, move the caret and the focus, push
// buttons and submit forms.
func (e *Element) Press(key string) {
	e.view.t.Helper()
	stroke, err := parseKey(key)
	if err != nil {
		e.fail("%v", err)
		return
	}
	e.act("press a key in", (*node).isFocusable, func(d *document, n *node) {
		d.enterField(n)
		d.press(stroke)
	})
}

// Focus gives the element the focus, as Type does.
func (e *Element) Focus() {
	e.view.t.Helper()
	e.act("focus", (*node).isFocusable, (*document).enterField)
}

func (d *document) enterField(n *node) {
	d.focus(func() *node {
		if d.focused != n && n.isTextField() {
			n.moveCaret(live.Event{Key: "End"})
		}
		return n.focusableAround()
	})
}

// Blur takes the focus from the element, if it has it. A field that was edited fires change.
func (e *Element) Blur() {
	e.view.t.Helper()
	e.act("blur", nil, func(d *document, n *node) {
		d.focus(func() *node {
			if d.focused == n {
				return nil
			}
			return d.focused
		})
	})
}

// Fire fires one event of any type on the element, and reports whether it was prevented. It bubbles unless its type
// does not in a browser. Its Value and Checked are the element's own. Only a click has a default action.
func (e *Element) Fire(event live.Event) (prevented bool) {
	e.view.t.Helper()
	var result atomic.Bool
	e.act("fire "+event.Type+" on", nil, func(d *document, n *node) {
		if event.Type == "click" {
			result.Store(!d.activate(n, event))
		} else {
			result.Store(!d.fire(n, event))
		}
	})
	return result.Load()
}
