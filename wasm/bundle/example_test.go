package bundle_test

import (
	"context"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"

	"github.com/livestache/livestache/wasm/bundle"
)

func ExampleBuild() {
	program, err := bundle.Build(context.Background(), bundle.Options{Package: "./testdata/hello"})
	if err != nil {
		log.Fatal(err)
	}
	site := http.NewServeMux()
	site.Handle("/hello/", program) // the page has <script src="/hello/app.js"></script>

	reply := httptest.NewRecorder()
	site.ServeHTTP(reply, httptest.NewRequest(http.MethodGet, "/hello/app.wasm", nil))
	fmt.Println(reply.Code, reply.Header().Get("Content-Type"))
	// Output: 200 application/wasm
}
