package scope

import (
	"fmt"
	"reflect"
	"unsafe"

	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/observe"
)

// maxItems stops an endless iterator where all of its items are needed.
var maxItems = 10_000_000

// IsList reports whether a section repeats for a resolved value: a List, a slice other than of bytes, an array or an
// iterator.
func IsList(value any) bool {
	switch value.(type) {
	case nil, bool, string:
		return false
	case observe.Sequence:
		return true
	}
	t := reflect.TypeOf(value)
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	switch t.Kind() {
	case reflect.Slice, reflect.Array:
		return t.Elem() != byteType
	case reflect.Func:
		return t.CanSeq() || t.CanSeq2()
	}
	return false
}

// Each calls yield for the items of a list, the entries of a map or the fields of a struct, until it returns false.
// The key is nil where items have only a position. Plain maps go in the order of their keys. Nil has no items.
func Each(collection any, yield func(key, item any) bool) error {
	if v := reflect.ValueOf(collection); !v.IsValid() || (v.Kind() == reflect.Pointer || v.Kind() == reflect.Func) && v.IsNil() {
		return nil
	}
	switch c := collection.(type) {
	case observe.Sequence:
		collection = c.Since(0).Items
	case observableMap:
		for _, key := range c.Keys() {
			if !yield(key, &entry{c, key}) {
				break
			}
		}
		return nil
	}
	outer := reflect.ValueOf(collection)
	switch v := reflect.Indirect(outer); {
	case v.Kind() == reflect.Slice || v.Kind() == reflect.Array:
		byAddress := v.Len() > 0 && v.Index(0).CanAddr() && planOf(v.Type().Elem()).addressed
		for i := range v.Len() {
			item := v.Index(i)
			if byAddress {
				item = item.Addr()
			}
			if !yield(nil, item.Interface()) {
				break
			}
		}
	case v.Kind() == reflect.Map:
		for _, e := range sortedEntries(v) {
			if !yield(e.key.Interface(), e.value.Interface()) {
				break
			}
		}
	case v.Kind() == reflect.Struct:
		for _, field := range planOf(outer.Type()).fields {
			if item, err := field.get(outer, false); err != nil || !yield(field.name, item) {
				return err
			}
		}
	case IsList(collection):
		iterate(v, yield)
	default:
		return fmt.Errorf("cannot iterate over %s", names.TypeOf(collection))
	}
	return nil
}

func iterate(iterator reflect.Value, yield func(key, item any) bool) {
	yieldType := iterator.Type().In(0)
	iterator.Call([]reflect.Value{reflect.MakeFunc(yieldType, func(args []reflect.Value) []reflect.Value {
		var key any
		if len(args) == 2 {
			key = args[0].Interface()
		}
		return []reflect.Value{reflect.ValueOf(yield(key, args[len(args)-1].Interface())).Convert(yieldType.Out(0))}
	})})
}

// Items collects what [Each] yields.
func Items(collection any) (items []any, err error) {
	err = Each(collection, func(_, item any) bool {
		items = append(items, item)
		return len(items) <= maxItems
	})
	if len(items) > maxItems {
		return nil, fmt.Errorf("%s has more than %d items", names.TypeOf(collection), maxItems)
	}
	return items, err
}

// An entry is how Each yields a value of a Map: as an observable of its own, so that the loop depends on the keys alone.
type entry struct {
	m   observableMap
	key string
}

func (e *entry) GetAny() any {
	value, _ := e.m.Lookup(e.key)
	return value
}

func (e *entry) Set(value any) { e.m.Set(e.key, value) }

// Identity returns a comparable value by which to know an item of collection when it comes again. If exact is false,
// an item with the same identity may still read differently.
//
// Pointers and maps are known by their address, and other values by their contents. A struct that cannot be compared
// is known by its numbers and strings.
func Identity(collection, item any) (id any, exact bool) {
	switch x := item.(type) {
	case nil, string, int:
		return item, true
	case *entry:
		return *x, true
	}
	v := reflect.ValueOf(item)
	if v.Kind() != reflect.Pointer {
		return contentIdentity(v)
	}
	c := reflect.Indirect(reflect.ValueOf(collection))
	if c.Kind() != reflect.Slice && c.Kind() != reflect.Array || c.Type().Elem() != v.Type().Elem() || planOf(v.Type().Elem()).hasSource {
		return item, true
	}
	// Each took this address, which says only where the item stands. After a sort in place, another stands there.
	id, _ = contentIdentity(v.Elem())
	return id, false
}

func contentIdentity(v reflect.Value) (id any, exact bool) {
	type reference struct{ address unsafe.Pointer }
	type summary string
	switch {
	case v.Kind() == reflect.Map || v.Kind() == reflect.Slice:
		return reference{v.UnsafePointer()}, false
	case v.Comparable() && v.Equal(v): //nolint:gocritic // NaN could never be found again
		return v.Interface(), true
	case v.Kind() == reflect.Struct:
		var fields []byte
		for i := range v.NumField() { //nolint:modernize // Fields would also build a StructField for each
			if f := v.Field(i); f.Kind() == reflect.String {
				fields = append(append(fields, f.String()...), 0)
			} else if isNumber(f) {
				fields = append(append(fields, integerText(f)...), 0)
			}
		}
		return summary(fields), false
	}
	return v.Type(), false
}
