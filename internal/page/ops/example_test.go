package ops_test

import (
	"fmt"

	"github.com/livestache/livestache/internal/page/ops"
)

func ExampleBuffer() {
	var b ops.Buffer
	b.Add(ops.SetAttribute, 7, b.Text("title"), b.Text("😀"), 0)
	taken := b.Take()
	fmt.Println(taken.Words[1:], taken.Ends, string(taken.Bytes), len(b.Words))
	// Output: [7 1 2 0] [0 5 7] title😀 0
}
