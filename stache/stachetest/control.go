package stachetest

import (
	"slices"
	"strings"
	"unicode/utf16"
)

// A control is what an input, textarea, select or option holds besides its attributes.
type control struct {
	text         string // what a field shows, which in a number field may not be a number yet
	dirty        bool   // the text no longer follows the markup
	start, end   int    // the selection, in UTF-16 units
	edited       bool   // the user has typed since the last change event
	beforeEdit   string
	checked      bool // or selected, for an option
	dirtyChecked bool
	group        *radioGroup
	renamed      bool     // in the present change
	wanted       []string // the lasting value of a select, or nil
}

var inputTypes = strings.Fields(`hidden text search tel url email password date month week time datetime-local number
	range color checkbox radio file submit image reset button`)

// inputType returns the type of an input element, and nothing for any other node.
func (n *node) inputType() string {
	if !n.is("input") {
		return ""
	} else if t := strings.ToLower(n.get("type")); slices.Contains(inputTypes, t) {
		return t
	}
	return "text"
}

func (n *node) isInput(types ...string) bool { return slices.Contains(types, n.inputType()) }

func (n *node) isCheckable() bool { return n.isInput("checkbox", "radio") }

// isTextField reports whether n takes text key by key.
func (n *node) isTextField() bool {
	return n.is("textarea") || n.isInput("text", "search", "tel", "url", "email", "password", "number")
}

// isField reports whether n has a value of its own, apart from its markup.
func (n *node) isField() bool {
	return n.isTextField() || n.isInput("date", "month", "week", "time", "datetime-local", "range", "color")
}

// buttonType returns "submit", "reset" or "button" for a button of either tag, and nothing for any other node.
func (n *node) buttonType() string {
	switch t := strings.ToLower(n.get("type")); {
	case n.is("button", "input") && (t == "reset" || t == "button"):
		return t
	case n.is("button") || n.isInput("submit", "image"):
		return "submit"
	}
	return ""
}

// isListed reports whether n is a control of any kind that a form can have.
func (n *node) isListed() bool {
	return n.is("button", "input", "select", "textarea") || n.isFormWidget()
}

func (n *node) isDisabled() bool {
	if n.is("option") {
		return n.has("disabled") || n.parent.is("optgroup") && n.parent.has("disabled")
	} else if !n.isListed() {
		return false
	}
	for child := n; child.parent != nil; child = child.parent {
		if child.parent.is("fieldset") && child.parent.has("disabled") && !child.is("legend") {
			return true
		}
	}
	return n.has("disabled")
}

// form returns the form that a control belongs to, or nil.
func (n *node) form() *node {
	if !n.has("form") {
		return n.closest("form")
	} else if form := n.byID(n.get("form")); form.is("form") {
		return form
	}
	return nil
}

func (d *document) initControl(n *node) {
	if n.is("input", "textarea", "select", "option") {
		n.control = &control{}
		d.reset(n)
	}
}

// reset makes a control follow its markup again.
func (d *document) reset(n *node) {
	c := n.control
	c.dirty, c.dirtyChecked, c.edited = false, false, false
	switch n.name {
	case "input":
		c.text = n.sanitize(n.get("value"))
		d.setChecked(n, n.has("checked"))
	case "option":
		c.checked = n.has("selected")
	case "select":
		for _, option := range n.options() {
			d.reset(option)
		}
		d.optionsChanged(n)
	}
}

// controlAttributeChanged is told whether the attribute came or went, as opposed to getting another value.
func (d *document) controlAttributeChanged(n *node, name string, toggled bool) {
	c := n.control
	switch {
	case n.is("option") && name == "selected" && toggled && !c.dirtyChecked:
		d.setSelected(n, n.has(name))
	case !n.is("input"):
	case name == "checked" && toggled && !c.dirtyChecked:
		d.setChecked(n, n.has(name))
	case (name == "value" || name == "type") && !c.dirty:
		c.text = n.sanitize(n.get("value"))
	case name == "type", n.isInput("range") && (name == "min" || name == "max" || name == "step"):
		c.text = n.sanitize(c.text) // as in a browser, a value that was clamped does not come back
	}
	if name == "type" || name == "name" || name == "form" {
		d.regroup(n)
	}
}

// shown returns the text in a field.
func (n *node) shown() string {
	if n.is("textarea") && !n.control.dirty {
		return n.sanitize(n.text())
	}
	return n.control.text
}

// value is the DOM's value property of a control, an option or a button.
func (n *node) value() string {
	switch {
	case n.isField():
		return n.sanitize(n.shown())
	case n.is("select"):
		if chosen := n.chosen(); len(chosen) > 0 {
			return chosen[0]
		}
		return ""
	case n.is("option") && !n.has("value"):
		return strings.Join(words(n.text()), " ")
	case n.isCheckable() && !n.has("value"):
		return "on"
	case n.isInput("file"):
		return ""
	}
	return n.get("value")
}

// setValue sets the value of a field as a script does, which moves the caret to the end if the value changes.
func (n *node) setValue(value string) {
	c, old := n.control, n.value()
	c.text, c.dirty = n.sanitize(value), true
	if c.text != old {
		c.start = len(units(c.text))
		c.end, c.edited = c.start, false
	}
}

// selection returns the selected range, which is within the text.
func (n *node) selection() (start, end int) {
	length := len(units(n.shown()))
	return min(n.control.start, length), min(n.control.end, length)
}

// edit replaces a range of a field's text, as the user does.
func (n *node) edit(start, end int, text string) {
	c := n.control
	if !c.edited {
		c.edited, c.beforeEdit = true, n.value()
	}
	inserted := units(text)
	c.text, c.dirty = string(utf16.Decode(slices.Replace(units(n.shown()), start, end, inserted...))), true
	c.start = start + len(inserted)
	c.end = c.start
}

// commit ends an edit, and reports whether a change event is due.
func (n *node) commit() bool {
	if n.control == nil || !n.control.edited {
		return false
	}
	n.control.edited = false
	return n.value() != n.control.beforeEdit
}

func units(text string) []uint16 { return utf16.Encode([]rune(text)) }
