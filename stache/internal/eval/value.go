package eval

import (
	"reflect"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/scope"
)

// isBasic spares the usual values the questions that others need.
func isBasic(value any) bool {
	switch value.(type) {
	case string, int, float64, bool:
		return true
	}
	return false
}

func isFunc(value any) bool { return value != nil && reflect.TypeOf(value).Kind() == reflect.Func }

// Rendered is the result of a RenderLambda: markup, also in an attribute, where its data has been escaped already.
type Rendered string

// Trusted returns the text of a value that has the trusted type T, or its namesake from html/template. That package is
// known by name, because importing it would double a browser's download.
func Trusted[T ~string](value any) (text string, ok bool) {
	switch v := value.(type) {
	case nil, string, int, float64, bool:
		return "", false
	case T:
		return string(v), true
	}
	if t := reflect.TypeOf(value); t.Kind() == reflect.String && t.PkgPath() == "html/template" && t.Name() == reflect.TypeFor[T]().Name() {
		return reflect.ValueOf(value).String(), true
	}
	return "", false
}

// TrustedMarkup returns the text of a value whose type says that it is markup.
func TrustedMarkup(value any) (string, bool) {
	if text, ok := value.(Rendered); ok {
		return string(text), true
	}
	return Trusted[helpers.HTML](value)
}

// IsMarkup reports whether a value renders as something other than text.
func IsMarkup(value any) bool {
	_, isContent := value.(helpers.Content)
	_, isHTML := TrustedMarkup(value)
	return isContent || isHTML || asTemplate(value) != nil || AsCallback(value) != nil
}

// TextBetweenElements returns what the tag prints for a value there, and whether that is markup.
func (s Site) TextBetweenElements(value any) (text string, isMarkup bool) {
	text, isPlain := value.(string)
	if !isPlain {
		text, isMarkup = TrustedMarkup(value)
	}
	if !isPlain && !isMarkup {
		text = Text(value)
	}
	s.SpendBytes(len(text))
	return text, isMarkup || s.Node.Raw
}

// Text is what a value prints where an element callback has no element.
func Text(value any) string {
	if AsCallback(value) != nil {
		return ""
	}
	return scope.Text(value)
}

// A Callback is an element callback in its longer form.
type Callback = func(live.Element) func()

// AsCallback returns value as an element callback, or nil.
func AsCallback(value any) Callback {
	if !isFunc(value) {
		return nil
	}
	v, long, short := reflect.ValueOf(value), reflect.TypeFor[Callback](), reflect.TypeFor[func(live.Element)]()
	if v.CanConvert(long) {
		return v.Convert(long).Interface().(Callback)
	}
	if !v.CanConvert(short) {
		return nil
	}
	fn := v.Convert(short).Interface().(func(live.Element))
	return func(e live.Element) func() {
		fn(e)
		return nil
	}
}
