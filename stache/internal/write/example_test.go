package write_test

import (
	"fmt"
	"os"

	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/link"
	"github.com/livestache/livestache/stache/internal/write"
)

func ExampleExecute() {
	unit, _ := link.Compile(`<p title="{{.}}">{{.}}</p>`, link.Settings{})
	if err := write.Execute(os.Stdout, eval.NewTemplate(unit, write.Printer{}), "a < b"); err != nil {
		fmt.Println(err)
	}
	// Output: <p title="a &lt; b">a &lt; b</p>
}
