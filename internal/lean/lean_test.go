package lean_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/internal/lean"
)

func ExampleSortFunc() {
	words := []string{"three", "two", "four", "one"}
	lean.SortFunc(words, func(a, b string) int { return len(a) - len(b) })
	fmt.Println(words, lean.Sort([]int{3, 1, 2}))
	// Output: [two one four three] [1 2 3]
}

func TestReplaceAgreesWithTheStandardLibrary(t *testing.T) {
	for spare := range 4 {
		for to := range 5 {
			for from := range to + 1 {
				for added := range 4 {
					start := func() []int { return append(make([]int, 0, 4+spare), 1, 2, 3, 4) }
					values := []int{7, 8, 9}[:added]
					got := lean.Replace(start(), from, to, values...)
					assert.Equal(t, slices.Replace(start(), from, to, values...), got)
					assert.Equal(t, make([]int, cap(got)-len(got)), got[len(got):cap(got)], "what is removed is let go")
				}
			}
		}
	}
}
