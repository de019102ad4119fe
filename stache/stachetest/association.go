package stachetest

import (
	"net/url"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
)

// widgetDisabled is the event by which a widget that is a form control learns whether it is disabled.
const widgetDisabled = "formdisabled"

// A formState is what such a widget has said of itself.
type formState struct {
	Values  []string `json:"values"`
	Empty   bool     `json:"empty"`
	Message string   `json:"message"`
	First   bool     `json:"first"`
}

func (n *node) isFormWidget() bool { return n != nil && n.custom != nil && n.custom.form != nil }

// ownsAsControl reports whether a property is the element's own, even if its model has a field of that name.
func (n *node) ownsAsControl(property string) bool {
	return n.isFormWidget() && (property == "name" || property == "required" || property == "disabled")
}

func (d *document) setFormState(n *node, state any) {
	json, err := observe.ToJSON(state)
	if err == nil {
		err = observe.DecodeJSON(json, n.custom.form)
	}
	if err != nil {
		d.report("the form value of <%s>: %w", n.name, err)
	}
	if n.custom.form.First {
		d.announceDisabled(n)
	}
}

func (d *document) announceDisabled(n *node) {
	if n.isFormWidget() {
		d.fireLater(n, live.Event{Type: widgetDisabled, Detail: n.isDisabled()})
	}
}

func (n *node) isInDisabledWidget() bool {
	for ; n != nil; n = n.outer() {
		if n.isFormWidget() && n.isDisabled() {
			return true
		}
	}
	return false
}

func (n *node) validationMessage() string {
	switch form := n.custom.form; {
	case n.isDisabled():
		return ""
	case form.Message == "" && form.Empty && n.has("required"):
		return "Please fill out this field."
	default:
		return form.Message
	}
}

// anchor returns what takes the focus for a control, or nil.
func (n *node) anchor() (first *node) {
	if !n.isFormWidget() {
		return n.focusableAround()
	}
	n.walk(func(inner *node) {
		if first == nil && inner.isFocusable() {
			first = inner
		}
	})
	return first
}

// FormData returns what a form would send, apart from files and the button that submits it. It fails the test if the
// element is no form.
func (e *Element) FormData() url.Values {
	e.view.t.Helper()
	if !e.node.is("form") {
		e.fail("<%s> is not a form", e.node.name)
		return nil
	}
	return read(e.view, func() url.Values {
		data := url.Values{}
		for _, n := range e.node.controls() {
			if name, values := n.get("name"), n.submitted(); name != "" && len(values) > 0 {
				data[name] = append(data[name], values...)
			}
		}
		return data
	})
}

// submitted returns the values that a control adds to its form's data.
func (n *node) submitted() (values []string) {
	switch {
	case n.isDisabled(), n.buttonType() != "", n.isInput("file"), n.isCheckable() && !n.control.checked:
		return nil
	case n.isFormWidget():
		return n.custom.form.Values
	case !n.is("select"):
		return []string{n.value()}
	}
	for _, option := range n.options() {
		if option.control.checked && !option.isDisabled() {
			values = append(values, option.value())
		}
	}
	return values
}
