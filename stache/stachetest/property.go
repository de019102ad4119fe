package stachetest

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
)

// A reflection is a property that stands for an attribute.
type reflection struct {
	attribute string
	boolean   bool
	elements  string // that have it; empty for all
}

var reflections = map[string]reflection{
	"id":              {"id", false, ""},
	"className":       {"class", false, ""},
	"title":           {"title", false, ""},
	"lang":            {"lang", false, ""},
	"dir":             {"dir", false, ""},
	"slot":            {"slot", false, ""},
	"role":            {"role", false, ""},
	"ariaLabel":       {"aria-label", false, ""},
	"hidden":          {"hidden", true, ""},
	"inert":           {"inert", true, ""},
	"autofocus":       {"autofocus", true, ""},
	"href":            {"href", false, "a area base link"},
	"target":          {"target", false, "a area base form"},
	"rel":             {"rel", false, "a area form link"},
	"src":             {"src", false, "audio embed iframe img input script source track video"},
	"srcdoc":          {"srcdoc", false, "iframe"},
	"alt":             {"alt", false, "area img input"},
	"action":          {"action", false, "form"},
	"formAction":      {"formaction", false, "button input"},
	"htmlFor":         {"for", false, "label"},
	"name":            {"name", false, "button details fieldset form iframe input output select slot textarea"},
	"type":            {"type", false, "a button input link script source"},
	"value":           {"value", false, "button data input li meter option progress"},
	"defaultValue":    {"value", false, "input"},
	"placeholder":     {"placeholder", false, "input textarea"},
	"min":             {"min", false, "input"},
	"max":             {"max", false, "input"},
	"step":            {"step", false, "input"},
	"pattern":         {"pattern", false, "input"},
	"disabled":        {"disabled", true, "button fieldset input optgroup option select textarea"},
	"required":        {"required", true, "input select textarea"},
	"readOnly":        {"readonly", true, "input textarea"},
	"multiple":        {"multiple", true, "input select"},
	"defaultChecked":  {"checked", true, "input"},
	"defaultSelected": {"selected", true, "option"},
	"open":            {"open", true, "details dialog"},
	"controls":        {"controls", true, "audio video"},
}

func (n *node) reflection(property string) (reflection, bool) {
	r, ok := reflections[property]
	return r, ok && (r.elements == "" || n.is(strings.Fields(r.elements)...) || n.ownsAsControl(property))
}

// plain returns value as it would arrive in JavaScript.
func plain(value any) (result any, err error) {
	encoded, err := observe.ToJSON(value)
	if err == nil {
		err = json.Unmarshal(encoded, &result)
	}
	return result, err
}

func (d *document) setProperty(n *node, name string, given any) {
	if name == names.FormProperty && n.isFormWidget() {
		d.setFormState(n, given)
		return
	}
	if instance := n.instance(); instance != nil && !n.ownsAsControl(name) && instance.SetProperty(name, given) {
		return
	} else if instance == nil && n.custom != nil {
		n.custom.early[name] = given
	}
	value, err := plain(given)
	if err != nil {
		if n.custom == nil { // a widget that is defined later may take it as it is
			d.refuse(n, name, "cannot set the property %s of <%s>: %w", name, n.name, err)
		}
		return
	}
	if d.setControlProperty(n, name, value) {
		return
	}
	switch r, reflects := n.reflection(name); {
	case reflects && r.boolean:
		d.setAttribute(n, r.attribute, "", scope.Truthy(value))
	case reflects:
		d.setAttribute(n, r.attribute, scope.Text(value), true)
	case name == "tabIndex" || name == "style":
		d.setAttribute(n, name, scope.Text(value), true)
	case name == "textContent" || name == "innerText":
		d.setText(n, scope.Text(value))
	case name == "innerHTML":
		d.setHTML(n, scope.Text(value))
	case n.expandos == nil:
		n.expandos = map[string]any{name: value}
	default:
		n.expandos[name] = value
	}
}

func (d *document) setControlProperty(n *node, name string, value any) (known bool) {
	switch {
	case name == "value" && n.is("select"):
		n.control.wanted = live.Control{}.Choices(value)
		d.optionsChanged(n)
	case (name == "value" || name == "valueAsNumber") && n.isField():
		delete(d.unsettled.following, n)
		n.setValue(scope.Text(value))
	case name == "checked" && n.is("input"):
		d.setCheckedProperty(n, scope.Truthy(value))
	case name == "selected" && n.is("option"):
		n.control.dirtyChecked = true
		d.setSelected(n, scope.Truthy(value))
		d.touch(n)
	case name == "selectedIndex" && n.is("select"):
		d.settleControls()
		d.mirror = nil
		for i, option := range n.options() {
			option.control.checked, option.control.dirtyChecked = scope.Equal(value, i), true
		}
	default:
		return false
	}
	return true
}

func (d *document) property(n *node, name string) any {
	d.settleControls()
	if instance := n.instance(); instance != nil && !n.ownsAsControl(name) {
		if value, known := instance.Property(name); known {
			return value
		}
	}
	if n.kind == elementNode {
		if value, known := n.controlProperty(name); known {
			return value
		}
	}
	switch r, reflects := n.reflection(name); {
	case strings.HasPrefix(name, "dataset."):
		return n.datum(strings.TrimPrefix(name, "dataset."))
	case name == "validity.valid":
		return n.isValid()
	case name == "validationMessage" && n.isFormWidget():
		return n.validationMessage()
	case name == "isConnected":
		return n.connected
	case name == "textContent" || name == "innerText":
		return n.text()
	case name == "innerHTML":
		return n.innerHTML()
	case n.kind != elementNode:
		return nil
	case reflects && r.boolean:
		return n.has(r.attribute)
	case reflects:
		return n.get(r.attribute)
	case name == "localName", name == "tagName" && n.namespace != "":
		return n.name
	case name == "tagName":
		return strings.ToUpper(n.name)
	case name == "namespaceURI":
		return namespaces[n.namespace]
	}
	return n.expandos[name]
}

// datum returns the data attribute that a dataset has under a key, or nil.
func (n *node) datum(key string) any {
	name := []rune("data-")
	for _, r := range key {
		if 'A' <= r && r <= 'Z' {
			name = append(name, '-')
		}
		name = append(name, r)
	}
	if attribute := strings.ToLower(string(name)); n.has(attribute) {
		return n.get(attribute)
	}
	return nil
}

var namespaces = map[string]string{
	"": "http://www.w3.org/1999/xhtml", "svg": "http://www.w3.org/2000/svg", "math": "http://www.w3.org/1998/Math/MathML",
}

func (n *node) controlProperty(name string) (value any, known bool) {
	switch {
	case n.control == nil:
		return nil, false
	case name == "value" && n.is("select") && n.has("multiple"):
		values := []any{}
		for _, chosen := range n.chosen() {
			values = append(values, chosen)
		}
		return values, true
	case name == "value":
		return n.value(), true
	case name == "valueAsNumber" && n.is("input"):
		if number, ok := parseNumber(n.value()); ok && n.isInput("number", "range") {
			return number, true
		}
		return math.NaN(), true
	case name == "validity.badInput":
		return n.isInput("number") && n.value() == "" && n.shown() != "", true
	case name == "type" && n.is("input"):
		return n.inputType(), true
	case name == "checked" && n.is("input"), name == "selected" && n.is("option"):
		return n.control.checked, true
	case name == "selectedIndex" && n.is("select"):
		return float64(slices.IndexFunc(n.options(), func(option *node) bool { return option.control.checked })), true
	case (name == "selectionStart" || name == "selectionEnd") && n.hasSelection():
		start, end := n.selection()
		if name == "selectionEnd" {
			return float64(end), true
		}
		return float64(start), true
	}
	return nil, false
}

// hasSelection reports whether scripts can see the caret in n.
func (n *node) hasSelection() bool { return n.isTextField() && !n.isInput("number", "email") }

// call calls a DOM method. Those that only scroll or play do nothing.
func (d *document) call(n *node, method string, args []any) (any, error) {
	d.settleControls()
	text := func(i int) string {
		if i >= len(args) {
			return ""
		}
		return scope.Text(args[i])
	}
	switch method {
	case "getAttribute":
		if name := n.attributeName(text(0)); n.has(name) {
			return n.get(name), nil
		}
	case "hasAttribute":
		return n.has(n.attributeName(text(0))), nil
	case "setAttribute", "removeAttribute":
		d.setAttribute(n, text(0), text(1), method == "setAttribute")
	case "matches":
		return d.matches(n, text(0))
	case "remove":
		d.detach(n)
	case "click":
		d.loop.interject(func() { d.activate(n, live.Event{Type: "click"}) })
	case "focus":
		if n.isFocusable() {
			d.moveFocus(n, d.fireLater)
		}
	case "blur":
		if d.focused == n {
			d.moveFocus(nil, d.fireLater)
		}
	case "scroll", "scrollBy", "scrollTo", "scrollIntoView":
	default:
		return d.callSpecific(n, method, text)
	}
	return nil, nil
}

// callSpecific calls a method that only some elements have.
func (d *document) callSpecific(n *node, method string, text func(int) string) (any, error) {
	switch {
	case method == "select" && n.isTextField():
		n.selectAll()
	case method == "setSelectionRange" && n.hasSelection():
		start, _ := parseNumber(text(0))
		end, _ := parseNumber(text(1))
		n.control.start, n.control.end = int(max(0, min(start, end))), int(max(0, end))
	case (method == "checkValidity" || method == "reportValidity") && (n.is("form") || n.isListed()):
		return n.isValid() && !slices.ContainsFunc(n.controls(), func(c *node) bool { return !c.isValid() }), nil
	case method == "requestSubmit" && n.is("form"):
		d.loop.interject(func() { d.submit(n, nil) })
	case method == "reset" && n.is("form"):
		d.fireLater(n, live.Event{Type: "reset"})
		d.resetControls(n)
	case (method == "show" || method == "showModal") && n.is("dialog"):
		d.setAttribute(n, "open", "", true)
	case method == "close" && n.is("dialog"):
		if n.has("open") {
			d.setAttribute(n, "open", "", false)
			d.fireLater(n, live.Event{Type: "close"})
		}
	case (method == "play" || method == "pause" || method == "load") && n.is("audio", "video"):
	default:
		return nil, fmt.Errorf("stachetest: <%s> has no method %s in the in-memory document", n.name, method)
	}
	return nil, nil
}
