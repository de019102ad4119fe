package observe

import (
	"reflect"

	"github.com/livestache/livestache/compute"
)

// A holder is a Value, List or Map, as reflection sees it. Each instantiation links these methods, so they stay tiny.
type holder interface {
	// contents returns a pointer to what is held, and the source to track for it. The caller is in a batch.
	contents() (any, *compute.Source)
	// assign replaces what is held, given a pointer of the type that contents returns.
	assign(any)
}

func (v *Value[T]) contents() (any, *compute.Source) { return &v.value, &v.source }
func (l *List[T]) contents() (any, *compute.Source)  { return &l.items, &l.edits.source }

func (v *Value[T]) assign(p any) { v.Set(*p.(*T)) }
func (l *List[T]) assign(p any)  { l.Replace(*p.(*[]T)...) }
func (m *Map) assign(p any)      { m.replace(*p.(*[]member)) }

func (m *Map) contents() (any, *compute.Source) {
	members := make([]member, 0, m.length)
	for e := m.first; e != nil; e = e.next {
		e.source.Track()
		members = append(members, member{e.key, e.value})
	}
	return &members, &m.keys
}

// The interfaces of encoding/json.
type (
	marshaler   interface{ MarshalJSON() ([]byte, error) }
	unmarshaler interface{ UnmarshalJSON([]byte) error }
	zeroer      interface{ IsZero() bool }
)

// isHolder is false for a struct that embeds a holder, because that may have a MarshalJSON of its own.
func isHolder(t reflect.Type) bool {
	return t.Kind() == reflect.Struct && t.PkgPath() == reflect.TypeFor[Map]().PkgPath() &&
		reflect.PointerTo(t).Implements(reflect.TypeFor[holder]())
}

// isReadable reports whether t is a pointer to a Value or a compute, or the like.
func isReadable(t reflect.Type) bool {
	return t.Implements(reflect.TypeFor[compute.Readable]())
}

// isNumber recognises encoding/json's Number.
func isNumber(t reflect.Type) bool {
	return t.Name() == "Number" && t.PkgPath() == "encoding/json"
}

// receiver returns v with as many of its methods as can be called.
func receiver(v reflect.Value) any {
	if !v.CanInterface() {
		return nil
	}
	if v.CanAddr() {
		v = v.Addr()
	}
	if v.NumMethod() == 0 {
		return nil
	}
	return v.Interface()
}

// addressable returns v, or a copy that has an address.
func addressable(v reflect.Value) reflect.Value {
	if v.CanAddr() {
		return v
	}
	clone := reflect.New(v.Type()).Elem()
	clone.Set(v)
	return clone
}

func isNilable(kind reflect.Kind) bool {
	return kind == reflect.Pointer || kind == reflect.Interface || kind == reflect.Map || kind == reflect.Slice
}
