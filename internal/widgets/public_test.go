package widgets_test

import (
	"context"
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/internal/widgets"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/widget"
)

type safe struct {
	ZoomLevel, Secret observe.Value[int]
	Plain             int
}

func (s *safe) Add(ctx context.Context, n int) (int, error) { return s.Secret.Get() + n, ctx.Err() }
func (*safe) Fail() error                                   { return errors.New("refused") }
func (*safe) Open()                                         {}

func adopt(t *testing.T, public ...string) (*widgets.Instance, error) {
	t.Helper()
	d := widgets.NewDefinition("x-safe", stache.MustCompile(""))
	widgets.Restrict(d, public...)
	require.NoError(t, d.Finish())
	return d.Adopt(nil, new(safe))
}

func TestOnlyNamedFieldsAndMethodsArePublic(t *testing.T) {
	w, err := adopt(t, "zoomLevel", "add", "fail")
	require.NoError(t, err)
	for name, want := range map[string]bool{"zoomLevel": true, "zoom-level": true, "secret": false, "add": false, "": false} {
		assert.Equal(t, want, w.IsPublic(name), name)
	}
	assert.True(t, w.SetProperty("secret", 2), "templates are not limited")
	sum, err := w.Call(t.Context(), "add", []any{1.0})
	require.NoError(t, err)
	assert.Equal(t, 3, sum)
	_, err = w.Call(t.Context(), "fail", nil)
	assert.EqualError(t, err, "widget <x-safe>: calling fail: refused")
	_, err = w.Call(t.Context(), "open", nil)
	assert.EqualError(t, err, `widget <x-safe> has no public method "open"`)

	w, err = adopt(t)
	require.NoError(t, err)
	assert.False(t, w.IsPublic("zoomLevel"))
}

func TestAPublicNameMustExist(t *testing.T) {
	for _, name := range []string{"zom", "plain"} {
		_, err := adopt(t, name)
		assert.ErrorContains(t, err, name+" is public, but *widgets_test.safe has no observable field or method")
		err = widget.Define("x-unsafe", stache.MustCompile(""), func() any { return new(safe) }, widget.WithPublic(name))
		assert.ErrorContains(t, err, name+" is public")
	}
}
