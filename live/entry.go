package live

import (
	"reflect"
	"slices"
	"time"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
)

// entry returns the model's next value according to the control.
func (f *Form) entry(model any, t reflect.Type) (entry any, ok bool) {
	if !f.Checks {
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
