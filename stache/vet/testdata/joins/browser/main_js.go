package main

import (
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/wasm"
)

func main() {
	wasm.Mount("#app", stache.MustCompile(`{{inBrowser}}`), struct{ Name string }{}) // only-check want [inBrowser] not defined
}
