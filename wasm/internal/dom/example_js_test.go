package dom_test

import (
	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/wasm/internal/dom"
)

// All three operations reach the page in one call, as the batch ends.
func ExampleDocument_Clone() {
	paragraph := &live.Fragment{HTML: "<p></p>"}
	compute.Batch(func() {
		first := dom.Page.Clone(paragraph)
		dom.Page.SetText(first, "Hello")
		dom.Page.Release(first, paragraph.Handles())
	})
}
