// Package equality is the built-in helper behind is and eq. It stands apart from the others so that the evaluator can
// tell it from a program's own helper of either name.
package equality

import (
	"errors"
	"reflect"

	"github.com/livestache/livestache/scope"
)

// Helper reports whether all its arguments are equal.
func Helper(values ...any) (any, error) {
	if len(values) < 2 {
		return nil, errors.New("it needs two or more arguments")
	}
	for _, value := range values[1:] {
		if !scope.Equal(values[0], value) {
			return false, nil
		}
	}
	return true, nil
}

var helperCode = reflect.ValueOf(Helper).UnsafePointer()

// IsHelper reports whether fn is [Helper].
func IsHelper(fn any) bool {
	_, hasShape := fn.(func(...any) (any, error))
	return hasShape && reflect.ValueOf(fn).UnsafePointer() == helperCode
}
