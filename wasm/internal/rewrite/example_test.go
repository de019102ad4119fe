package rewrite_test

import (
	"fmt"

	"github.com/livestache/livestache/wasm/internal/rewrite"
)

func ExampleCode() {
	const header = "\x00asm\x01\x00\x00\x00"
	// One function: i64.const 7, i32.wrap_i64, end
	smaller, err := rewrite.Code([]byte(header + "\x0a\x07\x01\x05\x00" + "\x42\x07\xa7\x0b"))
	fmt.Printf("% x %v\n", smaller[len(smaller)-3:], err)
	// Output: 41 07 0b <nil>
}
