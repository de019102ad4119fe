package compute

import (
	"math"
	"reflect"
)

// Same is the default test of whether a value has changed. It is ==, except that NaN is the same as NaN, and that
// values which == cannot compare, such as slices and maps, are never the same.
func Same[T any](a, b T) bool {
	switch x := any(a).(type) {
	case int:
		y, ok := any(b).(int)
		return ok && x == y
	case nil, string, bool:
		return any(a) == any(b)
	case float64:
		y, ok := any(b).(float64)
		return ok && (x == y || x != x && y != y)
	}
	return identical(a, b)
}

// sameFor returns Same, or for the commonest types a function that need not ask for the type.
func sameFor[T any]() func(a, b T) bool {
	for _, same := range quickTests {
		if same, ok := same.(func(a, b T) bool); ok {
			return same
		}
	}
	return Same[T]
}

var quickTests = [...]any{
	func(a, b int) bool { return a == b },
	func(a, b string) bool { return a == b },
	func(a, b bool) bool { return a == b },
}

func identical(a, b any) (same bool) {
	x, y := reflect.ValueOf(a), reflect.ValueOf(b)
	if !x.Type().Comparable() {
		return false
	}
	if x.CanFloat() && x.Type() == reflect.TypeOf(b) && math.IsNaN(x.Float()) {
		return math.IsNaN(y.Float())
	}
	// A comparable type can still hold a slice in an interface field.
	defer func() { same = recover() == nil && same }()
	return a == b
}
