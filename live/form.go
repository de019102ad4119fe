package live

import (
	"fmt"
	"reflect"
	"slices"
	"time"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
)

// A Control describes an input, textarea or select that shows a model.
type Control struct {
	Tag      string
	Type     string // of an input, in lower case
	Checks   bool   // the model is shown by checking the control, not as its value
	Value    string // the value attribute of a control that checks
	HasValue bool
}

var timeType = reflect.TypeFor[time.Time]()

var timeLayouts = map[string]string{
	"date": time.DateOnly, "month": "2006-01", "time": "15:04", "datetime-local": "2006-01-02T15:04",
}

// Text returns the value with which c shows model.
func (c Control) Text(model any) string {
	model, _ = scope.Resolve(model) // an item of a list may be a pointer or an observable; an error shows as nothing
	t, ok := c.timeOf(model)
	if !ok {
		return c.plainText(model)
	}
	switch layout := timeLayouts[c.Type]; {
	case t.IsZero():
		return ""
	case layout == "":
		return t.Format(time.RFC3339)
	case t.Second() != 0 && layout[len(layout)-1] == '4':
		return t.Format(layout + ":05")
	default:
		return t.Format(layout)
	}
}

// plainText leaves out a number's String method where the control would refuse its result, or where that could not be
// read back from a choice.
func (c Control) plainText(model any) string {
	if v := reflect.Indirect(reflect.ValueOf(model)); c.isNumber() || (c.Checks || c.Tag == "select") && !readsBack(model) {
		switch {
		case v.CanInt():
			model = v.Int()
		case v.CanUint():
			model = v.Uint()
		case v.Kind() == reflect.Float32:
			model = float32(v.Float())
		case v.CanFloat():
			model = v.Float()
		}
	}
	return scope.Text(model)
}

func readsBack(model any) bool {
	if _, ok := model.(fmt.Stringer); !ok {
		return true
	}
	_, err := scope.Convert(scope.Text(model), reflect.TypeOf(model))
	return err == nil
}

func (c Control) isNumber() bool { return c.Type == "number" || c.Type == "range" }

// timeOf returns the time that model is. For a date or time control that includes wrappers such as sql.NullTime.
func (c Control) timeOf(model any) (t time.Time, ok bool) {
	v := reflect.Indirect(reflect.ValueOf(model))
	if v.Kind() != reflect.Struct || v.Type() != timeType && timeLayouts[c.Type] == "" {
		return t, false
	}
	v, err := scope.Convert(model, timeType)
	if err != nil {
		return t, false
	}
	return reflect.TypeAssert[time.Time](v)
}

// Choices returns the values of the options or checkboxes that show model: its items, or else the model itself.
func (c Control) Choices(model any) []string {
	if !scope.IsList(model) {
		return []string{c.Text(model)}
	}
	choices := []string{}
	_ = scope.Each(model, func(_, item any) bool { // cannot fail on a list
		choices = append(choices, c.Text(item))
		return true
	})
	return choices
}

// Checked reports whether a checkbox or radio button is checked for model.
func (c Control) Checked(model any) bool {
	if c.inGroup(model) {
		return slices.Contains(c.Choices(model), c.Value)
	}
	return scope.Truthy(model)
}

// inGroup reports whether the model holds the values of checked controls, as opposed to the state of this one.
func (c Control) inGroup(model any) bool {
	if reflect.ValueOf(model).Kind() == reflect.Bool {
		return c.Type == "radio" && (c.Value == "true" || c.Value == "false")
	}
	return c.HasValue && (c.Type == "radio" || scope.IsList(model))
}

// A Form keeps a control and a model equal, and leaves alone what the user is typing.
type Form struct {
	Control
	Document Document
	Node     Node

	shown     []string // what the markup says, once it has been written
	typed     any      // what the user last entered, until it is overwritten
	offered   []string // what the last input event gave the model, until the control is overwritten
	typing    bool     // the model is taking that in
	composing bool
}

var formEvents = []*Trigger{{Event: "input"}, {Event: "change"}, {Event: "compositionend"}, {Event: Unchecked}}

// Triggers returns the events that [Form.Take] needs to hear.
func (f *Form) Triggers() []*Trigger {
	if f.Checks {
		return []*Trigger{formEvents[0], formEvents[1], formEvents[3]}
	}
	return slices.Clone(formEvents[:3])
}

// Show makes the control show model. The markup follows too, as a server would write it, except for a password.
func (f *Form) Show(model any) {
	doc, first := f.Document, f.shown == nil
	now := []string{}
	switch {
	case f.Checks && f.Checked(model):
		now = []string{""}
	case f.Tag == "select":
		now = f.Choices(model)
	case !f.Checks:
		now = []string{f.Text(model)}
	}
	if !first && slices.Equal(now, f.shown) {
		return
	}
	old := f.shown
	if f.shown = now; !f.typing {
		f.offered = nil
	}
	switch {
	case f.Checks:
		checked := Attribute{Name: "checked", Present: len(old) > 0}
		checked.Patch(doc, f.Node, Attribute{Name: "checked", Present: len(now) > 0}, !first)
		return
	case f.Tag == "textarea":
		doc.SetText(f.Node, now[0])
	case f.Tag == "input" && f.Type != "password" && f.Type != "file":
		doc.SetAttribute(f.Node, "value", now[0])
	default:
		first = false
	}
	if f.Tag == "select" || !first && !f.typing && !f.composing && !f.means(model) {
		f.overwrite(model)
	}
}

// means reports whether what the user entered is a way of writing model, as "3." is of 3 and "" is of 0.
func (f *Form) means(model any) bool {
	if f.typed == nil || model == nil {
		return f.typed == ""
	}
	v, err := scope.Convert(f.typed, reflect.TypeOf(model))
	return err == nil && f.Text(v.Interface()) == f.Text(model)
}

func (f *Form) overwrite(model any) {
	f.typed, f.offered = nil, nil
	switch {
	case f.Checks:
		f.Document.SetProperty(f.Node, "checked", f.Checked(model))
	case f.Tag == "select" && scope.IsList(model):
		f.Document.SetProperty(f.Node, "value", f.Choices(model))
	case f.Type != "file":
		f.Document.SetProperty(f.Node, "value", f.Text(model))
	}
}

// Take passes what the user entered to target, whose present value get returns. Once the user has finished, the control
// shows what the model made of that: its old value, if the entry could not be converted. The error is the setter's,
// or says that the model cannot hold one of the choices that the control offers. Call it inside [compute.Batch].
func (f *Form) Take(e *Event, target scope.Target, get func() any) (err error) {
	f.composing, f.typing = e.Composing, true
	compute.Defer(func() {
		f.typing = false
		if f.Node != 0 && e.Type == "change" && (f.Checks || f.Tag == "select" || !f.means(get())) {
			f.overwrite(get())
		}
	})
	model := get()
	entry, ok := f.entry(model, target.Type)
	if !ok {
		return nil
	}
	if _, invalid := scope.Convert(entry, target.Type); invalid != nil && !f.Checks && f.Tag != "select" {
		return nil // half a number is no fault of the program
	}
	// One click fires both input and change, and a setter should hear of it once, whatever it makes of it.
	switch choices := f.Choices(entry); {
	case e.Type == "input":
		f.offered = choices
	case e.Type == Unchecked:
	case slices.Equal(choices, f.Choices(model)), f.offered != nil && slices.Equal(choices, f.offered):
		return nil
	}
	return target.Set(entry)
}

// entry returns the model's next value according to the control.
func (f *Form) entry(model any, t reflect.Type) (entry any, ok bool) {
	if !f.Checks {
		f.typed = f.Document.Property(f.Node, "value")
		if edited, ok := f.editedTime(model); ok && t.Kind() != reflect.String {
			return edited, true
		}
		return f.untyped(f.typed, model, t), true
	}
	checked, _ := f.Document.Property(f.Node, "checked").(bool)
	if model == nil && t.Kind() == reflect.Slice {
		model = []any{}
	}
	if !f.inGroup(model) {
		return checked, true
	} else if !scope.IsList(model) {
		return f.untyped(f.Value, model, t), checked
	}
	items, _ := scope.Items(model)
	items = slices.DeleteFunc(items, func(item any) bool { return f.Text(item) == f.Value })
	if checked {
		items = append(items, f.Value)
	}
	return f.untyped(items, model, t), true
}

// editedTime returns the time that the user entered, with what the control does not show taken from the model: the
// zone, and the date or the time of day.
func (f *Form) editedTime(model any) (time.Time, bool) {
	old, ok := f.timeOf(model)
	v, err := scope.Convert(f.typed, timeType)
	if !ok || err != nil || old.IsZero() || f.typed == "" || timeLayouts[f.Type] == "" {
		return old, false
	}
	day, _ := reflect.TypeAssert[time.Time](v)
	clock := day
	switch f.Type {
	case "time":
		day = old
	case "date", "month":
		clock = old
	}
	return time.Date(day.Year(), day.Month(), day.Day(), clock.Hour(), clock.Minute(), clock.Second(), clock.Nanosecond(), old.Location()), true
}

// untyped converts an entry for a model that can hold anything: to the type that it holds now, or the control's own.
// Items take the type of the model's first.
func (f *Form) untyped(entry, model any, t reflect.Type) any {
	if items, isList := entry.([]any); isList && scope.IsList(model) {
		items = slices.Clone(items)
		_ = scope.Each(model, func(_, first any) bool { // cannot fail on a list
			for i, item := range items {
				if text, isText := item.(string); isText && f.Text(convertLike(text, first)) == text { // "007" stays text
					items[i] = convertLike(text, first)
				}
			}
			return false
		})
		entry = items
	}
	switch _, isRefilled := model.(observe.Sequence); {
	case t.Kind() != reflect.Interface || isRefilled:
		return entry
	case f.isNumber() && entry == "":
		return nil
	case f.isNumber():
		return convertLike(entry, model, 0.0)
	}
	return convertLike(entry, model)
}

// convertLike returns value in the type of the first example that can hold it, or else as it is.
func convertLike(value any, examples ...any) any {
	for _, example := range examples {
		if example == nil {
			continue
		}
		if v, err := scope.Convert(value, reflect.TypeOf(example)); err == nil {
			return v.Interface()
		}
	}
	return value
}
