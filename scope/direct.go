package scope

import (
	"reflect"
	"strings"
	"unsafe"

	"github.com/livestache/livestache/internal/inside"
	"github.com/livestache/livestache/observe"
)

// The commonest members are read by their offsets and called directly, which is several times as quick as reflection.

// An iface is the layout of an interface. For a struct, and for a pointer to one, data is the struct's address. The exception
// is a struct of nothing but one pointer, which has no field that is read here.
type iface struct{ typ, data unsafe.Pointer }

func unpack(value any) iface { return *(*iface)(unsafe.Pointer(&value)) }

func (i iface) pack() any { return *(*any)(unsafe.Pointer(&i)) }

// typeWord returns the typ that the values of t have in an empty interface.
func typeWord(t reflect.Type) unsafe.Pointer { return unpack(t).data }

// A basicReader reads a member of the struct at an address.
type basicReader func(owner unsafe.Pointer) inside.Basic

// planDirect prepares the short cuts to a field of base, unless the way there leads through an embedded pointer.
func (m *member) planDirect(base reflect.Type) {
	t := base
	for _, i := range m.field {
		if t.Kind() != reflect.Struct {
			return
		}
		f := t.Field(i)
		t, m.offset = f.Type, m.offset+f.Offset
	}
	if m.isBasicField {
		m.readBasic = fieldReader(t.Kind(), m.offset)
	} else if m.byAddress && m.owner != base {
		m.addressType = typeWord(reflect.PointerTo(t))
		if holdsBasic(reflect.PointerTo(t)) {
			m.readBasic = m.readObservable
		}
	}
}

// read is get for a holder that [key.ofStruct] has accepted.
func (m *member) read(holder any, call bool) (any, error) {
	switch owner := unpack(holder).data; {
	case m.addressType != nil:
		return m.address(owner), nil
	case m.readBasic != nil && (call || m.isBasicField):
		return m.readBasic(owner).Value(), nil
	}
	return m.get(reflect.ValueOf(holder), call)
}

func (m *member) address(owner unsafe.Pointer) any {
	return iface{m.addressType, unsafe.Add(owner, m.offset)}.pack()
}

func fieldReader(kind reflect.Kind, offset uintptr) basicReader {
	return func(owner unsafe.Pointer) inside.Basic {
		switch field := unsafe.Add(owner, offset); kind {
		case reflect.String:
			return ofString(*(*string)(field))
		case reflect.Int:
			return ofInt(*(*int)(field))
		default:
			return ofBool(*(*bool)(field))
		}
	}
}

// holdsBasic reports whether t points to an [observe.Value] of a string, int or bool. It goes by name, since an instance of
// the type here would be linked into every program.
func holdsBasic(t reflect.Type) bool {
	held, isValue := strings.CutPrefix(t.Elem().Name(), "Value[")
	return isValue && t.Elem().PkgPath() == reflect.TypeFor[observe.Map]().PkgPath() && (held == "string]" || held == "int]" || held == "bool]")
}

func (m *member) readObservable(owner unsafe.Pointer) inside.Basic {
	switch value := m.address(owner).(type) {
	case interface{ Get() string }:
		return ofString(value.Get())
	case interface{ Get() int }:
		return ofInt(value.Get())
	default:
		return ofBool(value.(interface{ Get() bool }).Get())
	}
}

// methodReader returns a way to call a getter whose receiver is a pointer, or nil.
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
	return func(receiver unsafe.Pointer) inside.Basic { return wrap(call(receiver)) }
}
