package scope_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/scope"
)

func TestCall(t *testing.T) {
	supply := func(t reflect.Type) any {
		if t == reflect.TypeFor[*address]() {
			return &address{"supplied"}
		}
		return nil
	}
	city := func(n int, a *address) string { return fmt.Sprint(n, " ", a.City) }
	join := func(a *address, words ...string) string { return a.City + ":" + strings.Join(words, "") }
	for _, c := range []struct {
		name    string
		fn      any
		args    []any
		want    any
		wantErr string
	}{
		{"converted", strings.Repeat, []any{7, "2"}, "77", ""},
		{"nil argument", strings.ToUpper, []any{nil}, "", ""},
		{"no result", func() {}, nil, nil, ""},
		{"no error", func() error { return nil }, nil, nil, ""},
		{"value and no error", func() (int, error) { return 1, nil }, nil, 1, ""},
		{"supplied", city, []any{1}, "1 supplied", ""},
		{"given instead of supplied", city, []any{1, &address{"given"}}, "1 given", ""},
		{"variadic", join, []any{"a", 1, true}, "supplied:a1true", ""},
		{"variadic with none", join, nil, "supplied:", ""},
		{"optional", func(a, b any) any { return []any{a, b} }, []any{1}, []any{1, nil}, ""},
		{"error", func() (int, error) { return 1, errBroken }, nil, nil, "broken"},
		{"too few", strings.Repeat, []any{"a"}, nil, "too few arguments: 1 for func(string, int) string"},
		{"too many", strings.ToUpper, []any{"a", "b"}, nil, "too many arguments: 2 for func(string) string"},
		{"unfit", strings.Repeat, []any{"a", "b"}, nil, `argument 2: cannot use "b" as int`},
		{"not a function", "f", nil, nil, "string is not a function"},
		{"nil", nil, nil, nil, "<nil> is not a function"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, err := scope.Call(c.fn, c.args, supply)
			assert.Equal(t, c.want, got)
			if c.wantErr == "" {
				assert.NoError(t, err)
			} else {
				assert.EqualError(t, err, c.wantErr)
			}
		})
	}
}
