package scope

import (
	"reflect"
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/methods"
	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/observe"
)

var (
	anyType      = reflect.TypeFor[any]()
	byteType     = reflect.TypeFor[byte]()
	errorType    = reflect.TypeFor[error]()
	sourceType   = reflect.TypeFor[compute.Source]()
	readableType = reflect.TypeFor[compute.Readable]()
	sequenceType = reflect.TypeFor[observe.Sequence]()
	getterType   = reflect.TypeFor[Getter]()
	scannerType  = reflect.TypeFor[interface{ Scan(any) error }]()
)

// An observableMap is an [*observe.Map], or a struct that embeds one.
type observableMap interface {
	Getter
	Len() int
	Keys() []string
	Set(key string, value any)
	Delete(key string)
}

func isMap(value any) bool {
	_, ok := value.(observableMap)
	return ok || reflect.Indirect(reflect.ValueOf(value)).Kind() == reflect.Map
}

func isNumber(v reflect.Value) bool { return v.CanInt() || v.CanUint() || v.CanFloat() }

func isBytes(t reflect.Type) bool { return t.Kind() == reflect.Slice && t.Elem() == byteType }

// isAddressed reports whether a field or element of type t is handed on by pointer, so that its observables are not
// copied and its pointer methods act on the original.
func isAddressed(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Pointer, reflect.Interface:
		return false
	case reflect.Struct:
		return !isOpaque(t)
	case reflect.Array:
		return isAddressed(t.Elem()) || needsPointer(t)
	}
	return needsPointer(t)
}

// isOpaque reports whether a struct is like time.Time: a value with methods, and no fields to show.
func isOpaque(t reflect.Type) bool {
	for f := range t.Fields() {
		if f.IsExported() || f.Anonymous {
			return false
		}
	}
	return t.NumMethod() > 0 && !hasSource(t) && !needsPointer(t)
}

// needsPointer reports whether t has pointer methods that a template might call.
func needsPointer(t reflect.Type) bool {
	pointer := reflect.PointerTo(t)
	return pointer.NumMethod()-decoders(pointer) > t.NumMethod()-decoders(t)
}

// decoders counts methods of which a build keeps all, while it may drop others.
func decoders(t reflect.Type) (count int) {
	for _, method := range methods.Of(t) {
		if names.IsDecoder(method.Name) {
			count++
		}
	}
	return count
}

// hasSource reports whether copying a t would copy an observable.
func hasSource(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Array:
		return hasSource(t.Elem())
	case reflect.Struct:
		for f := range t.Fields() {
			if f.Type == sourceType || hasSource(f.Type) {
				return true
			}
		}
	}
	return false
}

// isNullable reports whether t is like sql.NullString. It goes by shape, since database/sql is too large to link.
func isNullable(t reflect.Type) bool {
	return t.Kind() == reflect.Struct && t.NumField() == 2 && t.Field(0).IsExported() &&
		t.Field(1).Name == "Valid" && t.Field(1).Type.Kind() == reflect.Bool && reflect.PointerTo(t).Implements(scannerType)
}

// unwrap returns what a nullable value holds, nil for a nil pointer, and any other value as it is.
func unwrap(value any) any {
	switch v := reflect.Indirect(reflect.ValueOf(value)); {
	case !v.IsValid():
		return nil
	case v.Kind() != reflect.Struct || v.NumField() != 2 || !planOf(v.Type()).nullable:
		return value
	case v.Field(1).Bool():
		return v.Field(0).Interface()
	}
	return nil
}

// A numeral is a json.Number.
type numeral interface {
	Int64() (int64, error)
	Float64() (float64, error)
}

// meaning returns the value to test or compare: unwrapped, and a number if it is a numeral.
func meaning(value any) any {
	value = unwrap(value)
	if n, ok := value.(numeral); ok && reflect.TypeOf(value).Kind() == reflect.String {
		if i, err := n.Int64(); err == nil {
			return i
		} else if f, err := n.Float64(); err == nil {
			return f
		}
	}
	return value
}

// trustOf returns the name of a trusted string type, or "". It goes by name, since package helpers imports this one and
// html/template is too large to link.
func trustOf(t reflect.Type) string {
	if t.Kind() == reflect.String && (t.PkgPath() == "html/template" || t.PkgPath() == helpersPath) {
		return t.Name()
	}
	return ""
}

var helpersPath = strings.TrimSuffix(getterType.PkgPath(), "scope") + "helpers"
