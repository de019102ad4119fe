package scope

import (
	"errors"
	"reflect"
	"strconv"
	"unicode/utf8"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/observe"
)

// maxIndirections stops a value that holds itself.
const maxIndirections = 100

// Resolve reads through observable values, computes, functions without parameters and pointers, except those to
// a struct or to something else with pointer methods. A nil pointer or function becomes nil.
func Resolve(value any) (_ any, err error) {
	for range maxIndirections {
		switch value.(type) {
		case nil, string, int, float64, bool, map[string]any:
			return value, nil
		}
		v := reflect.ValueOf(value)
		kind := v.Kind()
		if (kind == reflect.Pointer || kind == reflect.Func) && v.IsNil() {
			return nil, nil
		}
		switch readable, ok := value.(compute.Readable); {
		case ok:
			value = readable.GetAny()
		case kind == reflect.Func && isGetterFunc(v.Type(), 0):
			if value, err = result(v.Call(nil)); err != nil {
				return nil, err
			}
		case kind == reflect.Pointer && v.Elem().Kind() != reflect.Struct && !planOf(v.Type().Elem()).addressed:
			value = v.Elem().Interface()
		default:
			return value, nil
		}
	}
	return nil, errors.New("the value refers to itself")
}

// isGetterFunc reports whether a function gives a value when called with no more than its receivers. One that returns
// only an error is an action, which reading must not set off.
func isGetterFunc(t reflect.Type, receivers int) bool {
	if t.NumIn() != receivers {
		return false
	}
	return t.NumOut() == 1 && t.Out(0) != errorType || t.NumOut() == 2 && t.Out(1) == errorType
}

func result(out []reflect.Value) (any, error) {
	if len(out) == 2 && !out[1].IsNil() {
		err, _ := reflect.TypeAssert[error](out[1])
		return nil, err
	}
	return out[0].Interface(), nil
}

// step reads k after a dot, where strings and maps have a length too.
func (k *key) step(holder any, call bool) (value any, found bool, err error) {
	if value, found, err = k.get(holder, call); !found && k.name == names.Length {
		value, found = size(holder)
	}
	return value, found, err
}

func size(value any) (n any, ok bool) {
	if m, ok := value.(observableMap); ok {
		return m.Len(), true
	}
	switch v := reflect.Indirect(reflect.ValueOf(value)); v.Kind() {
	case reflect.String:
		return utf8.RuneCountInString(v.String()), true
	case reflect.Map:
		return v.Len(), true
	}
	return nil, false
}

// get reads k on a resolved value that is not nil.
func (k *key) get(holder any, call bool) (value any, found bool, err error) {
	switch h := holder.(type) {
	case map[string]any:
		value, found = h[k.name]
		return value, found, nil
	case Getter:
		if value, found = h.Lookup(k.name); found {
			return value, true, nil
		}
	case observe.Sequence:
		if k.name == names.Length {
			return h.Len(), true, nil
		} else if k.index >= 0 {
			value, found = h.AnyAt(k.index)
			return value, found, nil
		}
	}
	if m := k.ofStruct(holder); m != nil && m.exists() {
		value, err = m.read(holder, call)
		return value, true, err
	}
	v := reflect.ValueOf(holder)
	if element, ok := k.element(reflect.Indirect(v)); ok {
		return element, true, nil
	}
	return k.getMember(v, call)
}

// ofStruct is the short way for the usual context, a struct that is no observable. It returns nil for any other.
func (k *key) ofStruct(holder any) *member {
	h := unpack(holder)
	if h.data == nil {
		return nil
	}
	m := k.recall(h.typ)
	if m == nil {
		if kind := reflect.TypeOf(holder).Kind(); kind != reflect.Struct && kind != reflect.Pointer {
			return nil
		}
		m = k.member(reflect.TypeOf(holder))
	}
	if !m.ofPlainStruct {
		return nil
	}
	return m
}

func (k *key) getMember(v reflect.Value, call bool) (value any, found bool, err error) {
	m := k.member(v.Type())
	if !m.exists() || m.ofObservable {
		return nil, false, nil
	}
	value, err = m.get(v, call)
	return value, true, err
}

// element reads k on a plain slice, array or map.
func (k *key) element(v reflect.Value) (value any, found bool) {
	switch v.Kind() {
	case reflect.Slice, reflect.Array:
		if k.name == names.Length {
			return v.Len(), true
		} else if k.index >= 0 && k.index < v.Len() {
			return export(v.Index(k.index)), true
		}
	case reflect.Map:
		if mapKey, ok := k.mapKey(v); ok {
			if item := v.MapIndex(mapKey); item.IsValid() {
				return item.Interface(), true
			}
		}
	}
	return nil, false
}

// mapKey returns the key of a plain map that k spells.
func (k *key) mapKey(m reflect.Value) (reflect.Value, bool) {
	t := m.Type().Key()
	if t.Kind() == reflect.String {
		return reflect.ValueOf(k.name).Convert(t), true
	}
	n, notNumber := strconv.Atoi(k.name)
	if t.Kind() == reflect.Interface {
		if t.NumMethod() == 0 && notNumber == nil && m.MapIndex(reflect.ValueOf(n)).IsValid() {
			return reflect.ValueOf(n), true
		}
		return reflect.ValueOf(k.name), t.NumMethod() == 0
	}
	// A lenient UnmarshalText would make every name a key.
	v, err := Convert(k.name, t)
	return v, err == nil && (notNumber == nil || Text(v.Interface()) == k.name)
}

// added reads k among the fields and methods that a struct adds to an embedded Value or compute.
func (k *key) added(holder any, call bool) (value any, found bool, err error) {
	if _, ok := holder.(compute.Readable); !ok {
		return nil, false, nil
	} else if v := reflect.ValueOf(holder); v.Kind() != reflect.Pointer || !v.IsNil() {
		return k.getMember(v, call)
	}
	return nil, false, nil
}

// methodOf finds k among the methods of an observable itself.
func (k *key) methodOf(holder any) (method any, ok bool) {
	if holder == nil {
		return nil, false
	}
	v := reflect.ValueOf(holder)
	m := planOf(v.Type()).members[k.name]
	if m == nil || !m.ofObservable || m.field != nil || v.Kind() == reflect.Pointer && v.IsNil() {
		return nil, false
	}
	method, _ = m.get(v, false)
	return method, true
}

// export returns an element, by address if [isAddressed] asks for that and it has one.
func export(v reflect.Value) any {
	if v.CanAddr() && planOf(v.Type()).addressed {
		return v.Addr().Interface()
	}
	return v.Interface()
}
