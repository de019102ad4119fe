package scope

import (
	"reflect"
	"strings"
	"unsafe"

	"github.com/livestache/livestache/internal/inside"
	"github.com/livestache/livestache/observe"
)

// readBasic is [inside.ReadBasic].
func readBasic(path, level any) (b inside.Basic) {
	s := level.(*Scope)
	k := path.(*Path).own(s)
	if k == nil {
		return b
	}
	if entries, ok := s.context.(map[string]any); ok {
		return basicOf(entries[k.name])
	}
	if m, v := k.ofStruct(s.context); m != nil && m.readBasic != nil {
		return m.readBasic(v)
	}
	return b
}

// Field is a short cut for Read that allocates nothing. If p names a string, int or bool field in the context of s itself, it
// returns that. For anything else it returns the zero Value.
func (p *Path) Field(s *Scope) (field reflect.Value) {
	if k := p.own(s); k != nil {
		if m, v := k.ofStruct(s.context); m != nil && m.isBasicField {
			field, _ = m.fieldOf(v)
		}
	}
	return field
}

// own returns the one name of p, unless something other than the context of s has the first say on it.
func (p *Path) own(s *Scope) *key {
	if len(p.keys) != 1 || p.up > 0 || p.root || p.keys[0].variable {
		return nil
	} else if s.variables != nil && hasName(s.variables, p.keys[0].name) {
		return nil
	}
	return &p.keys[0]
}

func hasName(variables Getter, name string) bool {
	_, has := variables.Lookup(name)
	return has
}

func basicOf(value any) (b inside.Basic) {
	switch x := value.(type) {
	case string:
		return ofString(x)
	case int:
		return ofInt(x)
	case bool:
		return ofBool(x)
	}
	return b
}

func ofString(s string) inside.Basic { return inside.Basic{Kind: reflect.String, String: s} }
func ofInt(n int) inside.Basic       { return inside.Basic{Kind: reflect.Int, Int: n} }

func ofBool(is bool) inside.Basic {
	if is {
		return inside.Basic{Kind: reflect.Bool, Int: 1}
	}
	return inside.Basic{Kind: reflect.Bool}
}

func isBasic(t reflect.Type) bool {
	return t == reflect.TypeFor[string]() || t == reflect.TypeFor[int]() || t == reflect.TypeFor[bool]()
}

// A basicReader reads a member of a struct, or of a pointer to one that is not nil.
type basicReader func(owner reflect.Value) inside.Basic

// fieldReader returns the reader of a field of type t, or nil.
func (m *member) fieldReader(t reflect.Type) basicReader {
	switch {
	case isBasic(t):
		return m.readField
	case t.PkgPath() == reflect.TypeFor[observe.Map]().PkgPath() && strings.HasPrefix(t.Name(), "Value["):
		return m.readObservable // known by name, since an instance of the type here would be linked into every program
	}
	return nil
}

func (m *member) readField(owner reflect.Value) inside.Basic {
	field, _ := m.fieldOf(owner)
	return ofField(field)
}

func ofField(field reflect.Value) (b inside.Basic) {
	switch field.Kind() {
	case reflect.String:
		return ofString(field.String())
	case reflect.Int:
		return ofInt(int(field.Int()))
	case reflect.Bool:
		return ofBool(field.Bool())
	default:
		return b
	}
}

func (m *member) readObservable(owner reflect.Value) (b inside.Basic) {
	field, _ := m.fieldOf(owner)
	if !field.CanAddr() {
		return b
	}
	switch value := field.Addr().Interface().(type) {
	case interface{ Get() string }:
		return ofString(value.Get())
	case interface{ Get() int }:
		return ofInt(value.Get())
	case interface{ Get() bool }:
		return ofBool(value.Get())
	}
	return b
}

// methodReader returns a way to call a getter without reflect's Call, which takes ten times as long, or nil.
func methodReader(method reflect.Value) basicReader {
	t := method.Type()
	if t.NumIn() != 1 || t.NumOut() != 1 || t.In(0).Kind() != reflect.Pointer || !isBasic(t.Out(0)) {
		return nil
	}
	switch t.Out(0).Kind() {
	case reflect.String:
		return direct(method, ofString)
	case reflect.Int:
		return direct(method, ofInt)
	default:
		return direct(method, ofBool)
	}
}

// direct relies on a function's taking every kind of pointer in the same way.
func direct[T any](method reflect.Value, wrap func(T) inside.Basic) basicReader {
	var call func(unsafe.Pointer) T
	reflect.NewAt(method.Type(), unsafe.Pointer(&call)).Elem().Set(method)
	return func(receiver reflect.Value) inside.Basic { return wrap(call(receiver.UnsafePointer())) }
}
