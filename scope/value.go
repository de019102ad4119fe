package scope

import (
	"encoding"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
	"time"

	"github.com/livestache/livestache/observe"
)

// Truthy reports whether a resolved value opens a section. Nil, false, 0, NaN, "" and an empty list do not.
// Here and in [Text], [Equal] and [Convert], a json.Number is a number, and a type like sql.NullString is its value or
// nil.
func Truthy(value any) bool {
	switch x := value.(type) {
	case nil:
		return false
	case bool:
		return x
	case string:
		return x != ""
	case int:
		return x != 0
	}
	value = meaning(value)
	if list, ok := value.(observe.Sequence); ok {
		return list.Len() > 0
	}
	switch v := reflect.Indirect(reflect.ValueOf(value)); {
	case !v.IsValid():
		return false
	case v.CanFloat():
		return v.Float() != 0 && !math.IsNaN(v.Float())
	case v.Kind() == reflect.Slice || v.Kind() == reflect.Array:
		return v.Len() > 0
	case IsList(value):
		empty := true
		_ = Each(value, func(_, _ any) bool { // cannot fail on a list
			empty = false
			return false
		})
		return !empty
	default:
		return v.Kind() == reflect.Struct || !v.IsZero()
	}
}

// Text returns what a tag prints for a resolved value: nothing for nil, numbers in plain notation, the String or
// Error method's result, a list's items between commas, and JSON for the rest. It panics on what JSON cannot hold,
// such as cyclic data.
func Text(value any) string {
	return text(value, false)
}

func text(value any, nested bool) string {
	switch x := value.(type) {
	case nil:
		return ""
	case string:
		return x
	case int:
		return strconv.Itoa(x)
	case float64:
		return formatFloat(x, 64)
	}
	value = unwrap(value)
	switch x := value.(type) {
	case error:
		return x.Error()
	case fmt.Stringer:
		return x.String()
	}
	switch v := reflect.Indirect(reflect.ValueOf(value)); {
	case !v.IsValid() || v.Kind() == reflect.Map && v.IsNil():
		return ""
	case v.Kind() == reflect.String:
		return v.String()
	case v.Kind() == reflect.Bool:
		return strconv.FormatBool(v.Bool())
	case v.CanInt():
		return strconv.FormatInt(v.Int(), 10)
	case v.CanUint():
		return strconv.FormatUint(v.Uint(), 10)
	case v.CanFloat():
		return formatFloat(v.Float(), v.Type().Bits())
	case v.CanComplex():
		return fmt.Sprint(v.Complex())
	case isBytes(v.Type()):
		return string(v.Bytes())
	case !nested && IsList(value):
		return listText(value)
	}
	return compositeText(value)
}

// compositeText prints a struct the same way whether or not it came with an address.
func compositeText(value any) string {
	if v := reflect.ValueOf(value); v.Kind() == reflect.Struct {
		pointer := reflect.New(v.Type())
		pointer.Elem().Set(v)
		return text(pointer.Interface(), true)
	}
	var encoded []byte
	var err error
	if m, ok := value.(encoding.TextMarshaler); ok {
		encoded, err = m.MarshalText()
	} else {
		encoded, err = observe.ToJSON(value)
	}
	if err != nil {
		panic(err)
	}
	return string(encoded)
}

func listText(list any) string {
	items, err := Items(list)
	texts := make([]string, len(items))
	for i := 0; i < len(items) && err == nil; i++ {
		items[i], err = Resolve(items[i])
		texts[i] = text(items[i], true)
	}
	if err != nil {
		panic(err)
	}
	return strings.Join(texts, ",")
}

func formatFloat(f float64, bits int) string {
	switch size := math.Abs(f); {
	case size == 0:
		return "0"
	case size >= 1e21 || size < 1e-7:
		return strconv.FormatFloat(f, 'g', -1, bits)
	}
	return strconv.FormatFloat(f, 'f', -1, bits)
}

// Equal is the test behind the is and case helpers. Numbers compare by value whatever their types, and so do strings
// and booleans, but 1 is not "1". Times compare as instants. Pointers, maps and slices compare by identity.
func Equal(a, b any) bool {
	x, y := operand(a), operand(b)
	if !x.IsValid() || !y.IsValid() {
		return x.IsValid() == y.IsValid()
	}
	if (x.Kind() == reflect.Pointer) != (y.Kind() == reflect.Pointer) {
		x, y = reflect.Indirect(x), reflect.Indirect(y)
	}
	switch {
	case isNumber(x) && isNumber(y):
		return equalNumbers(x, y)
	case x.Kind() != y.Kind():
		return false
	case x.Kind() == reflect.String:
		return x.String() == y.String()
	case x.Kind() == reflect.Bool:
		return x.Bool() == y.Bool()
	case x.Type() == timeType && y.Type() == timeType:
		return x.Interface().(time.Time).Equal(y.Interface().(time.Time))
	case x.Kind() == reflect.Slice:
		return x.Len() == y.Len() && x.UnsafePointer() == y.UnsafePointer()
	case x.Kind() == reflect.Map:
		return x.UnsafePointer() == y.UnsafePointer()
	}
	return x.Comparable() && x.Equal(y)
}

// operand is inside.Operand.
func operand(value any) reflect.Value {
	v := reflect.ValueOf(meaning(value))
	if v.Kind() == reflect.Pointer && (v.Elem().Kind() != reflect.Struct || v.Type().Elem() == timeType) {
		v = v.Elem()
	}
	switch v.Kind() {
	case reflect.Map, reflect.Slice, reflect.Func, reflect.Chan, reflect.Pointer:
		if v.IsNil() {
			return reflect.Value{}
		}
	}
	return v
}

func equalNumbers(x, y reflect.Value) bool {
	switch {
	case x.CanInt() && y.CanInt():
		return x.Int() == y.Int()
	case x.CanFloat() && y.CanFloat() && x.Kind() != y.Kind():
		return float32(toFloat(x)) == float32(toFloat(y))
	case x.CanFloat() || y.CanFloat():
		return toFloat(x) == toFloat(y)
	}
	return integerText(x) == integerText(y)
}

func toFloat(v reflect.Value) float64 {
	switch {
	case v.CanInt():
		return float64(v.Int())
	case v.CanUint():
		return float64(v.Uint())
	}
	return v.Float()
}

func integerText(v reflect.Value) string {
	switch {
	case v.CanInt():
		return strconv.FormatInt(v.Int(), 10)
	case v.CanUint():
		return strconv.FormatUint(v.Uint(), 10)
	}
	return strconv.FormatFloat(v.Float(), 'f', -1, 64)
}
