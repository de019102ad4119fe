package stachetest_test

import (
	"fmt"

	"github.com/livestache/livestache/stache/stachetest"
)

func ExampleCanonical() {
	fmt.Println(stachetest.Canonical(`<P hidden class=note>a<br/>b<!-- dropped -->`))
	// Output: <p class="note" hidden="">a<br>b</p> <nil>
}
