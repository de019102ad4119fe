package format_test

import (
	"log"
	"os"

	_ "github.com/livestache/livestache/helpers/format"
	"github.com/livestache/livestache/stache"
)

func Example() {
	view := stache.MustCompile(`{{n}} {{plural n "ticket"}} for ${{number (mul n price) 2}}`)
	if err := view.Execute(os.Stdout, map[string]any{"n": 30, "price": 49.95}); err != nil {
		log.Fatal(err)
	}
	// Output: 30 tickets for $1,498.50
}
