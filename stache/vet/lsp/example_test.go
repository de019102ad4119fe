package lsp_test

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/livestache/livestache/stache/vet/lsp"
)

func ExampleServe() {
	const exit = `{"jsonrpc":"2.0","method":"exit"}`
	in := strings.NewReader(fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(exit), exit)) // os.Stdin, for an editor
	fmt.Println(lsp.Serve(context.Background(), in, io.Discard))
	// Output: the client exited without a shutdown
}
