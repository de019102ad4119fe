package page

import (
	"fmt"
	"reflect"

	"github.com/livestache/livestache/observe"
)

// DecodeState fills a pointer or a map in place with what package hydrate embedded. It returns a copy of any other
// model, and observables for none.
func DecodeState(state string, model any) (any, error) {
	model, err := fill(model, []byte(state))
	if err != nil {
		return nil, fmt.Errorf("the embedded state does not fit the model: %w", err)
	}
	return model, nil
}

// fill treats the entries of a map as it does the fields of a struct: those that json lacks stay, functions among
// them, and observables keep their identity.
func fill(model any, json []byte) (any, error) {
	switch m := model.(type) {
	case nil:
		return observe.FromJSON(json)
	case *observe.Map:
		if m != nil {
			return m, fillMap(m, json)
		}
	case map[string]any:
		if m != nil {
			return m, fillPlainMap(m, json)
		}
	}
	filled := reflect.New(reflect.TypeOf(model))
	filled.Elem().Set(reflect.ValueOf(model))
	err := observe.DecodeJSON(json, filled.Interface())
	return filled.Elem().Interface(), err
}

func fillMap(m *observe.Map, json []byte) error {
	var entries observe.Map
	err := observe.DecodeJSON(json, &entries)
	for key, value := range entries.All() {
		m.Set(key, value)
	}
	return err
}

func fillPlainMap(m map[string]any, json []byte) error {
	var entries map[string]rawJSON
	if err := observe.DecodeJSON(json, &entries); err != nil {
		return err
	}
	for key, entry := range entries {
		value, err := fill(m[key], entry)
		if err != nil {
			return fmt.Errorf("%s: %w", key, err)
		}
		m[key] = value
	}
	return nil
}

type rawJSON []byte

func (r *rawJSON) UnmarshalJSON(json []byte) error {
	*r = append(rawJSON{}, json...)
	return nil
}
