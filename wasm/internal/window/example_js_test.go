package window_test

import (
	"fmt"

	"github.com/livestache/livestache/wasm/internal/window"
)

func ExampleValue() {
	fmt.Println(window.Get("URL").New("https://example.com/a?b=1").Get("searchParams").Call("get", "b").Text())
	fmt.Println(window.Get("URL").New("no scheme").Get("searchParams").Call("get", "b").Err != nil)
	// Output:
	// 1
	// true
}
