// Command counter is the smallest useful browser program: one custom element. Its size is the least that users pay.
package main

import (
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/wasm"
)

type counter struct {
	Count observe.Value[int]
}

func (c *counter) Add(step int) { c.Count.Update(func(n int) int { return n + step }) }

var view = stache.MustCompile(`<button on:click="add(1)">Clicked {{count}} times</button>`)

func main() {
	wasm.Define("x-counter", view, func() any { return new(counter) })
	wasm.Run()
}
