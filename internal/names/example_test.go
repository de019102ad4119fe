package names_test

import (
	"fmt"

	"github.com/livestache/livestache/internal/names"
)

func ExampleIndex() {
	index := names.Index([]names.Member{names.Field("ID", `json:"key"`, 0), names.Method("Key")})
	fmt.Println(index["id"], index["key"], index["Key"])
	// Output: 0 0 1
}

func ExampleSplitPath() {
	fmt.Println(names.SplitPath("../this.user.name"))
	// Output: {1 false true [user name]} <nil>
}
