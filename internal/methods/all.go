//go:build !livestache_named

package methods

import "reflect"

// Of returns the exported methods of t, in the order of their names.
func Of(t reflect.Type) []reflect.Method {
	methods := make([]reflect.Method, t.NumMethod())
	for i := range methods {
		methods[i] = t.Method(i)
	}
	return methods
}
