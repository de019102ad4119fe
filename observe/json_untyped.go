package observe

import (
	"reflect"
	"strconv"

	"github.com/livestache/livestache/observe/internal/jsontext"
)

// untyped returns n as the value for an any: with a Map and a List if observable, else with a map and a slice.
func (d *decoder) untyped(n *jsontext.Node, observable bool) (any, error) {
	switch n.Kind {
	case jsontext.Null:
		return nil, nil
	case jsontext.Bool:
		return n.Raw == "true", nil
	case jsontext.String:
		return n.Text, nil
	case jsontext.Number:
		f, err := strconv.ParseFloat(n.Raw, 64)
		if err != nil {
			return nil, d.mismatch(n, reflect.ValueOf(f))
		}
		return f, nil
	}
	members, err := d.members(n, observable)
	switch {
	case err != nil:
		return nil, err
	case n.Kind == jsontext.Array:
		items := make([]any, len(members))
		for i, m := range members {
			items[i] = m.value
		}
		if observable {
			return &List[any]{items: items}, nil
		}
		return items, nil
	case observable:
		object := new(Map)
		for _, m := range members {
			object.Set(m.key, m.value)
		}
		return object, nil
	}
	object := make(map[string]any, len(members))
	for _, m := range members {
		object[m.key] = m.value
	}
	return object, nil
}

// members returns the children of an array or object, untyped.
func (d *decoder) members(n *jsontext.Node, observable bool) ([]member, error) {
	jsontext.Descend(len(d.path))
	members := make([]member, len(n.Children))
	for i, child := range n.Children {
		if n.Kind == jsontext.Array {
			d.pushIndex(i)
		} else {
			d.pushKey(child.Key)
		}
		value, err := d.untyped(child, observable)
		if err != nil {
			return nil, err
		}
		members[i] = member{child.Key, value}
		d.pop()
	}
	return members, nil
}
