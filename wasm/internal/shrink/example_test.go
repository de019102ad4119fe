package shrink_test

import (
	"fmt"

	"github.com/livestache/livestache/wasm/internal/shrink"
)

func ExampleTests() {
	for _, goflags := range []string{"-mod=mod", "-gcflags=all=-N"} {
		plan, _ := shrink.Tests(func(...string) (string, error) { return goflags, nil })
		fmt.Println(goflags, plan.Flags[:min(1, len(plan.Flags))])
	}
	// Output:
	// -mod=mod [-gcflags=std=-l]
	// -gcflags=all=-N []
}
