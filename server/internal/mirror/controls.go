package mirror

import (
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// IsField reports whether n is a control in which the user enters something.
func IsField(n *html.Node) bool { return Is(n, "input", "select", "textarea") }

func typeOf(n *html.Node) string {
	kind, _ := Attribute(n, "type")
	return strings.ToLower(kind)
}

// IsDisabled reports whether the user cannot work n: it is inert, or it is or lies in a disabled control.
// See https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#concept-fe-disabled.
func IsDisabled(n *html.Node) bool {
	for above := n; above != nil; above = above.Parent {
		if has(above, "inert") {
			return true
		}
	}
	control := Closest(n, "button", "input", "select", "textarea")
	if control == nil {
		return false
	}
	// A fieldset does not reach into a shadow root.
	for child := control; child.Parent != nil && child.Type == html.ElementNode; child = child.Parent {
		if parent := child.Parent; Is(parent, "fieldset") && has(parent, "disabled") && child != firstLegend(parent) {
			return true
		}
	}
	return has(control, "disabled")
}

func firstLegend(fieldset *html.Node) *html.Node {
	for child := range fieldset.ChildNodes() {
		if Is(child, "legend") {
			return child
		}
	}
	return nil
}

// IsReadOnly reports whether n is a field whose text cannot be edited. Some types ignore the attribute.
func IsReadOnly(n *html.Node) bool {
	ignores := slices.Contains([]string{"checkbox", "radio", "range", "color", "file", "hidden"}, typeOf(n))
	return has(n, "readonly") && (Is(n, "textarea") || Is(n, "input") && !ignores)
}

// HasFixedValue reports whether n is a control whose value the user can send, but not change.
func HasFixedValue(n *html.Node) bool {
	return Is(n, "button") || IsReadOnly(n) ||
		Is(n, "input") && slices.Contains([]string{"checkbox", "radio", "button", "submit", "reset", "image"}, typeOf(n))
}

// DefaultValue returns the value that the markup gives a control other than a select.
func DefaultValue(n *html.Node) string {
	value, ok := Attribute(n, "value")
	switch {
	case Is(n, "textarea"):
		return Text(n)
	case !ok && (typeOf(n) == "checkbox" || typeOf(n) == "radio"):
		return "on"
	}
	return value
}

// CannotSubmit reports whether n is a form that has submit buttons, all of them disabled.
func CannotSubmit(n *html.Node) bool {
	if !Is(n, "form") {
		return false
	}
	found := false
	for b := range n.Descendants() {
		kind := typeOf(b)
		if Is(b, "button") && kind != "button" && kind != "reset" || Is(b, "input") && (kind == "submit" || kind == "image") {
			if !IsDisabled(b) && !isInDisabledFieldset(n, b) {
				return false
			}
			found = true
		}
	}
	return found
}

// isInDisabledFieldset looks from above, which also finds a button in shared markup.
func isInDisabledFieldset(form, button *html.Node) bool {
	for fieldset := range form.Descendants() {
		if !Is(fieldset, "fieldset") || !has(fieldset, "disabled") {
			continue
		}
		for child := range fieldset.ChildNodes() {
			if child != firstLegend(fieldset) && (child == button || slices.Contains(slices.Collect(child.Descendants()), button)) {
				return true
			}
		}
	}
	return false
}

// Offers reports whether the user can make a select show value: a string, or a []any of them if it allows several. A
// disabled option cannot be chosen, but among several it stays if the server has chosen it.
func (t *Tree) Offers(n *html.Node, value any) bool {
	values, several := value.([]any)
	if several != has(n, "multiple") {
		return false
	}
	if !several {
		values = []any{value}
	}
	offered := map[string]bool{}
	var collect func(parent *html.Node, disabled bool)
	collect = func(parent *html.Node, disabled bool) {
		for child := range parent.ChildNodes() {
			childDisabled := disabled || has(child, "disabled")
			if !Is(child, "option") {
				collect(child, childDisabled)
			} else if text := optionValue(child); !childDisabled || several && slices.Contains(t.choices[n], text) {
				offered[text] = true
			}
		}
	}
	collect(n, false)
	return !slices.ContainsFunc(values, func(v any) bool {
		text, isText := v.(string)
		return !isText || !offered[text]
	})
}

func optionValue(option *html.Node) string {
	if value, ok := Attribute(option, "value"); ok {
		return value
	}
	return strings.Join(strings.FieldsFunc(Text(option), func(r rune) bool { return strings.ContainsRune(" \t\n\f\r", r) }), " ")
}

// Text returns all the text in n.
func Text(n *html.Node) string {
	var text strings.Builder
	for inner := range n.Descendants() {
		if inner.Type == html.TextNode {
			text.WriteString(inner.Data)
		}
	}
	return text.String()
}
