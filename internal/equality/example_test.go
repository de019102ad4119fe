package equality_test

import (
	"fmt"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/internal/equality"
)

func ExampleIsHelper() {
	own := helpers.NewRegistry()
	own.RegisterSimple("eq", func(...any) (any, error) { return true, nil })
	fmt.Println(equality.IsHelper(own.Lookup("is")), equality.IsHelper(own.Lookup("eq")))
	// Output: true false
}
