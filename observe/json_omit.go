package observe

import (
	"reflect"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe/internal/jsonfield"
)

// omitted applies the options omitempty and omitzero to v, or to what it holds if it is observable.
func omitted(f *jsonfield.Field, v reflect.Value) bool {
	if !f.OmitEmpty && !f.OmitZero {
		return false
	}
	target := reflect.Indirect(v)
	if !target.IsValid() {
		return true
	}
	if isHolder(target.Type()) {
		var h holder
		h, v = readHolder(target)
		if _, single := h.(compute.Readable); !single {
			return v.Len() == 0
		}
	} else if r, ok := receiver(target).(compute.Readable); ok {
		var err error
		v, err = readCompute(r)
		if !v.IsValid() {
			return err == nil // a failure is kept, for encoding to report
		}
	}
	return f.OmitEmpty && isEmpty(v) || f.OmitZero && isZero(v)
}

func isEmpty(v reflect.Value) bool {
	switch v.Kind() {
	case reflect.Array, reflect.Map, reflect.Slice, reflect.String:
		return v.Len() == 0
	case reflect.Struct:
		return false
	}
	return v.IsZero()
}

func isZero(v reflect.Value) bool {
	switch zeroerType := reflect.TypeFor[zeroer](); {
	case !v.CanInterface():
	case v.Type().Implements(zeroerType):
		if v.Kind() == reflect.Interface {
			v = v.Elem()
		}
		return !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil() || v.Interface().(zeroer).IsZero()
	case reflect.PointerTo(v.Type()).Implements(zeroerType):
		return addressable(v).Addr().Interface().(zeroer).IsZero()
	}
	return v.IsZero()
}
