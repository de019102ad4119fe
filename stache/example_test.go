package stache_test

import (
	"fmt"
	"os"
	"strings"
	"testing/fstest"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache"
)

func Example() {
	type Item struct {
		Name  string
		Price float64
	}
	view := stache.MustCompile(`{{#each items}}<li>{{name}}: {{price}}</li>{{else}}Empty{{/each}}`)
	if err := view.Execute(os.Stdout, map[string]any{"items": []Item{{"Salt & pepper", 2.5}}}); err != nil {
		fmt.Println(err)
	}
	// Output: <li>Salt &amp; pepper: 2.5</li>
}

func ExampleCompile() {
	_, err := stache.Compile("<p>{{#if ready}}Go{{/each}}</p>", stache.WithName("start.stache"))
	fmt.Println(err)
	// Output:
	// start.stache:1:19: {{/each}} does not close {{#if ready}}, which was opened on line 1
	// <p>{{#if ready}}Go{{/each}}</p>
	//                   ^
}

func ExampleCompileFS() {
	files := fstest.MapFS{
		"pages/home.stache": {Data: []byte(`{{>/title}} {{>body}}`)},
		"pages/body.stache": {Data: []byte(`Welcome`)},
		"title.stache":      {Data: []byte(`<h1>{{.}}</h1>`)},
	}
	page, err := stache.CompileFS(files, "pages/home.stache")
	if err == nil {
		err = page.Execute(os.Stdout, "Home")
	}
	if err != nil {
		fmt.Println(err)
	}
	// Output: <h1>Home</h1> Welcome
}

func show(source string, data any, options ...stache.Option) {
	if err := stache.MustCompile(source, options...).Execute(os.Stdout, data); err != nil {
		fmt.Println(err)
	}
}

func ExampleWithStrict() {
	show(`{{titel}}`, map[string]string{"title": "Home"}, stache.WithStrict())
	// Output:
	// template:1:1: "titel" is not defined; did you mean "title"?
	// {{titel}}
	// ^
}

func ExampleWithMode() {
	show(`Dear {{.}},`, "Tom & Jerry", stache.WithMode(stache.ModeText))
	// Output: Dear Tom & Jerry,
}

func ExampleWithHelpers() {
	registry := helpers.NewRegistry()
	registry.RegisterSimple("upper", strings.ToUpper)
	registry.RegisterSimple("money", func(cents int, o *helpers.Options) string {
		return fmt.Sprintf("%.2f %v", float64(cents)/100, o.Hash["unit"])
	})
	show(`{{upper "tea"}}: {{money 250 unit="EUR"}}`, nil, stache.WithHelpers(registry))
	// Output: TEA: 2.50 EUR
}

func ExampleWithHelpers_section() {
	registry := helpers.NewRegistry()
	registry.RegisterSimple("first", func(items []any, o *helpers.Options) helpers.Content {
		if len(items) == 0 {
			return o.Inverse(o.Context)
		}
		return o.Fn(items[0])
	})
	show(`{{#first .}}<b>{{.}}</b>{{else}}Nobody{{/first}}`, []string{"Ada", "Alan"}, stache.WithHelpers(registry))
	// Output: <b>Ada</b>
}

func ExampleWithHelpers_full() {
	registry := helpers.NewRegistry()
	registry.Register("toggles", func(_ *helpers.Options, args ...*helpers.Argument) (any, error) {
		if len(args) != 1 {
			return nil, fmt.Errorf("it takes one argument, not %d", len(args))
		}
		return func(e live.Element) {
			e.On("click", func(*live.Event) { args[0].Set(args[0].Get() != true) })
		}, nil
	})
	show(`<button {{toggles open}}>More</button>`, nil, stache.WithHelpers(registry))
	// Output: <button >More</button>
}

func ExampleWithHelpers_elementCallback() {
	registry := helpers.NewRegistry()
	registry.RegisterSimple("autofocus", func() func(live.Element) {
		return func(e live.Element) { e.Focus() }
	})
	show(`<input {{autofocus}}>`, nil, stache.WithHelpers(registry))
	// Output: <input >
}

func Example_lambdas() {
	data := map[string]any{
		"name":  "Ada",
		"twice": helpers.Lambda(func(text string) string { return text + text }),
		"bold": helpers.RenderLambda(func(text string, render func(string) string) string {
			return "<b>" + render(text) + "</b>"
		}),
	}
	show(`{{#twice}}{{name}} {{/twice}}{{#bold}}{{name}}{{/bold}}`, data)
	// Output: Ada Ada <b>Ada</b>
}
