package accept_test

import (
	"fmt"
	"net/http"

	"github.com/livestache/livestache/internal/accept"
)

func ExampleEncoding() {
	r := &http.Request{Header: http.Header{"Accept-Encoding": {"*, br;q=0"}}}
	fmt.Println(accept.Encoding(r, "gzip"), accept.Encoding(r, "br"))
	// Output: true false
}
