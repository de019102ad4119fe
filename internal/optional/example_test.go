package optional_test

import (
	"fmt"
	"maps"
	"slices"

	_ "github.com/livestache/livestache/helpers/format"
	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/internal/optional"
)

// Package names lists them for tools that do not link them.
func Example() {
	fmt.Println(slices.Equal(slices.Sorted(maps.Keys(optional.Helpers)), names.Formats))
	// Output: true
}
