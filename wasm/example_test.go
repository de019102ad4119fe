//go:build !js

package wasm_test

import (
	"fmt"
	"log"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/widget"
	"github.com/livestache/livestache/wasm"
)

type Counter struct {
	Count observe.Value[int]
}

func (c *Counter) Add() { c.Count.Update(func(n int) int { return n + 1 }) }

// The page has <my-counter count="3"></my-counter>.
func ExampleDefine() {
	view := stache.MustCompile(`<button on:click="add()">{{count}}</button>`)
	wasm.Define("my-counter", view, func() any { return new(Counter) }, widget.WithShadow("button { color: teal }"))
	fmt.Println("attributes:", widget.Lookup("my-counter").Attributes())
	wasm.Run()
	// Output: attributes: [count]
}

// The page has <div id="counter"></div>.
func ExampleMount() {
	view := stache.MustCompile(`<button on:click="add()">{{count}}</button>`)
	if _, err := wasm.Mount("#counter", view, new(Counter)); err != nil {
		log.Fatal(err)
	}
	wasm.Run()
}

// The page has <script type="text/stache" id="view">, with the template as its text.
func ExampleTemplate() {
	view, err := wasm.Template("#view")
	if err != nil {
		log.Fatal(err)
	}
	wasm.Define("my-counter", view, func() any { return new(Counter) })
	wasm.Run()
}
