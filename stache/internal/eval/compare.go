package eval

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"time"

	"github.com/livestache/livestache/internal/inside"
	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/internal/optional"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// callFallback calls a helper that yields, once its name has been found nowhere else. It reports whether there is one.
func (s Site) callFallback(e *syntax.Expr) (value any, ok bool) {
	if e.Receiver != nil || len(e.Args) == 0 {
		return nil, false
	}
	if comparison := names.ComparisonOf(e.Name); comparison != "" {
		return s.compare(comparison, e), true
	}
	fn, ok := optional.Helpers[e.Name]
	if ok {
		value, _ = s.invoke(e, fn, true)
	}
	return value, ok
}

// compare only warns of a mistake, since a template could have such a tag before there were comparisons.
func (s Site) compare(comparison names.Comparison, e *syntax.Expr) any {
	if len(e.Args) != 2 {
		if s.minds(e.Offset) {
			s.slip(fmt.Errorf("%s takes two arguments, not %d", e.Name, len(e.Args)))
		}
		return nil
	}
	a, b := s.Eval(e.Args[0]), s.Eval(e.Args[1])
	x, y := ordered(a), ordered(b)
	if x == nil || y == nil {
		return false
	}
	order, ok := orderOf(x, y)
	if !ok && s.minds(e.Offset) {
		s.slip(fmt.Errorf("%s cannot compare %s with %s", e.Name, names.TypeOf(a), names.TypeOf(b)))
	}
	return ok && comparison.Holds(order)
}

// ordered returns a value as an int64, a large uint64, a float64, a string or a time.Time if it is like one. It returns
// nil for no value and for NaN.
func ordered(value any) any {
	switch v := inside.Operand(value); {
	case !v.IsValid(), v.CanFloat() && math.IsNaN(v.Float()):
		return nil
	case v.CanInt():
		return v.Int()
	case v.CanUint() && v.Uint() <= math.MaxInt64:
		return int64(v.Uint())
	case v.CanUint():
		return v.Uint()
	case v.Kind() == reflect.Float32: // as it prints, so that float32(0.1) is not more than 0.1
		wide, _ := strconv.ParseFloat(strconv.FormatFloat(v.Float(), 'g', -1, 32), 64)
		return wide
	case v.CanFloat():
		return v.Float()
	case v.Kind() == reflect.String:
		return v.String()
	default:
		return v.Interface()
	}
}

func orderOf(x, y any) (order int, ok bool) {
	if a, b, ok := both[int64](x, y); ok {
		return cmp.Compare(a, b), true
	}
	if a, b, ok := both[uint64](x, y); ok {
		return cmp.Compare(a, b), true
	}
	if a, b, ok := both[float64](asFloat(x), asFloat(y)); ok {
		return cmp.Compare(a, b), true
	}
	if a, b, ok := both[time.Time](asTime(x, y), asTime(y, x)); ok {
		return a.Compare(b), true
	}
	a, b, ok := both[string](x, y)
	return cmp.Compare(a, b), ok
}

func both[T any](x, y any) (a, b T, ok bool) {
	a, isA := x.(T)
	b, isB := y.(T)
	return a, b, isA && isB
}

func asFloat(value any) any {
	switch n := value.(type) {
	case int64:
		return float64(n)
	case uint64:
		return float64(n)
	}
	return value
}

// asTime reads text as a time if it is compared with one, or is a timestamp: JSON has made that of a time.
func asTime(value, other any) any {
	text, isText := value.(string)
	_, meetsTime := other.(time.Time)
	if isText && text != "" && (meetsTime || len(text) >= len("2006-01-02T15:04:05Z") && text[10] == 'T') {
		if t, err := scope.Convert(text, reflect.TypeFor[time.Time]()); err == nil {
			return t.Interface()
		}
	}
	return value
}
