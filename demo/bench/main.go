// Command bench is the browser program of the demo's /bench/ page.
package main

import (
	"github.com/livestache/livestache/demo/bench/table"
	"github.com/livestache/livestache/wasm"
)

func main() {
	if _, err := wasm.Mount("#main", table.View, new(table.Table)); err != nil {
		panic(err)
	}
	wasm.Run()
}
