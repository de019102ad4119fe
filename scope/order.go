package scope

import (
	"cmp"
	"reflect"
	"time"

	"github.com/livestache/livestache/internal/lean"
)

type mapEntry struct{ key, value reflect.Value }

// sortedEntries returns a plain map's entries in the order of their keys. It looks nothing up, or NaN would be lost.
func sortedEntries(m reflect.Value) []mapEntry {
	entries := make([]mapEntry, 0, m.Len())
	for it := m.MapRange(); it.Next(); {
		entries = append(entries, mapEntry{it.Key(), it.Value()})
	}
	lean.SortFunc(entries, func(a, b mapEntry) int { return compareKeys(a.key, b.key, true) })
	return entries
}

// compareKeys orders values of any types. It follows one pointer at most, since data may be cyclic.
func compareKeys(a, b reflect.Value, follow bool) int {
	switch {
	case !a.IsValid() || !b.IsValid():
		return cmp.Compare(a.Kind(), b.Kind())
	case a.Type() != b.Type():
		return compareMixed(a, b)
	case a.CanInt():
		return cmp.Compare(a.Int(), b.Int())
	case a.CanUint():
		return cmp.Compare(a.Uint(), b.Uint())
	case a.CanFloat():
		return cmp.Compare(a.Float(), b.Float())
	case a.CanComplex():
		return cmp.Or(cmp.Compare(real(a.Complex()), real(b.Complex())), cmp.Compare(imag(a.Complex()), imag(b.Complex())))
	case a.Type() == timeType && a.CanInterface():
		return a.Interface().(time.Time).Compare(b.Interface().(time.Time))
	}
	order := 0
	switch a.Kind() {
	case reflect.String:
		return cmp.Compare(a.String(), b.String())
	case reflect.Bool:
		if a.Bool() && !b.Bool() {
			return 1
		} else if b.Bool() && !a.Bool() {
			return -1
		}
	case reflect.Interface:
		return compareKeys(a.Elem(), b.Elem(), follow)
	case reflect.Struct:
		for i := 0; i < a.NumField() && order == 0; i++ {
			order = compareKeys(a.Field(i), b.Field(i), follow)
		}
	case reflect.Array:
		for i := 0; i < a.Len() && order == 0; i++ {
			order = compareKeys(a.Index(i), b.Index(i), follow)
		}
	case reflect.Pointer, reflect.Chan:
		if follow && a.Kind() == reflect.Pointer {
			order = compareKeys(a.Elem(), b.Elem(), false)
		}
		return cmp.Or(order, cmp.Compare(a.Pointer(), b.Pointer()))
	}
	return order
}

// compareMixed puts numbers first, by value, and groups the rest by type.
func compareMixed(a, b reflect.Value) int {
	byType := cmp.Compare(a.Type().String(), b.Type().String())
	switch {
	case isNumber(a) && isNumber(b):
		return cmp.Or(cmp.Compare(toFloat(a), toFloat(b)), byType)
	case isNumber(a):
		return -1
	case isNumber(b):
		return 1
	}
	return byType
}
