package scope

import (
	"fmt"
	"reflect"

	"github.com/livestache/livestache/internal/names"
)

// Call calls any function with args, converted to its parameter types. It returns the first result, and the last if
// that is an error.
//
// A parameter for which supply, which may be nil, returns a value gets that, unless the next argument is of its type.
// Parameters of an interface type that are left over get nil.
func Call(fn any, args []any, supply func(reflect.Type) any) (any, error) {
	v := reflect.ValueOf(fn)
	if v.Kind() != reflect.Func || v.IsNil() {
		return nil, fmt.Errorf("%s is not a function", names.TypeOf(fn))
	}
	t := v.Type()
	fixed := t.NumIn()
	if t.IsVariadic() {
		fixed--
	}
	in, used := make([]reflect.Value, 0, 8), 0
	for i := 0; i < fixed || t.IsVariadic() && used < len(args); i++ {
		param := t.In(min(i, fixed))
		if i >= fixed {
			param = param.Elem()
		} else if supply != nil && (used == len(args) || reflect.TypeOf(args[used]) != param) {
			if supplied := supply(param); supplied != nil {
				in = append(in, reflect.ValueOf(supplied))
				continue
			}
		}
		if used == len(args) {
			if param.Kind() != reflect.Interface {
				return nil, fmt.Errorf("too few arguments: %d for %s", len(args), t)
			}
			in = append(in, reflect.Zero(param))
			continue
		}
		arg, err := Convert(args[used], param)
		used++
		if err != nil {
			return nil, fmt.Errorf("argument %d: %w", used, err)
		}
		in = append(in, arg)
	}
	if used < len(args) {
		return nil, fmt.Errorf("too many arguments: %d for %s", len(args), t)
	}
	out := v.Call(in)
	if last := len(out) - 1; last >= 0 && t.Out(last) == errorType {
		if err, _ := reflect.TypeAssert[error](out[last]); err != nil {
			return nil, err
		}
		out = out[:last]
	}
	if len(out) == 0 {
		return nil, nil
	}
	return out[0].Interface(), nil
}
