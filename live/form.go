package live

import (
	"reflect"
	"slices"
	"time"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
)

// A Form keeps a control and a model equal, and leaves alone what the user is typing.
type Form struct {
	Control
	Document Document
	Node     Node

	shown     shown
	started   bool
	typed     any      // what the user last entered, until it is overwritten
	offered   []string // what the last input event gave the model, until the control is overwritten
	typing    bool     // the model is taking that in
	composing bool
}

var (
	readValue, readChecked = []string{"value"}, []string{"checked"}

	valueEvents = []*Trigger{{Event: "input", Reads: readValue}, {Event: "change", Reads: readValue}, {Event: "compositionend", Reads: readValue}}
	checkEvents = []*Trigger{{Event: "input", Reads: readChecked}, {Event: "change", Reads: readChecked}, {Event: Unchecked, Reads: readChecked}}
)

// Triggers returns the events that [Form.Take] needs to hear.
func (f *Form) Triggers() []*Trigger {
	if f.Checks {
		return slices.Clone(checkEvents)
	}
	return slices.Clone(valueEvents)
}

// Show makes the control show model. The markup follows too, as a server would write it, except for a password.
func (f *Form) Show(model any) {
	now := shown{ControlMarkup: f.Markup(model)}
	if !f.Checks && f.Tag != "select" {
		now.text = f.Text(model)
	}
	old, first := f.shown, !f.started
	if !first && now.equal(old) {
		return
	}
	f.shown, f.started = now, true
	if !f.typing {
		f.offered = nil
	}
	switch {
	case f.Checks:
		old.Attribute.Patch(f.Document, f.Node, now.Attribute, !first)
		return
	case f.Tag == "textarea":
		f.Document.SetText(f.Node, now.Content)
	case now.Attribute.Present:
		f.Document.SetAttribute(f.Node, now.Attribute.Name, now.Attribute.Value)
	default:
		first = false // no markup has shown it
	}
	if f.Tag == "select" || !first && !f.typing && !f.composing && !f.means(model) {
		f.overwrite(model)
	}
}

// shown is what a control has been made to show.
type shown struct {
	ControlMarkup
	text string
}

func (s shown) equal(other shown) bool {
	return s.text == other.text && s.Attribute == other.Attribute && slices.Equal(s.Choices, other.Choices)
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
