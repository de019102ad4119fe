package live

import (
	"fmt"
	"reflect"
	"slices"
	"time"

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

func (c Control) isTime() bool { return timeLayouts[c.Type] != "" || c.Type == "week" }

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

// A ControlMarkup is how markup says what a control shows. It says nothing of a password or a file.
type ControlMarkup struct {
	Attribute Attribute // checked or value, if the control has either
	Content   string    // of a textarea
	Choices   []string  // of a select, the values of the options that are selected
}

// Markup returns the markup with which c shows model.
func (c Control) Markup(model any) (m ControlMarkup) {
	switch {
	case c.Checks:
		m.Attribute = Attribute{Name: "checked", Present: c.Checked(model)}
	case c.Tag == "select":
		m.Choices = c.Choices(model)
	case c.Tag == "textarea":
		m.Content = c.Text(model)
	case c.Type != "password" && c.Type != "file":
		m.Attribute = Attribute{Name: "value", Value: c.Text(model), Present: true}
	}
	return m
}
