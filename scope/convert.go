package scope

import (
	"encoding"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
	"time"

	"github.com/livestache/livestache/internal/names"
)

// maxConvertDepth stops cyclic data that is converted to a recursive type.
const maxConvertDepth = 1000

var errTooDeep = errors.New("the value is nested too deeply, or cyclic")

var timeType = reflect.TypeFor[time.Time]()

// timeLayouts are RFC 3339 and what date and time controls give.
var timeLayouts = []string{time.RFC3339Nano, "2006-01-02T15:04:05", "2006-01-02T15:04", time.DateOnly, "2006-01", time.TimeOnly, "15:04"}

// Convert returns value as a t, or says why that would lose something.
//
// Nil is the zero value. Numbers convert to any number type that holds them, and anything that prints as one word or
// number converts to a string. Text converts to numbers, booleans, times, durations and any
// [encoding.TextUnmarshaler]; blank text is the zero value. Lists and maps convert item by item, and maps to structs.
// Nothing converts to a trusted type such as helpers.HTML, or data would become code.
func Convert(value any, t reflect.Type) (reflect.Value, error) {
	return convert(value, t, 0)
}

func convert(value any, t reflect.Type, depth int) (out reflect.Value, err error) {
	if e, ok := value.(*entry); ok {
		value = e.GetAny()
	}
	if value == nil || !reflect.TypeOf(value).AssignableTo(t) {
		if value, err = Resolve(value); err != nil || value == nil {
			return reflect.Zero(t), err
		}
	}
	v := reflect.ValueOf(value)
	switch {
	case v.Type().AssignableTo(t):
		return v, nil
	case v.Kind() == reflect.Pointer && v.Type().Elem().AssignableTo(t):
		return v.Elem(), nil
	case depth > maxConvertDepth:
		return out, errTooDeep
	}
	if v = reflect.Indirect(v); v.Kind() == reflect.Struct && planOf(v.Type()).nullable {
		return convert(unwrap(value), t, depth+1)
	}
	out = reflect.New(t).Elem()
	switch {
	case t.Kind() == reflect.Pointer:
		if !meansNil(v, t.Elem()) {
			out = reflect.New(t.Elem())
			err = fill(out.Elem(), value, depth+1)
		}
	case t.Kind() == reflect.Struct && planOf(t).nullable:
		if !meansNil(v, t.Field(0).Type) {
			out.Field(1).SetBool(true)
			err = fill(out.Field(0), value, depth+1)
		}
	case trustOf(t) != "" && trustOf(t) != trustOf(v.Type()) && (v.Kind() != reflect.String || v.Len() > 0):
		err = fmt.Errorf("cannot use %s as %s, which is trusted", names.TypeOf(value), t)
	case isObservable(out):
		target, _ := observableTarget(out.Addr().Interface())
		if v, err = convert(value, target.Type, depth+1); err == nil {
			err = target.store(v)
		}
	case v.Kind() == reflect.String:
		err = parse(out, v)
	case t.Kind() == reflect.String && printsAsScalar(value):
		out.SetString(Text(value))
	case isNumber(v) && isNumber(out):
		err = setNumber(out, v)
	case t.Kind() == reflect.Slice && IsList(value), takesEntries(t) && isMap(value):
		err = fillItems(out, value, depth+1)
	case v.Kind() == t.Kind() && v.CanConvert(t):
		out = v.Convert(t)
	default:
		err = fmt.Errorf("cannot use %s as %s", names.TypeOf(value), t)
	}
	return out, err
}

// meansNil reports whether v is an emptied field, for an optional t.
func meansNil(v reflect.Value, t reflect.Type) bool {
	return v.Kind() == reflect.String && t.Kind() != reflect.String && strings.TrimSpace(v.String()) == ""
}

func takesEntries(t reflect.Type) bool {
	return t.Kind() == reflect.Map || t.Kind() == reflect.Struct && (t.NumField() == 0 || len(planOf(t).fields) > 0)
}

// isObservable reports whether place is an observable whose zero value is ready to use.
func isObservable(place reflect.Value) bool {
	if place.Kind() != reflect.Struct || place.Type().PkgPath() == sourceType.PkgPath() || !planOf(place.Type()).hasSource {
		return false
	}
	_, ok := observableTarget(place.Addr().Interface())
	return ok
}

func fill(place reflect.Value, value any, depth int) error {
	v, err := convert(value, place.Type(), depth)
	if err == nil {
		place.Set(v)
	}
	return err
}

func printsAsScalar(value any) bool {
	switch value.(type) {
	case fmt.Stringer, error:
		return true
	}
	v := reflect.Indirect(reflect.ValueOf(value))
	return v.Kind() == reflect.String || v.Kind() == reflect.Bool || isNumber(v) || v.IsValid() && isBytes(v.Type())
}

func fillItems(out reflect.Value, collection any, depth int) (err error) {
	t, count := out.Type(), 0
	if t.Kind() == reflect.Map {
		out.Set(reflect.MakeMap(t))
	}
	_ = Each(collection, func(key, item any) bool { // cannot fail on a list or map
		switch t.Kind() {
		case reflect.Slice:
			key = count
			out.Grow(1)
			out.SetLen(count + 1)
			err = fill(out.Index(count), item, depth)
		case reflect.Map:
			k, v := reflect.New(t.Key()).Elem(), reflect.New(t.Elem()).Elem()
			if err = fill(k, key, depth); err == nil {
				err = fill(v, item, depth)
				out.SetMapIndex(k, v)
			}
		default:
			if m := planOf(t).members[Text(key)]; m != nil && m.field != nil && !m.ofObservable {
				err = fillField(out, m.field, item, depth)
			}
		}
		count++
		if count > maxItems {
			err = fmt.Errorf("more than %d items", maxItems)
		}
		if err != nil && !errors.Is(err, errTooDeep) {
			err = fmt.Errorf("at %v: %w", key, err)
		}
		return err == nil
	})
	return err
}

// fillField makes the embedded structs on the way to a field.
func fillField(place reflect.Value, index []int, value any, depth int) error {
	for _, i := range index {
		if place.Kind() == reflect.Pointer && place.IsNil() {
			if !place.CanSet() {
				return fmt.Errorf("cannot make the unexported %s", place.Type())
			}
			place.Set(reflect.New(place.Type().Elem()))
		}
		place = reflect.Indirect(place).Field(i)
	}
	return fill(place, value, depth)
}

func setNumber(out, v reflect.Value) error {
	if out.CanFloat() && !out.OverflowFloat(toFloat(v)) {
		out.SetFloat(toFloat(v))
		if v.CanFloat() || strconv.FormatFloat(out.Float(), 'f', 0, 64) == integerText(v) {
			return nil
		}
	}
	if digits := integerText(v); !setInteger(out, digits) {
		return fmt.Errorf("%s does not fit in %s", digits, out.Type())
	}
	return nil
}

func setInteger(out reflect.Value, digits string) bool {
	if n, err := strconv.ParseInt(digits, 10, 64); err == nil && out.CanInt() && !out.OverflowInt(n) {
		out.SetInt(n)
	} else if n, err := strconv.ParseUint(digits, 10, 64); err == nil && out.CanUint() && !out.OverflowUint(n) {
		out.SetUint(n)
	} else {
		return false
	}
	return true
}

func parse(out, from reflect.Value) error {
	text, trimmed := from.String(), strings.TrimSpace(from.String())
	switch place := out.Addr().Interface().(type) {
	case *time.Time:
		return parseTime(place, trimmed)
	case *time.Duration:
		if d, err := time.ParseDuration(trimmed); err == nil {
			*place = d
			return nil
		}
	case encoding.TextUnmarshaler:
		if trimmed == "" {
			return nil
		}
		return place.UnmarshalText([]byte(text))
	case *[]byte:
		*place = []byte(text)
		return nil
	}
	switch {
	case out.Kind() == reflect.String:
		out.SetString(text)
		return nil
	case trimmed == "" && out.Kind() != reflect.Interface:
		return nil
	case out.Kind() == reflect.Bool && (trimmed == "true" || trimmed == "false"):
		out.SetBool(trimmed == "true")
		return nil
	case isNumber(out):
		if setInteger(out, trimmed) {
			return nil
		} else if f, err := strconv.ParseFloat(trimmed, 64); err == nil && !math.IsNaN(f) && !math.IsInf(f, 0) {
			return setNumber(out, reflect.ValueOf(f))
		}
	}
	return fmt.Errorf("cannot use %q as %s", text, out.Type())
}

func parseTime(out *time.Time, text string) (err error) {
	if text == "" {
		return nil
	}
	for _, layout := range timeLayouts {
		if *out, err = time.Parse(layout, text); err == nil {
			return nil
		}
	}
	return fmt.Errorf("cannot use %q as a date or time", text)
}
