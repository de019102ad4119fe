package jsontext_test

import (
	"fmt"

	"github.com/livestache/livestache/observe/internal/jsontext"
)

func ExampleParse() {
	n, _ := jsontext.Parse(`{"tag": "<b>"}`)
	fmt.Println(n.Kind, n.Children[0].Key, n.Children[0].Text)
	fmt.Println(string(jsontext.AppendCompact(nil, n)))
	// Output:
	// object tag <b>
	// {"tag":"\u003cb\u003e"}
}
