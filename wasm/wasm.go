package wasm

import (
	"errors"
	"fmt"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/widget"
)

// Mount shows tpl in the first element that matches a CSS selector, until the view is closed or another is mounted
// there. The view takes the place of the element's content, and keeps the nodes of it that fit.
//
// If that content is from hydrate.Render, its state is decoded into data first, and markup that does not match is
// reported to compute.OnError's hook. With nil for data, the state itself is the model. State that does not fit the
// model is an error, and leaves the content as it is.
func Mount(selector string, tpl *stache.Template, data any) (view *live.View, err error) {
	if tpl == nil {
		err = errors.New("the template is nil")
	} else {
		view, err = mount(selector, tpl, data)
	}
	if err != nil {
		return nil, fmt.Errorf("wasm: mounting in %q: %w", selector, err)
	}
	return view, nil
}

// Define makes name a custom element, for the elements that are in the page and those to come. Each shows tpl with a
// model of its own from newModel. Package widget describes attributes, properties, events and hooks.
//
// Define panics if the name is not one that a custom element can have, or the model is not usable.
func Define(name string, tpl *stache.Template, newModel func() any, opts ...widget.Option) {
	if tpl == nil {
		panic(fmt.Errorf("wasm: cannot define %q: the template is nil", name))
	}
	if err := widget.Define(name, tpl, newModel, opts...); err != nil {
		panic(err)
	}
	define(name)
}

// Run keeps the program alive for its views. It is the last call in main, and in a browser never returns.
func Run() { run() }

// Template compiles the text of the first element that matches a CSS selector, which is written as
//
//	<script type="text/stache" id="greeting">Hello, {{name}}</script>
//
// Errors name the template by the selector, unless opts give it a name.
func Template(selector string, opts ...stache.Option) (*stache.Template, error) {
	source, err := sourceOf(selector)
	if err != nil {
		return nil, fmt.Errorf("wasm: reading the template in %q: %w", selector, err)
	}
	return stache.Compile(source, append([]stache.Option{stache.WithName(selector)}, opts...)...)
}

// Host returns the first element that matches a CSS selector, to listen to or to mount in. It lasts until the running
// effect ends, or outside one for as long as the program.
func Host(selector string) (live.Element, error) {
	element, err := host(selector)
	if err != nil {
		return live.Element{}, fmt.Errorf("wasm: finding %q: %w", selector, err)
	}
	return element, nil
}

// Counts says what a program has done to its page, and what it holds.
type Counts struct {
	Crossings int // calls so far between this package and its loader, in either direction
	Writes    int // changes so far: of a text, an attribute or a property, or the place of a run of nodes

	Handles   int // nodes that Go holds
	Listeners int // event listeners
	Funcs     int // js.Funcs of this package and of jsapi
	Templates int // parsed pieces of markup, which go when their template is collected
	Widgets   int // models of custom elements
}

// Stats returns the present counts. It is for tests of cost and of leaks.
func Stats() Counts { return stats() }
