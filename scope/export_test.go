package scope

import "testing"

// LimitItems lowers the limit on endless iterators for one test.
func LimitItems(t *testing.T, n int) {
	old := maxItems
	maxItems = n
	t.Cleanup(func() { maxItems = old })
}
