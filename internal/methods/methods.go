// Package methods is the one place that finds methods by reflection.
//
// A single call of reflect's Method, or of MethodByName with a name that is not constant, makes the linker keep every
// exported method in the program. A build with the tag livestache_named has no such call. It finds only the methods that
// a file from package wasm/internal/shrink names.
package methods

import "reflect"

// Bind returns a function that gives the method's value for a receiver, as [reflect.Value.Method] would.
func Bind(method reflect.Method) func(receiver reflect.Value) any {
	t := method.Type
	var in, out []reflect.Type
	for i := 1; i < t.NumIn(); i++ {
		in = append(in, t.In(i))
	}
	for result := range t.Outs() {
		out = append(out, result)
	}
	bound, call := reflect.FuncOf(in, out, t.IsVariadic()), method.Func.Call
	if t.IsVariadic() {
		call = method.Func.CallSlice
	}
	return func(receiver reflect.Value) any {
		return reflect.MakeFunc(bound, func(args []reflect.Value) []reflect.Value {
			return call(append(append(make([]reflect.Value, 0, 8), receiver), args...))
		}).Interface()
	}
}
