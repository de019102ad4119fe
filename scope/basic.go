package scope

import (
	"reflect"
	"strings"
	"unsafe"

	"github.com/livestache/livestache/observe"
)

// A Basic is a string, int or bool that is not boxed in an interface. Kind says which; the zero Basic is none of them.
type Basic struct {
	String string
	Int    int
	Kind   reflect.Kind
}

// Value returns b boxed, or nil.
func (b Basic) Value() any {
	switch b.Kind {
	case reflect.String:
		return b.String
	case reflect.Int:
		return b.Int
	case reflect.Bool:
		return b.Int != 0
	default:
		return nil
	}
}

// Basic is a short cut for Read that allocates nothing. If the context of s itself has a string, int or bool at p, in a
// field, an [observe.Value], a method or a map[string]any, it reads that. A bool is in Int, as 0 or 1. Otherwise it calls
// nothing, and returns the zero Basic.
func (p *Path) Basic(s *Scope) (b Basic) {
	k := p.own(s)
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

// Field is like [Path.Basic], but only for a plain field. For anything else it returns the zero Value.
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

func basicOf(value any) (b Basic) {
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

func ofString(s string) Basic { return Basic{Kind: reflect.String, String: s} }
func ofInt(n int) Basic       { return Basic{Kind: reflect.Int, Int: n} }

func ofBool(is bool) Basic {
	if is {
		return Basic{Kind: reflect.Bool, Int: 1}
	}
	return Basic{Kind: reflect.Bool}
}

func isBasic(t reflect.Type) bool {
	return t == reflect.TypeFor[string]() || t == reflect.TypeFor[int]() || t == reflect.TypeFor[bool]()
}

// A basicReader reads a member of a struct, or of a pointer to one that is not nil.
type basicReader func(owner reflect.Value) Basic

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

func (m *member) readField(owner reflect.Value) Basic {
	field, _ := m.fieldOf(owner)
	return ofField(field)
}

func ofField(field reflect.Value) (b Basic) {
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

func (m *member) readObservable(owner reflect.Value) (b Basic) {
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
func direct[T any](method reflect.Value, wrap func(T) Basic) basicReader {
	var call func(unsafe.Pointer) T
	reflect.NewAt(method.Type(), unsafe.Pointer(&call)).Elem().Set(method)
	return func(receiver reflect.Value) Basic { return wrap(call(receiver.UnsafePointer())) }
}
