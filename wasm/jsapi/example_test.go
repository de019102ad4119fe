package jsapi_test

import (
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/wasm"
	"github.com/livestache/livestache/wasm/jsapi"
)

// After this, a script of the page can say:
//
//	livestache.mount("#greeting", "Hello, {{>name}}", { first: "Ada", last: "Lovelace" });
func ExampleExpose() {
	jsapi.Expose("livestache", stache.WithPartials(map[string]string{"name": "{{first}} {{last}}"}))
	wasm.Run()
}
