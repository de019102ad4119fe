package widget_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/widget"
)

type wrongHook struct{}

func (*wrongHook) OnConnect() {}

func TestDefineRefusesWhatCannotWork(t *testing.T) {
	view, newMap := stache.MustCompile("x"), func() any { return new(Map) }
	for cause, err := range map[string]error{
		`"plain"`:         widget.Define("plain", view, newMap),
		`"Big-Map"`:       widget.Define("Big-Map", view, newMap),
		"template is nil": widget.Define("x-bad", nil, newMap),
		"model is nil":    widget.Define("x-bad", view, nil),
		"boom":            widget.Define("x-bad", view, func() any { panic("boom") }),
		"OnConnect":       widget.Define("x-bad", view, func() any { return new(wrongHook) }),
	} {
		require.ErrorContains(t, err, cause)
	}
	assert.Nil(t, widget.Lookup("x-bad"))
}

func TestFieldsAreAttributesAndProperties(t *testing.T) {
	require.NoError(t, widget.Define("x-fields", stache.MustCompile("x"), func() any { return new(Map) }))
	d := widget.Lookup("x-fields")
	assert.Equal(t, []string{"zoomLevel"}, d.Properties())
	assert.ElementsMatch(t, []string{"zoom-level", "zoomlevel"}, d.Attributes())

	element := d.New(nil)
	assert.True(t, element.SetProperty("zoomLevel", 2.0))
	assert.False(t, element.SetProperty("title", "its own"))
	value, _ := element.Property("zoomLevel")
	assert.Equal(t, 2, value)
}
