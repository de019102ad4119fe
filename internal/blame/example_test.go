package blame_test

import (
	"errors"
	"fmt"

	"github.com/livestache/livestache/internal/blame"
	"github.com/livestache/livestache/live"
)

type view struct{ node live.Node }

func (v *view) Blame(n live.Node, name string, err error) bool {
	if n == v.node {
		fmt.Println("page:1:4:", name, err)
	}
	return n == v.node
}

func ExampleViews() {
	var views blame.Views
	defer views.AddView(&view{node: 7})()
	views.Blame(7, "volume", errors.New("is out of range"))
	// Output: page:1:4: volume is out of range
}
