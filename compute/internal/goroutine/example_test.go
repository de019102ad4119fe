package goroutine_test

import (
	"fmt"

	"github.com/livestache/livestache/compute/internal/goroutine"
)

func ExampleID() {
	mine := goroutine.ID()
	other := make(chan uintptr)
	go func() { other <- goroutine.ID() }()
	fmt.Println(mine == <-other, mine == goroutine.ID())
	// Output: false true
}
