package scope

import (
	"reflect"
	"unsafe"
)

// A getter calls a method on a pointer.
type getter func(receiver unsafe.Pointer) any

// getterOf returns a way to call the commonest methods without reflect's Call, which takes ten times as long. For any
// other it returns nil.
func getterOf(method reflect.Value) getter {
	t := method.Type()
	if t.NumIn() != 1 || t.NumOut() != 1 || t.In(0).Kind() != reflect.Pointer {
		return nil
	}
	switch t.Out(0) {
	case reflect.TypeFor[string]():
		return getterFor[string](method)
	case reflect.TypeFor[int]():
		return getterFor[int](method)
	case reflect.TypeFor[bool]():
		return getterFor[bool](method)
	case reflect.TypeFor[float64]():
		return getterFor[float64](method)
	}
	return nil
}

// getterFor relies on a function's taking every kind of pointer in the same way.
func getterFor[T any](method reflect.Value) getter {
	var call func(unsafe.Pointer) T
	reflect.NewAt(method.Type(), unsafe.Pointer(&call)).Elem().Set(method)
	return func(receiver unsafe.Pointer) any { return call(receiver) }
}
