package stache_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/stachetest"
)

type names = map[string]any

func compile(t testing.TB, source string, options ...stache.Option) *stache.Template {
	t.Helper()
	template, err := stache.Compile(source, options...)
	require.NoError(t, err)
	return template
}

func execute(template *stache.Template, data any) (string, error) {
	var out strings.Builder
	err := template.Execute(&out, data)
	return out.String(), err
}

func canonical(t testing.TB, markup string) string {
	t.Helper()
	parsed, err := stachetest.Canonical(markup)
	require.NoError(t, err)
	return parsed
}

// renders checks what Execute writes, and that a view shows the same.
func renders(t *testing.T, want, source string, data any, options ...stache.Option) {
	t.Helper()
	template := compile(t, source, options...)
	got, err := execute(template, data)
	require.NoError(t, err, source)
	assert.Equal(t, want, got, "Execute of %s", source)
	view := stachetest.Mount(t, template, data)
	defer view.Close()
	assert.Equal(t, canonical(t, want), view.HTML(), "the view of %s", source)
}

// fails checks that Execute writes nothing and a view reports the same error, which has each of the words.
func fails(t *testing.T, source string, data any, words []string, options ...stache.Option) {
	t.Helper()
	template := compile(t, source, options...)
	got, err := execute(template, data)
	require.Error(t, err, source)
	assert.Empty(t, got)
	for _, word := range words {
		assert.ErrorContains(t, err, word)
	}
	view := stachetest.Mount(t, template, data)
	defer view.Close()
	require.NotEmpty(t, view.Errors(), source)
	assert.Equal(t, err.Error(), view.Errors()[0].Error())
}

func object(t testing.TB, text string) *observe.Map {
	t.Helper()
	value, err := observe.FromJSON([]byte(text))
	require.NoError(t, err)
	return value.(*observe.Map)
}

func withHelpers(functions names) stache.Option {
	registry := helpers.NewRegistry()
	for name, fn := range functions {
		if full, ok := fn.(helpers.Full); ok {
			registry.Register(name, full)
		} else {
			registry.RegisterSimple(name, fn)
		}
	}
	return stache.WithHelpers(registry)
}

// partials takes names and sources in turn.
func partials(pairs ...string) stache.Option {
	sources := map[string]string{}
	for i := 0; i < len(pairs); i += 2 {
		sources[pairs[i]] = pairs[i+1]
	}
	return stache.WithPartials(sources)
}
