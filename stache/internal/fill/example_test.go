package fill_test

import (
	"fmt"

	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/fill"
	"github.com/livestache/livestache/stache/internal/link"
	"github.com/livestache/livestache/stache/internal/markup"
)

func ExampleAttribute() {
	unit, _ := link.Compile(`<a href="{{url}}"></a>`, link.Settings{})
	template := eval.NewTemplate(unit, nil)
	r := template.Renderer()
	_, whole := template.Start(&r, map[string]any{"url": "/search?a=1&b=2"})

	tag := new(markup.Planner).Plan(unit.Body, markup.Context{}).Slots[0].Tag
	href := fill.Attribute(&r, tag, &tag.Items[0], &eval.Frames{Own: whole.Inside()})
	fmt.Println(href.Value)
	fmt.Println(string(href.Append(nil)))
	// Output:
	// /search?a=1&b=2
	// href="/search?a=1&amp;b=2"
}
