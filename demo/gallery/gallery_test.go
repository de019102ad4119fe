package gallery_test

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/demo/gallery"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/stachetest"
	"github.com/livestache/livestache/wasm"
)

func TestCounter(t *testing.T) {
	view := stachetest.Mount(t, gallery.CounterView, new(gallery.Counter))
	assert.Equal(t, "is even", view.Find("p").Text())

	less, more := view.Find("button"), view.Find(".primary")
	more.Click()
	more.Click()
	less.Click()
	assert.Equal(t, "1", view.Find("output").Text())
	assert.Equal(t, "is odd", view.Find("p").Text())
}

func TestList(t *testing.T) {
	list := new(gallery.List)
	view := stachetest.Mount(t, gallery.ListView, list)
	assert.Equal(t, "Nothing to pack.", view.Find("li").Text())

	input := view.Find("input")
	input.Type(" Tent \n \nMap\nTent\n")
	assert.Equal(t, []string{"Tent", "Map", "Tent"}, list.Items.Slice())
	assert.Empty(t, input.Value())

	view.Find("li:last-child button").Click()
	assert.Equal(t, []string{"Tent", "Map"}, list.Items.Slice())
	assert.Len(t, view.FindAll("li"), 2)
}

func TestRating(t *testing.T) {
	wasm.Define("demo-rating", gallery.RatingView, func() any { return new(gallery.Rating) }, gallery.AsFormControl)
	view := stachetest.Mount(t, stache.MustCompile(`<form><demo-rating name="score"></demo-rating></form>`), nil).Strict()
	assert.Contains(t, view.Find("demo-rating").Property("validationMessage"), "one to five")

	view.Find(`[aria-label="3 stars"]`).Click()
	assert.Len(t, view.FindAll(".lit"), 3)
	assert.Equal(t, "score=3", view.Find("form").FormData().Encode())
}

func TestBases(t *testing.T) {
	view := stachetest.Mount(t, gallery.BasesView, new(gallery.Bases))
	view.Find("input").Fill("26")
	assert.Equal(t, "11010", view.Find("output").Text())
	assert.Equal(t, "is 26 in binary, and 1a in hex", view.Find("p").Text())
}

func TestBadge(t *testing.T) {
	view := stachetest.Mount(t, gallery.BadgeView, new(gallery.Badge))
	assert.Equal(t, "Hello, you", view.Find("p").Text())

	view.Find("button").Click()
	view.Find("input:focus").Type("Grace\n")
	assert.Equal(t, "Hello, Grace", view.Find("p").Text())
	assert.Empty(t, view.FindAll("input"))
}

func TestClock(t *testing.T) {
	clock := new(gallery.Clock)
	view := stachetest.Mount(t, gallery.ClockView, clock)

	// Time in the bubble starts at a midnight, and passes at once.
	synctest.Test(t, func(t *testing.T) {
		ctx, disconnect := context.WithCancel(t.Context())
		clock.OnConnect(ctx, live.Element{})
		time.Sleep(42500 * time.Millisecond)
		disconnect()
		time.Sleep(time.Minute)
	})
	assert.Regexp(t, `^\d\d:\d\d:42$`, view.Find("time").Text())
	seconds, _ := view.Find("progress").Attribute("value")
	assert.Equal(t, "42", seconds)
}
