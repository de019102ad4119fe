package names

import (
	"reflect"
	"strings"
)

// TypeOf returns the type of a value for an error message. The engine's own types get a name that users know.
func TypeOf(value any) string {
	t := reflect.TypeOf(value)
	if t == nil {
		return "<nil>"
	}
	base := t
	if t.Kind() == reflect.Pointer {
		base = t.Elem()
	}
	own, isOurs := strings.CutPrefix(base.PkgPath(), strings.TrimSuffix(reflect.TypeFor[Path]().PkgPath(), "internal/names"))
	_, isContent := value.(interface{ String() string })
	switch {
	case !isOurs || own != "scope" && !strings.HasPrefix(own, "stache/internal/"):
		return t.String()
	case t.Kind() == reflect.String:
		return "helpers.HTML"
	case isContent:
		return "helpers.Content"
	}
	return "the variables of a section"
}
