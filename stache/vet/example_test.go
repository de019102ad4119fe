package vet_test

import (
	"context"
	"fmt"

	"github.com/livestache/livestache/stache/vet"
)

func ExampleCheck() {
	report, err := vet.Check(context.Background(), vet.Options{Dir: "testdata/joins/browser"})
	fmt.Println(report.Findings, err)
	// Output: [main_js.go:9:43: "inBrowser" is not defined in struct{Name string}] <nil>
}
