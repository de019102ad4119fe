//go:build livestache_named

package methods

import (
	"reflect"
	_ "unsafe" // for go:linkname
)

// named passes add the result of t.MethodByName for each name. Its body is in the main package.
//
//go:linkname named
func named(t reflect.Type, add func(reflect.Method, bool))

// Of returns the exported methods of t that the build has named, in the order of their names.
func Of(t reflect.Type) (methods []reflect.Method) {
	if t.NumMethod() > 0 {
		named(t, func(method reflect.Method, found bool) {
			if found {
				methods = append(methods, method)
			}
		})
	}
	return methods
}
