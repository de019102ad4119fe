package format

import (
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
	"time"

	"github.com/livestache/livestache/internal/inside"
	"github.com/livestache/livestache/scope"
)

func formatDate(value any, layout ...string) (string, error) {
	if len(layout) > 1 {
		return "", fmt.Errorf("it takes a time and a layout, not %d arguments", 1+len(layout))
	}
	v, err := scope.Convert(value, reflect.TypeFor[time.Time]())
	if err != nil {
		return "", err
	}
	t := v.Interface().(time.Time)
	if t.IsZero() {
		return "", nil
	}
	// JSON keeps the offset of a zone, and loses its name.
	if _, offset := t.Zone(); offset == 0 {
		t = t.UTC()
	} else {
		t = t.In(time.FixedZone("", offset))
	}
	return t.Format(append(layout, time.DateOnly)[0]), nil
}

func printf(format string, args ...any) string {
	operands := make([]any, len(args))
	for i, arg := range args {
		operands[i] = operand{arg}
	}
	for _, i := range starred(format) {
		if 0 <= i && i < len(args) {
			if width, err := scope.Convert(args[i], reflect.TypeFor[int]()); err == nil {
				operands[i] = width.Interface() // fmt takes nothing else for a width
			}
		}
	}
	return fmt.Sprintf(format, operands...)
}

// starred returns the indexes of the arguments that a format takes as widths or precisions.
func starred(format string) (indexes []int) {
	next, inVerb := 0, false
	for i, c := range format {
		switch {
		case !inVerb || c == '%':
			inVerb = !inVerb && c == '%'
		case c == '[':
			digits, _, _ := strings.Cut(format[i+1:], "]")
			n, _ := strconv.Atoi(digits) // fmt reports a bad index
			next = n - 1
		case c == '*':
			indexes = append(indexes, next)
			next++
		case !strings.ContainsRune("+-# .]0123456789", c):
			next, inVerb = next+1, false
		}
	}
	return indexes
}

// An operand takes the type that its verb asks for, since JSON makes a float64 of every number.
type operand struct{ value any }

func (o operand) Format(f fmt.State, verb rune) {
	value := o.value
	switch v := inside.Operand(value); {
	case !v.IsValid():
		return
	case strings.ContainsRune("svq", verb):
		value = scope.Text(value)
	case strings.ContainsRune("dboOxXcU", verb) && v.CanFloat() && v.Float() == math.Trunc(v.Float()) && math.Abs(v.Float()) < math.MaxInt64:
		value = int64(v.Float())
	case strings.ContainsRune("eEfFgG", verb) && (v.CanInt() || v.CanUint()):
		value = v.Convert(reflect.TypeFor[float64]()).Float()
	default:
		value = v.Interface()
	}
	fmt.Fprintf(f, fmt.FormatString(f, verb), value)
}

func urlPath(value any) string { return escapeURL(scope.Text(value)) }

func urlQuery(value any) string { return strings.ReplaceAll(urlPath(value), "%20", "+") }

// escapeURL leaves only what RFC 3986 calls unreserved. Package net/url would add to a browser's download.
func escapeURL(text string) string {
	var out []byte
	for _, c := range []byte(text) {
		if 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9' || strings.IndexByte("-._~", c) >= 0 {
			out = append(out, c)
		} else {
			out = fmt.Appendf(out, "%%%02X", c)
		}
	}
	return string(out)
}
