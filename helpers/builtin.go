package helpers

import (
	"strings"

	"github.com/livestache/livestache/internal/equality"
	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
)

// builtin returns the helpers that only compute a value. Those that steer evaluation, such as if, each and or, are part
// of the language.
func builtin(name string) any {
	switch names.Builtin(name) {
	case names.Is, names.Eq:
		return equality.Helper
	case names.Not:
		return not
	case names.JSON:
		return toJSON
	case names.Log:
		return log
	}
	return nil
}

func not(value any) any { return !scope.Truthy(value) }

func toJSON(value any) (JS, error) {
	data, err := observe.ToJSON(value)
	return JS(data), err
}

// log uses println because os.Stderr yields to other goroutines in a browser.
func log(o *Options, values ...any) any {
	if len(values) == 0 {
		values = []any{o.Context}
	}
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = scope.Text(value)
	}
	println(strings.Join(texts, " "))
	return nil
}
