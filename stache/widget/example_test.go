package widget_test

import (
	"fmt"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/widget"
)

type Map struct{ ZoomLevel observe.Value[int] }

func Example() {
	view := stache.MustCompile(`<p>Zoom {{zoomLevel}}</p>`)
	if err := widget.Define("city-map", view, func() any { return new(Map) }, widget.WithShadow("p { margin: 0 }")); err != nil {
		fmt.Println(err)
	}

	// What a document does for <city-map zoom-level="3">.
	element := widget.Lookup("city-map").New(nil)
	element.SetAttribute("zoom-level", "3")
	fmt.Println(element.Model().(*Map).ZoomLevel.Get())
	// Output: 3
}
