package outline_test

import (
	"fmt"

	"github.com/livestache/livestache/internal/outline"
)

func ExampleComment() {
	fmt.Print(outline.Comment("", "Matches */*."), outline.Key("content-type"))
	// Output:
	// /** Matches *\/*. */
	// "content-type"
}
