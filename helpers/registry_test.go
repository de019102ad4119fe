package helpers_test

import (
	"fmt"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/helpers"
)

func constant(text string) func() string { return func() string { return text } }

func refusal(name string, fn any) (message string) {
	defer func() {
		if p := recover(); p != nil {
			message = fmt.Sprint(p)
		}
	}()
	helpers.NewRegistry().RegisterSimple(name, fn)
	return ""
}

func TestLookupPrefersOwnThenGlobalThenBuiltin(t *testing.T) {
	t.Cleanup(helpers.KeepGlobals())
	own, other := helpers.NewRegistry(), helpers.NewRegistry()
	assert.NotNil(t, own.Lookup("json"))
	assert.Nil(t, own.Lookup("missing"))

	own.RegisterSimple("json", constant("replaced"))
	own.RegisterSimple("json", constant("own"))
	helpers.RegisterSimple("json", constant("global"))
	for registry, want := range map[*helpers.Registry]string{own: "own", other: "global", nil: "global"} {
		assert.Equal(t, want, registry.Lookup("json").(func() string)())
	}
}

func TestFullHelpersKeepTheirType(t *testing.T) {
	t.Cleanup(helpers.KeepGlobals())
	helpers.Register("full", func(*helpers.Options, ...*helpers.Argument) (any, error) { return nil, nil })
	assert.IsType(t, helpers.Full(nil), helpers.NewRegistry().Lookup("full"))
}

func TestNames(t *testing.T) {
	t.Cleanup(helpers.KeepGlobals())
	registry := helpers.NewRegistry()
	registry.RegisterSimple("own", strings.ToUpper)
	registry.RegisterSimple("not", strings.ToUpper)
	helpers.RegisterSimple("global", strings.ToUpper)

	assert.Equal(t, []string{"eq", "global", "is", "json", "log", "not", "own"}, registry.Names())
	for _, name := range registry.Names() {
		assert.NotNil(t, registry.Lookup(name), name)
	}
	assert.NotContains(t, (*helpers.Registry)(nil).Names(), "own")
}

func TestConcurrentRegistrationLosesNothing(t *testing.T) {
	registry := helpers.NewRegistry()
	before := len(registry.Names())
	var group sync.WaitGroup
	for i := range 50 {
		group.Go(func() {
			name := "h" + strconv.Itoa(i)
			registry.RegisterSimple(name, strings.ToUpper)
			assert.NotNil(t, registry.Lookup(name))
		})
	}
	group.Wait()
	assert.Len(t, registry.Names(), before+50)
}

func TestHelperNames(t *testing.T) {
	for _, name := range []string{"upper", "format-date", "str.upper", "größe", "2x", "inf", "+", "a/b"} {
		assert.Empty(t, refusal(name, strings.ToUpper))
	}
	for _, name := range []string{"", " ", "a b", "#a", "/a", "!a", ".", "../a", "a.", "f()", "a=b", "a,b", `"a"`, "{a}", "else", "this", "null", "404", "-1.5", "1e3"} {
		assert.Equal(t, fmt.Sprintf("helpers: cannot register %q: no tag could call that name", name), refusal(name, strings.ToUpper))
	}
}

func TestHelperShapes(t *testing.T) {
	for _, fn := range []any{
		strings.Repeat, strconv.Atoi, fmt.Sprintf,
		func(*helpers.Options) any { return nil },
		func(int, *helpers.Options) any { return nil },
		func(*helpers.Options, int, ...any) any { return nil },
	} {
		assert.Empty(t, refusal("h", fn))
	}
	for _, c := range []struct {
		fn   any
		want string
	}{
		{nil, "<nil> is not a function"},
		{"text", "string is not a function"},
		{(func() int)(nil), "the function is nil"},
		{helpers.Full(nil), "the function is nil"},
		{func() {}, "func() must return a value, or a value and an error"},
		{strings.Cut, "must return a value, or a value and an error"},
		{strings.CutPrefix, "must return a value, or a value and an error"},
		{func(helpers.Options) any { return nil }, "by pointer"},
		{func(*helpers.Options, int) any { return nil }, "last, or first if it is variadic"},
		{func(int, *helpers.Options, ...int) any { return nil }, "last, or first if it is variadic"},
		{func(...*helpers.Options) any { return nil }, "last, or first if it is variadic"},
		{func(*helpers.Argument) any { return nil }, "use Register"},
		{func(*helpers.Options, ...*helpers.Argument) (any, error) { return nil, nil }, "use Register"},
		{func(...chan int) any { return nil }, "a template cannot pass a chan int"},
	} {
		assert.Contains(t, refusal("h", c.fn), c.want, "%T", c.fn)
	}
}
