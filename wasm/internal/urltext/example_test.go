package urltext_test

import (
	"fmt"

	"github.com/livestache/livestache/wasm/internal/urltext"
)

func ExampleEscape() {
	fmt.Println(urltext.Escape("/p/é%2Fx|y?q=a b's|c"))
	fmt.Println(urltext.Escape(" https://thé.example/100%?to=http://x/\n#é "))
	// Output:
	// /p/%C3%A9%2Fx%7Cy?q=a%20b%27s|c
	// https://thé.example/100%25?to=http://x/#%C3%A9
}
