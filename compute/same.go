package compute

import "reflect"

// Same is the default test of whether a value has changed. It is ==, except that NaN is the same as NaN, and that
// values which == cannot compare, such as slices and maps, are never the same.
func Same[T any](a, b T) bool {
	switch x := any(a).(type) {
	case nil, int, string, bool:
		return any(a) == any(b)
	case float64:
		y, ok := any(b).(float64)
		return ok && (x == y || x != x && y != y)
	}
	return identical(a, b)
}

func identical(a, b any) (same bool) {
	if !reflect.TypeOf(a).Comparable() {
		return false
	}
	// A comparable type can still hold a slice in an interface field.
	defer func() { same = recover() == nil && same }()
	return a == b
}
