package widgets

import (
	"encoding"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
)

// A property is a name on the model that can be used from outside the widget.
type property struct {
	name       string
	attributes []string
	path       *scope.Path
	writable   bool
	public     bool
	collection bool // the field is a List or Map, which is refilled and never replaced
}

func propertiesOf(model any) (properties []*property, err error) {
	s := scope.New(model)
	for _, name := range slices.Compact(scope.Names(model)) {
		path, err := scope.ParsePath("./" + name)
		if err != nil || strings.Contains(name, ".") {
			continue // a map key that no template could read either
		}
		held, _, err := path.Find(s)
		if err != nil {
			return nil, err
		}
		_, isValue := held.(compute.Readable)
		target, _ := path.Target(s) // a name that cannot be set has the zero Target
		if isValue || target.Observable {
			properties = append(properties, &property{
				name: name, attributes: names.Attributes(name), path: path, writable: target.Observable, collection: isCollection(held),
			})
		}
	}
	return properties, nil
}

func isCollection(value any) bool {
	switch value.(type) {
	case observe.Sequence, *observe.Map:
		return true
	}
	return false
}

// snapshot returns a value of p in a form that later changes leave alone. It depends on all of a collection.
func (p *property) snapshot(value any) any {
	if !p.collection || !isCollection(value) {
		return value
	}
	if m, ok := value.(*observe.Map); ok {
		return maps.Collect(m.All())
	}
	items, _ := scope.Items(value) // cannot fail on a list
	return items
}

// attributeType returns the type that an attribute is read as. A field that can hold anything keeps the type that it
// began with.
func attributeType(target scope.Target, initial any) reflect.Type {
	t := target.Type
	if t.Kind() == reflect.Interface && initial != nil {
		t = reflect.TypeOf(initial)
	}
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return t
}

// parseAttribute returns what the text of an attribute means for a t.
func parseAttribute(text string, t reflect.Type) (any, error) {
	if _, ok := reflect.TypeAssert[encoding.TextUnmarshaler](reflect.New(t)); ok {
		return text, nil
	}
	switch kind := t.Kind(); {
	case kind == reflect.Bool:
		return text != "false", nil
	case kind == reflect.Map, kind == reflect.Struct, kind == reflect.Slice && t.Elem().Kind() != reflect.Uint8:
		if strings.TrimSpace(text) == "" {
			return nil, nil
		}
		return observe.FromJSON([]byte(text))
	case kind == reflect.Interface:
		return text, nil
	}
	if strings.TrimSpace(text) == "" && t.Kind() != reflect.String {
		return nil, nil
	}
	v, err := scope.Convert(text, t)
	if err != nil {
		return nil, err
	}
	return v.Interface(), nil
}
