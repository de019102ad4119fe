package main

import (
	"os"

	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/vet/testdata/elements/models"
	"github.com/livestache/livestache/stache/widget"
	"github.com/livestache/livestache/wasm"
)

var view = stache.MustCompile(``)

func define(name string, opts ...widget.Option) {
	wasm.Define("x-"+name, view, func() any { return models.New() }, opts...)
}

func main() {
	public := []string{"zoomLevel", "find", "total"}
	wasm.Define("x-all", view, func() any { return models.New() })
	wasm.Define("x-few", view, func() any { return models.New() }, widget.WithPublic(public...))
	define("wrapped", widget.WithPublic("nodes"))
	wasm.Define("x-queue", view, func() any { return new(models.Queue) })
	wasm.Mount("#app", view, nil)

	// The code does not show what these have.
	wasm.Define("x-map", view, func() any { return map[string]any{} })
	wasm.Define("x-twice", view, func() any { return models.New() })
	wasm.Define("x-twice", view, func() any { return new(models.Base) })
	wasm.Define("x-options", view, func() any { return models.New() }, widget.WithPublic(os.Args...))
}
