package widgets

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
)

// SetFormValue applies widget.WithFormValue.
func SetFormValue(d *Definition, name string) { d.formValue, d.form = name, formField{} }

// FormValue returns the name that [SetFormValue] gave, or "".
func (d *Definition) FormValue() string { return d.formValue }

// A formControl is an interface so that only programs which have one link its code.
type formControl interface {
	check(d *Definition, model any) error
	// connect lasts until the running effect ends.
	connect(w *Instance, host live.Element)
}

type validator interface {
	ValidationMessage() string
}

// formField talks to association.js in package script, by one property and three events.
type formField struct{}

func (formField) check(d *Definition, model any) error {
	if !slices.ContainsFunc(d.properties, func(p *property) bool { return p.name == d.formValue && p.writable }) {
		return fmt.Errorf("%s is the form value, but %T has no writable observable of that name", d.formValue, model)
	}
	if _, ok := model.(validator); !ok && slices.Contains(scope.Names(model), "validationMessage") {
		return fmt.Errorf("ValidationMessage of %T must be a method that takes nothing and returns a string", model)
	}
	return nil
}

func (formField) connect(w *Instance, host live.Element) {
	f := w.field(w.definition.formValue)
	if w.resetValue == nil {
		value, _ := w.Property(f.name)
		compute.Untracked(func() { w.resetValue = new(f.snapshot(value)) })
	}
	on := func(event string, handle func(detail any) error) {
		host.On(event+".self", func(e *live.Event) { w.try(event, func() error { return handle(e.Detail) }) })
	}
	on(live.FormReset, func(any) error { return w.store(f, *w.resetValue) })
	on("formrestore", func(json any) error {
		value, err := observe.FromJSON([]byte(scope.Text(json)))
		if err != nil {
			return err
		}
		return w.store(f, value)
	})
	if disabled := w.field("disabled"); disabled != nil && disabled.writable {
		on("formdisabled", func(is any) error { return w.store(disabled, is == true) })
	}
	first := true
	compute.Effect(func() {
		w.report("form value", attempt(func() error {
			state, err := w.formState(f)
			if err != nil {
				return err
			}
			state["first"], first = first, false
			host.SetProperty(names.FormProperty, state)
			return nil
		}))
	})
}

func (w *Instance) formState(f *field) (map[string]any, error) {
	value, _, err := f.path.Read(w.scope)
	if err != nil {
		return nil, err
	}
	json, err := observe.ToJSON(value)
	if err != nil {
		return nil, err
	}
	message := ""
	if model, ok := w.model.(validator); ok {
		message = model.ValidationMessage()
	}
	// As a group of checkboxes would, so that a number with a name is sent as what can be read back.
	values := live.Control{Checks: true}.Choices(value)
	return map[string]any{"values": values, "json": string(json), "empty": w.isZero(f, value), "message": message}, nil
}

// isZero tells a pointer to zero from nil, which value no longer does.
func (w *Instance) isZero(f *field, value any) bool {
	held, _, _ := f.path.Find(w.scope) // it has just been read
	if readable, ok := held.(compute.Readable); ok && value != nil && !isCollection(value) {
		value = readable.GetAny()
	}
	if v := reflect.ValueOf(f.snapshot(value)); v.IsValid() {
		return v.IsZero() || (v.Kind() == reflect.Slice || v.Kind() == reflect.Map) && v.Len() == 0
	}
	return true
}
