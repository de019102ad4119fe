package bridge_test

import (
	"fmt"

	"github.com/livestache/livestache/wasm/internal/bridge"
)

// What a service throws comes back as an error.
func ExampleCall() {
	if _, err := bridge.Call("find", "#app"); err != nil {
		fmt.Println("the page has no #app:", err)
	}
}
