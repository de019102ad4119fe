package helpers_test

import (
	"fmt"
	"os"
	"strings"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

func Example() {
	registry := helpers.NewRegistry()
	registry.RegisterSimple("upper", strings.ToUpper)
	registry.RegisterSimple("repeat", strings.Repeat)

	view := stache.MustCompile(`{{upper name}}{{repeat "!" 3}}`, stache.WithHelpers(registry))
	if err := view.Execute(os.Stdout, map[string]any{"name": "Ada"}); err != nil {
		fmt.Println(err)
	}
	// Output: ADA!!!
}

func ExampleOptions() {
	registry := helpers.NewRegistry()
	registry.RegisterSimple("times", func(n int, o *helpers.Options) (rows []helpers.Content) {
		for i := range n {
			rows = append(rows, o.Fn(i+1))
		}
		return rows
	})

	view := stache.MustCompile(`{{#times 3}}<li>{{.}}</li>{{/times}}`, stache.WithHelpers(registry))
	if err := view.Execute(os.Stdout, nil); err != nil {
		fmt.Println(err)
	}
	// Output: <li>1</li><li>2</li><li>3</li>
}

func ExampleFull() {
	registry := helpers.NewRegistry()
	registry.Register("first", func(_ *helpers.Options, args ...*helpers.Argument) (any, error) {
		for _, arg := range args {
			if value := arg.Get(); value != "" {
				return value, nil // the later arguments are never evaluated
			}
		}
		return nil, nil
	})

	view := stache.MustCompile(`{{first nickname name}}`, stache.WithHelpers(registry))
	if err := view.Execute(os.Stdout, map[string]any{"nickname": "", "name": observe.NewValue("Ada")}); err != nil {
		fmt.Println(err)
	}
	// Output: Ada
}

func ExampleEscape() {
	bold := func(text string) helpers.HTML { return "<b>" + helpers.Escape(text) + "</b>" }
	fmt.Println(bold(`<Tom & "Jerry's">`))
	// Output: <b>&lt;Tom &amp; &quot;Jerry&#39;s&quot;&gt;</b>
}
